//! The answers of a run, and what they prove. Nothing here is a guess.

mod barriers;
mod coverage;
mod edge;
mod log;
mod seen;
mod touch;
mod touches;

pub(crate) use barriers::{Barrier, Barriers};
pub use coverage::Coverage;
pub(crate) use edge::Edge;
pub(crate) use log::{BlockedMove, Reading};
pub use touch::{Standing, Touch};

use log::Log;
use seen::Seen;
use smallvec::SmallVec;
use thigmo_geometry::{Ball, Point, Segment};
use thigmo_sensing::{
    Answer, Exchange, Finding, Goal, ImpossibleAnswer, Margins, Narrowing, Sighting, Task, Zone,
};
use touches::{Terms, Touches};

/// The answers of this run, checked once, and what they prove: places that no (r + ε)-path enters,
/// and ground that was travelled. Plug-ins can read it, and only the core can write it.
pub struct Evidence<const N: usize> {
    task: Task<N>,
    margins: Margins,
    edge: Option<Edge<N>>,
    target: Option<Point<N>>,
    log: Log<N>,
    touches: Touches<N>,
    seen: Seen<N>,
    seen_depth: f64,
    narrowing: Narrowing<N>,
    /// What the last move has shown of recent blocks.
    findings: Vec<Finding<N>>,
    coverage: Option<Coverage<N>>,
    /// The number of the first move that counts as having swept.
    first_swept: usize,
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

    /// The zone less any trusted walls, and how far clear moves stay from its outside.
    pub fn zone(&self) -> Option<(&dyn Zone<N>, f64)> {
        self.edge().map(|edge| (&*edge.zone, edge.berth))
    }

    /// How much farther from that outside than clear moves the allowed places are.
    pub fn edge_depth(&self) -> f64 {
        self.edge().map_or(0.0, |edge| edge.margin - edge.berth)
    }

    /// Whether the walls of a prior are part of that outside.
    pub fn trusts_a_prior(&self) -> bool {
        self.edge().is_some_and(|edge| edge.has_trusted_walls)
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
        self.log.legs_near(point, distance).map(|(_, leg)| leg)
    }

    /// Whether there is any such leg.
    pub fn has_leg_near(&self, point: Point<N>, distance: f64) -> bool {
        self.log.has_leg_near(point, distance)
    }

    /// Every touch so far, oldest first.
    pub fn touches(&self) -> &[Touch<N>] {
        &self.touches.all
    }

    /// The number of a touch for each time that one has changed, oldest first: its bearing was
    /// narrowed, or it ceased to hold.
    pub fn revisions(&self) -> &[usize] {
        &self.touches.revisions
    }

    /// How far clear moves would stay from the middle of a forbidden `ball`.
    pub fn berth(&self, ball: &Ball<N>) -> f64 {
        self.terms(self.margins).berth(ball)
    }

    /// The touches whose forbidden balls come nearer than `distance` to `point`, oldest first.
    pub fn touches_near(&self, point: Point<N>, distance: f64) -> impl Iterator<Item = &Touch<N>> {
        let near = self.barriers().near(point, distance);
        let mut numbers =
            SmallVec::<[usize; 16]>::from_iter(near.filter_map(|barrier| barrier.touch));
        numbers.sort_unstable();
        numbers.dedup();
        numbers.into_iter().map(|number| &self.touches()[number])
    }

    /// For each forbidden ball that comes nearer than `distance` to `point`, the slightly smaller
    /// one that clear moves stay out of, and its touch. A touch without a contact point may have several.
    pub fn berths_near(
        &self,
        point: Point<N>,
        distance: f64,
    ) -> impl Iterator<Item = (Ball<N>, &Touch<N>)> {
        let near = self.barriers().near(point, distance);
        near.filter_map(|barrier| {
            let touch = &self.touches()[barrier.touch?];
            Some((Ball::new(barrier.ball.center, barrier.berth), touch))
        })
    }

    /// For each point seen whose forbidden ball comes nearer than `distance` to `point`, that ball, less
    /// a hair that no proof counts on.
    pub fn seen_near(&self, point: Point<N>, distance: f64) -> impl Iterator<Item = Ball<N>> {
        let near = self
            .has_seen()
            .then(|| self.barriers().near(point, distance));
        let seen = near
            .into_iter()
            .flatten()
            .filter(|barrier| barrier.touch.is_none());
        seen.map(|barrier| Ball::new(barrier.ball.center, self.berth(&barrier.ball)))
    }

    /// How far into those balls clear moves may go.
    pub fn seen_depth(&self) -> f64 {
        self.seen_depth
    }

    /// A place for each time that a point which was seen has come to forbid, or ceased to.
    pub fn changes_in_sight(&self) -> &[Point<N>] {
        &self.seen.changes
    }

    /// Whether any has.
    pub fn has_seen(&self) -> bool {
        !self.seen.changes.is_empty()
    }

    /// Whether any forbidden ball comes nearer than `distance` to `point`.
    pub fn has_touch_near(&self, point: Point<N>, distance: f64) -> bool {
        self.barriers().any_near(point, distance, |_| true)
    }

