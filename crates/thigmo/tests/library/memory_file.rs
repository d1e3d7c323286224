//! A memory's file, and all that can befall it.

use crate::{journal_of, remembering, simulate, size};
use std::fs;
use tempfile::TempDir;
use thigmo::{Memory, Outcome, Point};

const FORMAT_1: &[u8] = include_bytes!("../fixtures/format-1.memory");

#[test]
fn format_1_opens() {
    let (_folder, path) = journal_of(FORMAT_1);
    let memory = Memory::read(&path).unwrap();
    let recalled = memory.recall::<2>().unwrap();
    assert_eq!(size(&memory), (2, 3));
    assert_eq!(recalled.bumps[0].contact, Some(Point([4.0, 1.0])));
    assert_eq!(
        (recalled.bumps[1].stop, recalled.bumps[1].contact),
        (Point([2.0, 5.75]), None)
    );
    assert_eq!(
        (recalled.legs[0].path.to, recalled.legs[0].radius),
        (Point([3.75, 1.0]), 0.25)
    );
    simulate(&remembering(&memory)).unwrap();
    assert_eq!(fs::read(&path).unwrap(), FORMAT_1);
}

#[test]
fn a_record_of_a_later_release_is_skipped() {
    let mut bytes = [&FORMAT_1[..FORMAT_1.len() - 4], b"Z\x01", &[7; 8]].concat();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    let (_folder, path) = journal_of(bytes);
    assert_eq!(size(&Memory::read(path).unwrap()), (2, 3));
}

#[test]
fn a_zone_is_written_back_unless_it_is_faulty() {
    let with_zone = |words: &[f64]| {
        let mut bytes = [&FORMAT_1[..FORMAT_1.len() - 4], &[b'S', words.len() as u8]].concat();
        bytes.extend(words.iter().flat_map(|word| word.to_le_bytes()));
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        journal_of(bytes)
    };
    let zone = [0.6, 0.8, 0.3];
    let (_folder, path) = with_zone(&zone);
    simulate(&remembering(&Memory::open(&path).unwrap())).unwrap();
    let record = [b"S\x03", zone.map(f64::to_le_bytes).as_flattened()].concat();
    let saved = fs::read(&path).unwrap();
    assert!(saved.windows(record.len()).any(|bytes| bytes == record));

    for faulty in [
        &[][..],
        &[0.6, 0.8],
        &[0.0, 0.0, 0.3],
        &[0.6, 0.8, f64::NAN],
    ] {
        let (_folder, path) = with_zone(faulty);
        assert!(
            Memory::read(path)
                .unwrap_err()
                .to_string()
                .contains("damaged")
        );
    }
}

#[test]
fn every_bit_comes_back_and_only_one_holds_the_file() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("home");
    let memory = Memory::open(&path).unwrap();
    for _ in 0..2 {
        let refusal = Memory::open(&path).unwrap_err().to_string();
        assert!(refusal.contains("another run is using it"), "{refusal}");
        simulate(&remembering(&memory)).unwrap();
    }
    let held = memory.recall::<2>().unwrap();
    drop(memory);
    let read = Memory::open(&path).unwrap().recall::<2>().unwrap();
    assert!(!held.is_empty() && held.bumps == read.bumps && held.legs == read.legs);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_file_that_is_not_sound_is_refused_and_left() {
    let (_folder, path) = journal_of("");
    let refused = |bytes: &[u8], words: &str| {
        fs::write(&path, bytes).unwrap();
        let refusal = Memory::open(&path).unwrap_err().to_string();
        assert!(
            refusal.contains(words) && !refusal.contains('\n'),
            "{refusal}"
        );
        assert_eq!(fs::read(&path).unwrap(), bytes);
    };
    for place in 1..FORMAT_1.len() {
        refused(&FORMAT_1[..place], "damaged");
        let mut flipped = FORMAT_1.to_vec();
        flipped[place] ^= 4;
        refused(&flipped, "left as it is");
    }
    refused(b"thigmo memory 2\n", "upgrade");
    refused(b"x,y\n1,2\n", "not a thigmo memory");
}

#[test]
fn a_place_that_cannot_be_written_is_found_before_the_run() {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join(".home.draft")).unwrap();
    for name in ["home", "no/folder", "."] {
        let refusal = Memory::open(folder.path().join(name)).unwrap_err();
        assert!(refusal.to_string().starts_with("cannot"), "{refusal}");
    }
}

#[test]
fn a_save_that_fails_loses_nothing() {
    let (folder, path) = journal_of(FORMAT_1);
    let memory = Memory::open(&path).unwrap();
    let draft = folder.path().join(".run.jsonl.draft");
    fs::create_dir(&draft).unwrap();
    let run = simulate(&remembering(&memory)).unwrap();
    assert_eq!(run.summary().outcome, Outcome::Reached);
    assert_eq!(run.warnings(), [memory.save().unwrap_err().to_string()]);
    assert_eq!(fs::read(&path).unwrap(), FORMAT_1);
    fs::remove_dir(&draft).unwrap();
    fs::write(&draft, "left by a kill").unwrap();
    memory.save().unwrap();
    assert_eq!(size(&Memory::read(&path).unwrap()), size(&memory));
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (folder, path) = journal_of(FORMAT_1);
    let link = folder.path().join("link");
    symlink(&path, &link).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    simulate(&remembering(&Memory::open(&link).unwrap())).unwrap();
    assert!(link.is_symlink() && fs::read(&path).unwrap() != FORMAT_1);
    assert_eq!(
        fs::metadata(&path).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn it_cannot_be_the_journal_too() {
    let (_folder, path) = journal_of("");
    let mut options = remembering(&Memory::open(&path).unwrap());
    options.journal = Some(path);
    let refusal = simulate(&options).unwrap_err().to_string();
    assert!(
        refusal.contains("both the journal and the memory"),
        "{refusal}"
    );
}
