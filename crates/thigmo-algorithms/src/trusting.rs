//! Keeps a planner's trust in a prior up to date.

use crate::foreknowledge::{Foreknowledge, Solids};
use std::sync::Arc;
use thigmo_geometry::{Ball, Point, Segment};
use thigmo_sensing::{Answer, Cause, Exchange, Margins, Mark, Planner, Sight, Step, Task, Trust};

/// Round an end that the prior hems in, the robot goes by touch for this many times r + ε.
const SURROUNDINGS: f64 = 3.0;

/// How often a point is pushed from the nearest wall, to find room beside it.
const PUSHES: usize = 16;

type Make<const N: usize> = Box<dyn Fn(&Foreknowledge<N>) -> Box<dyn Planner<N>> + Send>;

/// A planner whose verdicts rest on [`Foreknowledge::trusted`], but on no wall that the robot has
/// passed through. After each such wall a fresh planner, which is told the rest, takes over.
///
/// It must be the outermost layer, so that it follows the same moves as the verifier.
pub struct Trusting<const N: usize> {
    inner: Box<dyn Planner<N>>,
    make: Make<N>,
    task: Task<N>,
    told: Foreknowledge<N>,
    trust: Trust<N>,
    history: Vec<Exchange<N>>,
    /// The goal of the move that awaits its answer.
    pending: Option<Point<N>>,
}

impl<const N: usize> Trusting<N> {
    /// The planner that `make` gives for `told`, wrapped if that trusts anything. Such a planner must
    /// be able to [take over](Planner::take_over) any moves.
    #[inline(never)]
    pub fn wrap(task: &Task<N>, told: &Foreknowledge<N>, make: Make<N>) -> Box<dyn Planner<N>> {
        let Some(solids) = told.trusted.clone() else {
            return make(told);
        };
        let trust = Trust::new(task, solids);
        Box::new(Self {
            inner: make(&relied_on(told, &trust, task)),
            make,
            task: *task,
            told: told.clone(),
            trust,
            history: Vec::new(),
            pending: None,
        })
    }

    /// Returns whether a wall has lost its trust.
    fn note(&mut self, goal: Point<N>, answer: &Answer<N>) -> bool {
        let from = (self.history.last()).map_or(self.task.start(), |last| last.answer.at);
        let checked = Margins::new(&self.task).check(Segment::new(from, goal), answer);
        self.history.push(Exchange::new(goal, *answer));
        checked.is_ok() && self.trust.note(goal, answer)
    }

    fn begin_afresh(&mut self) -> bool {
        self.inner = (self.make)(&relied_on(&self.told, &self.trust, &self.task));
        self.inner.take_over(&self.history)
    }
}

/// `told`, with what is still trusted. A planner keeps clear of that, and so is not told of the walls
/// round an end that it could then never leave or reach. A proof with fewer walls is still a proof.
fn relied_on<const N: usize>(
    told: &Foreknowledge<N>,
    trust: &Trust<N>,
    task: &Task<N>,
) -> Foreknowledge<N> {
    let (body, margin, all) = (
        task.body(),
        Margins::new(task).zone_margin(),
        trust.solids(),
    );
    let is_within = |place, distance| all.nearest_outside(place, distance).is_some();
    let is_hemmed_in = |end: &Point<N>| !has_way_out(*end, &*all, margin);
    let target = task.target().filter(|target| {
        let safe = body.radius() + task.tolerance() + task.rounding();
        let is_in_a_wall = is_within(*target, body.radius() / 2.0 + task.rounding());
        !is_in_a_wall && (is_within(*target, safe) || is_hemmed_in(target))
    });
    let without = |solids: Arc<dyn Solids<N>>, end| {
        let surroundings = Ball::new(end, SURROUNDINGS * body.wide_radius());
        solids.without_any_in(surroundings).unwrap_or(solids)
    };
    let ends = Some(task.start())
        .filter(is_hemmed_in)
        .into_iter()
        .chain(target);
    let mut told = told.clone();
    told.trusted = Some(ends.fold(trust.solids(), without));
    told
}

/// Whether a straight move leads from `end` to a place that is `margin` from all `solids`.
fn has_way_out<const N: usize>(end: Point<N>, solids: &dyn Solids<N>, margin: f64) -> bool {
    let mut place = end;
    for _ in 0..PUSHES {
        let Some(wall) = solids.nearest_outside(place, margin) else {
            return solids.keeps(Segment::new(end, place), margin);
        };
        let Some(away) = (place - wall).normalized() else {
            return false;
        };
        place = wall + away * (1.01 * margin);
    }
    false
}

impl<const N: usize> Planner<N> for Trusting<N> {
    #[inline(never)]
    fn next_step(&mut self) -> Step<N> {
        let step = self.inner.next_step();
        if let Step::Move(goal) = step {
            self.pending = Some(goal);
        }
        step
    }

    #[inline(never)]
    fn observe(&mut self, answer: &Answer<N>) {
        match self
            .pending
            .take()
            .is_some_and(|goal| self.note(goal, answer))
        {
            true => _ = self.begin_afresh(),
            false => self.inner.observe(answer),
        }
    }

    #[inline(never)]
    fn observe_instead(&mut self, goal: Point<N>, answer: &Answer<N>) {
        self.pending = None;
        match self.note(goal, answer) {
            true => _ = self.begin_afresh(),
            false => self.inner.observe_instead(goal, answer),
        }
    }

    fn see(&mut self, sight: &Sight<N>) {
        self.inner.see(sight);
    }

    fn ahead(&self, most: usize) -> Vec<Point<N>> {
        self.inner.ahead(most)
    }

    #[inline(never)]
    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        for exchange in history {
            self.note(exchange.goal, &exchange.answer);
        }
        self.begin_afresh()
    }

    fn cause(&self) -> Option<Cause> {
        self.inner.cause()
    }

    #[inline(never)]
    fn warnings(&self) -> Vec<String> {
        let breach = self.trust.breaches().first().map(|first| {
            let place = Vec::from_iter(first.0.iter().map(|x| format!("{x:.2}"))).join(",");
            let more = match self.trust.breaches().len() - 1 {
                0 => String::new(),
                more => format!(" and {more} more"),
            };
            format!(
                "the robot has been in the prior's wall at {place}{more}, so that and all that \
                 joins it are no longer trusted, and are found by touch; mend the map or the localisation"
            )
        });
        breach.into_iter().chain(self.inner.warnings()).collect()
    }

    fn memory_bytes(&self) -> usize {
        (self.inner.memory_bytes()).saturating_add(size_of_val(&self.history[..]))
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        self.inner.sketch(draw);
    }
}

impl<const N: usize> std::fmt::Debug for Trusting<N> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (out.debug_struct("Trusting"))
            .field("breaches", &self.trust.breaches())
            .finish_non_exhaustive()
    }
}