    /// The touch that the robot stands at, if it has just bumped.
    pub fn fresh_touch(&self) -> Option<&Touch<N>> {
        let last = self.touches().last();
        last.filter(|touch| touch.stop == self.position() && touch.standing == Standing::Holds)
    }

    /// Whether `point` is outside every forbidden ball, and has room for r + ε in the zone.
    pub fn allows(&self, point: Point<N>) -> bool {
        self.has_room(point, 0.0)
    }

    /// How many touches have been well away from all before them. A bounded world has few such.
    pub fn discoveries(&self) -> usize {
        self.discoveries
    }

    /// The ground swept: in a cover, and in a search until the target is felt.
    pub fn coverage(&self) -> Option<&Coverage<N>> {
        self.coverage.as_ref()
    }

    pub(crate) fn new(task: &Task<N>, edge: Option<Edge<N>>) -> Self {
        let zone = edge.as_ref().map(|edge| edge.owed.clone());
        Self {
            edge,
            task: *task,
            margins: Margins::new(task),
            target: task.target(),
            log: Log::new(task),
            touches: Touches::new(),
            seen: Seen::default(),
            seen_depth: seen::depth(task),
            narrowing: Narrowing::new(task),
            findings: Vec::new(),
            coverage: task.target().is_none().then(|| Coverage::new(task, zone)),
            first_swept: 0,
            discoveries: 0,
            contradicted: false,
            target_is_out_of_bounds: false,
        }
    }

    pub(crate) fn edge(&self) -> Option<&Edge<N>> {
        self.edge.as_ref()
    }

    /// Whether all within `distance` of `point` is allowed.
    pub(crate) fn has_room(&self, point: Point<N>, distance: f64) -> bool {
        !self.has_touch_near(point, distance)
            && (self.edge()).is_none_or(|edge| edge.ball_near(point, distance).is_none())
    }

    pub(crate) fn margins(&self) -> &Margins {
        &self.margins
    }

    /// The error allowed between two reported points near the robot.
    pub(crate) fn allowance(&self) -> f64 {
        self.margins.allowance(self.position().magnitude())
    }

    pub(crate) fn barriers(&self) -> &Barriers<N> {
        &self.touches.barriers
    }

    pub(crate) fn travel(&self) -> f64 {
        self.log.travel()
    }

    /// Whether an answer has contradicted an earlier one, so that no touch proves anything.
    pub(crate) fn is_contradicted(&self) -> bool {
        self.contradicted
    }

    /// The last move, if any, on which the body was where the obstacle of `touch` is, before the
    /// touch was made.
    pub(crate) fn last_pass_over(&self, touch: &Touch<N>) -> Option<usize> {
        let core = self.margins.overlap(touch.forbidden)?;
        let passes = self.log.legs_near(core.center, core.radius);
        (passes
            .map(|(number, _)| number)
            .filter(|&number| number < touch.exchange))
        .last()
    }

    /// Whether a leg that counts as having swept comes nearer than `distance` to `point`.
    pub(crate) fn has_swept_near(&self, point: Point<N>, distance: f64) -> bool {
        (self.log.legs_near(point, distance)).any(|(number, _)| number >= self.first_swept)
    }

    /// One for each move. It has no length if the position jumped.
    pub(crate) fn legs(&self) -> impl DoubleEndedIterator<Item = Segment<N>> + ExactSizeIterator {
        self.log.legs()
    }

    pub(crate) fn target_is_out_of_bounds(&self) -> bool {
        self.target_is_out_of_bounds
    }

    pub(crate) fn within_bounds(&self, point: Point<N>) -> Point<N> {
        (self.task.bounds()).map_or(point, |bounds| bounds.nearest(point))
    }

    /// Checks the answer to the move to `goal`, and adds it. A bump is not yet a touch, and
    /// [`Self::narrow`] must follow.
    pub(crate) fn record(
        &mut self,
        goal: Point<N>,
        answer: &Answer<N>,
    ) -> Result<Reading<N>, ImpossibleAnswer> {
        let sent = Segment::new(self.log.last_report(), goal);
        let answer = self.margins.check(sent, answer)?;
        let (number, reading) = (self.exchanges().len(), self.log.record(sent, answer));
        self.findings = self.narrowing.record(goal, &answer);
        self.contradicted |= matches!(reading, Reading::Hindered(_));
        if let Some(coverage) = &mut self.coverage {
            (self.log.swept_since(number)).for_each(|leg| coverage.add(leg));
        }
        if let (Some(felt), Goal::Search) = (answer.target, self.task.goal()) {
            self.feel_target(felt);
        }
        Ok(reading)
    }

    /// Whether a stop is well away from all touches, as that of every clear move is.
    pub(crate) fn is_news(&self, stop: Point<N>) -> bool {
        let error = self.margins.borne_allowance(self.position().magnitude());
        // A contact point may be reported so far from its own stop that the first test misses that.
        let same_place = (self.margins.margin() - error) / 8.0;
        let known = |one: &Barrier<N>| {
            one.ball.center.distance(stop) < one.berth - error
                || one
                    .touch
                    .is_some_and(|it| self.touches()[it].stop.distance(stop) < same_place)
        };
        !self.barriers().any_near(stop, 0.0, known)
    }

