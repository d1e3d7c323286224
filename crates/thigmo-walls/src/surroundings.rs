//! A touch among its neighbours, each with the way that its wall is thought to face.

use crate::chords::square_to;
use thigmo_feeler::{Evidence, Touch};
use thigmo_geometry::{Ball, Point};
use thigmo_sensing::Margins;

/// Touches within this many times r + ε of each other say something of each other's walls.
const NEIGHBOURHOOD: f64 = 4.25;

/// Stops within this share of r + ε are in the same place, and likely at the same obstacle point.
const SAME_PLACE: f64 = 0.1;

/// Directions that differ by less than this angle, errors of position aside, are the same.
const SAME_ANGLE: f64 = 0.003;

/// The touches, each with the way that its wall is thought to face.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it holds a closure")]
pub struct Surroundings<'a, 'b, const N: usize> {
    /// What is proved.
    pub evidence: &'a Evidence<N>,
    /// The unit normal of a touch's wall, pointing at the robot.
    pub normal: &'b dyn Fn(&Touch<N>) -> Point<N>,
}

impl<'a, const N: usize> Surroundings<'a, '_, N> {
    /// The ball that `touch` would forbid if its wall's normal were known to be as it is thought.
    pub fn believed_ball(&self, touch: &Touch<N>) -> Ball<N> {
        let task = self.evidence.task();
        let (radius, margin) = (task.body().radius(), Margins::new(task).margin());
        match touch.contact {
            Some(_) => touch.forbidden,
            None => Ball::new(touch.stop - (self.normal)(touch) * radius, radius + margin),
        }
    }

    /// The other touches near `touch`, the latest first.
    pub fn neighbours(&self, touch: &Touch<N>) -> Vec<&'a Touch<N>> {
        let reach = NEIGHBOURHOOD * self.evidence.task().body().wide_radius();
        let is_near = |other: &&Touch<N>| {
            other.number != touch.number && other.stop.distance(touch.stop) < reach
        };
        let mut near = Vec::from_iter(
            self.evidence
                .touches_near(touch.stop, reach)
                .filter(is_near),
        );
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
        chord.norm() > wide / 4.0
            && chord.dot(normal).abs() < angle * chord.norm()
            && (self.normal)(other).distance(normal) < 2.0 * angle
    }

    /// The normal of the plane that holds the most stops round `touch`, and its own, if those are
    /// more than any plane can be made to hold.
    pub fn plane_through(&self, touch: &Touch<N>) -> Option<Point<N>> {
        let wide = self.evidence.task().body().wide_radius();
        let angle = SAME_ANGLE + self.evidence.task().tolerance() / wide;
        let mut chords =
            Vec::from_iter(self.neighbours(touch).iter().map(|it| it.stop - touch.stop));
        chords.retain(|chord| chord.norm() > wide / 8.0);
        chords.sort_by(|a, b| a.norm().total_cmp(&b.norm()));
        chords.dedup_by(|a, b| a.distance(*b) < wide / 8.0);
        chords.truncate(4 * N);
        let planes = (0..chords.len()).filter_map(|first| {
            let mut basis = Vec::new();
            for &chord in chords.iter().cycle().skip(first).take(chords.len()) {
                let rest = square_to(&basis, chord);
                if basis.len() < N - 1 && rest.norm() > 0.3 * chord.norm() {
                    basis.push(rest / rest.norm());
                }
            }
            let normal = square_to(&basis, -touch.heading).normalized()?;
            let held = chords
                .iter()
                .filter(|it| it.dot(normal).abs() < angle * it.norm());
            Some((held.count(), normal)).filter(|it| basis.len() == N - 1 && it.0 >= N)
        });
        planes.max_by_key(|plane| plane.0).map(|plane| plane.1)
    }

    /// Whether a neighbour bears out that the wall of `touch` is flat.
    pub fn is_flat(&self, touch: &Touch<N>) -> bool {
        let normal = (self.normal)(touch);
        (self.neighbours(touch).iter()).any(|other| self.is_in_line(other, touch.stop, normal))
    }
}
