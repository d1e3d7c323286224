use std::fs;
use std::path::{Path, PathBuf};

fn sources(folder: &Path, found: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            sources(&path, found);
        } else if path.extension() == Some("rs".as_ref()) {
            found.push(path);
        }
    }
}

fn names_a_flag(line: &str) -> bool {
    let begins_a_name = |rest: &str| rest.starts_with(|c: char| c.is_ascii_lowercase() || c == '{');
    !line.trim_start().starts_with("//") && line.split("--").skip(1).any(begins_a_name)
}

/// The source is searched, since no set of runs reaches every message.
#[test]
fn only_the_command_names_its_flags() {
    assert!(names_a_flag("raise --max-moves") && names_a_flag("leave out --{name}"));
    let mut files = Vec::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/..")).unwrap() {
        let folder = entry.unwrap().path().join("src");
        if folder.is_dir() && !folder.ends_with("thigmo-cli/src") {
            sources(&folder, &mut files);
        }
    }
    assert!(files.iter().any(|file| file.ends_with("driver/meter.rs")));
    for file in files {
        let text = fs::read_to_string(&file).unwrap();
        assert_eq!(
            text.lines().find(|line| names_a_flag(line)),
            None,
            "{}",
            file.display()
        );
    }
}
