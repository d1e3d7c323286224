use crate::chords::square_to;
use thigmo_feeler::{Evidence, Guesses, Situation, Touch};
use thigmo_geometry::{Ball, Point, SortByNumber};
use thigmo_sensing::Margins;

/// Touches within this many times r + ε of each other say something of each other's walls.
const NEIGHBOURHOOD: f64 = 4.25;

/// Stops within this share of r + ε are in the same place, and likely at the same obstacle point.
const SAME_PLACE: f64 = 0.1;

/// Directions that differ by less than this angle, errors of position aside, are the same.
pub(crate) const SAME_ANGLE: f64 = 0.003;

/// A shorter chord between two stops than these shares of r + ε shows no direction: alone, and
/// among the many of a plane.
const LEAST_CHORD: f64 = 0.25;
const LEAST_PLANE_CHORD: f64 = 0.125;

/// A chord spans a plane with the others if this share of it is square to them.
const INDEPENDENT: f64 = 0.3;

/// Reads a wall from a touch among its neighbours. All that it says is a guess.
#[derive(Clone, Copy, Debug)]
pub struct Surroundings<'a, const N: usize> {
    pub(crate) evidence: &'a Evidence<N>,
    pub(crate) guesses: &'a Guesses<N>,
}

impl<'a, const N: usize> Surroundings<'a, N> {
    /// By the touches of `situation`, and the way that each one's wall is thought to face.
    pub fn new(situation: &Situation<'a, N>) -> Self {
        let (evidence, guesses) = (situation.evidence(), situation.guesses());
        Self { evidence, guesses }
    }

    /// The ball that `touch` would forbid if its wall's normal were known to be as it is thought.
    pub fn believed_ball(&self, touch: &Touch<N>) -> Ball<N> {
        let task = self.evidence.task();
        let (radius, margin) = (task.body().radius(), Margins::new(task).margin());
        match touch.contact {
            Some(_) => touch.forbidden,
            None => Ball::new(
                touch.stop - self.guesses.normal(touch) * radius,
                radius + margin,
            ),
        }
    }

    /// The other touches near `touch`, the latest first.
    #[inline(never)]
    pub fn neighbours(&self, touch: &Touch<N>) -> Vec<&'a Touch<N>> {
        let reach = NEIGHBOURHOOD * self.evidence.task().body().wide_radius();
        let is_near = |other: &&Touch<N>| {
            other.number != touch.number && other.stop.distance(touch.stop) < reach
        };
        let near = self.evidence.touches_near(touch.stop, reach);
        let mut near = Vec::from_iter(near.filter(is_near));
        near.reverse();
        near
    }

    pub(crate) fn are_in_one_place(&self, a: &Touch<N>, b: &Touch<N>) -> bool {
        a.stop.distance(b.stop) < SAME_PLACE * self.evidence.task().body().wide_radius()
    }

    /// Whether `other` bears out that the wall at `stop` is flat, and has this `normal`.
    pub(crate) fn is_in_line(&self, other: &Touch<N>, stop: Point<N>, normal: Point<N>) -> bool {
        let (chord, wide) = (stop - other.stop, self.evidence.task().body().wide_radius());
        let angle = SAME_ANGLE + self.evidence.task().tolerance() / wide;
        chord.norm() > LEAST_CHORD * wide
            && chord.dot(normal).abs() < angle * chord.norm()
            && self.guesses.normal(other).distance(normal) < 2.0 * angle
    }

    /// The normal of the plane that holds the most stops round `touch`, and its own, if those are
    /// more than any plane can be made to hold.
    #[inline(never)]
    pub fn plane_through(&self, touch: &Touch<N>) -> Option<Point<N>> {
        let wide = self.evidence.task().body().wide_radius();
        let angle = SAME_ANGLE + self.evidence.task().tolerance() / wide;
        let mut chords =
            Vec::from_iter(self.neighbours(touch).iter().map(|it| it.stop - touch.stop));
        chords.retain(|chord| chord.norm() > LEAST_PLANE_CHORD * wide);
        chords.sort_by_number(|it| it.norm());
        chords.dedup_by(|a, b| a.distance(*b) < LEAST_PLANE_CHORD * wide);
        chords.truncate(4 * N);
        let planes = (0..chords.len()).filter_map(|first| {
            let mut basis = Vec::new();
            for &chord in chords.iter().cycle().skip(first).take(chords.len()) {
                let rest = square_to(&basis, chord);
                if basis.len() < N - 1 && rest.norm() > INDEPENDENT * chord.norm() {
                    basis.push(rest / rest.norm());
                }
            }
            let normal = square_to(&basis, -touch.heading).normalized()?;
            let held = (chords.iter()).filter(|it| it.dot(normal).abs() < angle * it.norm());
            Some((held.count(), normal)).filter(|it| basis.len() == N - 1 && it.0 >= N)
        });
        planes.max_by_key(|plane| plane.0).map(|plane| plane.1)
    }

    /// Whether a neighbour bears out that the wall of `touch` is flat.
    pub fn is_flat(&self, touch: &Touch<N>) -> bool {
        let normal = self.guesses.normal(touch);
        (self.neighbours(touch).iter()).any(|other| self.is_in_line(other, touch.stop, normal))
    }
}
