use crate::Desk;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

/// A post that is in the way of the upright arm's swing, far from the arm's root.
const SCENE: &str = "world:
  collision_objects:
    - primitives: [{type: box, dimensions: [0.3, 0.05, 0.3]}]
      primitive_poses: [{position: [0.7, 0, 0.6], orientation: [0, 0, 0, 1]}]
";

const SWING: &str = "--arm finch --joints pan,shoulder,elbow --start -1,0.8,0.6 --target 1,0.8,0.6 --clearance 0.05";

#[test]
fn an_arm_runs_in_a_moveit_scene_and_leaves_a_journal_a_map_and_a_page() {
    let desk = Desk::new();
    desk.write("scene.yaml", SCENE);
    let summary = desk.json(
        &format!("nav scene.yaml {SWING} --journal run.jsonl --plot run.html"),
        0,
    );
    assert!(
        summary["outcome"] == "reached" && summary["contacts"].as_u64() > Some(0),
        "{summary}"
    );
    assert!(desk.read("run.html").contains(r#""limbs""#));
    assert_eq!(desk.json("verify run.jsonl", 0)["finding"], "confirmed");
    assert_eq!(
        desk.run("map run.jsonl --output felt.csv --prior scene.yaml")
            .status,
        0
    );
    assert!(
        desk.read("felt.csv")
            .lines()
            .skip(1)
            .all(|row| row.ends_with(",1"))
    );
    assert_eq!(
        desk.json(&format!("nav scene.yaml {SWING} --prior scene.yaml"), 0)["contacts"],
        0
    );
}

#[test]
fn drive_takes_a_link_and_names_one_that_the_arm_lacks() {
    let desk = Desk::new();
    let mut command = desk.command(&format!("drive nav {SWING} --journal run.jsonl"));
    let mut planner = (command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped()))
    .spawn()
    .unwrap();
    for link in ["hand", "claw"] {
        let answer = json!({"at": [-1, 0.8, 0.6], "blocked": true, "link": link});
        writeln!(planner.stdin.as_ref().unwrap(), "{answer}").unwrap();
    }
    let last = BufReader::new(planner.stdout.take().unwrap())
        .lines()
        .last();
    let summary: Value = serde_json::from_str(&last.unwrap().unwrap()).unwrap();
    let output = planner.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &summary["contacts"]),
        (Some(2), &json!(1))
    );
    assert!(String::from_utf8_lossy(&output.stderr).contains("no link `claw`"));
    assert!(
        desk.read("run.jsonl")
            .contains(r#""blocked":true,"link":"hand"}"#)
    );
}

#[test]
fn a_simulation_says_when_its_target_is_in_an_obstacle() {
    let finished = Desk::new().run("nav shelf --target 0,1,0.5,0,0 --max-moves 3");
    assert_eq!(finished.status, 3);
    assert!(finished.err.contains("at the target the link"));
    let finished = Desk::new().run("nav shelf --max-moves 3");
    assert!(!finished.err.contains("at the target"));
}

#[test]
fn each_mistake_gets_one_line_with_its_option() {
    let desk = Desk::new();
    desk.write(
        "arm.xacro",
        r#"<robot name="a"><xacro:property name="r" value="1"/></robot>"#,
    );
    for (words, wanted) in [
        ("nav --arm arm.xacro", "xacro arm.xacro > arm.urdf"),
        ("nav arm.xacro", "describes an arm"),
        ("nav --arm finch --joints pan,knee", "(--joints)"),
        (
            "nav house --arm finch",
            "the start is missing; give it (--start)",
        ),
        ("nav shelf --start 0,1,2.6,0.6,0", "overlap"),
        ("nav shelf --start 0,1,0.5,0,0", "in an obstacle"),
        ("nav shelf --keep-out house", "(--zone and --keep-out)"),
        ("nav shelf --prior rooms", "an arm's workspace has 3"),
        ("nav shelf --planner bug1", "straight moves only"),
        ("cover shelf", "only navigates"),
        ("nav rooms --sensor link", "(--sensor)"),
    ] {
        let finished = desk.run(words);
        assert!(
            finished.status == 2
                && finished.err.contains(wanted)
                && finished.err.lines().count() == 1,
            "{words}: {}",
            finished.err
        );
    }
}
