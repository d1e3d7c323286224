use crate::{Budget, Clock, Ending, Progress, Watcher};
use std::time::Duration;
use thigmo_sensing::Cause;

const WATCH_INTERVAL: Duration = Duration::from_millis(50);

/// Keeps the time, and says when a budget is used up. Moments are the clock's readings.
pub(super) struct Meter {
    clock: Clock,
    pub(super) budget: Budget,
    watcher: Option<Watcher>,
    memory_advice: &'static str,
    pub(super) planning: Duration,
    deadline: Option<Duration>,
    /// Since when the time budget has not been counting.
    paused: Option<Duration>,
    next_watch: Duration,
}

impl Meter {
    pub(super) fn new(
        clock: Clock,
        budget: Budget,
        memory_advice: &'static str,
        watcher: Option<Watcher>,
    ) -> Self {
        let now = clock();
        let allowed = |seconds| now.checked_add(Duration::try_from_secs_f64(seconds).ok()?);
        Self {
            clock,
            budget,
            watcher,
            memory_advice,
            planning: Duration::ZERO,
            deadline: budget.seconds.and_then(allowed),
            paused: None,
            next_watch: now,
        }
    }

    #[inline]
    pub(super) fn now(&self) -> Duration {
        (self.clock)()
    }

    /// Counts the time since `began` as planning, and gives the time now.
    #[inline]
    pub(super) fn planned_since(&mut self, began: Duration) -> Duration {
        let now = self.now();
        self.planning += now.saturating_sub(began);
        now
    }

    /// Stops the time budget from counting.
    pub(super) fn pause(&mut self) {
        self.paused.get_or_insert_with(&self.clock);
    }

    /// Lets it count again.
    pub(super) fn unpause(&mut self) {
        if let Some(since) = self.paused.take() {
            self.deadline = self
                .deadline
                .and_then(|at| at.checked_add(self.now().saturating_sub(since)));
        }
    }

    pub(super) fn time_left(&self) -> Option<Duration> {
        let now = self.paused.unwrap_or_else(&self.clock);
        Some(self.deadline?.saturating_sub(now))
    }

    /// Whether the budgets allow one more move of this length.
    #[inline]
    pub(super) fn allow_move(&self, progress: Progress, length: f64) -> Result<(), Ending> {
        match self.budget {
            Budget {
                moves: Some(most), ..
            } if progress.moves >= most => Err(Ending::stopped(
                Cause::MoveBudget,
                format_args!("the budget of {most} moves is used up"),
            )),
            Budget {
                travel: Some(most), ..
            } if progress.travel + length > most => Err(Ending::stopped(
                Cause::TravelBudget,
                format_args!("the next move could pass the travel budget of {most}"),
            )),
            _ => Ok(()),
        }
    }

    /// Whether the clock and the watcher let the run go on.
    #[inline]
    pub(super) fn allow_time(&mut self, progress: Progress, now: Duration) -> Result<(), Ending> {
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
            Some(watcher) if !watcher.lets_go_on(progress) => {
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
}
