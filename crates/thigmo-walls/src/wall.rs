use thigmo_feeler::Guess;
use thigmo_geometry::{Aabb, Ball, Point, Segment};

/// A flat disc round a touch, and perhaps a solid behind it.
#[derive(Debug)]
pub struct Wall<const N: usize> {
    pub(crate) center: Point<N>,
    pub(crate) normal: Point<N>,
    pub(crate) radius: f64,
    pub(crate) toll: f64,
    pub(crate) solid: Option<Ball<N>>,
    pub(crate) solid_toll: f64,
}

impl<const N: usize> Wall<N> {
    fn height(&self, point: Point<N>) -> f64 {
        (point - self.center).dot(self.normal)
    }

    /// It is the higher the nearer to the touch `leg` crosses the disc.
    fn crossing_charge(&self, leg: &Segment<N>) -> f64 {
        let (before, after) = (self.height(leg.from), self.height(leg.to));
        if (before < 0.0) == (after < 0.0) {
            return 0.0;
        }
        let crossing = leg.from.lerp(leg.to, before / (before - after));
        self.toll * (1.0 - crossing.distance(self.center) / self.radius).max(0.0)
    }
}

impl<const N: usize> Guess<N> for Wall<N> {
    fn bounds(&self) -> Aabb<N> {
        let across = |i: usize| (1.0 - self.normal[i] * self.normal[i]).max(0.0).sqrt();
        let reach = Point::from_fn(|i| self.radius * across(i).max(1e-6));
        let disc = Aabb::new(self.center - reach, self.center + reach);
        self.solid.map_or(disc, |solid| disc.union(&solid.bounds()))
    }

    fn charge(&self, leg: &Segment<N>) -> f64 {
        let inside = self.solid.map_or(0.0, |solid| length_inside(&solid, leg));
        self.crossing_charge(leg) + self.solid_toll * inside
    }

    fn affects(&self, region: &Aabb<N>) -> bool {
        let thickness: f64 = (0..N)
            .map(|i| region.size()[i] * self.normal[i].abs())
            .sum();
        self.solid.is_some_and(|solid| solid.meets(region))
            || 2.0 * self.height(region.center()).abs() <= thickness * (1.0 + 1e-9)
                && Ball::new(self.center, self.radius).meets(region)
    }
}

/// The length of the part of `leg` that is in `ball`.
pub fn length_inside<const N: usize>(ball: &Ball<N>, leg: &Segment<N>) -> f64 {
    let share = |(enter, leave): (f64, f64)| (leave.min(1.0) - enter.max(0.0)).max(0.0);
    (ball.span_of(leg)).map_or(0.0, |span| share(span) * leg.length())
}
