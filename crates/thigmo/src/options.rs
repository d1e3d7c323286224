#[cfg(feature = "arms")]
use crate::arm::Arm;
#[cfg(feature = "zones")]
use crate::zone::Zone;
use crate::{Budget, Memory, PlannerBuilder, Prior, Problem, SettingError, Watcher};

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
    /// Whether what it shows as solid counts as an obstacle in the verdict, with no touch.
    pub trust_prior: bool,
    /// What earlier runs felt and travelled. It steers too, and this run is added to it.
    pub memory: Option<Memory>,
    /// When to give up.
    pub budget: Budget,
    /// With each move, up to this many of those that follow are foretold, but never over 64: see
    /// [`Driver::ahead`](crate::Driver::ahead). It does not change the route.
    pub look_ahead: usize,
    /// Records every move and answer in this file. If it exists, the run resumes from it.
    #[cfg(feature = "files")]
    pub journal: Option<std::path::PathBuf>,
    /// Gets the journal of a run that has no file for it.
    #[cfg(feature = "files")]
    #[doc(hidden)]
    pub transcript: Option<thigmo_records::journal::Transcript>,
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
        problem.pace()?;
        if self.trust_prior {
            self.check_trusting()?;
        }
        #[cfg(feature = "arms")]
        if let Some(arm) = &self.arm {
            if self.has_zone() {
                let message = "zones and keep-outs hold for a ball, not for an arm's links; leave them out, and \
                               add what the arm must never touch to its URDF as links fixed to the root";
                let settings = [crate::Setting::Zone, crate::Setting::KeepOut];
                return Err(SettingError::input(&settings, message));
            }
            self.planner.require_straight_moves("an arm")?;
            return arm.complete(problem);
        }
        let problem = self.with_own_dock(problem);
        let is_mowed = problem.laps.is_some() || problem.turn_radius.is_some();
        if is_mowed && !self.has_zone() {
            let message = "laps and arcs are laid out along the edges of a zone; give one, which may be the map";
            return Err(SettingError::input(&[crate::Setting::Zone], message));
        }
        problem.check_complete().map(|()| problem)
    }

    /// `problem` with the dock of the zone's files as its start if it has none, and as its dock.
    #[doc(hidden)]
    pub fn with_own_dock(&self, problem: &Problem) -> Problem {
        let own = cfg_select! {
            feature = "zones" => self.zone.as_ref().and_then(Zone::dock).map(Vec::from),
            _ => None,
        };
        let mut problem = problem.clone();
        problem.dock = problem
            .dock
            .or(own.clone().filter(|_| problem.range.is_some()));
        problem.start = problem.start.or(problem.dock.clone()).or(own);
        problem
    }

    /// Sets the prior by [`Prior::open`]. A file that has gone or cannot be read is no error if the
    /// journal, which must be set first, has a copy of the prior.
    #[cfg(feature = "files")]
    pub fn open_prior(
        &mut self,
        source: impl AsRef<std::path::Path>,
        options: &thigmo_formats::LoadOptions,
    ) -> Result<(), SettingError> {
        use thigmo_records::journal::{Copies, Subject};

        let has_copy = |journal| Copies::of(journal).has(Subject::Prior);
        self.prior = match Prior::open(source, options) {
            Err(_) if self.journal.as_deref().is_some_and(has_copy) => None,
            opened => Some(opened?),
        };
        Ok(())
    }

    /// Refuses a robot or a planner that cannot trust a prior.
    pub(crate) fn check_trusting(&self) -> Result<(), SettingError> {
        #[cfg(feature = "arms")]
        if self.arm.is_some() {
            let message = "an arm's prior is of its workspace, and can only steer; do not trust it";
            return Err(SettingError::input(&[crate::Setting::TrustPrior], message));
        }
        self.planner.check_trusting()
    }

    pub(crate) fn has_zone(&self) -> bool {
        cfg_select! {
            feature = "zones" => self.zone.is_some(),
            _ => false,
        }
    }
}
