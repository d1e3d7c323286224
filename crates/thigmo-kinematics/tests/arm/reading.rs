use crate::{SHAPES, joint, link, planar, read, robot};
use std::f64::consts::{FRAC_PI_2, TAU};
use thigmo_kinematics::{Arm, DVec3, Form, Input};

const BALL: &str = r#"<sphere radius="0.01"/>"#;

/// A slide, a turn without end, a fixed bracket, and a finger that follows the turn.
fn gadget() -> String {
    let mimic = r#"<axis xyz="0 0 1"/><mimic joint="spin" multiplier="-2" offset="0.5"/>"#;
    robot(&[
        r#"<link name="base"><visual><geometry><cone/></geometry></visual></link>"#.to_owned(),
        link("cart", BALL, "0 0 0"),
        link("disc", BALL, "1 0 0"),
        r#"<link name="bracket"/>"#.to_owned(),
        link("finger", BALL, "0 0 0"),
        joint(
            "rail",
            "prismatic",
            ["base", "cart"],
            r#"<axis xyz="0 2 0"/>"#,
        ),
        joint(
            "spin",
            "continuous",
            ["cart", "disc"],
            r#"<origin xyz="0 0 1"/><axis xyz="0 0 1"/>"#,
        ),
        joint(
            "bolt",
            "fixed",
            ["disc", "bracket"],
            &format!(r#"<origin xyz="2 0 0" rpy="0 {FRAC_PI_2} 0"/>"#),
        ),
        joint("grip", "prismatic", ["bracket", "finger"], mimic),
    ])
}

fn center(arm: &Arm, link: &str, pose: &[f64]) -> DVec3 {
    let solid = arm
        .solids()
        .iter()
        .find(|it| Some(it.link) == arm.link(link))
        .unwrap();
    let Form::Ball(center, _) = solid.form else {
        panic!("no ball")
    };
    (solid.part).map_or(center, |part| {
        arm.frames(pose)[part].transform_point3(center)
    })
}

#[test]
fn every_kind_of_joint_puts_its_link_in_place() {
    let arm = read(&gadget(), None, &[]).unwrap();
    let joints = Vec::from_iter(arm.joints().iter().map(|it| (&*it.name, it.limits)));
    assert_eq!(joints, [("rail", [-3.0, 3.0]), ("spin", [-TAU, TAU])]);
    let pose = [0.3, FRAC_PI_2];
    assert!(center(&arm, "disc", &pose).abs_diff_eq(DVec3::new(0.0, 1.3, 1.0), 1e-12));
    let finger = DVec3::new(0.0, 2.3 + 0.5 - 2.0 * FRAC_PI_2, 1.0);
    assert!(center(&arm, "finger", &pose).abs_diff_eq(finger, 1e-12));
}

#[test]
fn chosen_joints_come_in_their_order_and_the_rest_are_held() {
    let urdf = planar(BALL).replacen(r#"lower="-3""#, &format!(r#"lower="{FRAC_PI_2}""#), 1);
    let arm = read(&urdf, None, &["c", "b"]).unwrap();
    let found = center(&arm, "third", &[FRAC_PI_2, 0.0]);
    assert!(
        found.abs_diff_eq(DVec3::new(-0.5, 2.0, 0.0), 1e-12),
        "{found}"
    );
}

#[test]
fn what_ros_lets_pass_gives_the_same_arm() {
    let (good, end) = (planar(SHAPES[2]), "</robot>");
    let nothing =
        r#"<collision><geometry><box size="0 0 0"/></geometry></collision><collision/></link>"#;
    for (old, new) in [
        (
            end,
            r#"<gazebo><sensor:camera file="${HOME}/a&b"/></gazebo><!-- -- --></robot>"#,
        ),
        (
            "</joint>",
            r#"<limit lower="0" upper="1"/><axis xyz="1 0 0"/><dynamics damping=""/></joint>"#,
        ),
        ("</link>", nothing),
        (r#"lower="-3""#, "lower=' -3\n'"),
        ("velocity", "speed"),
    ] {
        assert!(good.contains(old), "{old}");
        assert_eq!(
            read(&good.replace(old, new), None, &[]),
            read(&good, None, &[]),
            "{new}"
        );
    }
    let endless = good
        .replace(r#""-3""#, r#""-1e16""#)
        .replace(r#""3""#, r#""1e16""#);
    assert!(read(&endless, None, &[]).unwrap().joints()[0].is_continuous);
    let plate = read(&planar(r#"<box size="0.8 0.1 0"/>"#), None, &[]).unwrap();
    assert!(plate.self_collision(&[0.0, 2.7, 2.7]).is_some());
}

#[test]
fn a_link_that_only_shows_is_named_and_so_is_a_joint_that_is_unsound() {
    let arm = read(&gadget(), None, &[]).unwrap();
    assert!(
        arm.warnings()
            .iter()
            .any(|it| it.contains("no <collision>") && it.contains("`base`"))
    );
    let fault = read(&gadget().replace("0 2 0", "0 2"), None, &[]).unwrap_err();
    assert!(fault.to_string().contains("the joint `rail`"), "{fault}");
}

#[test]
fn beads_hold_each_shape_and_their_cores_are_inside() {
    let arm = read(&planar(SHAPES[2]), None, &[]).unwrap();
    assert!(arm.beads().len() <= 100);
    for bead in arm
        .beads()
        .iter()
        .filter(|it| Some(it.link) == arm.link("first"))
    {
        let room =
            (DVec3::new(0.4, 0.05, 0.05) - (bead.center - DVec3::X / 2.0).abs()).min_element();
        assert!(bead.core < room.max(0.005) + 1e-9, "{bead:?}");
    }
    for solid in arm.solids() {
        for corner in solid.form.triangles().as_flattened() {
            let mut own = arm.beads().iter().filter(|bead| bead.link == solid.link);
            assert!(own.any(|bead| bead.center.distance(*corner) < bead.radius + 0.03));
        }
    }
}

#[test]
fn a_copy_is_the_same_arm_and_a_damaged_one_is_none() {
    let arm = read(&gadget(), None, &[]).unwrap();
    assert_eq!(Arm::from_bytes(arm.as_bytes()), Some(arm.clone()));
    let text = String::from_utf8(arm.as_bytes().to_vec()).unwrap();
    for (old, new) in [
        (r#""format":1"#, r#""format":2"#),
        (r#""parent":0"#, r#""parent":7"#),
        (r#""coordinate":1"#, r#""coordinate":2"#),
        (r#""link":1"#, r#""link":9"#),
    ] {
        assert!(text.contains(old));
        assert_eq!(
            Arm::from_bytes(text.replace(old, new).as_bytes()),
            None,
            "{new}"
        );
    }
}

#[test]
fn what_cannot_be_used_is_named_on_one_line() {
    let good = planar(BALL);
    let chain = |count: usize| {
        let next = |k: usize| {
            link(&format!("l{k}"), BALL, "0 0 0")
                + &joint(
                    &format!("j{k}"),
                    "revolute",
                    [&format!("l{}", k - 1), &format!("l{k}")],
                    "",
                )
        };
        robot(&[
            link("l0", BALL, "0 0 0"),
            String::from_iter((1..=count).map(next)),
        ])
    };
    let macros = r#"<robot xmlns:xacro="http://www.ros.org/wiki/xacro"><xacro:include filename="a"/></robot>"#;
    let cases: [(String, &[&str], &str); 16] = [
        (macros.to_owned(), &[], "xacro arm.xacro > arm.urdf"),
        (good.replace("0.01", "${r}"), &[], "xacro"),
        (
            planar(r#"<mesh filename="gone.stl"/>"#),
            &[],
            "in the link `third`, there is no mesh gone.stl",
        ),
        (
            good.clone(),
            &["a", "z"],
            "no joint `z`; choose from a, b, c",
        ),
        (good.clone(), &["a", "a"], "chosen twice"),
        (good.clone(), &["a"], "2 to 8"),
        (gadget(), &["rail", "grip"], "mimics another"),
        (
            chain(9),
            &[],
            "9 joints would move, and 2 to 8 can; choose from j1,",
        ),
        (chain(256), &[], "over the limit of 256"),
        (
            good.replacen("revolute", "floating", 1),
            &[],
            "more than one axis",
        ),
        (
            good.replace(r#"<child link="third"/>"#, r#"<child link="first"/>"#),
            &[],
            "two parents",
        ),
        (
            good.replace(r#"<child link="third"/>"#, r#"<child link="x"/>"#),
            &[],
            "names the link `x`",
        ),
        (good.replace("0.01", "NaN"), &[], "`third` has a number"),
        (
            good.replace(r#"upper="3""#, r#"upper="-3""#),
            &[],
            "`lower` below `upper`",
        ),
        (good[..good.len() / 2].to_owned(), &[], "not well-formed"),
        ("<a>".repeat(100_000), &[], "nested"),
    ];
    for (urdf, joints, words) in cases {
        let message = read(&urdf, None, joints).unwrap_err().to_string();
        assert!(
            message.contains(words) && message.contains("; ") && !message.contains('\n'),
            "{message}"
        );
    }
    assert_eq!(
        read(&good, Some(&good), &[]).unwrap_err().input(),
        Input::Srdf
    );
    let mut huge = |_: &str| Ok(vec![[DVec3::X, DVec3::Y, DVec3::Z]; 1_000_000]);
    let message = Arm::from_urdf(&planar(SHAPES[3]), None, None, &mut huge)
        .unwrap_err()
        .to_string();
    assert!(message.contains("limit of 1000000 triangles"), "{message}");
}
