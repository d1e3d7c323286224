//! Which part of space a picture shows.

use crate::{Picture, Scene, Shape};

/// An interval on each axis.
#[derive(Clone, Debug, Default)]
pub(crate) struct Extent(pub(crate) Vec<[f64; 2]>);

impl Extent {
    fn include(&mut self, point: &[f64]) {
        self.0.resize(point.len(), EMPTY);
        for ([low, high], &x) in self.0.iter_mut().zip(point) {
            (*low, *high) = (low.min(x), high.max(x));
        }
    }

    pub(crate) fn grown(&self, margin: f64) -> Self {
        Self(
            self.0
                .iter()
                .map(|[a, b]| [a - margin, b + margin])
                .collect(),
        )
    }

    pub(crate) fn side(&self, axis: usize) -> f64 {
        self.0[axis][1] - self.0[axis][0]
    }

    pub(crate) fn longest_side(&self) -> f64 {
        (0..self.0.len()).fold(0.0, |most, axis| self.side(axis).max(most))
    }

    /// The length that `shape` shares with this extent on `axis`; negative if they are apart.
    pub(crate) fn overlap(&self, shape: &Shape<'_>, axis: usize) -> f64 {
        let [low, high] = span(shape, axis, self.0.len());
        high.min(self.0[axis][1]) - low.max(self.0[axis][0])
    }

    pub(crate) fn meets(&self, shape: &Shape<'_>) -> bool {
        (0..self.0.len()).all(|axis| self.overlap(shape, axis) >= 0.0)
    }
}

const EMPTY: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

/// An interval that holds the shape's shadow on `axis`.
fn span(shape: &Shape<'_>, axis: usize, dimension: usize) -> [f64; 2] {
    let around = |a: f64, b: f64, margin: f64| [a.min(b) - margin, a.max(b) + margin];
    match *shape {
        Shape::Box { min, max } => [min[axis], max[axis]],
        Shape::Ball { center, radius } => around(center[axis], center[axis], radius),
        Shape::Capsule { ends, radius } => around(ends[0][axis], ends[1][axis], radius),
        Shape::Ellipsoid { foci, major_axis } => {
            around(foci[0][axis], foci[1][axis], major_axis / 2.0)
        }
        Shape::Polygon(corners) => (corners.iter().skip(axis).step_by(dimension))
            .fold(EMPTY, |[low, high], &x| [low.min(x), high.max(x)]),
    }
}

/// What one pass over the route tells.
pub(crate) struct View {
    pub(crate) start: Vec<f64>,
    pub(crate) end: Vec<f64>,
    pub(crate) travel: f64,
    pub(crate) contacts: u64,
    /// Where the robot's body has been, and its target.
    pub(crate) action: Extent,
    /// The action with its surroundings: the whole world, unless the run used little of it.
    pub(crate) shown: Extent,
}

impl View {
    pub(crate) fn of(picture: &Picture<'_>) -> Self {
        let (mut start, mut end, mut travel) = (Vec::new(), Vec::new(), 0.0);
        let (mut action, mut contacts) = (Extent::default(), 0);
        picture.scene.route(&mut |halt| {
            if start.is_empty() {
                start = halt.at.to_vec();
            }
            if !halt.jumped {
                travel += distance(&end, halt.at);
            }
            contacts += u64::from(halt.touch.is_some());
            halt.at.clone_into(&mut end);
            action.include(halt.at);
        });
        if start.is_empty() {
            (start, end) = (vec![0.0; 2], vec![0.0; 2]);
        }
        action.include(picture.target.as_ref().unwrap_or(&start));
        picture.scene.arm(&mut |shape| {
            let spans = [0, 1, 2].map(|axis| span(&shape, axis, 3));
            for side in [0, 1] {
                action.include(&spans.map(|span| span[side]));
            }
        });
        let wide_radius = picture.radius + picture.clearance;
        let action = action.grown(wide_radius);
        // With no world the zone or the prior frames the picture, though the robot may have left it.
        let known = picture
            .zone_bounds
            .as_ref()
            .or(picture.prior_walls.as_ref());
        let believed = known.map(|(min, max)| {
            let mut both = action.clone();
            both.include(min);
            both.include(max);
            let both = both.grown(0.01 * both.longest_side());
            both.0.iter().map(|&[low, high]| (low, high)).unzip()
        });
        let walls = picture.walls.as_ref().or(believed.as_ref());
        // What was left out of a zone is as much of the story as what was done.
        let mut story = action.clone();
        if let (Some((min, max)), true) = (&picture.zone_bounds, picture.shows_left_out) {
            story.include(min);
            story.include(max);
        }
        let shown = match (walls, picture.target.is_some()) {
            _ if picture.linkage.is_some() => round_arm(&action, picture.walls.as_ref()),
            (None, _) => action.grown(0.06 * action.longest_side()),
            (Some((min, max)), has_target) => {
                let share = if has_target { 0.3 } else { 0.05 };
                let margin = (share * action.longest_side()).max(6.0 * wide_radius);
                let shown = within_walls(story.grown(margin), min, max, margin);
                without_unmapped_rim(shown, &action, picture.scene)
            }
        };
        Self {
            start,
            end,
            travel,
            contacts,
            action,
            shown,
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.start.len()
    }
}

/// What an arm was in reach of, down to the floor if it stands on that.
fn round_arm(action: &Extent, walls: Option<&(Vec<f64>, Vec<f64>)>) -> Extent {
    let mut shown = action.grown(0.3 * action.longest_side());
    if let Some((min, _)) = walls {
        shown.0[2][0] = shown.0[2][0].max(min[2].min(action.0[2][0]));
    }
    shown
}

/// Moves to the wall each side that is beyond it, or short of it by less than `reach`.
fn within_walls(mut extent: Extent, min: &[f64], max: &[f64], reach: f64) -> Extent {
    for ([low, high], (&min, &max)) in extent.0.iter_mut().zip(min.iter().zip(max)) {
        if min < max {
            *low = if *low - reach < min { min } else { *low };
            *high = if *high + reach > max { max } else { *high };
        }
    }
    extent
}

/// A robot's map is often a small island in a sea of unknown cells. This leaves out the sea.
fn without_unmapped_rim(mut shown: Extent, action: &Extent, scene: &dyn Scene) -> Extent {
    let (dimension, mut has_unmapped) = (shown.0.len(), false);
    if dimension == 2 {
        scene.unmapped(&mut |_| has_unmapped = true);
    }
    if !has_unmapped {
        return shown;
    }
    let mut mapped = action.clone();
    scene.obstacles(&mut |shape| {
        let [x, y] = [0, 1].map(|axis| span(&shape, axis, dimension));
        mapped.include(&[x[0], y[0]]);
        mapped.include(&[x[1], y[1]]);
    });
    let mapped = mapped.grown(0.03 * mapped.longest_side());
    for ([low, high], [least, most]) in shown.0.iter_mut().zip(mapped.0) {
        (*low, *high) = (low.max(least), high.min(most));
    }
    shown
}

pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    let squares = a.iter().zip(b).map(|(a, b)| (a - b) * (a - b));
    squares.sum::<f64>().sqrt()
}

/// `x`, `y` and `z`, or `x1` to `x8`, as in the header of a route file.
pub(crate) fn axis_name(axis: usize, dimension: usize) -> String {
    match dimension {
        ..=3 => ["x", "y", "z"][axis].to_owned(),
        _ => format!("x{}", axis + 1),
    }
}
