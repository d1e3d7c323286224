use super::Bump;
use thigmo_geometry::{Ball, Point, Segment};
use thigmo_sensing::{Answer, Goal, Task};

/// The share of the clearance by which even an exact robot may be off, say from printing decimals.
const GRACE: f64 = 1e-3;

/// The lengths that follow from a task: how small cells must be, and what an answer proves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fit {
    radius: f64,
    search: bool,
    pub(crate) tolerance: f64,
    pub(crate) grace: f64,
    /// No (r + ε)-path comes this near to where a move is blocked.
    pub(crate) margin: f64,
    /// The largest covering radius of a lattice that keeps the guarantee.
    pub(crate) cell_radius: f64,
    /// The side of the paper's cubes, less only where touch or the tolerance demands it.
    pub(crate) side: f64,
}

impl Fit {
    pub(crate) fn new<const N: usize>(task: &Task<N>) -> Self {
        let (radius, clearance) = (task.body().radius(), task.body().clearance());
        let (tolerance, grace) = (task.tolerance(), GRACE * clearance);
        let search = task.goal() == Goal::Search;
        // A search steers for a target that is itself reported with an error.
        let margin = clearance - grace - tolerance * if search { 2.0 } else { 1.0 };
        // A stop reported within three tolerances of a cell's centre must rule the cell out.
        let mut cell_radius = (margin - 3.0 * tolerance).min(0.95 * clearance);
        if search {
            cell_radius = cell_radius.min(0.99 * radius - 2.0 * tolerance);
        }
        let n = N as f64;
        // The far corners of the next cube are side * sqrt(n + 8) / 2 from the start of a move.
        let side = (clearance / n.sqrt().max(2.0))
            .min(2.0 * (margin - grace) / (n + 8.0).sqrt())
            .min(2.0 * cell_radius / n.sqrt());
        Self {
            radius,
            search,
            tolerance,
            grace,
            margin,
            cell_radius,
            side,
        }
    }

    /// What a blocked answer proves.
    pub(crate) fn bump<const N: usize>(&self, answer: &Answer<N>) -> Bump<N> {
        let forbidden = match answer.contact {
            Some(contact) => Ball::new(contact, self.radius + self.margin),
            None => Ball::new(answer.at, self.margin),
        };
        Bump {
            at: answer.at,
            forbidden,
        }
    }

    /// Whether the answer to a move from `from` to `goal` can be true, and if not, why.
    #[inline]
    pub(crate) fn check<const N: usize>(
        &self,
        from: Point<N>,
        goal: Point<N>,
        answer: &Answer<N>,
    ) -> Result<(), String> {
        let slack = 2.0 * self.tolerance + self.grace;
        let on_course = if answer.blocked {
            Segment::new(from, goal).distance(answer.at) <= slack
        } else {
            goal.distance_squared(answer.at) <= slack * slack
        };
        let on_body =
            |contact: Point<N>| (contact.distance(answer.at) - self.radius).abs() <= slack;
        let in_reach =
            |target| Segment::new(from, answer.at).distance(target) <= self.radius + slack;
        let fault = if !on_course {
            "a position off that move"
        } else if answer.blocked && !answer.contact.is_none_or(on_body) {
            "a contact that is not on its body"
        } else if self.search && !answer.target.is_none_or(in_reach) {
            "a target that its body did not pass"
        } else {
            return Ok(());
        };
        Err(format!(
            "sent from {from} to {goal}, the robot ended at {} and reported {fault}; \
             check its sensors, or allow for them with a larger tolerance",
            answer.at
        ))
    }
}
