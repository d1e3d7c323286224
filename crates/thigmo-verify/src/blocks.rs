//! The blocked moves of a record, and the balls that they forbid.

use crate::Objection;
use crate::meter::Meter;
use crate::record::Record;
use crate::tree::Capsule;
use thigmo_geometry::{Ball, Point, Segment};
use thigmo_sensing::{Bearing, Exchange, Finding, Margins, Narrowing, Presence};

pub(crate) struct Blocks<'a, const N: usize> {
    pub(crate) record: &'a Record<'a, N>,
    /// The index of each blocked move, in order.
    pub(crate) indices: Vec<usize>,
    /// All that narrowing shows, each after the index of the move that showed it.
    pub(crate) findings: Vec<(usize, Finding<N>)>,
}

/// What a verdict may rest on.
pub(crate) struct Grounds {
    /// The indices of some blocked moves, in order.
    pub(crate) blocks: Vec<usize>,
    /// They are narrowed by so many moves from the start.
    pub(crate) moves: usize,
}

/// The balls that a touch within `bearing` forbids, beside the one round its `stop`.
pub(crate) fn balls_toward<const N: usize>(
    margins: &Margins,
    stop: Point<N>,
    bearing: Bearing<N>,
) -> impl IntoIterator<Item = Ball<N>> {
    std::iter::once(margins.toward(stop, bearing)).chain(margins.halfway(stop, bearing))
}

impl<'a, const N: usize> Blocks<'a, N> {
    pub(crate) fn new(record: &'a Record<'a, N>, meter: &mut Meter<'_>) -> Result<Self, Objection> {
        let (mut indices, mut findings) = (Vec::new(), Vec::new());
        let (mut narrowing, mut at) = (Narrowing::new(record.task), record.task.start());
        for (index, &Exchange { goal, answer, .. }) in record.history.iter().enumerate() {
            meter.step()?;
            let number = index + 1;
            let answer = (record.margins.check(Segment::new(at, goal), &answer))
                .map_err(|why| Objection::ImpossibleAnswer { number, why })?;
            at = answer.at;
            if answer.blocked {
                meter.push(&mut indices, index)?;
            }
            for finding in narrowing.record(goal, &answer) {
                meter.push(&mut findings, (index, finding))?;
            }
        }
        Ok(Self {
            record,
            indices,
            findings,
        })
    }

    /// Every block, as in a world that stands still.
    pub(crate) fn all(&self, meter: &mut Meter<'_>) -> Result<Grounds, Objection> {
        meter.take(size_of_val(&self.indices[..]))?;
        Ok(Grounds {
            blocks: self.indices.clone(),
            moves: self.record.history.len(),
        })
    }

    /// Balls from which, on these `grounds`, every (r + ε)-path keeps the distance `spare`.
    pub(crate) fn forbidden(
        &self,
        grounds: &Grounds,
        spare: f64,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Capsule<N>>, Objection> {
        let (record, margins, mut all) = (self.record, &self.record.margins, Vec::new());
        let margin = record.clearance() - record.error() - spare;
        // Planners leave part of the clearance unused, which is room for this check's own cells.
        let widened =
            |ball: Ball<N>| Ball::new(ball.center, ball.radius - margins.margin() + margin);
        for &index in &grounds.blocks {
            let answer = &record.history[index].answer;
            let touched = answer.contact.map(|_| margins.forbidden(answer));
            let zone = margins.bearing(answer).filter(|_| touched.is_none());
            let pressed = zone
                .into_iter()
                .flat_map(|zone| balls_toward(margins, answer.at, zone));
            let balls = touched
                .into_iter()
                .chain(pressed)
                .chain([margins.around_stop(answer.at)]);
            let beside = (self.part_near_stop(index))
                .map(|part| Ball::new(part.center, margin - part.radius));
            let first = all.len();
            for ball in balls.map(widened).chain(beside) {
                let holds = |larger: &Capsule<N>| {
                    let overhang =
                        larger.core.to.distance(ball.center) + ball.radius - larger.radius;
                    overhang <= record.error() - record.task.tolerance()
                };
                if ball.radius > 0.0 && !all[first..].iter().any(holds) {
                    meter.push(&mut all, ball.into())?;
                }
            }
        }
        for sighting in record.sightings.iter().filter(|it| it.holds()) {
            if sighting.presence != Presence::Single || !record.task.is_changing() {
                meter.push(&mut all, widened(margins.seen(sighting)).into())?;
            }
        }
        // A narrower bearing's ball need not hold a wider one's, and a planner may rely on either.
        for (shown, finding) in &self.findings {
            if let Some(bearing) = finding.bearing
                && *shown < grounds.moves
                && grounds.blocks.binary_search(&finding.exchange).is_ok()
            {
                for ball in balls_toward(margins, finding.stop, bearing) {
                    meter.push(&mut all, widened(ball).into())?;
                }
            }
        }
        Ok(all)
    }

    /// The ball round the part of a blocked move beside which its stop can be. The true stop is
    /// within the error of that part, which says more than the report does if that is far off.
    fn part_near_stop(&self, index: usize) -> Option<Ball<N>> {
        let (record, error) = (self.record, self.record.error());
        let Exchange { goal, answer, .. } = &record.history[index];
        let (sent, at) = (Segment::new(record.place(index, true), *goal), answer.at);
        let heading = (sent.to - sent.from)
            .normalized()
            .filter(|_| !record.has_jumped(index))?;
        let along = (at - sent.from).dot(heading);
        let aside = at.distance_squared(sent.from + heading * along);
        let half = (4.0 * error * error - aside).sqrt();
        let (first, last) = (along - half, along + half);
        let (first, last) = (first.max(0.0), last.min(sent.length()));
        let middle = sent.from + heading * first.midpoint(last);
        (half >= 0.0 && first <= last).then(|| Ball::new(middle, (last - first) / 2.0))
    }
}
