//! An arm, whose joints are the coordinates of a task.

mod answers;
mod record;
mod run;
mod task;

#[cfg(feature = "pictures")]
pub(crate) use record::believed;
pub(crate) use record::{felt_in_memory, past};

use crate::{Problem, SettingError};
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use thigmo_records::journal::{Copies, Header, Subject, checksum};

/// The model of an arm. With one in its [`Options`](crate::Options), a run is in joint space, no
/// move sends the arm into itself or past a limit, and the default planner learns the workspace from each touch.
///
/// It is cheap to clone, and serves many runs at once.
///
/// ```
/// use thigmo::{Arm, DynDriver, Options, Problem, Reply, TaskKind};
///
/// let mut options = Options::default();
/// options.arm = Some(Arm::open("finch", None, None)?);
/// let mut problem = Problem::new(TaskKind::Navigate)
///     .with_start([0.0; 5])
///     .with_target([1.0, 0.5, 1.0, 0.0, 0.0]);
/// problem.clearance = Some(0.05);
///
/// let mut driver = DynDriver::new(&problem, &options)?;
/// while let Some(goal) = driver.next_move()? {
///     driver.observe(&Reply::new(&*goal, false))?;
/// }
/// assert_eq!(driver.outcome(), Some(&thigmo::Outcome::Reached));
/// # Ok::<(), thigmo::Error>(())
/// ```
#[derive(Clone)]
pub struct Arm {
    pub(crate) model: thigmo_kinematics::Arm,
    files: Arc<[PathBuf]>,
}

impl Arm {
    /// Opens the arm in a URDF or, if there is no such file, the built-in one of that name.
    ///
    /// Without `srdf`, one of the same name beside the URDF is used if there is one. `joints` are the
    /// coordinates of a pose, in order: by default all that move.
    pub fn open(
        urdf: impl AsRef<Path>,
        srdf: Option<&Path>,
        joints: Option<&[String]>,
    ) -> Result<Self, SettingError> {
        let (model, files) = thigmo_formats::load_arm(urdf.as_ref(), srdf, joints)?;
        let files = files.into();
        Ok(Self { model, files })
    }

    pub(crate) fn of(model: thigmo_kinematics::Arm) -> Self {
        let files = Arc::default();
        Self { model, files }
    }

    /// The names of the coordinates of a pose.
    pub fn joints(&self) -> impl ExactSizeIterator<Item = &str> {
        self.model.joints().iter().map(|joint| joint.name.as_str())
    }

    /// The names of its links. [`Answer::link`](crate::Answer::link) is a place in this list.
    pub fn links(&self) -> &[String] {
        self.model.links()
    }

    /// The place of the link that has this name.
    pub fn link(&self, name: &str) -> Option<u16> {
        self.model.link(name)
    }

    /// The files that it was opened from, meshes included.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// What the user should know of how it was read.
    pub fn warnings(&self) -> &[String] {
        self.model.warnings()
    }

    /// All of it as bytes that need no other file, and that later releases read.
    pub fn as_bytes(&self) -> &[u8] {
        self.model.as_bytes()
    }

    /// The arm that [`as_bytes`](Self::as_bytes) gave, unless the bytes are damaged.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        thigmo_kinematics::Arm::from_bytes(bytes).map(Self::of)
    }

    /// The task of a journal within this arm's limits, if it began with another reading of this arm:
    /// one that differs at most in its limits, and in which links may touch.
    pub(crate) fn rereading(&self, header: &Header, copies: &Copies) -> Option<Problem> {
        let is_first = |copy: &[u8]| Some(checksum(copy)) == header.arm;
        (!is_first(self.as_bytes())).then_some(())?;
        let first = Self::from_bytes(&copies.unpack_all(Subject::Arm).find(|it| is_first(it))?)?;
        first.model.is_built_like(&self.model).then_some(())?;
        self.complete(&header.problem().ok()?).ok()
    }

    pub(crate) fn dimension(&self) -> usize {
        self.model.joints().len()
    }
}

impl fmt::Debug for Arm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.model.fmt(out)
    }
}
