use crate::{Budget, Error, Options, Outcome, Progress, Summary, Watcher};
use std::time::{Duration, Instant};

const WATCH_INTERVAL: Duration = Duration::from_millis(50);

/// Counts what a run spends, and says when a budget is used up.
pub(super) struct Meter {
    pub(super) progress: Progress,
    budget: Budget,
    watcher: Option<Watcher>,
    memory_advice: &'static str,
    planning: Duration,
    deadline: Option<Instant>,
    next_watch: Instant,
}

impl Meter {
    pub(super) fn new(options: &Options) -> Result<Self, Error> {
        options.budget.check()?;
        let now = Instant::now();
        let allowed = |seconds| now.checked_add(Duration::try_from_secs_f64(seconds).ok()?);
        Ok(Self {
            progress: Progress::default(),
            budget: options.budget,
            watcher: options.watcher.clone(),
            memory_advice: options.planner.memory_advice(),
            planning: Duration::ZERO,
            deadline: options.budget.seconds.and_then(allowed),
            next_watch: now,
        })
    }

    /// Counts the time since `began` as planning, and gives the time now.
    #[inline]
    pub(super) fn planned_since(&mut self, began: Instant) -> Instant {
        let now = Instant::now();
        self.planning += now - began;
        now
    }

    /// Whether the budgets allow one more move of this length.
    #[inline]
    pub(super) fn allow_move(&self, length: f64) -> Result<(), Outcome> {
        match self.budget {
            Budget {
                moves: Some(most), ..
            } if self.progress.moves >= most => Err(stopped(format_args!(
                "the budget of {most} moves is used up; raise --max-moves"
            ))),
            Budget {
                travel: Some(most), ..
            } if self.progress.travel + length > most => Err(stopped(format_args!(
                "the next move could pass the travel budget of {most}; raise --max-travel"
            ))),
            _ => Ok(()),
        }
    }

    /// Whether the clock and the watcher let the run go on.
    #[inline]
    pub(super) fn allow_time(&mut self, now: Instant) -> Result<(), Outcome> {
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(stopped(format_args!(
                "the time budget of {} s is used up; raise --max-seconds",
                self.budget.seconds.unwrap_or_default()
            )));
        }
        if now < self.next_watch {
            return Ok(());
        }
        self.next_watch = now + WATCH_INTERVAL;
        match &self.watcher {
            Some(watcher) if !watcher.lets_go_on(self.progress) => {
                Err(stopped(format_args!("interrupted")))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn allow_memory(&self, bytes: usize) -> Result<(), Outcome> {
        if bytes <= self.budget.memory_bytes() {
            return Ok(());
        }
        Err(stopped(format_args!(
            "the memory budget of {} MiB is used up; raise --max-memory, or {}",
            self.budget.memory_mib, self.memory_advice
        )))
    }

    pub(super) fn summary(&self, outcome: Outcome) -> Summary {
        Summary::new(outcome, self.progress, self.planning.as_secs_f64())
    }
}

#[cold]
fn stopped(reason: std::fmt::Arguments<'_>) -> Outcome {
    Outcome::Stopped(reason.to_string())
}
