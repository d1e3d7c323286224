use super::left;
use std::f64::consts::{PI, TAU};
use thigmo_geometry::{Aabb, Point, Segment};

/// The points within `radius` of a segment, which may be a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stadium {
    pub(crate) axis: Segment<2>,
    pub(crate) radius: f64,
}

/// A straight or circular path at `radius` from an obstacle's core, which it keeps on its right.
///
/// It begins to the left of `anchor`, heading along `heading`. A place on it is a distance if it
/// is straight, and an angle if it is round.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Curve {
    pub(crate) anchor: Point<2>,
    heading: Point<2>,
    pub(crate) radius: f64,
    pub(crate) round: bool,
    /// The last place.
    pub(crate) end: f64,
}

impl Stadium {
    pub(crate) fn bounds(&self) -> Aabb<2> {
        self.axis.bounds().grown(self.radius)
    }

    fn heading(&self) -> Point<2> {
        (self.axis.to - self.axis.from)
            .normalized()
            .unwrap_or(Point::unit(0))
    }

    /// One of the four pieces of the boundary, clockwise: side, cap, side, cap.
    pub(crate) fn piece(&self, index: u8) -> Curve {
        let (round, ends) = (index % 2 == 1, [self.axis.from, self.axis.to]);
        Curve {
            anchor: ends[usize::from(index == 1 || index == 2)],
            heading: if index < 2 {
                self.heading()
            } else {
                -self.heading()
            },
            radius: self.radius,
            round,
            end: if round { PI } else { self.axis.length() },
        }
    }

    /// The piece, and the place on it, nearest to `point`.
    pub(crate) fn project(&self, point: Point<2>) -> (u8, f64) {
        let heading = self.heading();
        let index = if (point - self.axis.to).dot(heading) >= 0.0 {
            1
        } else if (point - self.axis.from).dot(heading) <= 0.0 {
            3
        } else if (point - self.axis.from).dot(left(heading)) > 0.0 {
            0
        } else {
            2
        };
        let piece = self.piece(index);
        (index, piece.nearest(point, 0.0, piece.end))
    }
}

impl Curve {
    /// A whole circle, clockwise from its top.
    pub(crate) fn circle(center: Point<2>, radius: f64) -> Self {
        Self {
            anchor: center,
            heading: Point::unit(0),
            radius,
            round: true,
            end: TAU,
        }
    }

    /// The unit vector that points away from the obstacle.
    pub(crate) fn outward(&self, place: f64) -> Point<2> {
        if !self.round {
            return left(self.heading);
        }
        let (sin, cos) = place.sin_cos();
        left(self.heading) * cos + self.heading * sin
    }

    pub(crate) fn at(&self, place: f64) -> Point<2> {
        let along = if self.round { 0.0 } else { place };
        self.anchor + (self.heading * along + self.outward(place) * self.radius)
    }

    pub(crate) fn length(&self, from: f64, to: f64) -> f64 {
        (to - from).abs() * if self.round { self.radius } else { 1.0 }
    }

    /// A box round the part from `from` on.
    pub(crate) fn bounds(&self, from: f64) -> Aabb<2> {
        if self.round {
            Aabb::around(self.anchor, self.radius)
        } else {
            Segment::new(self.at(from), self.at(self.end)).bounds()
        }
    }

    /// The angle at which a round curve's outward direction is that of `vector`.
    pub(crate) fn angle_of(&self, vector: Point<2>) -> f64 {
        vector
            .dot(self.heading)
            .atan2(vector.dot(left(self.heading)))
            .rem_euclid(TAU)
    }

    /// The place from `from` to `to` that is nearest to `point`.
    pub(crate) fn nearest(&self, point: Point<2>, from: f64, to: f64) -> f64 {
        let offset = point - self.anchor;
        if !self.round {
            return offset.dot(self.heading).clamp(from, to);
        }
        match self.angle_of(offset) {
            angle if (from..=to).contains(&angle) => angle,
            _ if self.outward(from).dot(offset) >= self.outward(to).dot(offset) => from,
            _ => to,
        }
    }

    /// The stretches after `from` that are strictly inside `stadium`, in order. They may adjoin.
    pub(crate) fn inside(&self, from: f64, stadium: Stadium) -> impl Iterator<Item = [f64; 2]> {
        let across = left(stadium.heading());
        let crossings = [
            self.meet_circle(stadium.axis.from, stadium.radius),
            self.meet_circle(stadium.axis.to, stadium.radius),
            self.meet_line(stadium.axis.from, across, stadium.radius),
            self.meet_line(stadium.axis.from, across, -stadium.radius),
            [from, self.end],
        ];
        let mut places = [self.end; 10];
        for (place, &crossing) in places.iter_mut().zip(crossings.as_flattened()) {
            if (from..self.end).contains(&crossing) {
                *place = crossing;
            }
        }
        places.sort_unstable_by(f64::total_cmp);
        let spans = (1..places.len()).map(move |i| [places[i - 1], places[i]]);
        spans.filter(move |&[first, last]| {
            first < last && stadium.axis.distance(self.at(first.midpoint(last))) < stadium.radius
        })
    }

    /// The places at which the endless curve meets a circle; NaN where it does not.
    fn meet_circle(&self, center: Point<2>, radius: f64) -> [f64; 2] {
        let offset = center - self.anchor;
        if self.round {
            // The half-angle form keeps a tiny circle from drowning beside a large one.
            let miss = offset.norm() - self.radius;
            let share = (radius - miss) * (radius + miss) / (4.0 * self.radius * offset.norm());
            return either_side(self.angle_of(offset), 2.0 * share.sqrt().asin());
        }
        let miss = offset.dot(left(self.heading)) - self.radius;
        let half_chord = ((radius - miss) * (radius + miss)).sqrt();
        [-half_chord, half_chord].map(|half| offset.dot(self.heading) + half)
    }

    /// The same for the line that is `height` from `origin` along the unit vector `normal`.
    fn meet_line(&self, origin: Point<2>, normal: Point<2>, height: f64) -> [f64; 2] {
        let rise = height - (self.anchor - origin).dot(normal);
        if self.round {
            return either_side(self.angle_of(normal), (rise / self.radius).acos());
        }
        let rest = rise - self.radius * left(self.heading).dot(normal);
        [rest / self.heading.dot(normal), f64::NAN]
    }
}

fn either_side(angle: f64, by: f64) -> [f64; 2] {
    [angle - by, angle + by].map(|angle| angle.rem_euclid(TAU))
}
