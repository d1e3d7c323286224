//! A URDF without what has no bearing on collisions, so that a fault there stops nobody.
//!
//! `urdf-rs` is stricter than ROS, which takes the first of an element that is repeated.

use crate::xml::{self, XACRO};
use crate::{ArmError, Input, MOST_LINKS, MOST_SOLIDS};
use thigmo_xml::{Element, escape};
use urdf_rs::Robot;

/// The parts of a joint that are read, each with its attributes, and those that `urdf-rs` asks for besides.
const OF_A_JOINT: [(&str, &[&str], &str); 7] = [
    ("origin", &["xyz", "rpy"], ""),
    ("parent", &["link"], ""),
    ("child", &["link"], ""),
    ("axis", &["xyz"], ""),
    ("limit", &["lower", "upper"], r#" effort="0" velocity="0""#),
    ("mimic", &["joint", "multiplier", "offset"], ""),
    (
        "safety_controller",
        &["soft_lower_limit", "soft_upper_limit"],
        r#" k_velocity="0""#,
    ),
];
const OF_A_SHAPE: [&str; 5] = ["size", "radius", "length", "filename", "scale"];

/// The attributes that are no numbers.
const WORDS: [&str; 5] = ["name", "type", "link", "joint", "filename"];

/// Also gives the names of the links that have something to show.
pub(super) fn read(text: &str) -> Result<(Robot, Vec<String>), ArmError> {
    let root = xml::robot(text, Input::Urdf)?;
    let named = |name: &'static str| root.children.iter().filter(move |it| it.name == name);
    for (count, most, what) in [
        (named("link").count(), MOST_LINKS, "links"),
        (named("joint").count(), MOST_LINKS, "joints"),
        (
            named("link").flat_map(|it| it.all("collision")).count(),
            MOST_SOLIDS,
            "collision shapes",
        ),
    ] {
        if count > most {
            return Err(ArmError::urdf(format!(
                "it has {count} {what}, over the limit of {most}; give a simpler model"
            )));
        }
    }
    let mut macros = root.children.iter().map(|it| &it.name);
    if named("link").count() == 0 && macros.any(|name| name.starts_with("xacro:")) {
        return Err(ArmError::urdf(XACRO));
    }
    let mut robot = robot_of("").expect("an empty robot");
    for element in named("link").chain(named("joint")) {
        let bare = if element.name == "link" {
            link(element)
        } else {
            joint(element)
        };
        if bare.contains("${") {
            return Err(ArmError::urdf(XACRO));
        }
        let one = robot_of(&bare).map_err(|fault| {
            let (kind, name) = (&element.name, element.attribute("name").unwrap_or_default());
            ArmError::urdf(format!(
                "the {kind} `{name}` is not sound: {fault}; check it with `check_urdf`"
            ))
        })?;
        robot.links.extend(one.links);
        robot.joints.extend(one.joints);
    }
    let shown = named("link").filter(|it| it.first("visual").is_some());
    Ok((
        robot,
        shown
            .filter_map(|it| Some(it.attribute("name")?.to_owned()))
            .collect(),
    ))
}

fn robot_of(inside: &str) -> Result<Robot, urdf_rs::UrdfError> {
    urdf_rs::read_from_string(&format!(r#"<robot name="">{inside}</robot>"#))
}

fn link(link: &Element) -> String {
    let collisions = link.all("collision").filter_map(|collision| {
        let shape = written(
            collision.first("geometry")?.children.first()?,
            &OF_A_SHAPE,
            "",
            "",
        );
        let origin = collision
            .first("origin")
            .map(|it| written(it, OF_A_JOINT[0].1, "", ""));
        Some(format!(
            "<collision>{}<geometry>{shape}</geometry></collision>",
            origin.unwrap_or_default()
        ))
    });
    written(link, &["name"], "", &String::from_iter(collisions))
}

fn joint(joint: &Element) -> String {
    let parts = OF_A_JOINT.iter().filter_map(|&(name, keys, more)| {
        let part = joint
            .first(name)
            .filter(|it| name != "axis" || it.attribute("xyz").is_some())?;
        Some(written(part, keys, more, ""))
    });
    written(joint, &["name", "type"], "", &String::from_iter(parts))
}

/// `element` with only these `keys` and some `more`, and with this `inside`.
fn written(element: &Element, keys: &[&str], more: &str, inside: &str) -> String {
    let attributes = keys.iter().filter_map(|key| {
        let value = element.attribute(key)?;
        let numbers = Vec::from_iter(value.split_whitespace()).join(" ");
        Some(format!(
            r#" {key}="{}""#,
            escape(if WORDS.contains(key) { value } else { &numbers })
        ))
    });
    let name = element.local_name();
    format!(
        "<{name}{}{more}>{inside}</{name}>",
        String::from_iter(attributes)
    )
}
