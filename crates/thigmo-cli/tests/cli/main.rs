//! The `thigmo` command as its users run it.

mod arm;
mod bad_input;
mod beliefs;
mod bench;
mod changing;
mod drive;
mod map;
mod runs;
mod verify;
mod zones;

use serde_json::Value;
use std::fs;
use std::process::{Command, Stdio};
use tempfile::TempDir;

/// A room with a wall between its start and its target.
const ROOM: &str = r#"{"format": 1, "dimension": 2, "bounds": {"min": [-5, 0], "max": [5, 6]},
 "obstacles": [{"box": {"min": [-1, 0], "max": [-0.5, 4]}}],
 "start": [-4, 1], "target": [4, 1], "radius": 0.25, "clearance": 0.25}"#;

/// A folder to work in, which has `room.json`.
struct Desk(TempDir);

struct Finished {
    status: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        desk.write("room.json", ROOM);
        desk
    }

    fn write(&self, name: &str, text: &(impl AsRef<[u8]> + ?Sized)) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.0.path().join(name)).unwrap()).into()
    }

    fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_thigmo"));
        command
            .args(words.split_whitespace())
            .current_dir(self.0.path());
        command.stdin(Stdio::null());
        command
    }

    fn run(&self, words: &str) -> Finished {
        let output = self.command(words).output().unwrap();
        Finished {
            status: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The one JSON object that the command prints, having ended with `status`.
    fn json(&self, words: &str, status: i32) -> Value {
        let finished = self.run(&format!("{words} --json"));
        assert_eq!(
            (finished.status, &*finished.err),
            (status, ""),
            "{words}: {}",
            finished.out
        );
        serde_json::from_str(&finished.out).unwrap()
    }
}
