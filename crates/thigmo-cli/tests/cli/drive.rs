use crate::Desk;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::time::Duration;
use thigmo::formats::LoadOptions;
use thigmo::worlds::SimulatedRobot;
use thigmo::{Body, DynWorld, Point, Robot, Task};

const DRIVE: &str =
    "drive nav --start -4,1 --target 4,1 --radius 0.25 --clearance 0.25 --path route.csv";

struct Planner {
    process: Child,
    lines: BufReader<ChildStdout>,
}

impl Planner {
    fn start(desk: &Desk, options: &str) -> Self {
        let mut command = desk.command(&format!("{DRIVE} {options}"));
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut process = command.spawn().unwrap();
        let lines = BufReader::new(process.stdout.take().unwrap());
        Self { process, lines }
    }

    fn hear(&mut self) -> Value {
        let mut line = String::new();
        self.lines.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }

    fn tell(&mut self, answer: &Value) {
        writeln!(self.process.stdin.as_ref().unwrap(), "{answer}").unwrap();
    }

    /// Answers up to `most` moves, and gives the line that follows.
    fn serve(&mut self, rover: &mut Rover, most: u64) -> Value {
        let mut message = self.hear();
        for _ in 0..most {
            let Some(goal) = message.get("move") else {
                break;
            };
            self.tell(&rover.answer(goal));
            message = self.hear();
        }
        message
    }

    fn status(mut self) -> i32 {
        self.process.wait().unwrap().code().unwrap()
    }
}

/// A robot that outlives its planners, and notes every move that it makes.
struct Rover {
    robot: SimulatedRobot<2>,
    moves: Vec<Value>,
    last_answer: Value,
}

impl Rover {
    fn new(desk: &Desk) -> Self {
        let world =
            DynWorld::load(desk.0.path().join("room.json"), &LoadOptions::default()).unwrap();
        let task = Task::cover([-4.0, 1.0], Body::new(0.25, 0.25).unwrap()).unwrap();
        Self {
            robot: SimulatedRobot::new(world.typed().unwrap(), &task).unwrap(),
            moves: Vec::new(),
            last_answer: Value::Null,
        }
    }

    /// A move that is repeated at once takes the robot nowhere new.
    fn answer(&mut self, goal: &Value) -> Value {
        if self.moves.last() != Some(goal) {
            let to = Point(serde_json::from_value(goal.clone()).unwrap());
            let answer = self.robot.move_towards(to).unwrap();
            let contact = answer.contact.map(|point| point.0);
            self.last_answer =
                json!({ "at": answer.at.0, "blocked": answer.blocked, "contact": contact });
            self.moves.push(goal.clone());
        }
        self.last_answer.clone()
    }
}

/// The moves and the route file of a run with nothing in its way.
fn unbroken(options: &str) -> (Vec<Value>, String) {
    let desk = Desk::new();
    let (mut rover, mut planner) = (Rover::new(&desk), Planner::start(&desk, options));
    assert_eq!(planner.serve(&mut rover, u64::MAX)["outcome"], "reached");
    assert_eq!(planner.status(), 0);
    (rover.moves, desk.read("route.csv"))
}

fn assert_resumes(desk: &Desk, mut rover: Rover, options: &str, expected: &(Vec<Value>, String)) {
    let mut planner = Planner::start(desk, &format!("{options} --journal run.jsonl"));
    assert_eq!(planner.serve(&mut rover, u64::MAX)["outcome"], "reached");
    assert_eq!(planner.status(), 0);
    assert_eq!(&(rover.moves, desk.read("route.csv")), expected);
    assert_eq!(desk.json("verify run.jsonl", 0)["finding"], "confirmed");
}

#[test]
fn moves_are_foretold_only_when_asked_and_never_in_the_journal() {
    let [(blind, unasked), (seeing, foretold)] = [0, 2].map(|most| {
        let desk = Desk::new();
        let options = format!("--look-ahead {most} --prior room.json --journal run.jsonl");
        let (mut rover, mut planner) = (Rover::new(&desk), Planner::start(&desk, &options));
        let (mut line, mut foretold) = (planner.hear(), 0);
        while let Some(goal) = line.get("move") {
            planner.tell(&rover.answer(goal));
            let next = planner.hear();
            if let Some(then) = line["then"].as_array() {
                assert!((1..=most).contains(&then.len()), "{line}");
                foretold += usize::from(then[0] == next["move"]);
            }
            line = next;
        }
        assert_eq!(planner.status(), 0);
        (desk.read("run.jsonl"), foretold)
    });
    assert_eq!(blind, seeing);
    assert!(unasked == 0 && foretold > 0);
}

