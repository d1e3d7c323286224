//! A world as bytes, for a journal: a line that says how to read them, and then its files.
//!
//! The same reader makes the same world of them, down to which of two walls counts as the nearer.

use crate::DynWorld;
use serde::{Deserialize, Serialize};
use thigmo_formats::{Description, Format, LoadOptions, Unknown, parse_ros};
use thigmo_records::protocol::{parse, push_line};

const FORMATS: [(&str, Format); 11] = [
    ("json", Format::Json),
    ("map", Format::Map),
    ("3dmap", Format::Voxels),
    ("ros", Format::Ros),
    ("image", Format::Image),
    ("bt", Format::OctoMap),
    ("stl", Format::Stl),
    ("obj", Format::Obj),
    ("moveit", Format::MoveIt),
    ("ply", Format::Ply),
    ("dae", Format::Collada),
];

#[derive(Serialize, Deserialize)]
struct Label {
    format: String,
    unknown_is_free: bool,
    resolution: Option<f64>,
    scale: Option<f64>,
    /// Where the second file begins, if there is one.
    first_length: usize,
}

impl DynWorld {
    /// Its files, unless it has none, or one has changed or gone, or is the mesh of a scene.
    pub(crate) fn copy_of_files(&self) -> Option<Vec<u8>> {
        let source = self
            .source
            .as_ref()
            .filter(|it| it.files.len() == 1 || it.format == Format::Ros)?;
        pack(source.format, &source.options, &source.read()?)
    }

    /// Its shapes as a world file, in which unknown cells are solid unless they are left out.
    pub(crate) fn copy_of_shapes(&self, only_solids: bool) -> Vec<u8> {
        let write = match only_solids {
            true => Description::solids_to_json,
            false => Description::to_json,
        };
        let text = self.description().ok().map(|it| write(&it).into_bytes());
        pack(Format::Json, &LoadOptions::default(), text.as_slice()).unwrap_or_default()
    }

    pub(crate) fn from_copy(copy: &[u8]) -> Option<Self> {
        let (label, files) = copy.split_at(copy.iter().position(|&byte| byte == b'\n')? + 1);
        let label: Label = parse(label).ok()?;
        let (first, second) = files.split_at_checked(label.first_length)?;
        let mut options = LoadOptions::default();
        (options.resolution, options.scale) = (label.resolution, label.scale);
        if label.unknown_is_free {
            options.unknown = Unknown::Free;
        }
        let description = match FORMATS.iter().find(|(name, _)| *name == label.format)?.1 {
            Format::Ros => parse_ros(first, second, &options),
            format => thigmo_formats::parse(first, format, &options),
        };
        Self::described("in the journal", &description.ok()?).ok()
    }
}

fn pack(format: Format, options: &LoadOptions, files: &[Vec<u8>]) -> Option<Vec<u8>> {
    let label = Label {
        format: FORMATS.iter().find(|known| known.1 == format)?.0.to_owned(),
        unknown_is_free: options.unknown == Unknown::Free,
        resolution: options.resolution,
        scale: options.scale,
        first_length: files.first()?.len(),
    };
    let mut copy = Vec::new();
    push_line(&mut copy, &label);
    files.iter().for_each(|file| copy.extend(file));
    Some(copy)
}

#[cfg(test)]
#[test]
fn every_format_has_a_name() {
    assert_eq!(FORMATS.map(|(_, format)| format), Format::ALL);
}
