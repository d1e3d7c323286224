//! The cross-section of the corridors. Every function here ignores the first coordinate, and hands
//! it on unchanged.

use thigmo_geometry::{Body, Point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Section<const N: usize> {
    /// r + ε, the radius of a tube.
    pub(crate) wide: f64,
    /// λ, the distance between neighbours on a floor.
    spacing: f64,
    /// A flap is the part of a tube's end that is at least this far above or below its axis.
    pub(crate) slit: f64,
    /// Half the length of a flap's straight edge.
    pub(crate) flap_reach: f64,
    per_side: u64,
    floors: u64,
    pub(crate) open: Option<u64>,
}

/// Where a point is among the tubes.
struct Place<const N: usize> {
    corridor: u64,
    /// From the nearest axis to the point.
    offset: Point<N>,
    /// How far the tube's wall goes on in each coordinate, on the point's side, before a
    /// neighbour cuts it off.
    room: Point<N>,
}

impl<const N: usize> Section<N> {
    pub(crate) fn new(length: f64, body: Body, per_side: u64, floors: u64) -> Self {
        let (wide, kappa) = (body.wide_radius(), body.kappa());
        let spacing = (length / (per_side - 1) as f64).min(kappa / 2.0 + wide);
        let flap_reach = if body.radius() > 0.0 {
            ((kappa + spacing) / 4.0).min(wide)
        } else {
            wide
        };
        Self {
            wide,
            spacing,
            slit: ((wide - flap_reach) * (wide + flap_reach)).sqrt(),
            flap_reach,
            per_side,
            floors,
            open: None,
        }
    }

    pub(crate) fn count(&self) -> u64 {
        self.floors * self.per_side.pow(N as u32 - 2)
    }

    /// How many axes there are along a coordinate, and how far apart.
    fn row(&self, coordinate: usize) -> (u64, f64) {
        if coordinate == N - 1 {
            (self.floors, 2.0 * self.wide)
        } else {
            (self.per_side, self.spacing)
        }
    }

    pub(crate) fn axis(&self, mut corridor: u64) -> Point<N> {
        let mut axis = Point::ORIGIN;
        for coordinate in 1..N {
            let (count, step) = self.row(coordinate);
            axis[coordinate] = (corridor % count) as f64 * step;
            corridor /= count;
        }
        axis
    }

    fn place(&self, point: Point<N>) -> Place<N> {
        let mut place = Place {
            corridor: 0,
            offset: Point::ORIGIN,
            room: Point([f64::INFINITY; N]),
        };
        for coordinate in (1..N).rev() {
            let (count, step) = self.row(coordinate);
            let index = ((point[coordinate] / step + 0.5) as u64).min(count - 1);
            let offset = point[coordinate] - index as f64 * step;
            let has_neighbour = if offset < 0.0 {
                index > 0
            } else {
                index + 1 < count
            };
            if has_neighbour && coordinate < N - 1 {
                place.room[coordinate] = step / 2.0;
            }
            place.offset[coordinate] = offset;
            place.corridor = place.corridor * count + index;
        }
        place
    }

    /// The nearest point that is in no tube.
    pub(crate) fn nearest_wall(&self, point: Point<N>) -> Point<N> {
        let Place { offset, room, .. } = self.place(point);
        if offset.norm() >= self.wide {
            return point;
        }
        // Go straight out from the axis. A coordinate that would enter a neighbour stays on the
        // pinch between the two, and the others go further to make up for it.
        let (mut free, mut pinned) = (offset, Point::<N>::ORIGIN);
        loop {
            let direction = free.normalized().unwrap_or(Point::unit(N - 1));
            let out = direction * (self.wide * self.wide - pinned.dot(pinned)).max(0.0).sqrt();
            let Some(coordinate) = (1..N).find(|&i| out[i].abs() > room[i]) else {
                return point + (pinned + out - offset);
            };
            (pinned[coordinate], free[coordinate]) =
                (room[coordinate].copysign(out[coordinate]), 0.0);
        }
    }

    /// How far the line between two points surely is from every wall. A tube is convex, so if both
    /// are in one, the ends decide.
    pub(crate) fn room_between(&self, from: Point<N>, to: Point<N>) -> f64 {
        let [first, second] = [from, to].map(|point| self.place(point));
        let farthest = first.offset.norm().max(second.offset.norm());
        let rounding = 8.0 * f64::EPSILON * (self.wide + from.magnitude().max(to.magnitude()));
        match first.corridor == second.corridor {
            true => (self.wide - farthest - rounding).max(0.0),
            false => 0.0,
        }
    }

    /// The blocked corridor that `point` is in, and the nearest point of its flap.
    pub(crate) fn nearest_flap(&self, point: Point<N>) -> Option<(u64, Point<N>)> {
        let Place {
            corridor, offset, ..
        } = self.place(point);
        if self.open == Some(corridor) || offset.norm() >= self.wide {
            return None;
        }
        let mut flap = offset;
        flap[N - 1] = 0.0;
        if flap.norm() > self.flap_reach {
            flap = flap * (self.flap_reach / flap.norm());
        }
        flap[N - 1] = offset[N - 1].abs().max(self.slit).copysign(offset[N - 1]);
        Some((corridor, point + (flap - offset)))
    }

    /// The nearest point of a wall or a flap, as in the plane of the flaps.
    pub(crate) fn nearest_at_end(&self, point: Point<N>) -> Point<N> {
        let wall = self.nearest_wall(point);
        match self.nearest_flap(point) {
            Some((_, flap)) if flap.distance_squared(point) < wall.distance_squared(point) => flap,
            _ => wall,
        }
    }
}
