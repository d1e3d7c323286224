//! The ROS 2 node and a simulated robot, where no real robot can hear them.

use crate::python::{environment, package, place_module};
use crate::shell::{Execute, Result, target};
use std::process::Command;

/// Fast DDS also talks through shared memory, so that is made private too.
const ISOLATE: &str = r#"ip link set lo up && mount -t tmpfs tmpfs /dev/shm && exec "$@""#;

/// `arguments` go to pytest.
pub(crate) fn run(arguments: &[String]) -> Result {
    if !cfg!(target_os = "linux") {
        return Err("this task needs the network namespaces of Linux".into());
    }
    let interpreter = environment("ros", "requirements-ros.txt")?;
    place_module()?;
    let mut command = Command::new("unshare");
    if Command::new("id").arg("-u").read()?.trim() != "0" {
        command.arg("--map-root-user");
    }
    command
        .args(["--net", "--mount", "sh", "-c", ISOLATE, "sh"])
        .arg(interpreter)
        .args(["-m", "pytest", "tests_ros"])
        .args(arguments)
        .env("PYTHONPATH", package().join("python"))
        .env("ROS_AUTOMATIC_DISCOVERY_RANGE", "LOCALHOST")
        .env("ROS_HOME", target().join("ros/home"))
        .current_dir(package())
        .run()
}
