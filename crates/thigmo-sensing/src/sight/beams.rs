use super::Sight;
use thigmo_geometry::{Aabb, Ball, BoxIndex, Point};

/// The beams of a [`Sight`] by their directions, to tell which places it looks through.
#[derive(Debug)]
pub struct Beams<const N: usize> {
    from: Point<N>,
    /// The unit direction and the length of each.
    beams: Vec<(Point<N>, f64)>,
    directions: BoxIndex<N>,
    longest: f64,
}

impl<const N: usize> Beams<N> {
    /// All the beams of `sight`.
    pub fn of(sight: &Sight<N>) -> Self {
        Self::new(sight, 1.0)
    }

    /// The same, but those that show no obstacle go through nothing. They may have ended in glass.
    pub fn returned(sight: &Sight<N>) -> Self {
        Self::new(sight, 0.0)
    }

    /// The beams that show no obstacle count by this `share` of their length.
    fn new(sight: &Sight<N>, share: f64) -> Self {
        let from = sight.from;
        let ends = (sight.points.iter().map(|end| (end, 1.0)))
            .chain(sight.open.iter().map(|end| (end, share)));
        let beam = |(&end, share): (&Point<N>, f64)| {
            Some(((end - from).normalized()?, share * end.distance(from)))
        };
        let (beams, mut directions) = (Vec::from_iter(ends.filter_map(beam)), BoxIndex::default());
        (beams.iter()).for_each(|beam| directions.push(Aabb::around(beam.0, 0.0)));
        let longest = beams.iter().fold(0.0, |most, beam| beam.1.max(most));
        Self {
            from,
            beams,
            directions,
            longest,
        }
    }

    /// The length of the longest.
    pub fn longest(&self) -> f64 {
        self.longest
    }

    /// Whether all that are aimed at `place` go right through it, and are the `fewest` or more, on
    /// all sides of its middle. A beam that only grazes a wall has neighbours that end in it.
    pub fn pass_through(&self, place: Ball<N>, fewest: usize) -> bool {
        let distance = place.center.distance(self.from);
        if distance <= place.radius || distance + place.radius >= self.longest {
            return false;
        }
        let (aim, cone) = (
            (place.center - self.from) / distance,
            place.radius / distance,
        );
        let (mut count, mut sum) = (0, Point::ORIGIN);
        let is_stopped = self.directions.any_near(aim, cone, |number| {
            let (direction, length) = self.beams[number];
            (count, sum) = (count + 1, sum + direction - aim);
            length <= distance + place.radius
        });
        !is_stopped && count >= fewest && sum.norm() < count as f64 * cone / 3.0
    }
}
