//! Writes the tables of docs/figures.md, and those of them that the README repeats.

mod comparisons;
mod maps;
mod runs;
mod tasks;

use crate::measure::release_binary;
use crate::shell::{Result, emptied, root, target};
use maps::Maps;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// What each table needs.
struct Lab {
    binary: PathBuf,
    maps: Maps,
    /// Where the runs leave their files.
    folder: PathBuf,
}

impl Lab {
    fn thigmo(&self, words: &str) -> Command {
        let mut command = Command::new(&self.binary);
        command.args(words.split_whitespace());
        command.current_dir(&self.folder);
        command
    }
}

pub(crate) fn run(arguments: &[String]) -> Result {
    let [maps] = arguments else {
        return Err("name one folder that holds the maps which docs/figures.md lists".into());
    };
    let lab = Lab {
        maps: Maps::under(Path::new(maps))?,
        binary: release_binary()?,
        folder: emptied(target().join("figures"))?,
    };
    for (name, table) in [
        ("vacuum", runs::vacuum(&lab)?),
        ("mower", runs::mower(&lab)?),
        ("arm", runs::arm(&lab)?),
        ("errands", comparisons::errands(&lab)?),
        ("grids", comparisons::grids(&lab)?),
    ] {
        println!("{table}");
        for page in ["docs/figures.md", "README.md"].map(|it| root().join(it)) {
            if let Some(text) = with_table(&fs::read_to_string(&page)?, name, &table) {
                fs::write(page, text)?;
            }
        }
    }
    Ok(())
}

fn with_table(page: &str, name: &str, table: &str) -> Option<String> {
    let [begin, end] = ["begin", "end"].map(|which| format!("<!-- {which} {name} -->"));
    let (before, rest) = page.split_once(&begin)?;
    let (_, after) = rest.split_once(&end)?;
    Some(format!("{before}{begin}\n{table}{end}{after}"))
}

/// Markdown, with the first row for its head.
fn table(rows: &[Vec<String>]) -> String {
    let mut lines = Vec::from_iter(rows.iter().map(|row| format!("| {} |\n", row.join(" | "))));
    lines.insert(1, format!("|---|{}\n", "--:|".repeat(rows[0].len() - 1)));
    lines.concat()
}

fn row(cells: &[&str]) -> Vec<String> {
    Vec::from_iter(cells.iter().map(|&it| it.to_owned()))
}

#[test]
fn a_table_replaces_the_one_of_its_name() {
    let page = "a\n<!-- begin x -->\nold\n<!-- end x -->\nb";
    let new = table(&[row(&["Robot", "Minutes"]), row(&["One", "2"])]);
    let wanted = "| Robot | Minutes |\n|---|--:|\n| One | 2 |\n";
    assert_eq!(
        with_table(page, "x", &new),
        Some(page.replace("old\n", wanted))
    );
    assert_eq!(with_table(page, "y", &new), None);
}
