//! Making the runs of a benchmark, on all cores.

use super::cases::{self, Case};
use super::layout::Layout;
use super::ledger::Ledger;
use super::prior::Priors;
use super::{Benchmark, Event, Results, Row};
use crate::{Options, PlannerBuilder, Progress, Setting, SettingError, Watcher};
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

/// One planner on one task, and its row before it has run.
struct Job<'a> {
    case: &'a Case,
    planner: &'a PlannerBuilder,
    blank: Row,
    failure: OnceLock<SettingError>,
}

impl Benchmark {
    /// Makes the runs that [`output`](Self::output) lacks, and those that ended in an error.
    ///
    /// `tell` is called from any thread. A run that cannot be made is a row, not an error.
    pub fn run(&self, tell: &(dyn Fn(Event<'_>) + Sync)) -> Result<Results, SettingError> {
        self.check()?;
        if let Some(warning) = self.simulation.warning(self.changing) {
            tell(Event::Warning(warning, Some(Setting::Changing)));
        }
        let priors = Priors::of(self.prior.as_ref(), &self.load, tell)?;
        let (cases, settings) = (cases::of(self, tell)?, self.settings(&priors));
        let pairs =
            (cases.iter()).flat_map(|case| self.planners.iter().map(move |one| (case, one)));
        let jobs = Vec::from_iter(pairs.map(|(case, planner)| Job {
            case,
            planner,
            blank: Row::blank(case, planner, &settings),
            failure: OnceLock::new(),
        }));
        let layout = self.speed.map_or(Layout::Plain, |_| Layout::Timed);
        let mut ledger = match &self.output {
            Some(path) if !jobs.is_empty() => Ledger::open(path, layout)?,
            _ => Ledger::new(layout),
        };
        self.work_through(&jobs, &priors, &mut ledger, tell)?;
        Ok(Results {
            rows: jobs
                .iter()
                .filter_map(|job| ledger.find(&job.blank))
                .cloned()
                .collect(),
            runs: jobs.len(),
            failures: jobs
                .into_iter()
                .filter_map(|job| job.failure.into_inner())
                .collect(),
            planners: self.planners.len(),
        })
    }

    fn work_through(
        &self,
        jobs: &[Job<'_>],
        priors: &Priors,
        ledger: &mut Ledger,
        tell: &(dyn Fn(Event<'_>) + Sync),
    ) -> Result<(), SettingError> {
        // A run that failed is tried again, since its cause may have been mended.
        let is_due = |job: &&Job<'_>| ledger.find(&job.blank).is_none_or(Row::failed);
        let due = Vec::from_iter(jobs.iter().filter(is_due));
        tell(Event::Began(due.len()));
        let (ledger, watcher) = (Mutex::new(ledger), self.lasting_watcher());
        let go_on = || watcher.lets_go_on(Progress::default());
        let run_one = |job: &Job<'_>| {
            let options = Options {
                #[cfg(feature = "zones")]
                zone: None,
                #[cfg(feature = "arms")]
                arm: None,
                prior: None,
                trust_prior: false,
                memory: None,
                planner: job.planner.clone(),
                budget: self.budget,
                look_ahead: self.look_ahead,
                watcher: Some(watcher.clone()),
                journal: None,
                transcript: None,
            };
            let result = job.case.run(options, priors, &self.simulation);
            if !go_on() {
                return Ok(());
            }
            let row = job.blank.clone().filled(&result);
            if let Err(cause) = result {
                (job.failure).get_or_init(|| SettingError::input(&cause.settings, row.failure()));
            }
            tell(Event::Ran);
            ledger
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .add(row)
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.jobs.map_or(0, usize::from));
        let pool = pool.build().map_err(|cause| {
            SettingError::input(&[Setting::Jobs], format!("{cause}; give fewer jobs"))
        })?;
        let queue = due.iter().copied().take_while(|_| go_on());
        Ok(pool.install(|| queue.par_bridge().try_for_each(run_one))?)
    }

    /// A watcher that keeps to a no, so that one interrupt ends every run and none is recorded.
    fn lasting_watcher(&self) -> Watcher {
        let (watcher, ended) = (self.watcher.clone(), AtomicBool::new(false));
        Watcher::new(move |progress| {
            if watcher
                .as_ref()
                .is_some_and(|one| !one.lets_go_on(progress))
            {
                ended.store(true, Ordering::Relaxed);
            }
            !ended.load(Ordering::Relaxed)
        })
    }
}
