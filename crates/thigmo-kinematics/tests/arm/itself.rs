use crate::{SHAPES, joint, link, planar, read, robot};
use oorandom::Rand64;
use thigmo_kinematics::Arm;

fn random(dice: &mut Rand64, size: f64) -> [f64; 3] {
    [(); 3].map(|()| size * (2.0 * dice.rand_float() - 1.0))
}

fn between(from: [f64; 3], to: [f64; 3], share: f64) -> [f64; 3] {
    [0, 1, 2].map(|k| from[k] + (to[k] - from[k]) * share)
}

fn may_collide(arm: &Arm, a: &str, b: &str) -> bool {
    arm.may_collide(arm.link(a).unwrap(), arm.link(b).unwrap())
}

#[test]
fn no_move_overlaps_before_its_stop_and_no_stop_is_needless() {
    for (shape, tolerance) in SHAPES
        .into_iter()
        .flat_map(|shape| [(shape, 0.0), (shape, 0.01)])
    {
        let (arm, mut dice, mut stops) =
            (read(&planar(shape), None, &[]).unwrap(), Rand64::new(1), 0);
        let mut at = [0.0; 3];
        for fold in [2.9, 2.9, -2.9, 0.0].repeat(75) {
            let wanted = between([0.0, fold, fold], random(&mut dice, 3.0), 0.2);
            let stop = arm.self_stop(&at, &wanted, tolerance);
            let end = between(at, wanted, stop.unwrap_or(1.0));
            for step in 0..=100 {
                let (pose, error) = (
                    between(at, end, f64::from(step) / 100.0),
                    random(&mut dice, 1.0),
                );
                let length = error.iter().map(|x| x * x).sum::<f64>().sqrt();
                let erring = [0, 1, 2].map(|k| pose[k] + error[k] * tolerance / length);
                assert_eq!(
                    arm.self_collision(&erring),
                    None,
                    "{shape} {tolerance} {erring:?}"
                );
            }
            if stop.is_some() {
                assert!(arm.is_at_itself(&end, tolerance));
                let near = |_| random(&mut dice, 2.0 * tolerance + 1e-3);
                let mut around = (0..200)
                    .map(near)
                    .map(|it| [0, 1, 2].map(|k| end[k] + it[k]));
                assert!(
                    around.any(|pose| arm.self_collision(&pose).is_some()),
                    "{shape} {end:?}"
                );
                stops += 1;
            }
            at = end;
        }
        assert!((50..275).contains(&stops), "{shape}: {stops}");
    }
}

#[test]
fn a_link_may_enter_the_hollow_of_a_mesh() {
    let urdf = robot(&[
        link("base", SHAPES[3], "0 0 0"),
        r#"<link name="cart"/>"#.to_owned(),
        link("pin", r#"<sphere radius="0.05"/>"#, "0 0 0"),
        joint("x", "prismatic", ["base", "cart"], r#"<axis xyz="1 0 0"/>"#),
        joint("y", "prismatic", ["cart", "pin"], r#"<axis xyz="0 1 0"/>"#),
    ]);
    let arm = read(&urdf, Some("<robot/>"), &[]).unwrap();
    assert_eq!(arm.self_collision(&[0.3, 0.0]), None);
    assert_eq!(arm.self_collision(&[0.3, 0.06]), Some([0, 2]));
    let share = arm.self_stop(&[1.0, 0.0], &[0.0, 0.0], 0.0).unwrap();
    assert!((share - 0.85).abs() < 1e-4, "{share}");
}

/// A cube that slides along x and y beside a block, whose face is at y = 0 but for a stud at x = 2.
fn beside_a_block() -> Arm {
    let urdf = robot(&[
        link("base", r#"<box size="6 1 1"/>"#, "0 -0.5 0"),
        link("stud", r#"<box size="0.001 0.002 1"/>"#, "2 0 0"),
        r#"<link name="cart"/>"#.to_owned(),
        link("pin", CUBE, "0 0.1 0"),
        joint("bolt", "fixed", ["base", "stud"], ""),
        joint("x", "prismatic", ["base", "cart"], r#"<axis xyz="1 0 0"/>"#),
        joint("y", "prismatic", ["cart", "pin"], r#"<axis xyz="0 1 0"/>"#),
    ]);
    read(&urdf, Some("<robot/>"), &[]).unwrap()
}

const CUBE: &str = r#"<box size="0.2 0.2 0.2"/>"#;

#[test]
fn a_link_slides_along_another_up_to_the_least_thing_in_its_way() {
    let arm = beside_a_block();
    let height = 1.0 - arm.self_stop(&[0.0, 1.0], &[0.0, 0.0], 0.0).unwrap();
    assert_eq!(arm.self_stop(&[0.0, height], &[-3.0, height], 0.0), None);
    let share = arm.self_stop(&[0.0, height], &[3.0, height], 0.0).unwrap();
    assert!((3.0 * share - 1.8995).abs() < 1e-4, "{share}");
}

#[test]
fn a_link_that_swings_does_not_dip_into_another_between_two_looks() {
    let turn = r#"<axis xyz="0 0 1"/>"#;
    for (depth, is_stopped) in [(1e-6, true), (-2e-4, false)] {
        let urdf = robot(&[
            link("base", CUBE, &format!("{} 0 0", 1.11 - depth)),
            r#"<link name="hub"/>"#.to_owned(),
            link("tip", r#"<sphere radius="0.01"/>"#, "1 0 0"),
            joint("a", "revolute", ["base", "hub"], turn),
            joint("b", "revolute", ["hub", "tip"], turn),
        ]);
        let arm = read(&urdf, Some("<robot/>"), &[]).unwrap();
        for from in (1..50).map(|step| 0.007 + 0.002 * f64::from(step)) {
            let stop = arm.self_stop(&[-from, 0.0], &[0.1, 0.0], 0.0);
            assert_eq!(stop.is_some(), is_stopped, "{depth} {from}");
        }
    }
}

#[test]
fn a_move_that_begins_too_near_must_end_with_room_and_none_begins_in_an_overlap() {
    let arm = beside_a_block();
    assert_eq!(arm.self_stop(&[0.0, 0.005], &[0.0, 0.05], 0.01), None);
    assert_eq!(arm.self_stop(&[0.0, 0.005], &[1.0, 0.005], 0.01), Some(0.0));
    assert_eq!(arm.self_stop(&[0.0, -0.1], &[0.0, -3.0], 0.0), Some(0.0));
}

#[test]
fn links_that_never_part_may_touch_and_links_that_pass_closely_may_turn() {
    let turn = r#"<axis xyz="0 0 1"/>"#;
    let urdf = robot(&[
        link("base", r#"<sphere radius="0.1"/>"#, "0 0 0"),
        link("inside", r#"<sphere radius="0.1"/>"#, "0 0 -0.05"),
        link(
            "disc",
            r#"<cylinder radius="0.3" length="0.1"/>"#,
            "0 0 0.152",
        ),
        joint("a", "revolute", ["base", "inside"], turn),
        joint("b", "revolute", ["inside", "disc"], turn),
    ]);
    let arm = read(&urdf, Some("<robot/>"), &[]).unwrap();
    assert!(!may_collide(&arm, "base", "inside") && may_collide(&arm, "base", "disc"));
    assert_eq!(arm.self_stop(&[0.0, 0.0], &[2.0, 3.0], 0.02), None);
    assert!(!arm.is_at_itself(&[1.0, 1.0], 0.02));
}
