//! Arms from small URDFs, held against values worked out by hand and against dense sampling.

mod itself;
mod limits;
mod pairs;
mod reading;

use thigmo_kinematics::{Arm, ArmError, DAffine3, DVec3, Triangle, cuboid};

fn link(name: &str, shape: &str, at: &str) -> String {
    format!(
        r#"<link name="{name}"><collision><origin xyz="{at}"/><geometry>{shape}</geometry></collision></link>"#
    )
}

fn joint(name: &str, kind: &str, [parent, child]: [&str; 2], more: &str) -> String {
    format!(
        r#"<joint name="{name}" type="{kind}"><parent link="{parent}"/><child link="{child}"/>{more}
           <limit lower="-3" upper="3" effort="1" velocity="1"/></joint>"#
    )
}

fn robot(parts: &[String]) -> String {
    format!(r#"<robot name="test">{}</robot>"#, parts.concat())
}

/// A fork that opens along x, with a slot 0.2 wide from x = 0.1 to 0.5.
fn fork() -> Vec<Triangle> {
    let block = |size: [f64; 3], at: [f64; 3]| {
        cuboid(size.into(), DAffine3::from_translation(DVec3::from(at)))
    };
    let prong = |y: f64| block([0.5, 0.05, 0.1], [0.25, y, 0.0]);
    [
        block([0.1, 0.2, 0.1], [0.05, 0.0, 0.0]),
        prong(0.125),
        prong(-0.125),
    ]
    .concat()
}

fn read(urdf: &str, srdf: Option<&str>, joints: &[&str]) -> Result<Arm, ArmError> {
    let joints = Vec::from_iter(joints.iter().map(|&name| name.to_owned()));
    let mut meshes = |name: &str| {
        (name == "fork.stl")
            .then(fork)
            .ok_or(format!("there is no mesh {name}; add it"))
    };
    Arm::from_urdf(
        urdf,
        srdf,
        Some(&joints[..]).filter(|it| !it.is_empty()),
        &mut meshes,
    )
}

/// Three links of length 1 that turn in a plane. The last has this `shape` at its middle.
fn planar(shape: &str) -> String {
    let bar = r#"<box size="0.8 0.1 0.1"/>"#;
    let next = r#"<origin xyz="1 0 0"/><axis xyz="0 0 1"/>"#;
    robot(&[
        r#"<link name="base"/>"#.to_owned(),
        link("first", bar, "0.5 0 0"),
        link("second", bar, "0.5 0 0"),
        link("third", shape, "0.5 0 0"),
        joint("a", "revolute", ["base", "first"], r#"<axis xyz="0 0 1"/>"#),
        joint("b", "revolute", ["first", "second"], next),
        joint("c", "revolute", ["second", "third"], next),
    ])
}

const SHAPES: [&str; 4] = [
    r#"<sphere radius="0.2"/>"#,
    r#"<box size="0.9 0.01 0.3"/>"#,
    r#"<cylinder radius="0.15" length="0.4"/>"#,
    r#"<mesh filename="fork.stl"/>"#,
];
