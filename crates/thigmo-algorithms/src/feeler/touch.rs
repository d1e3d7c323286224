//! What one blocked move proves, and what it suggests.

use thigmo_geometry::{Aabb, Ball, Point, Segment};

/// What a plan is charged for each unit of its length inside a guessed solid.
const BULK_TOLL: f64 = 0.4;

/// One bump.
#[derive(Clone, Copy, Debug)]
pub(super) struct Touch<const N: usize> {
    /// Proved: no (r + ε)-path enters this open ball.
    pub(super) forbidden: Ball<N>,
    /// Planned moves stay this far from the ball's middle. It is a little less than the ball's
    /// radius, and that difference is what lets cells of a finite size decide every question.
    pub(super) keep_out: f64,
    /// Where the robot stood.
    pub(super) stop: Point<N>,
    /// Guessed: the unit normal of the wall, pointing at the robot.
    pub(super) normal: Point<N>,
    /// Guessed: how far the wall goes on, flat, on every side.
    pub(super) wall_radius: f64,
    /// What a plan is charged for going through the guessed wall at its middle.
    pub(super) wall_toll: f64,
    /// Guessed: the solid behind the wall, as the robot's centre would meet it.
    pub(super) bulk: Ball<N>,
}

impl<const N: usize> Touch<N> {
    pub(super) fn center(&self) -> Point<N> {
        self.forbidden.center
    }

    pub(super) fn blocks(&self, leg: &Segment<N>) -> bool {
        leg.nearest(self.center()).distance_squared(self.center()) < self.keep_out * self.keep_out
    }

    /// Whether `leg` leads away from the obstacle.
    pub(super) fn is_left_by(&self, leg: &Segment<N>) -> bool {
        self.outwards(leg.from).dot(leg.to - leg.from) >= 0.0
    }

    /// The unit vector that leads from `point` straight out of the ball.
    pub(super) fn outwards(&self, point: Point<N>) -> Point<N> {
        let offset = point - self.center();
        // A bare stop leaves the robot in the very middle, where only the guess says anything.
        if offset.norm() < 1e-6 * self.keep_out {
            self.normal
        } else {
            offset / offset.norm()
        }
    }

    /// How far `point` is in front of the guessed wall.
    pub(super) fn height(&self, point: Point<N>) -> f64 {
        (point - self.center()).dot(self.normal)
    }

    /// The part of `vector` that runs along the guessed wall.
    pub(super) fn along_wall(&self, vector: Point<N>) -> Point<N> {
        vector - self.normal * vector.dot(self.normal)
    }

    /// The charge for what `leg` is guessed to run into.
    pub(super) fn toll(&self, leg: &Segment<N>) -> f64 {
        self.wall_charge(leg)
            + if self.bulk.radius > 0.0 {
                BULK_TOLL * length_inside(leg, &self.bulk)
            } else {
                0.0
            }
    }

    /// It is the higher the nearer to the touch `leg` crosses the wall.
    fn wall_charge(&self, leg: &Segment<N>) -> f64 {
        let (before, after) = (self.height(leg.from), self.height(leg.to));
        if (before < 0.0) == (after < 0.0) || self.wall_toll == 0.0 {
            return 0.0;
        }
        let crossing = leg.from.lerp(leg.to, before / (before - after));
        let nearness = (1.0 - crossing.distance(self.center()) / self.wall_radius).max(0.0);
        self.wall_toll * nearness
    }

    /// The box outside which this touch neither blocks nor charges.
    pub(super) fn influence(&self) -> Aabb<N> {
        let reach = Point::from_fn(|i| {
            let across = (1.0 - self.normal[i] * self.normal[i]).max(0.0).sqrt();
            (self.wall_radius * across).max(self.forbidden.radius)
        });
        Aabb::new(self.center() - reach, self.center() + reach).union(&self.bulk.bounds())
    }

    /// Whether this touch may block or charge a leg inside `region`.
    pub(super) fn affects(&self, region: &Aabb<N>) -> bool {
        let gap = region.distance(self.center());
        let thickness: f64 = (0..N)
            .map(|i| region.size()[i] * self.normal[i].abs())
            .sum();
        gap <= self.forbidden.radius
            || region.distance(self.bulk.center) < self.bulk.radius
            || gap < self.wall_radius && 2.0 * self.height(region.center()).abs() <= thickness
    }
}

fn length_inside<const N: usize>(leg: &Segment<N>, ball: &Ball<N>) -> f64 {
    span_inside(leg, ball).map_or(0.0, |(enter, leave)| {
        (leave.min(1.0) - enter.max(0.0)).max(0.0) * leg.length()
    })
}

/// Where the line through `leg` enters and leaves `ball`, as fractions of the leg.
pub(super) fn span_inside<const N: usize>(leg: &Segment<N>, ball: &Ball<N>) -> Option<(f64, f64)> {
    let along = leg.to - leg.from;
    let length_squared = along.dot(along).max(f64::MIN_POSITIVE);
    let middle = (ball.center - leg.from).dot(along) / length_squared;
    let miss_squared = (leg.from + along * middle).distance_squared(ball.center);
    let half_squared = (ball.radius * ball.radius - miss_squared) / length_squared;
    (half_squared > 0.0).then(|| (middle - half_squared.sqrt(), middle + half_squared.sqrt()))
}