    /// The last move's bump as a touch, which proves nothing until it is added.
    pub(crate) fn draft_touch(&self, bump: &BlockedMove<N>, margins: Margins) -> Touch<N> {
        let exchange = self.exchanges().len() - 1;
        (self.touches).draft(exchange, (&bump.answer, bump.heading), self.terms(margins))
    }

    /// Adds what the last move's bump proves with these `margins`.
    pub(crate) fn add_touch(&mut self, bump: &BlockedMove<N>, margins: Margins) -> Touch<N> {
        let touch = self.draft_touch(bump, margins);
        self.discoveries += usize::from(self.is_news(touch.stop));
        self.touches.push(touch, self.terms(margins));
        touch
    }

    /// Adds what the last move has shown of recent touches, each with the margins for its stop.
    /// Returns those that it has contradicted.
    pub(crate) fn narrow(&mut self, margins_at: impl Fn(Point<N>) -> Margins) -> Vec<usize> {
        let mut contradicted = Vec::new();
        for finding in std::mem::take(&mut self.findings) {
            let touch = self.touches.of_exchange(finding.exchange);
            let Some(touch) = touch.filter(|touch| touch.standing == Standing::Holds) else {
                continue;
            };
            let (number, terms) = (touch.number, self.terms(margins_at(touch.stop)));
            match finding.bearing {
                Some(bearing) => self.touches.narrow(number, bearing, terms),
                None => contradicted.push(number),
            }
        }
        self.contradicted |= !contradicted.is_empty();
        contradicted
    }

    /// Takes news of a point that was seen, with the `margins` for its place. Gives its standing if that
    /// has changed. One that ceases to hold forbids until [`Self::reread`].
    pub(crate) fn heed(&mut self, sighting: Sighting<N>, margins: Margins) -> Option<Standing> {
        let standing = self.seen.heed(sighting, self.exchanges().len())?;
        let barrier = seen::barrier(&sighting, self.terms(margins), self.seen_depth);
        if let Some(barrier) = barrier.filter(|_| standing == Standing::Holds) {
            self.discoveries +=
                usize::from(!self.barriers().any_near(sighting.point, 0.0, |_| true));
            self.touches.barriers.push(barrier);
        }
        Some(standing)
    }

    /// Ends the proof of the points that may be of a passer-by, once [`Self::reread`] has followed.
    /// Returns whether there were any.
    pub(crate) fn doubt_what_was_seen(&mut self) -> bool {
        self.seen
            .doubt(self.exchanges().len() + Margins::SECOND_LOOK_MOVES)
    }

    /// Notes that all is swept, by what is forbidden now. Returns whether [`Self::reread`] must follow.
    pub(crate) fn note_proof(&mut self) -> bool {
        self.seen.note_proof()
    }

    /// Whether a point that was seen before that has gone since.
    pub(crate) fn is_proof_undone(&self) -> bool {
        self.seen.is_proof_undone
    }

    /// Ends the proof of a touch, once [`Self::reread`] has followed.
    pub(crate) fn lift(&mut self, number: usize, standing: Standing) {
        self.touches.lift(number, standing);
    }

    /// Takes the world to stand still from now on.
    pub(crate) fn forget_contradictions(&mut self) {
        self.contradicted = false;
    }

    /// Counts only the moves from this number on as having swept.
    pub(crate) fn forget_ground_before(&mut self, first: usize) {
        if let Some(coverage) = &mut self.coverage {
            *coverage = Coverage::new(&self.task, self.edge.as_ref().map(|edge| edge.owed.clone()));
            (self.log.swept_since(first)).for_each(|leg| coverage.add(leg));
            self.first_swept = first;
        }
    }

    /// Works out every touch again, each with the margins for its stop.
    pub(crate) fn reread(&mut self, margins_at: impl Fn(Point<N>) -> Margins) {
        let steers = self.target.is_some();
        let terms_at = |place| Terms {
            margins: margins_at(place),
            steers,
        };
        self.touches.reread(terms_at);
        let barrier = |it: &Sighting<N>| seen::barrier(it, terms_at(it.point), self.seen_depth);
        (self.seen.holding().filter_map(barrier)).for_each(|it| self.touches.barriers.push(it));
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        let coverage = self.coverage().map_or(0, Coverage::memory_bytes);
        self.log.memory_bytes() + self.touches.memory_bytes() + self.seen.memory_bytes() + coverage
    }

    fn terms(&self, margins: Margins) -> Terms {
        let steers = self.target.is_some();
        Terms { margins, steers }
    }

    /// The first report stands, unless a jump of the position has outdated it.
    fn feel_target(&mut self, felt: Point<N>) {
        let target = self.within_bounds(felt);
        let is_outdated =
            |old: Point<N>| self.task.may_jump() && old.distance(target) > self.allowance();
        if self.target.is_none_or(is_outdated) {
            self.target_is_out_of_bounds =
                target.distance(felt) > self.allowance() - self.task.tolerance();
            (self.target, self.coverage) = (Some(target), None);
        }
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
