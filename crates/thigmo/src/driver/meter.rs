use crate::ending::Ending;
use crate::odometer::Odometer;
use crate::{Budget, Cause, Error, Options, Problem, Summary, Watcher};
use std::time::{Duration, Instant};

const WATCH_INTERVAL: Duration = Duration::from_millis(50);

/// Counts what a run spends, and says when a budget is used up.
pub(super) struct Meter {
    pub(super) odometer: Odometer,
    budget: Budget,
    watcher: Option<Watcher>,
    memory_advice: &'static str,
    planning: Duration,
    deadline: Option<Instant>,
    /// Since when the time budget has not been counting.
    paused: Option<Instant>,
    next_watch: Instant,
}

impl Meter {
    pub(super) fn new(problem: &Problem, options: &Options) -> Result<Self, Error> {
        options.budget.check()?;
        let odometer = Odometer::new(problem, options.given_zone());
        let now = Instant::now();
        let allowed = |seconds| now.checked_add(Duration::try_from_secs_f64(seconds).ok()?);
        Ok(Self {
            odometer,
            budget: options.budget,
            watcher: options.watcher.clone(),
            memory_advice: options.planner.memory_advice(),
            planning: Duration::ZERO,
            deadline: options.budget.seconds.and_then(allowed),
            paused: None,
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

    pub(super) fn add_planning(&mut self, time: Duration) {
        self.planning += time;
    }

    /// Stops the time budget from counting.
    #[cfg(feature = "files")]
    pub(super) fn pause(&mut self) {
        self.paused.get_or_insert_with(Instant::now);
    }

    /// Lets it count again.
    #[cfg(feature = "files")]
    pub(super) fn unpause(&mut self) {
        if let Some(since) = self.paused.take() {
            self.deadline = self.deadline.and_then(|at| at.checked_add(since.elapsed()));
        }
    }

    pub(super) fn time_left(&self) -> Option<Duration> {
        let now = self.paused.unwrap_or_else(Instant::now);
        Some(self.deadline?.saturating_duration_since(now))
    }

    /// Whether the budgets allow one more move of this length.
    #[inline]
    pub(super) fn allow_move(&self, length: f64) -> Result<(), Ending> {
        match self.budget {
            Budget {
                moves: Some(most), ..
            } if self.odometer.progress.moves >= most => Err(Ending::stopped(
                Cause::MoveBudget,
                format_args!("the budget of {most} moves is used up"),
            )),
            Budget {
                travel: Some(most), ..
            } if self.odometer.progress.travel + length > most => Err(Ending::stopped(
                Cause::TravelBudget,
                format_args!("the next move could pass the travel budget of {most}"),
            )),
            _ => Ok(()),
        }
    }

    /// Whether the clock and the watcher let the run go on.
    #[inline]
    pub(super) fn allow_time(&mut self, now: Instant) -> Result<(), Ending> {
        if self.deadline.is_some_and(|deadline| now >= deadline) && self.paused.is_none() {
            return Err(Ending::stopped(
                Cause::TimeBudget,
                format_args!(
                    "the time budget of {} s is used up",
                    self.budget.seconds.unwrap_or_default()
                ),
            ));
        }
        if now < self.next_watch {
            return Ok(());
        }
        self.next_watch = now + WATCH_INTERVAL;
        match &self.watcher {
            Some(watcher) if !watcher.lets_go_on(self.odometer.progress) => {
                Err(Ending::stopped(Cause::Interrupted, "interrupted"))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn allow_memory(&self, bytes: usize) -> Result<(), Ending> {
        if bytes <= self.budget.memory_bytes() {
            return Ok(());
        }
        Err(Ending::stopped(
            Cause::MemoryBudget,
            format_args!(
                "the memory budget of {} MiB is used up (less is needed with {})",
                self.budget.memory_mib, self.memory_advice
            ),
        ))
    }

    pub(super) fn summary(&self, ending: Ending) -> Summary {
        Summary::new(ending, self.odometer.progress, self.planning.as_secs_f64())
    }
}
