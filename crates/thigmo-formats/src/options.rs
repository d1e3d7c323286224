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
        let check = |option, name: &str, value: Option<f64>, applies: bool, owner: &str| {
            let fault = match value {
                Some(value) if !(value > 0.0 && value <= LARGEST_LENGTH) => format!(
                    "the {name} is {value:?}; give a number above 0 and at most {LARGEST_LENGTH:e}"
                ),
                Some(_) if !applies => format!("only {owner} takes a {name}; leave it out"),
                _ => return Ok(()),
            };
            Err(FormatError::about(option, fault))
        };
        let is_image = format == Format::Image;
        let is_mesh = matches!(
            format,
            Format::Stl | Format::Obj | Format::Ply | Format::Collada
        );
        check(
            LoadOption::Resolution,
            "resolution",
            self.resolution,
            is_image,
            "a bare image",
        )?;
        check(LoadOption::Scale, "scale", self.scale, is_mesh, "a mesh")
    }
}
