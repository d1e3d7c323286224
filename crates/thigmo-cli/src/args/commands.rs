//! The arguments of each command.

use super::groups::{OutputArgs, RunArgs, TaskArgs};
use clap::Args;

const TASKS: [&str; 3] = ["nav", "search", "cover"];

#[derive(Args)]
pub(crate) struct DriveArgs {
    /// The task
    #[arg(value_name = "TASK", value_parser = TASKS)]
    pub(crate) kind: String,
    #[command(flatten)]
    pub(crate) task: TaskArgs,
    #[command(flatten)]
    pub(crate) run: RunArgs,
    #[command(flatten)]
    pub(crate) output: OutputArgs,
}
