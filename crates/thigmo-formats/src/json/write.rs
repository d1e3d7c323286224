use super::VERSION;
use super::obstacle::{Corners, Obstacle};
use crate::Description;
use serde::Serialize;

/// One key or one obstacle to a line, so that the file can be read and edited.
pub(crate) fn write(description: &Description, obstacles: &[Obstacle]) -> String {
    let [min, max] = description.bounds();
    let rows: Vec<_> = obstacles
        .iter()
        .map(|one| format!("\n    {}", compact(one)))
        .collect();
    let entries = [
        ("format", Some(VERSION.to_string())),
        ("dimension", Some(min.len().to_string())),
        ("bounds", Some(compact(&Corners { min, max }))),
        ("start", description.start.as_ref().map(compact)),
        ("target", description.target.as_ref().map(compact)),
        ("radius", description.radius.as_ref().map(compact)),
        ("clearance", description.clearance.as_ref().map(compact)),
        ("obstacles", Some(format!("[{}\n  ]", rows.join(",")))),
    ];
    let lines = entries
        .into_iter()
        .filter_map(|(key, value)| Some(format!("  \"{key}\": {}", value?)));
    format!("{{\n{}\n}}\n", lines.collect::<Vec<_>>().join(",\n"))
}

fn compact(value: &impl Serialize) -> String {
    let text = serde_json::to_string(value).expect("numbers and lists always serialise");
    text.replace(',', ", ").replace(':', ": ")
}
