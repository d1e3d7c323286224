//! Soft limits, and those of mimic joints. Each `<limit>` here is from -3 to 3.

use crate::{SHAPES, planar, read};
use thigmo_kinematics::Arm;

/// The planar arm, with `more` in its last joint.
fn urdf(more: &str) -> String {
    let last = r#"<child link="third"/>"#;
    planar(SHAPES[0]).replace(last, &format!("{last}{more}"))
}

fn soft(attributes: &str) -> String {
    urdf(&format!(
        r#"<safety_controller k_velocity="1" {attributes}/>"#
    ))
}

#[test]
fn soft_limits_narrow_the_hard_ones() {
    for (attributes, wanted) in [
        (r#"soft_lower_limit="-2" soft_upper_limit="9""#, [-2.0, 3.0]),
        (r#"soft_upper_limit="1""#, [0.0, 1.0]),
        ("", [-3.0, 3.0]),
    ] {
        let arm = read(&soft(attributes), None, &[]).unwrap();
        assert_eq!(arm.joints()[2].limits, wanted);
        assert_eq!(Arm::from_bytes(arm.as_bytes()), Some(arm));
    }
    for low in ["4", "NaN"] {
        let urdf = soft(&format!(r#"soft_lower_limit="{low}" soft_upper_limit="5""#));
        let message = read(&urdf, None, &[]).unwrap_err().to_string();
        assert!(message.contains("<safety_controller>"), "{message}");
    }
    let endless = soft(r#"soft_upper_limit="1""#).replace("revolute", "continuous");
    let arm = read(&endless, None, &[]).unwrap();
    assert_eq!(arm.joints()[2].ends()[1], f64::INFINITY);
}

#[test]
fn a_soft_limit_gives_way_to_an_end_that_is_just_past_it() {
    let urdf = soft(r#"soft_lower_limit="-2.99" soft_upper_limit="2""#);
    let arm = read(&urdf, None, &[]).unwrap();
    for (start, target, wanted) in [
        (0.0, 2.03, [-2.99, 2.03]),
        (2.03, 0.0, [-2.99, 2.03]),
        (0.0, -3.02, [-3.0, 2.0]),
        // The tolerance accounts for this start.
        (2.005, 0.0, [-2.99, 2.0]),
        (0.0, 2.1, [-2.99, 2.0]),
    ] {
        let fitted = arm.fitted(&[0.0, 0.0, start], Some(&[0.0, 0.0, target]), 0.01);
        assert_eq!(fitted.joints()[2].limits, wanted);
        assert_eq!(fitted.warnings().is_empty(), wanted == [-2.99, 2.0]);
    }
}

#[test]
fn the_limits_of_a_mimic_joint_hold_unless_they_cannot_be_true() {
    let following = |offset: f64| {
        let mimic = format!(r#"<mimic joint="a" multiplier="-2" offset="{offset}"/>"#);
        read(&urdf(&mimic), Some("<robot/>"), &[]).unwrap()
    };
    let [within, beyond] = [0.0, 2.5].map(|turn| following(1.0).fitted(&[turn, 0.0], None, 0.0));
    assert_eq!(within.joints()[0].limits, [-1.0, 2.0]);
    assert_eq!(beyond.joints()[0].limits, [-3.0, 3.0]);
    assert!(within.warnings().is_empty() && beyond.warnings()[0].contains("mimic joint `c`"));
    assert!(following(9.0).warnings()[0].contains("leave `a` no room"));
}
