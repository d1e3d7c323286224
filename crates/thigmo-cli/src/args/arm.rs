//! The options that make the robot an arm.

use super::groups::{OutputArgs, RunArgs};
use crate::flags::with_flags;
use clap::Args;
use std::path::PathBuf;
use thigmo::{Arm, Error};

#[derive(Args)]
#[command(next_help_heading = "Arms")]
pub(crate) struct ArmArgs {
    /// The coordinates are the joints of this arm: a URDF file, or the built-in finch. The radius may
    /// then be left out, and the bounds default to the joint limits
    #[arg(long, value_name = "FILE.urdf")]
    arm: Option<PathBuf>,
    /// The pairs of its links that may touch [default: the .srdf beside the URDF, or worked out]
    #[arg(long, value_name = "FILE", requires = "arm")]
    srdf: Option<PathBuf>,
    /// The joints that move, in the order of the coordinates [default: all]
    #[arg(long, value_name = "A,B", requires = "arm", value_delimiter = ',')]
    joints: Option<Vec<String>>,
}

impl ArmArgs {
    pub(crate) fn is_given(&self) -> bool {
        self.arm.is_some()
    }

    /// Reads the files, which nothing that the run writes may replace.
    pub(crate) fn open(&self, run: &RunArgs, output: &OutputArgs) -> Result<Option<Arm>, Error> {
        let Some(urdf) = &self.arm else {
            return Ok(None);
        };
        let joints = (self.joints.as_ref())
            .map(|all| Vec::from_iter(all.iter().map(|it| it.trim().to_owned())));
        let arm = Arm::open(urdf, self.srdf.as_deref(), joints.as_deref()).map_err(with_flags)?;
        run.check_apart_from(arm.files(), output)
            .map(|()| Some(arm))
    }
}
