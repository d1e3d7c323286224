//! Sweeping a ball against any closed cross-section that is drawn out along the first axis.
//!
//! The squared distance from a point moving at speed v to a closed set, less (vt)², is concave. So
//! its values at the ends of a stretch bound it from below in between, with an error that shrinks
//! as the square of the stretch. Stretches are halved until each is proved clear or overlaps.

use thigmo_geometry::{Point, Segment};
use thigmo_worlds::{Contact, Reach};

pub(crate) struct Prism<'a, const N: usize> {
    /// The range of the first coordinate, which may be one value.
    pub(crate) extent: [f64; 2],
    /// The nearest point of the cross-section that has the same first coordinate.
    pub(crate) section: &'a dyn Fn(Point<N>) -> Point<N>,
    /// A distance that the line between two points surely keeps from the prism; it may be 0. Without
    /// it, a point that slides along a wall would need as many stretches as it is near.
    pub(crate) room: &'a dyn Fn(Point<N>, Point<N>) -> f64,
}

/// The distance to the prism at one place on the path, in two parts.
#[derive(Clone, Copy)]
struct Sample<const N: usize> {
    /// The share of the path that lies behind.
    share: f64,
    at: Point<N>,
    along: f64,
    across_squared: f64,
}

impl<const N: usize> Sample<N> {
    fn distance_squared(&self) -> f64 {
        self.along * self.along + self.across_squared
    }
}

impl<const N: usize> Prism<'_, N> {
    pub(crate) fn nearest(&self, point: Point<N>) -> Point<N> {
        let mut nearest = (self.section)(point);
        nearest[0] = point[0].clamp(self.extent[0], self.extent[1]);
        nearest
    }

    pub(crate) fn sweep(&self, path: Segment<N>, reach: Reach) -> Option<Contact<N>> {
        if path.length() == 0.0 {
            return None;
        }
        let sample = |share: f64| {
            let at = path.from.lerp(path.to, share);
            Sample {
                share,
                at,
                along: (at[0] - at[0].clamp(self.extent[0], self.extent[1])).abs(),
                across_squared: (self.section)(at).distance_squared(at),
            }
        };
        let mut clear = sample(0.0);
        let floor = clear.distance_squared().min(reach.overlap * reach.overlap);
        let proof = (floor.sqrt() - (reach.touch - reach.overlap) / 4.0)
            .max(0.0)
            .powi(2);
        let magnitude = path.from.magnitude().max(self.extent[1]);

        // Between these breaks the distance along the axis is linear.
        let crossings = self
            .extent
            .map(|x| (x - path.from[0]) / (path.to[0] - path.from[0]));
        let inside = crossings
            .into_iter()
            .filter(|share| 0.0 < *share && *share < 1.0);
        let mut breaks: Vec<_> = inside.chain([1.0]).map(sample).collect();
        breaks.sort_by(|a, b| b.share.total_cmp(&a.share));
        let mut ends = breaks.clone();
        let mut contact = None;
        while let Some(&end) = ends.last() {
            let middle = clear.share.midpoint(end.share);
            let atomic = middle <= clear.share
                || middle >= end.share
                || clear.at.distance(end.at) <= f64::EPSILON * magnitude;
            if end.distance_squared() >= floor && floor > 0.0 {
                if atomic
                    || least_squared(&clear, &end, magnitude) >= proof
                    || (self.room)(clear.at, end.at).powi(2) >= proof
                {
                    clear = end;
                    ends.pop();
                    continue;
                }
            } else if atomic || end.distance_squared() > floor / 4.0 {
                // Only the way up to this touch remains to be proved clear.
                let touch =
                    sample(self.back_off(path, if atomic { clear } else { end }.share, reach));
                contact = Some(touch.at);
                if touch.share <= clear.share {
                    break;
                }
                if touch.distance_squared() >= floor {
                    ends.clear();
                    ends.push(touch);
                    ends.extend(
                        breaks
                            .iter()
                            .filter(|one| clear.share < one.share && one.share < touch.share),
                    );
                    continue;
                }
            }
            ends.push(sample(middle));
        }
        contact.map(|at| Contact::new(at, self.nearest(at)))
    }

    /// The share of `path` at which the touch began that the ball is in at `share`. It goes back to
    /// where the ball meets each nearest point in turn.
    fn back_off(&self, path: Segment<N>, mut share: f64, reach: Reach) -> f64 {
        let length = path.length();
        let heading = (path.to - path.from) / length;
        for _ in 0..f64::MANTISSA_DIGITS {
            let at = path.from.lerp(path.to, share);
            let ahead = self.nearest(at) - at;
            let miss = (ahead - heading * ahead.dot(heading)).norm();
            let half_chord = ((reach.touch - miss).max(0.0) * (reach.touch + miss)).sqrt();
            let back = (share + (ahead.dot(heading) - half_chord) / length).max(0.0);
            if back >= share || path.from.lerp(path.to, back) == at {
                break;
            }
            share = back;
        }
        share
    }
}

/// A lower bound on the squared distance between two samples, rounding included.
fn least_squared<const N: usize>(from: &Sample<N>, to: &Sample<N>, magnitude: f64) -> f64 {
    let mut drift = to.at - from.at;
    drift[0] = 0.0;
    let (drift_squared, advance) = (drift.dot(drift), to.along - from.along);
    // The bound is `constant + linear * s + square * s²`, for s from 0 to 1.
    let constant = from.distance_squared();
    let linear =
        2.0 * from.along * advance + to.across_squared - from.across_squared - drift_squared;
    let square = advance * advance + drift_squared;
    let s = (-linear / (2.0 * square).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    let across = from.across_squared.max(to.across_squared).sqrt();
    let sizes = 2.0 * (constant + to.distance_squared() + square) + across * magnitude;
    let bound = constant + (linear + square * s) * s - 4.0 * f64::EPSILON * sizes;
    bound.max(from.along.min(to.along).powi(2))
}
