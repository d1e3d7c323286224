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

#[test]
fn the_srdf_or_else_the_tree_says_which_links_may_touch() {
    let urdf = planar(SHAPES[0]);
    let worked_out = read(&urdf, None, &[]).unwrap();
    assert!(
        !may_collide(&worked_out, "first", "second") && may_collide(&worked_out, "first", "third")
    );
    let srdf = r#"<robot><disable_collisions link1="third" link2="first"/></robot>"#;
    let listed = read(&urdf, Some(srdf), &[]).unwrap();
    assert!(may_collide(&listed, "first", "second") && !may_collide(&listed, "first", "third"));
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
