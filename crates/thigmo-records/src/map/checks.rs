//! What is refused before a map is made.

use super::draft::resolved;
use super::options::MapOptions;
use crate::felt::Felt;
use crate::{Error, Setting, SettingError};
use std::path::{Path, PathBuf};
use thigmo_formats::Description;
use thigmo_geometry::LARGEST_LENGTH;

/// What a map is made from.
#[derive(Clone, Debug)]
pub struct Source {
    pub felt: Felt,
    /// The file that it was read from.
    pub file: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Ros,
    Ply,
    Csv,
}

pub fn nothing_felt(source: Option<&Path>) -> Error {
    let source = source.map(|path| format!("{}: ", path.display()));
    let message = "nothing was travelled or touched, so there is no map; run the robot first";
    Error::Input(source.unwrap_or_default() + message)
}

impl Source {
    pub(super) fn kind_of(&self, path: &Path) -> Result<Kind, SettingError> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let dimension = self.felt.dimension;
        let fault = match (extension.to_str(), dimension) {
            (Some("yaml" | "yml"), 2) => return Ok(Kind::Ros),
            (Some("ply"), 2 | 3) => return Ok(Kind::Ply),
            (Some("csv"), _) => return Ok(Kind::Csv),
            (Some("yaml" | "yml" | "ply"), _) => format!("cannot hold a map in {dimension}-D"),
            _ => "names no kind of map".to_owned(),
        };
        let choice = match dimension {
            2 => ".yaml, .ply or .csv",
            3 => ".ply or .csv",
            _ => ".csv",
        };
        Err(output_error(format!(
            "{} {fault}; end its name in {choice}",
            path.display()
        )))
    }

    pub(super) fn check(&self, kind: Kind, options: &MapOptions) -> Result<(), SettingError> {
        let of_prior = options
            .prior
            .as_ref()
            .and_then(Description::frame)
            .map(|own| own.resolution);
        let fault = match options.resolution {
            Some(side) if !(side > 0.0 && side <= LARGEST_LENGTH) => Some(format!(
                "the resolution is {side:?}; give a number above 0 and at most {LARGEST_LENGTH:e}"
            )),
            // The prior may be a bare image, which needs one.
            Some(_) if kind != Kind::Ros && options.resolution != of_prior => {
                Some("points have no resolution; leave it out".to_owned())
            }
            _ => None,
        };
        if let Some(fault) = fault {
            return Err(SettingError::input(&[Setting::Resolution], fault));
        }
        let dimension = self.felt.dimension;
        let prior = options.prior.as_ref().map(Description::dimension);
        if let Some(other) = prior.filter(|&other| other != dimension) {
            let message = format!(
                "the prior is {other}-D, but the robot moved in {dimension}-D; give a map in {dimension}-D"
            );
            return Err(Error::Input(message).into());
        }
        Ok(())
    }

    pub(super) fn check_outputs(
        &self,
        outputs: &[PathBuf],
        options: &MapOptions,
    ) -> Result<(), SettingError> {
        let inputs = (self.file.iter()).chain(options.prior.iter().flat_map(Description::files));
        let inputs = Vec::from_iter(inputs.map(|input| resolved(input)));
        for output in outputs {
            let fault = match output.metadata() {
                Ok(_) if inputs.contains(&resolved(output)) => {
                    "is an input, and would be overwritten"
                }
                Ok(found) if !found.is_file() => "is not a file",
                Ok(found) if found.permissions().readonly() => "is read-only",
                _ => continue,
            };
            return Err(output_error(format!(
                "{} {fault}; give the map another name",
                output.display()
            )));
        }
        Ok(())
    }
}

pub(super) fn output_error(message: String) -> SettingError {
    SettingError::input(&[Setting::Output], message)
}
