//! Which links may touch.

use crate::{SHAPES, joint, link, planar, read, robot};
use thigmo_kinematics::{Arm, Input};

const TURN: &str = r#"<axis xyz="0 0 1"/>"#;
const NEXT: &str = r#"<origin xyz="1 0 0"/><axis xyz="0 0 1"/>"#;
const BAR: &str = r#"<box size="0.8 0.1 0.1"/>"#;

fn are_apart(arm: &Arm, a: &str, b: &str) -> bool {
    arm.may_collide(arm.link(a).unwrap(), arm.link(b).unwrap())
}

fn bare(name: &str) -> String {
    format!(r#"<link name="{name}"/>"#)
}

fn with(urdf: &str, more: &[String]) -> String {
    urdf.replace("</robot>", &(more.concat() + "</robot>"))
}

/// The planar arm, with a link `extra` that is fixed to the link `on`.
fn carrying(on: &str, shape: &str, at: &str) -> String {
    let extra = [
        link("extra", shape, at),
        joint("bolt", "fixed", [on, "extra"], ""),
    ];
    with(&planar(SHAPES[0]), &extra)
}

#[test]
fn without_an_srdf_links_that_meet_at_a_joint_may_touch_and_are_named() {
    let arm = read(&planar(SHAPES[0]), None, &[]).unwrap();
    assert!(!are_apart(&arm, "first", "second") && are_apart(&arm, "first", "third"));
    let [warning] = arm.warnings() else { panic!() };
    assert!(warning.contains(": `first` and `second`, `second` and `third`; "));
}

#[test]
fn a_link_that_is_fixed_to_the_root_is_kept_clear_of() {
    let post = carrying("base", SHAPES[0], "0 0.5 0");
    // The arm may as well be mounted on that link.
    let table = [
        link("extra", SHAPES[0], "0 0.5 0"),
        joint("bolt", "fixed", ["extra", "base"], ""),
    ];
    for urdf in [post, with(&planar(SHAPES[0]), &table)] {
        let arm = read(&urdf, None, &[]).unwrap().fitted(&[0.0; 3], None, 0.0);
        assert!(arm.self_stop(&[0.0; 3], &[3.0, 0.0, 0.0], 0.0).is_some());
        assert!(are_apart(&arm, "extra", "first") && arm.warnings().is_empty());
    }
}

#[test]
fn links_that_hardly_ever_part_may_touch_only_if_they_do_at_the_start() {
    // The first link is out of this block only while it points along x, within 0.02 rad.
    let urdf = carrying("base", r#"<box size="4 2 1"/>"#, "0 1.068 0");
    let urdf = urdf.replacen(r#"lower="-3""#, r#"lower="0""#, 1);
    for srdf in [None, Some("<robot/>")] {
        let arm = read(&urdf, srdf, &[]).unwrap();
        let [clear, inside] = [0.0, 1.0].map(|turn| arm.fitted(&[turn, 0.0, 0.0], None, 0.0));
        assert!(are_apart(&clear, "extra", "first") && !are_apart(&inside, "extra", "first"));
        assert!(inside.warnings()[0].contains("`first` and `extra`"));
        let nowhere = arm.fitted(&[f64::NAN; 3], None, 0.0);
        assert!(are_apart(&nowhere, "extra", "first"));
    }
    let srdf = r#"<robot><enable_collisions link1="extra" link2="first"/></robot>"#;
    let arm = read(&urdf, Some(srdf), &[]).unwrap();
    assert!(are_apart(
        &arm.fitted(&[1.0, 0.0, 0.0], None, 0.0),
        "extra",
        "first"
    ));
}

#[test]
fn what_a_link_carries_is_kept_from_the_next_unless_they_touch_at_the_start() {
    let arm = read(&carrying("second", SHAPES[0], "0 0.4 0"), None, &[]).unwrap();
    let [straight, bent] = [0.0, 1.5].map(|turn| arm.fitted(&[0.0, turn, 0.0], None, 0.0));
    assert!(are_apart(&straight, "extra", "first") && !are_apart(&bent, "extra", "first"));
}

#[test]
fn links_with_no_shape_join_two_others_only_as_a_ball_joint_does() {
    for (place, is_joined) in [(r#"<axis xyz="0 1 0"/>"#, true), (NEXT, false)] {
        let urdf = robot(&[
            bare("base"),
            link("first", BAR, "0.5 0 0"),
            bare("cross"),
            link("second", BAR, "0.5 0 0"),
            joint("a", "revolute", ["base", "first"], TURN),
            joint("b", "revolute", ["first", "cross"], NEXT),
            joint("c", "revolute", ["cross", "second"], place),
        ]);
        let arm = read(&urdf, None, &[]).unwrap().fitted(&[0.0; 3], None, 0.0);
        assert_eq!(are_apart(&arm, "first", "second"), !is_joined);
    }
}

#[test]
fn fingers_may_touch_but_not_all_links_that_one_joint_moves() {
    let mimic = |leader: &str| format!(r#"{NEXT}<mimic joint="{leader}" multiplier="-1"/>"#);
    let urdf = with(
        &planar(SHAPES[0]),
        &[
            link("thumb", BAR, "0.5 0.5 0"),
            joint("d", "revolute", ["second", "thumb"], &mimic("c")),
            link("tail", BAR, "0.5 0 0"),
            joint("e", "revolute", ["third", "tail"], &mimic("a")),
        ],
    );
    let arm = read(&urdf, None, &[]).unwrap();
    assert!(!are_apart(&arm, "third", "thumb") && are_apart(&arm, "first", "tail"));
    assert!(arm.warnings()[1].contains("closes may touch: `third` and `thumb`; "));
}

#[test]
fn an_srdf_has_its_defaults_then_what_it_enables_then_what_it_disables() {
    let apart = |rules: &[&str]| {
        let srdf = format!("<robot>{}</robot>", rules.concat());
        let arm = read(&planar(SHAPES[0]), Some(&srdf), &[]).unwrap();
        assert!(arm.warnings().is_empty());
        [["first", "second"], ["first", "third"], ["second", "third"]]
            .map(|[a, b]| are_apart(&arm, a, b))
    };
    let lax = r#"<disable_default_collisions link=" third "/>"#;
    let enable = r#"<enable_collisions link1="third" link2="first"/>"#;
    let disable = r#"<disable_collisions link1="first" link2="third"/>"#;
    assert_eq!(apart(&[disable]), [true, false, true]);
    assert_eq!(apart(&[lax]), [true, false, false]);
    assert_eq!(apart(&[enable, lax]), [true, true, false]);
    assert_eq!(apart(&[disable, enable, lax]), [true, false, false]);
    let nameless = Some("<robot><disable_default_collisions/></robot>");
    let refusal = read(&planar(SHAPES[0]), nameless, &[]).unwrap_err();
    assert!(refusal.input() == Input::Srdf && refusal.to_string().contains("lacks `link`"));
}