#[test]
fn a_hundred_random_kills_all_resume_to_the_route_of_an_unbroken_run() {
    let mut state = 7_u64;
    let mut random = |below: u64| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) % below
    };
    for options in ["", "--with greedy,maximal-coloring,diagonals"] {
        let expected = unbroken(options);
        for _ in 0..10 {
            let desk = Desk::new();
            let mut rover = Rover::new(&desk);
            for _ in 0..5 {
                let mut planner = Planner::start(&desk, &format!("{options} --journal run.jsonl"));
                // The kill comes during start-up, or before a move, after it, or after its answer.
                let moment = random(4);
                if moment > 0 {
                    let message =
                        planner.serve(&mut rover, random(expected.0.len() as u64 / 5 + 1));
                    let answer = message
                        .get("move")
                        .filter(|_| moment > 1)
                        .map(|goal| rover.answer(goal));
                    answer
                        .iter()
                        .filter(|_| moment > 2)
                        .for_each(|answer| planner.tell(answer));
                }
                std::thread::sleep(Duration::from_micros(1 << random(13)));
                planner.process.kill().unwrap();
                planner.process.wait().unwrap();
                if moment == 2 && random(2) == 0 {
                    desk.write("run.jsonl", &(desk.read("run.jsonl") + r#"{"at":[-1.2"#));
                }
            }
            assert_resumes(&desk, rover, options, &expected);
        }
    }
}

#[test]
fn a_budget_a_closed_pipe_and_a_bad_answer_each_leave_a_journal_that_resumes() {
    let (desk, expected) = (Desk::new(), unbroken(""));
    let mut rover = Rover::new(&desk);

    let mut planner = Planner::start(&desk, "--journal run.jsonl --max-moves 1");
    assert_eq!(planner.serve(&mut rover, 5)["moves"], 1);
    assert_eq!(planner.status(), 3);

    let mut planner = Planner::start(&desk, "--journal run.jsonl");
    planner.serve(&mut rover, 1);
    drop(planner.process.stdin.take());
    assert_eq!(planner.hear()["cause"], "robot_failed");
    assert_eq!(
        (planner.status(), desk.read("route.csv").lines().count()),
        (2, 4)
    );

    let mut planner = Planner::start(&desk, "--journal run.jsonl");
    planner.hear();
    planner.tell(&json!({ "at": [50, 50], "blocked": true }));
    let summary = planner.hear();
    assert_eq!(summary["cause"], "impossible_answer");
    assert!(
        summary["reason"]
            .as_str()
            .unwrap()
            .ends_with("(--changing)")
    );
    assert_eq!(planner.status(), 2);

    assert_resumes(&desk, rover, "", &expected);
}

#[test]
fn the_time_budget_holds_while_the_robot_is_silent() {
    let desk = Desk::new();
    let mut planner = Planner::start(&desk, "--max-seconds 0.2");
    let summary = std::iter::repeat_with(|| planner.hear()).find(|line| line.get("move").is_none());
    assert!(
        summary.unwrap()["reason"]
            .as_str()
            .unwrap()
            .contains("--max-seconds")
    );
    assert_eq!(planner.status(), 3);
}

#[test]
fn a_run_with_no_time_to_replay_its_journal_still_sends_a_move() {
    let desk = Desk::new();
    let options = "--journal run.jsonl --max-seconds 0";
    let mut planner = Planner::start(&desk, "--journal run.jsonl --max-moves 2");
    planner.serve(&mut Rover::new(&desk), 2);
    assert_eq!(planner.status(), 3);

    let mut planner = Planner::start(&desk, options);
    assert_eq!(planner.hear()["cause"], "time_budget");
    assert_eq!(planner.status(), 3);

    let mut planner = Planner::start(&desk, options);
    assert_eq!(planner.hear()["move"], unbroken("").0[2]);
    assert_eq!(planner.hear()["cause"], "time_budget");
    assert_eq!(planner.status(), 3);
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_the_wait_and_leaves_a_journal_that_resumes() {
    let desk = Desk::new();
    let (mut rover, mut planner) = (
        Rover::new(&desk),
        Planner::start(&desk, "--journal run.jsonl"),
    );
    planner.serve(&mut rover, 2);
    let signal = format!("kill -INT {}", planner.process.id());
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &signal])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(planner.hear()["reason"], "interrupted");
    assert_eq!(planner.status(), 3);
    assert_resumes(&desk, rover, "", &unbroken(""));
}

#[test]
fn one_run_holds_a_memory_until_it_is_killed_or_its_robot_goes_silent() {
    let desk = Desk::new();
    let (mut planner, mut rover) = (Planner::start(&desk, "--memory home"), Rover::new(&desk));
    planner.hear();
    let second = desk.run("nav room.json --memory home");
    assert!(second.status == 2 && second.err.contains("another run"));
    planner.process.kill().unwrap();
    planner.process.wait().unwrap();

    let mut planner = Planner::start(&desk, "--memory home");
    planner.serve(&mut rover, 1);
    drop(planner.process.stdin.take());
    assert_eq!(planner.hear()["cause"], "robot_failed");
    assert_eq!(planner.status(), 2);
    let memory = thigmo::Memory::read(desk.0.path().join("home")).unwrap();
    assert_eq!(memory.recall::<2>().unwrap().bumps.len(), 1);
}

#[test]
fn beliefs_may_come_before_the_task() {
    let beliefs = "drive --prior rooms --memory home nav";
    let finished = Desk::new().run(&DRIVE.replace("drive nav", beliefs));
    assert!(finished.out.starts_with(r#"{"move""#));
    assert_eq!(finished.err.matches("does not reach the start").count(), 1);
}
