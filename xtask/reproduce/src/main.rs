//! Remakes every table and plot of docs/lower-bound.md, and fails if a run breaks a bound or gives
//! a wrong verdict.
//!
//! Arguments name the sections to remake; without any, all are. A number among them is the seconds
//! that a planner gets for each column of a table.

mod corridors;
mod cover;
mod runs;
mod study;
mod wall;

use std::fs;
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// What stands between a pair of markers in the page.
struct Section {
    tables: String,
    chart: Option<thigmo_render::Chart>,
}

/// Takes the time that a planner gets for each column.
type Experiment = fn(Duration) -> Result<Section>;

const SECTIONS: [(&str, Experiment); 6] = [
    ("adversary", corridors::worked_example),
    ("growth", corridors::growth),
    ("clearance", corridors::shrinking_clearance),
    ("queries", corridors::query_cost),
    ("cover", cover::growth),
    ("wall", wall::growth),
];

/// Even if every column runs out, all ends within 10 minutes on 2 cores.
const ALLOWANCE: Duration = Duration::from_secs(60);

fn main() -> ExitCode {
    match reproduce(&Vec::from_iter(std::env::args().skip(1))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn reproduce(arguments: &[String]) -> Result {
    let (mut chosen, mut allowance) = (Vec::new(), ALLOWANCE);
    for argument in arguments {
        let section = SECTIONS.into_iter().find(|(name, _)| name == argument);
        match (section, argument.parse::<u32>()) {
            (Some(section), _) => chosen.push(section),
            (_, Ok(seconds)) => allowance = Duration::from_secs(seconds.into()),
            _ => {
                let names = SECTIONS.map(|(name, _)| name).join(", ");
                return Err(format!(
                    "{argument:?} is not understood; give seconds, or some of {names}"
                )
                .into());
            }
        }
    }
    if chosen.is_empty() {
        chosen = SECTIONS.into();
    }
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
    let page = docs.join("lower-bound.md");
    fs::create_dir_all(docs.join("pictures"))?;
    for (name, experiment) in chosen {
        let began = Instant::now();
        let Section { mut tables, chart } =
            experiment(allowance).map_err(|error| format!("{name}: {error}"))?;
        if tables.contains(study::UNFINISHED) {
            let (dash, seconds) = (study::UNFINISHED, allowance.as_secs());
            tables +=
                &format!("\n{dash} The planner's time ran out; the allowance was {seconds} s.\n");
        }
        println!("== {name}, in {} s\n\n{tables}", began.elapsed().as_secs());
        if let Some(chart) = chart {
            let image = format!("pictures/lower-bound-{name}.svg");
            fs::write(docs.join(&image), chart.svg())?;
            tables = format!("![{}]({image})\n\n{tables}", chart.title);
        }
        fs::write(&page, spliced(&fs::read_to_string(&page)?, name, &tables)?)?;
    }
    println!("The page is docs/lower-bound.md");
    Ok(())
}

/// `page` with `text` between the markers of the section `name`.
fn spliced(page: &str, name: &str, text: &str) -> Result<String> {
    let [begin, end] = ["begin", "end"].map(|which| format!("<!-- {which} {name} -->"));
    let missing = || format!("docs/lower-bound.md lacks the lines {begin} and {end}");
    let (before, rest) = page.split_once(&begin).ok_or_else(missing)?;
    let (_, after) = rest.split_once(&end).ok_or_else(missing)?;
    Ok(format!("{before}{begin}\n{text}{end}{after}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_has_a_place_for_every_section() {
        let page = include_str!("../../../docs/lower-bound.md");
        for (name, _) in SECTIONS {
            let once = spliced(page, name, "a table\n").unwrap();
            assert!(once.contains("a table") && spliced(&once, name, "a table\n").unwrap() == once);
        }
    }
}
