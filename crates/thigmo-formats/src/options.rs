use crate::{Format, FormatError, LoadOption};
use thigmo_geometry::LARGEST_LENGTH;

/// What to make of the cells that a map says nothing about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unknown {
    /// They are obstacles, so the robot cannot leak out through a gap in a scan.
    #[default]
    Solid,
    /// They are open space.
    Free,
}

/// What a file does not say about itself.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LoadOptions {
    /// For ROS maps, images and OctoMaps.
    pub unknown: Unknown,
    /// The side of a pixel. A bare image needs it, and nothing else takes it.
    pub resolution: Option<f64>,
    /// What a mesh's coordinates are multiplied by. Nothing else takes it.
    pub scale: Option<f64>,
}

impl LoadOptions {
    /// Sets [`unknown`](Self::unknown).
    #[must_use]
    pub fn with_unknown(self, unknown: Unknown) -> Self {
        Self { unknown, ..self }
    }

    /// Sets [`resolution`](Self::resolution).
    #[must_use]
    pub fn with_resolution(self, resolution: f64) -> Self {
        Self {
            resolution: Some(resolution),
            ..self
        }
    }

    /// Sets [`scale`](Self::scale).
    #[must_use]
    pub fn with_scale(self, scale: f64) -> Self {
        Self {
            scale: Some(scale),
            ..self
        }
    }

    /// Refuses a number that is unusable, or that `format` would ignore.
    pub(crate) fn check(&self, format: Format) -> Result<(), FormatError> {
        let is_mesh = matches!(format, Format::Stl | Format::Obj | Format::Ply);
        for (option, name, value, applies, owner) in [
            (
                LoadOption::Resolution,
                "resolution",
                self.resolution,
                format == Format::Image,
                "a bare image",
            ),
            (LoadOption::Scale, "scale", self.scale, is_mesh, "a mesh"),
        ] {
            let Some(value) = value else { continue };
            if !(value > 0.0 && value <= LARGEST_LENGTH) {
                let range = format!("above 0 and at most {LARGEST_LENGTH:e}");
                return Err(FormatError::about(
                    option,
                    format!("the {name} is {value:?}; give a number {range}"),
                ));
            }
            if !applies {
                return Err(FormatError::about(
                    option,
                    format!("only {owner} takes a {name}; leave it out"),
                ));
            }
        }
        Ok(())
    }
}
