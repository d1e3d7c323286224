//! A strategy that gives Boxes cells of another shape.

use thigmo::algorithms::boxes::{Boxes, Layout, Strategy};
use thigmo::geometry::lattice::{Index, Lattice};
use thigmo::{Body, Point, Task};

/// Rectangles, twice as wide as they are high.
struct Bricks(f64);

impl Lattice<2> for Bricks {
    fn point(&self, [x, y]: Index<2>) -> Point<2> {
        Point([2.0 * x as f64, y as f64]) * self.0
    }

    fn nearest(&self, point: Point<2>) -> Index<2> {
        [point[0] / 2.0, point[1]].map(|x| (x / self.0).round() as i64)
    }

    fn covering_radius(&self) -> f64 {
        self.0 * 1.25_f64.sqrt()
    }

    fn steps(&self, _diagonals: bool) -> Vec<Index<2>> {
        vec![[1, 0], [0, 1], [-1, 0], [0, -1]]
    }
}

struct LayBricks;

impl Strategy<2> for LayBricks {
    fn lay_out(&mut self, layout: &mut Layout<2>) {
        layout.set_lattice(Bricks(layout.largest_cell_radius() / 1.25_f64.sqrt()));
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let task = Task::cover([0.0, 0.0], Body::new(0.25, 0.2)?)?;
    Boxes::builder(&task).strategy(LayBricks).build()?;
    Ok(())
}
