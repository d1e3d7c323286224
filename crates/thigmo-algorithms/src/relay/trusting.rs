//! Keeps a planner's trust in a prior up to date.

use super::baton::{Relay, Rule};
use crate::foreknowledge::{Foreknowledge, Part, Solids};
use std::sync::Arc;
use thigmo_geometry::{Ball, Point, Segment};
use thigmo_sensing::{Answer, Margins, Planner, Sight, Sighting, Task, Trust};

/// Round an end that the prior hems in, the robot goes by touch for this many times r + ε.
const SURROUNDINGS: f64 = 3.0;

/// How often a point is pushed from the nearest wall, to find room beside it.
const PUSHES: usize = 16;

type Make<const N: usize> = Box<dyn Fn(&Foreknowledge<N>) -> Box<dyn Planner<N>> + Send>;

/// Makes a planner whose verdicts rest on [`Foreknowledge::trusted`], but on no wall that the robot has
/// passed or seen through. After each such wall a fresh planner, which is told the rest, takes over.
///
/// It must be outside any layer that changes moves, so that it follows the same as the verifier.
pub(crate) struct Trusting<const N: usize> {
    make: Make<N>,
    task: Task<N>,
    told: Foreknowledge<N>,
    trust: Trust<N>,
    /// Where the robot last said it was.
    at: Point<N>,
}

impl<const N: usize> Trusting<N> {
    /// The planner that `make` gives for `told`, wrapped if that trusts anything. Such a planner must
    /// be able to [take over](Planner::take_over) any moves.
    pub(crate) fn wrap(
        task: &Task<N>,
        told: &Foreknowledge<N>,
        make: Make<N>,
    ) -> Box<dyn Planner<N>> {
        let Some(solids) = told.trusted.clone() else {
            return make(told);
        };
        let (trust, at) = (Trust::new(task, solids), task.start());
        Box::new(Relay::new(Box::new(Self {
            make,
            task: *task,
            told: told.clone(),
            trust,
            at,
        })))
    }
}

impl<const N: usize> Rule<N> for Trusting<N> {
    fn make(&self, _: &[Sighting<N>]) -> Box<dyn Planner<N>> {
        (self.make)(&relied_on(&self.told, &self.trust, &self.task))
    }

    fn note(&mut self, goal: Point<N>, answer: &Answer<N>) -> bool {
        let sent = Segment::new(std::mem::replace(&mut self.at, answer.at), goal);
        Margins::new(&self.task).check(sent, answer).is_ok() && self.trust.note(goal, answer)
    }

    fn see(&mut self, sight: &Sight<N>) -> bool {
        self.trust.see(sight)
    }

    fn warnings(&self, warnings: Vec<String>) -> Vec<String> {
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
        let is_told = self.told.part != Part::Trial;
        breach
            .into_iter()
            .filter(|_| is_told)
            .chain(warnings)
            .collect()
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
