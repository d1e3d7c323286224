use crate::arm::Arm;
use crate::zone::Zone;
use crate::{Budget, Memory, PlannerBuilder, Prior, Problem, Setting, SettingError};
use std::fmt;
use std::sync::Arc;

/// How a run is driven, whether the robot is real or simulated.
///
/// ```
/// let mut options = thigmo::Options::default();
/// options.planner = "boxes".parse()?;
/// options.budget.moves = Some(10_000);
/// # Ok::<(), thigmo::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Which planner steers.
    pub planner: PlannerBuilder,
    /// Where the body must stay.
    #[cfg(feature = "zones")]
    pub zone: Option<Zone>,
    /// The arm whose joints are the coordinates. A prior and a memory are then of its workspace.
    #[cfg(feature = "arms")]
    pub arm: Option<Arm>,
    /// A map to steer by.
    pub prior: Option<Prior>,
    /// What earlier runs felt and travelled. It steers too, and this run is added to it.
    pub memory: Option<Memory>,
    /// When to give up.
    pub budget: Budget,
    /// Records every move and answer in this file. If it exists, the run resumes from it.
    #[cfg(feature = "files")]
    pub journal: Option<std::path::PathBuf>,
    /// Is told of the progress, and may interrupt.
    pub watcher: Option<Watcher>,
}

impl Options {
    /// Refuses what a driver would, whatever the task, and says which setting is at fault.
    pub fn check(&self) -> Result<(), SettingError> {
        self.planner.check()?;
        self.budget.check_limits()
    }

    /// `problem` as a driver takes it: with an arm, see `Arm::complete`. The error says which setting
    /// is missing, or does not go with the rest.
    pub fn complete(&self, problem: &Problem) -> Result<Problem, SettingError> {
        self.complete_for(self.given_arm(), problem)
    }

    pub(crate) fn complete_for(
        &self,
        arm: Option<&Arm>,
        problem: &Problem,
    ) -> Result<Problem, SettingError> {
        let Some(arm) = arm else {
            return problem.check_complete().map(|()| problem.clone());
        };
        if self.given_zone().is_some() {
            let message = "zones and keep-outs hold for a ball, not for an arm's links; leave them out, and \
                           add what the arm must never touch to its URDF as links fixed to the root";
            return Err(SettingError::input(
                &[Setting::Zone, Setting::KeepOut],
                message,
            ));
        }
        self.planner.require_straight_moves("an arm")?;
        arm.complete(problem)
    }

    pub(crate) fn given_arm(&self) -> Option<&Arm> {
        #[cfg(feature = "arms")]
        return self.arm.as_ref();
        #[cfg(not(feature = "arms"))]
        None
    }

    pub(crate) fn given_zone(&self) -> Option<&Zone> {
        #[cfg(feature = "zones")]
        return self.zone.as_ref();
        #[cfg(not(feature = "zones"))]
        None
    }
}

/// How far a run has come.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The length of the route so far.
    pub travel: f64,
    /// The moves that were answered.
    pub moves: u64,
    /// The moves that were blocked.
    pub contacts: u64,
    /// The sum of the angles between one move and the next, in radians.
    pub turning: f64,
    /// In a cover in the plane, the area done so far: see [`Summary`](crate::Summary::covered_area).
    pub covered_area: Option<f64>,
    /// In a cover in the plane, the area of the zone that is to be covered, if there is a zone.
    pub zone_area: Option<f64>,
}

/// A function that a driver calls between steps, about twenty times a second.
#[derive(Clone)]
pub struct Watcher(Arc<dyn Fn(Progress) -> bool + Send + Sync>);

impl Watcher {
    /// The run goes on for as long as `go_on` returns `true`, and then stops as interrupted.
    pub fn new(go_on: impl Fn(Progress) -> bool + Send + Sync + 'static) -> Self {
        Self(Arc::new(go_on))
    }

    pub(crate) fn lets_go_on(&self, progress: Progress) -> bool {
        self.0(progress)
    }
}

impl fmt::Debug for Watcher {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Watcher")
    }
}
