//! The flags that the library's table of task options makes.

use super::values::Coordinates;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use thigmo::{Field, Problem, TASK_OPTIONS, TaskKind};

/// A problem that has only those options.
pub(super) struct TaskOptions(pub(super) Problem);

impl Args for TaskOptions {
    fn augment_args(command: Command) -> Command {
        command.args(TASK_OPTIONS.iter().map(|option| {
            let flag = Arg::new(option.name)
                .long(option.name.replace('_', "-"))
                .help(option.help);
            let word = match option.field {
                Field::Switch(_) => return flag.action(ArgAction::SetTrue),
                Field::Pair(word, _) => {
                    return flag
                        .value_name(word)
                        .allow_hyphen_values(true)
                        .value_parser(pair);
                }
                Field::Point(_) => {
                    return flag
                        .value_name("P")
                        .allow_hyphen_values(true)
                        .value_parser(value_parser!(Coordinates));
                }
                Field::Number(word, _) => word,
                Field::Angle(_) => "DEGREES",
            };
            (flag.value_name(word).allow_hyphen_values(true)).value_parser(value_parser!(f64))
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for TaskOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut problem = Problem::new(TaskKind::Navigate);
        for option in TASK_OPTIONS {
            let number = || matches.get_one::<f64>(option.name).copied();
            match option.field {
                Field::Switch(field) => *field(&mut problem) = matches.get_flag(option.name),
                Field::Number(_, field) => *field(&mut problem) = number(),
                Field::Pair(_, field) => {
                    *field(&mut problem) = matches.get_one(option.name).copied()
                }
                Field::Point(field) => {
                    *field(&mut problem) = matches
                        .get_one::<Coordinates>(option.name)
                        .map(|it| it.0.clone())
                }
                Field::Angle(field) => *field(&mut problem) = number().map(f64::to_radians),
            }
        }
        Ok(Self(problem))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

fn pair(text: &str) -> Result<[f64; 2], &'static str> {
    let (first, second) = text.split_once(',').unwrap_or((text, "0"));
    let number = |word: &str| {
        word.trim()
            .parse()
            .map_err(|_| "give one number, or two with a comma between")
    };
    Ok([number(first)?, number(second)?])
}
