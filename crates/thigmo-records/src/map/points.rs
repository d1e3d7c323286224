//! Touches as a cloud of points.

use crate::coordinates::{Padded, written};
use crate::felt::Touch;
use std::io::{self, Write};

pub(super) struct Points<'a> {
    pub(super) touches: &'a [Touch],
    pub(super) dimension: usize,
    /// Whether to say of each if the prior shows it.
    pub(super) has_prior: bool,
}

impl Points<'_> {
    /// A normal that is not known is left empty.
    pub(super) fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let count = self.dimension;
        let axes = Vec::from_iter((0..count).map(|axis| match count {
            ..=3 => ["x", "y", "z"][axis].to_owned(),
            _ => format!("x{}", axis + 1),
        }));
        let mapped = if self.has_prior { ",mapped" } else { "" };
        writeln!(out, "{},n{}{mapped}", axes.join(","), axes.join(",n"))?;
        self.touches.iter().try_for_each(|touch| {
            write!(out, "{}", written(&touch.point.0[..count]))?;
            match touch.has_known_normal {
                true => write!(out, ",{}", written(&touch.normal.0[..count]))?,
                false => write!(out, "{}", ",".repeat(count))?,
            }
            self.end_row(touch, ',', out)
        })
    }

    /// Text, with z = 0 in the plane. A normal that is not known is zero.
    pub(super) fn write_ply(&self, out: &mut dyn Write) -> io::Result<()> {
        let has_normals = self.touches.iter().any(|touch| touch.has_known_normal);
        let columns = &["x", "y", "z", "nx", "ny", "nz"][..if has_normals { 6 } else { 3 }];
        writeln!(
            out,
            "ply\nformat ascii 1.0\nelement vertex {}",
            self.touches.len()
        )?;
        for name in columns {
            writeln!(out, "property double {name}")?;
        }
        if self.has_prior {
            writeln!(out, "property uchar mapped")?;
        }
        writeln!(out, "end_header")?;
        self.touches.iter().try_for_each(|touch| {
            let normal = if touch.has_known_normal {
                touch.normal
            } else {
                Padded::ORIGIN
            };
            let numbers = touch.point.0[..3]
                .iter()
                .chain(&normal.0[..3])
                .take(columns.len());
            write!(
                out,
                "{}",
                Vec::from_iter(numbers.map(f64::to_string)).join(" ")
            )?;
            self.end_row(touch, ' ', out)
        })
    }

    fn end_row(&self, touch: &Touch, separator: char, out: &mut dyn Write) -> io::Result<()> {
        match self.has_prior {
            true => writeln!(out, "{separator}{}", u8::from(touch.is_mapped)),
            false => writeln!(out),
        }
    }
}
