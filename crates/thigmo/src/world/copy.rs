//! A world as bytes, for a journal: a line that says how to read them, and then its files.
//!
//! The same reader makes the same world of them, down to which of two walls counts as the nearer.

use crate::{DynWorld, Error};
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use thigmo_driver::in_dimension;
use thigmo_formats::{Description, Format, LoadOptions, Unknown, parse_ros};
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_records::protocol::{parse, push_line};
use thigmo_worlds::{Contact, Fill, Shape, World};

const FORMATS: [(&str, Format); 10] = [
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
    /// Its files, unless it has none, or one has changed or gone.
    pub(crate) fn copy_of_files(&self) -> Option<Vec<u8>> {
        let source = self.source.as_ref()?;
        pack(source.format, &source.options, &source.read()?)
    }

    /// Its shapes as a world file, in which unknown cells are solid unless they are left out.
    pub(crate) fn copy_of_shapes(&self, only_solids: bool) -> Vec<u8> {
        let description: Result<_, Error> = in_dimension!(self.dimension(), N => {
            Ok(self.typed::<N>().map(|world| match only_solids {
                true => Description::new(Arc::new(Solids(world))),
                false => Description::new(world),
            }))
        });
        let text = (description.ok().flatten()).map(|it| it.to_json().into_bytes());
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

/// A world that shows no unknown shapes, which a world file would make solid.
struct Solids<const N: usize>(Arc<dyn World<N>>);

impl<const N: usize> World<N> for Solids<N> {
    fn bounds(&self) -> Aabb<N> {
        self.0.bounds()
    }

    fn nearest(&self, point: Point<N>) -> Point<N> {
        self.0.nearest(point)
    }

    fn sweep(&self, path: Segment<N>, radius: f64) -> Option<Contact<N>> {
        self.0.sweep(path, radius)
    }

    fn shapes(&self, visit: &mut dyn FnMut(&Shape<N>, Fill)) {
        self.0.shapes(&mut |shape, fill| {
            if fill == Fill::Solid {
                visit(shape, fill);
            }
        });
    }
}

#[cfg(test)]
#[test]
fn every_format_has_a_name() {
    assert_eq!(FORMATS.map(|(_, format)| format), Format::ALL);
}
