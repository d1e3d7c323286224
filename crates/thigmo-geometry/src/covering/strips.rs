//! A proof that several legs together sweep a box in the plane.
//!
//! Lanes hardly overlap, so along a slanted seam no single one sweeps any box that is wider than
//! the overlap. Here each leg's rectangle is cut out of the box, which leaves convex pieces.

use crate::{Aabb, Point, Segment, clip_polygon};
use smallvec::SmallVec;

type Piece = SmallVec<[Point<2>; 8]>;

/// With more pieces than this, halving the box is the better way.
const MOST_PIECES: usize = 12;

/// Whether all of `region` is within `reach` of the `legs`. It may say no where that is so.
pub fn is_swept(region: &Aabb<2>, legs: impl Iterator<Item = Segment<2>>, reach: f64) -> bool {
    // All is seen from the middle, which keeps rounding far below this hair.
    let (middle, half, reach) = (region.center(), region.size() / 2.0, reach * (1.0 - 1e-6));
    let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
    let whole = corners.map(|[x, y]| Point([x * half[0], y * half[1]]));
    let mut pieces = vec![Piece::from_slice(&whole)];
    let legs = legs.map(|leg| Segment::new(leg.from - middle, leg.to - middle));
    for leg in legs {
        if let Some(along) = (leg.to - leg.from).normalized() {
            let across = Point([-along[1], along[0]]);
            let sides = [
                (across, across.dot(leg.from) + reach),
                (-across, reach - across.dot(leg.from)),
                (along, along.dot(leg.to)),
                (-along, -along.dot(leg.from)),
            ];
            take_out(&mut pieces, &sides);
        }
        // Round an end, a chord as long as the box is wide stands for the arc.
        let depth = (reach * reach - half.dot(half)).max(0.0).sqrt();
        for end in [leg.from, leg.to] {
            if let Some(out) = (-end)
                .normalized()
                .filter(|_| (end.norm() - reach).abs() < half.norm())
            {
                take_out(
                    &mut pieces,
                    &[(out, out.dot(end) + depth), (-out, depth - out.dot(end))],
                );
            }
        }
        if !(1..=MOST_PIECES).contains(&pieces.len()) {
            break;
        }
    }
    pieces.is_empty()
}

/// Takes out the points x that have x · normal at most the number, for all these `sides`.
fn take_out(pieces: &mut Vec<Piece>, sides: &[(Point<2>, f64)]) {
    for mut piece in std::mem::take(pieces) {
        let is_beyond = |&(normal, at): &(Point<2>, f64)| piece.iter().all(|x| x.dot(normal) >= at);
        if sides.iter().any(is_beyond) {
            pieces.push(piece);
            continue;
        }
        for &(normal, at) in sides {
            if piece.iter().any(|corner| corner.dot(normal) > at) {
                pieces.push(cut(&piece, -normal, -at));
                piece = cut(&piece, normal, at);
            }
        }
    }
}

/// The part of `piece` where x · `normal` is at most `at`.
fn cut(piece: &Piece, normal: Point<2>, at: f64) -> Piece {
    let mut kept = Piece::new();
    clip_polygon(piece, |x| x.dot(normal) - at, |x| kept.push(x));
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lanes(pitch: f64) -> impl Iterator<Item = Segment<2>> {
        let (along, across) = (Point([0.8, 0.6]), Point([-0.6, 0.8]));
        (-9..=9).map(move |lane| {
            let middle = across * (f64::from(lane) * pitch);
            Segment::new(middle - along * 20.0, middle + along * 20.0)
        })
    }

    #[test]
    fn slanted_lanes_sweep_a_box_only_if_they_overlap() {
        let region = Aabb::new([-5.0, -4.0], [6.0, 5.0]);
        assert!(is_swept(&region, lanes(1.999), 1.0));
        assert!(!is_swept(&region, lanes(2.000_001), 1.0));
    }

    #[test]
    fn no_box_that_is_called_swept_has_a_gap() {
        let mut random = oorandom::Rand64::new(5);
        let mut point = |size: f64| Point::from_fn(|_| (2.0 * random.rand_float() - 1.0) * size);
        let (region, mut proofs) = (Aabb::new([-1.0, -1.0], [1.0, 1.0]), 0);
        for round in 0..4000 {
            let (reach, length) = [(0.8, 4.0), (4.0, 0.5)][round % 2];
            let legs = [(); 6].map(|()| point(1.5 * reach));
            let legs = legs
                .map(|at| (at, point(length)))
                .map(|(at, half)| Segment::new(at - half, at + half));
            if is_swept(&region, legs.into_iter(), reach) {
                proofs += 1;
                for _ in 0..200 {
                    let sample = region.nearest(point(1.1));
                    assert!(legs.iter().any(|leg| leg.distance(sample) <= reach));
                }
            }
        }
        assert!(proofs > 200, "{proofs}");
    }
}
