//! A route of any length, cut down to what a page can hold.

use crate::Picture;
use crate::view::distance;
use std::collections::HashSet;

const MOST_VERTICES: usize = 40_000;
const MOST_TOUCHES: usize = 15_000;

/// A place on the route, and the totals on getting there.
#[derive(Clone, Default)]
pub(super) struct Vertex {
    pub(super) at: Vec<f64>,
    /// The joints of an arm.
    pub(super) pose: Vec<f64>,
    pub(super) travel: f64,
    pub(super) moves: i64,
    pub(super) contacts: i64,
    pub(super) jumps: i64,
    /// The travel, and the jumps as if they were travelled.
    length: f64,
}

pub(super) struct Touch {
    pub(super) at: Vec<f64>,
    pub(super) moves: i64,
    pub(super) doubt: f64,
}

/// Everything is kept while there is room. Then the least bends and the closest touches go first.
pub(super) struct Thinned {
    pub(super) vertices: Vec<Vertex>,
    pub(super) touches: Vec<Touch>,
    pub(super) is_simplified: bool,
}

impl Thinned {
    /// `finest` is a length too small to see.
    pub(super) fn of(picture: &Picture<'_>, finest: f64) -> Self {
        let (mut line, mut touches) = (Line::default(), Touches::default());
        let mut now = Vertex::default();
        picture.scene.route(&mut |halt| {
            now.moves += i64::from(!now.at.is_empty() && !halt.is_passing);
            let step = distance(&now.at, halt.at);
            now.length += step;
            match halt.jumped {
                true => now.jumps += 1,
                false if halt.pose.is_empty() => now.travel += step,
                false => now.travel += distance(&now.pose, halt.pose),
            }
            halt.pose.clone_into(&mut now.pose);
            halt.at.clone_into(&mut now.at);
            if let Some(touch) = halt.touch {
                now.contacts += 1;
                let (at, moves, doubt) = (touch.to_vec(), now.moves, halt.doubt);
                touches.add(Touch { at, moves, doubt }, finest);
            }
            line.add(&now, finest);
        });
        Self {
            is_simplified: line.slack > 0.0 || touches.cell > 0.0,
            vertices: line.kept,
            touches: touches.kept,
        }
    }
}

#[derive(Default)]
struct Line {
    kept: Vec<Vertex>,
    /// How much longer than a straight line the stretch between two kept vertices may be.
    slack: f64,
}

impl Line {
    fn add(&mut self, vertex: &Vertex, finest: f64) {
        self.push(vertex);
        while self.kept.len() > MOST_VERTICES {
            self.slack = (1.5 * self.slack).max(finest);
            for vertex in std::mem::take(&mut self.kept) {
                self.push(&vertex);
            }
        }
    }

    fn push(&mut self, vertex: &Vertex) {
        match self.kept.as_mut_slice() {
            [.., before, last]
                if self.slack > 0.0
                    && vertex.length - before.length - distance(&before.at, &vertex.at)
                        < self.slack =>
            {
                last.clone_from(vertex);
            }
            _ => self.kept.push(vertex.clone()),
        }
    }
}

#[derive(Default)]
struct Touches {
    kept: Vec<Touch>,
    /// The side of the cells in each of which only the first touch is kept.
    cell: f64,
    taken: HashSet<Vec<i64>>,
}

impl Touches {
    fn add(&mut self, touch: Touch, finest: f64) {
        self.push(touch);
        while self.kept.len() > MOST_TOUCHES {
            self.cell = (1.5 * self.cell).max(finest);
            self.taken.clear();
            for touch in std::mem::take(&mut self.kept) {
                self.push(touch);
            }
        }
    }

    fn push(&mut self, touch: Touch) {
        let cell = || touch.at.iter().map(|x| (x / self.cell) as i64).collect();
        if self.cell == 0.0 || self.taken.insert(cell()) {
            self.kept.push(touch);
        }
    }
}
