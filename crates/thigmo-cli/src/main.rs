//! The `thigmo` command.

mod age;
mod args;
mod bench;
mod drive;
mod flags;
mod generate;
mod info;
mod interrupt;
mod map;
mod paths;
mod report;
mod simulate;
mod status;
mod terminal;
mod verify;

use args::{Cli, Command};
use clap::CommandFactory;
use status::Status;
use std::process::ExitCode;
use thigmo::{Error, TaskKind};

fn main() -> ExitCode {
    let status = Cli::read().and_then(run).unwrap_or_else(|error| {
        terminal::note("error", &flags::with_flags(error).to_string());
        Status::Fault
    });
    ExitCode::from(status as u8)
}

fn run(cli: Cli) -> Result<Status, Error> {
    if cli.verbose {
        terminal::show_events();
    }
    match cli.command {
        Command::Nav(args) => simulate::run(TaskKind::Navigate, &args),
        Command::Search(args) => simulate::run(TaskKind::Search, &args),
        Command::Cover(args) => simulate::run(TaskKind::Cover, &args),
        Command::Drive(args) => drive::run(&args),
        Command::Info(args) => info::run(&args),
        Command::Generate(args) => generate::run(&args),
        Command::Age(args) => age::run(&args),
        Command::Adversary(args) => simulate::adversary(&args),
        Command::Bench(args) => bench::run(&args),
        Command::Replay(args) => simulate::replay(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Map(args) => map::run(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "thigmo", &mut script);
            terminal::print(String::from_utf8_lossy(&script).trim_end())?;
            Ok(Status::Done)
        }
    }
}
