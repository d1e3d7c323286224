//! The answers of a run, and what they prove. Nothing here is a guess.

mod coverage;
mod ground;
mod log;
mod owed;
mod swept;
mod touch;
mod touches;

pub use coverage::Coverage;
pub(crate) use log::Reading;
pub use touch::Touch;
pub(crate) use touches::Touches;

use log::Log;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Exchange, Goal, ImpossibleAnswer, Margins, Task};

/// The answers of this run, checked once, and what they prove: places that no (r + ε)-path enters,
/// and ground that was travelled. Plug-ins can read it, and only the core can write it.
pub struct Evidence<const N: usize> {
    task: Task<N>,
    margins: Margins,
    target: Option<Point<N>>,
    log: Log<N>,
    touches: Touches<N>,
    coverage: Option<Coverage<N>>,
    discoveries: usize,
    contradicted: bool,
    /// Whether a search has felt its target where no move may go.
    target_is_out_of_bounds: bool,
}

impl<const N: usize> Evidence<N> {
    /// The task of this run.
    pub fn task(&self) -> &Task<N> {
        &self.task
    }

    /// The target: given, or in a search felt.
    pub fn target(&self) -> Option<Point<N>> {
        self.target
    }

    /// Where the robot is taken to be: the goal of the last move, or where that was blocked.
    pub fn position(&self) -> Point<N> {
        self.log.position()
    }

    /// Every move and answer so far.
    pub fn exchanges(&self) -> &[Exchange<N>] {
        self.log.exchanges()
    }

    /// The travelled legs that come nearer than `distance` to `point`, oldest first.
    pub fn legs_near(&self, point: Point<N>, distance: f64) -> impl Iterator<Item = Segment<N>> {
        self.log.legs_near(point, distance)
    }

    /// Every touch so far, oldest first.
    pub fn touches(&self) -> &[Touch<N>] {
        self.touches.all()
    }

    /// The touches whose forbidden balls come nearer than `distance` to `point`, oldest first.
    pub fn touches_near(&self, point: Point<N>, distance: f64) -> impl Iterator<Item = &Touch<N>> {
        self.touches.near(point, distance)
    }

    /// Whether any forbidden ball comes nearer than `distance` to `point`.
    pub fn has_touch_near(&self, point: Point<N>, distance: f64) -> bool {
        self.touches.any_near(point, distance, |_| true)
    }

    /// The touch that the robot stands at, if it has just bumped.
    pub fn fresh_touch(&self) -> Option<&Touch<N>> {
        let last = self.touches().last();
        last.filter(|touch| touch.stop == self.position())
    }

    /// Whether `point` is outside every forbidden ball.
    pub fn allows(&self, point: Point<N>) -> bool {
        !self.has_touch_near(point, 0.0)
    }

    /// How many touches have been well away from all before them. A bounded world has few such.
    pub fn discoveries(&self) -> usize {
        self.discoveries
    }

    /// The ground swept: in a cover, and in a search until the target is felt.
    pub fn coverage(&self) -> Option<&Coverage<N>> {
        self.coverage.as_ref()
    }

    pub(crate) fn new(task: &Task<N>) -> Self {
        Self {
            task: *task,
            margins: Margins::new(task),
            target: task.target(),
            log: Log::new(task),
            touches: Touches::new(),
            coverage: task.target().is_none().then(|| Coverage::new(task)),
            discoveries: 0,
            contradicted: false,
            target_is_out_of_bounds: false,
        }
    }

    pub(crate) fn margins(&self) -> &Margins {
        &self.margins
    }

    /// The error allowed between two reported points near the robot.
    pub(crate) fn allowance(&self) -> f64 {
        self.margins.allowance(self.position().magnitude())
    }

    pub(crate) fn balls(&self) -> &Touches<N> {
        &self.touches
    }

    pub(crate) fn travel(&self) -> f64 {
        self.log.travel()
    }

    /// Whether an answer has contradicted an earlier one, so that no touch proves anything.
    pub(crate) fn is_contradicted(&self) -> bool {
        self.contradicted
    }

    pub(crate) fn target_is_out_of_bounds(&self) -> bool {
        self.target_is_out_of_bounds
    }

    pub(crate) fn within_bounds(&self, point: Point<N>) -> Point<N> {
        (self.task.bounds()).map_or(point, |bounds| bounds.nearest(point))
    }

    /// Checks the answer to the move to `goal`, and adds it. A bump is not yet a touch.
    pub(crate) fn record(
        &mut self,
        goal: Point<N>,
        answer: &Answer<N>,
    ) -> Result<Reading<N>, ImpossibleAnswer> {
        let from = self.position();
        let sent = Segment::new(self.log.last_report(), goal);
        let answer = self.margins.check(sent, answer)?;
        self.log.is_exact &= self.margins.is_exact(sent, &answer);
        let reading = self.log.record(goal, answer, self.allowance());
        self.contradicted |= matches!(reading, Reading::Hindered);
        if let Some(coverage) = &mut self.coverage {
            coverage.add(Segment::new(from, self.log.position()));
        }
        if let (None, Some(felt), Goal::Search) = (self.target, answer.target, self.task.goal()) {
            let target = self.within_bounds(felt);
            self.target_is_out_of_bounds =
                target.distance(felt) > self.allowance() - self.task.tolerance();
            (self.target, self.coverage) = (Some(target), None);
        }
        Ok(reading)
    }

    /// Whether a stop is well away from all touches, as that of every clear move is.
    pub(crate) fn is_news(&self, stop: Point<N>) -> bool {
        let error = self.allowance();
        let known = |touch: &Touch<N>| touch.center().distance(stop) < touch.berth - error;
        !self.touches.any_near(stop, 0.0, known)
    }

    /// Adds what a bump proves with these `margins`.
    pub(crate) fn add_touch(&mut self, answer: &Answer<N>, heading: Point<N>, margins: &Margins) {
        self.discoveries += usize::from(self.is_news(answer.at));
        let (number, steers) = (self.touches().len(), self.target.is_some());
        (self.touches).push(Touch::new(number, answer, heading, margins, steers));
    }

    /// Works out every touch again, each with the margins for its stop.
    pub(crate) fn reread(&mut self, margins_at: impl Fn(Point<N>) -> Margins) {
        let earlier = std::mem::replace(&mut self.touches, Touches::new());
        for touch in earlier.all() {
            (self.touches).push(touch.with(&margins_at(touch.stop), self.target.is_some()));
        }
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        let coverage = self.coverage().map_or(0, Coverage::memory_bytes);
        self.log.memory_bytes() + self.touches.memory_bytes() + coverage
    }
}

impl<const N: usize> std::fmt::Debug for Evidence<N> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (out.debug_struct("Evidence"))
            .field("position", &self.position())
            .field("moves", &self.exchanges().len())
            .field("touches", &self.touches().len())
            .finish_non_exhaustive()
    }
}
