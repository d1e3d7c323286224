use crate::support::{assert_refused, distance, read};
use std::fs;
use std::path::Path;
use thigmo_formats::{Format, LoadOption, LoadOptions, load, load_arm};

const SCENE: &str = "name: ''
world:
  collision_objects:
    - id: post
      pose: {position: [1, -2, 0], orientation: [0, 0, 0.7071067811865476, 0.7071067811865476]}
      primitives: [{type: box, dimensions: [0.2, 0.6, 4]}, {type: sphere, dimensions: [0.25]}]
      primitive_poses:
        - {position: [2, 0, 0], orientation: [0, 0, 0, 1]}
        - {position: [6, 0, 0], orientation: [0, 0, 0, 1]}
    - id: can
      primitives: [{type: 3, dimensions: [1, 0.5]}]
      primitive_poses: [{position: {x: -3, y: 0, z: 0}, orientation: {x: 0, y: 0, z: 0, w: 0}}]
      meshes: [{vertices: [[0, 0, 0], [1, 0, 0], [0, 1, 0]], triangles: [{vertex_indices: [0, 1, 2]}]}]
      mesh_poses: [{position: [-2, 2, 1], orientation: [0, 0, 0, 1]}]
---
";

#[test]
fn a_moveit_scene_has_each_shape_where_both_its_poses_put_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("scene.yaml"), SCENE).unwrap();
    let scene = load(folder.path().join("scene.yaml"), &LoadOptions::default()).unwrap();
    assert_eq!(scene.format(), Some(Format::MoveIt));
    for (point, wanted) in [
        ([0.5, 0.0, 0.0], 0.2),
        ([1.0, 0.4, 0.0], 0.3),
        ([1.0, 3.5, 0.0], 0.25),
        ([-3.0, 0.0, 0.6], 0.1),
        ([-2.3, 0.0, 0.0], 0.2),
        ([-1.8, 2.2, 1.15], 0.15),
    ] {
        assert_eq!(distance(&scene, point), wanted, "{point:?}");
    }
    let windows = format!("\u{feff}{}", SCENE.replace('\n', "\r\n"));
    assert_eq!(read(windows, Format::MoveIt).to_json(), scene.to_json());
}

#[test]
fn what_a_scene_cannot_give_is_named() {
    for (old, new, words) in [
        ("type: 3", "type: cone", "the object `can` has a primitive"),
        ("[0, 1, 2]", "[0, 1, 3]", "a vertex that is missing"),
        ("[6, 0, 0]", "[6, 0]", "lacks numbers"),
        ("[2, 0, 0]", "[.nan, 0, 0]", "cannot be used"),
        (
            "id: can",
            "planes: [{coef: [0, 0, 1, 0]}]",
            "the object 2 has a plane",
        ),
        (
            "dimensions: [0.25]",
            "size: 1",
            "missing field `dimensions`",
        ),
    ] {
        assert_refused(SCENE.replace(old, new), Format::MoveIt, words);
    }
    assert_refused("[".repeat(100_000), Format::MoveIt, "nested");
}

#[test]
fn objects_are_placed_from_the_root_through_their_frames() {
    let text = "
robot_state:
  multi_dof_joint_state: {header: {frame_id: map}, transforms: [{translation: [1, 0, 0], rotation: [0, 0, 1, 0]}]}
fixed_frame_transforms:
  - {header: {frame_id: map}, child_frame_id: bay, transform: {translation: [0, 5, 0], rotation: [0, 0, 0, 1]}}
world:
  collision_objects:
    - {id: cup, header: {frame_id: tray}, primitives: [{type: sphere, dimensions: [0.5]}]}
    - id: tray
      header: {frame_id: /bay}
      pose: {position: [3, 0, 0], orientation: [0, 0, 0, 1]}
      meshes: [{resource: tray.obj, dimensions: [4, 4, 4]}]
";
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("tray.obj"),
        "v 0 0 -1\nv 1 0 -1\nv 0 1 -1\nf 1 2 3\n",
    )
    .unwrap();
    let open = |text: &str| {
        fs::write(folder.path().join("scene.yaml"), text).unwrap();
        load(folder.path().join("scene.yaml"), &LoadOptions::default())
    };
    let scene = open(text).unwrap();
    assert_eq!(
        [
            distance(&scene, [-2.0, -5.0, -0.6]),
            distance(&scene, [-4.0, -6.0, -3.8])
        ],
        [0.1, 0.2]
    );
    assert_eq!((scene.warnings().len(), scene.files().len()), (0, 2));
    assert!(
        open(&text.replace("/bay", "hand")).unwrap().warnings()[0].contains("`frame_id` `hand`")
    );
    assert!(
        open(&text.replace("/bay", "cup"))
            .unwrap_err()
            .to_string()
            .contains("lead back")
    );
}

fn urdf(mesh: &str) -> String {
    format!(
        r#"<robot name="a"><link name="base"/><link name="middle"/>
        <link name="tip"><collision><geometry><mesh filename="{mesh}" scale="0.001 0.002 0.001"/></geometry></collision></link>
        <joint name="a" type="continuous"><parent link="base"/><child link="middle"/></joint>
        <joint name="b" type="continuous"><parent link="middle"/><child link="tip"/></joint></robot>"#
    )
}

#[test]
fn meshes_and_the_srdf_are_found_as_packages_keep_them() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
        path
    };
    write(
        "arm-main/meshes/tip.OBJ",
        "v 0 0 0\nv 100 0 0\nv 0 100 0\nf 1 2 3\n",
    );
    write("arm-main/meshes/tip.glb", "glTF");
    write("arm-main/srdf/arm.srdf", "<robot/>");
    let open = |mesh: &str| load_arm(&write("arm-main/urdf/arm.urdf", &urdf(mesh)), None, None);
    for name in [
        "package://arm-main/meshes/tip.OBJ",
        "package://arm/meshes/tip.OBJ",
        "../meshes/tip.OBJ",
    ] {
        let (arm, files) = open(name).unwrap();
        assert_eq!(
            arm.solids()[0].form.triangles()[0][2].to_array(),
            [0.0, 0.2, 0.0]
        );
        let names = Vec::from_iter(files.iter().map(|file| file.file_name().unwrap()));
        assert_eq!(names, ["arm.srdf", "arm.urdf", "tip.OBJ"]);
    }
    for (name, words) in [
        (
            "package://other/meshes/gone.stl",
            "add the folder that holds `other` to ROS_PACKAGE_PATH",
        ),
        ("gone.stl", "there is no mesh"),
        ("../meshes/tip.glb", "must be .stl, .obj, .ply or .dae"),
    ] {
        let message = open(name).unwrap_err().to_string();
        assert!(
            message.contains(words) && message.contains("arm.urdf"),
            "{message}"
        );
    }
    let broken = write("broken.srdf", "<robot>");
    let fault = load_arm(Path::new("finch"), Some(&broken), None).unwrap_err();
    assert!(fault.option() == Some(LoadOption::Srdf) && fault.to_string().contains("broken.srdf"));
}
