//! Writes each target's seeds where `cargo fuzz` looks for its corpus.

use std::{fs, io, path::Path};
use thigmo_fuzz::{SEEDS, TARGETS};

fn main() -> io::Result<()> {
    for target in TARGETS {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("corpus")
            .join(target.name);
        fs::create_dir_all(&folder)?;
        for number in 0..SEEDS {
            fs::write(folder.join(format!("seed-{number}")), (target.seed)(number))?;
        }
    }
    Ok(())
}
