use crate::turn::Turn;
use crate::{Fill, Scene, Shape, WorldError};
use thigmo_geometry::{Aabb, Point};

/// The most blocks that a grid may hold once neighbours are merged.
const MOST_BLOCKS: usize = 4_000_000;

/// The cells from the first corner up to, but not including, the second.
type Block<const N: usize> = [[u32; N]; 2];

/// Builds a [`Scene`] from solid cells. Cell k fills [k, k + 1), and outside the grid is solid.
///
/// Neighbouring cells are merged into boxes, so memory follows the walls, not the volume.
///
/// ```
/// use thigmo_geometry::Point;
/// use thigmo_worlds::{Fill, Grid, World};
///
/// let mut grid = Grid::new([100, 60]);
/// grid.fill([40, 0], [42, 45], Fill::Solid)?;
/// let world = grid.build(Point([0.0, 0.0]), 0.25, 0.0)?;
/// assert_eq!(world.distance(Point([9.0, 5.0])), 1.0);
/// # Ok::<(), thigmo_worlds::WorldError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grid<const N: usize> {
    size: [u32; N],
    solid: Vec<Block<N>>,
    unknown: Vec<Block<N>>,
}

impl<const N: usize> Grid<N> {
    /// A grid of free cells, with this many along each axis. It allocates nothing.
    pub fn new(size: [u32; N]) -> Self {
        Self {
            size,
            solid: Vec::new(),
            unknown: Vec::new(),
        }
    }

    /// Makes the cells from `min` up to, but not including, `max` solid. Those outside the grid are
    /// left out. Fails if the grid has become too intricate to hold.
    pub fn fill(&mut self, min: [u32; N], max: [u32; N], fill: Fill) -> Result<(), WorldError> {
        let max = std::array::from_fn(|axis| max[axis].min(self.size[axis]));
        if (0..N).any(|axis| min[axis] >= max[axis]) {
            return Ok(());
        }
        let blocks = match fill {
            Fill::Solid => &mut self.solid,
            Fill::Unknown => &mut self.unknown,
        };
        if !blocks
            .last_mut()
            .is_some_and(|last| fuse(last, &[min, max], 0))
        {
            blocks.push([min, max]);
        }
        if self.solid.len() + self.unknown.len() > 2 * MOST_BLOCKS {
            self.compact()?;
        }
        Ok(())
    }

    /// The world in which cell 0 has its low corner at `origin`, cells have the side `resolution`,
    /// and the grid is turned anticlockwise about `origin` by `yaw` radians. Yaw needs dimension 2.
    pub fn build(
        mut self,
        origin: Point<N>,
        resolution: f64,
        yaw: f64,
    ) -> Result<Scene<N>, WorldError> {
        let fault = |text: String| Err(WorldError::Grid(text));
        if !(resolution > 0.0 && resolution.is_finite()) {
            return fault(format!(
                "has the resolution {resolution:?}; give a number above 0"
            ));
        }
        if resolution < origin.magnitude() * 1e-12 || resolution < 1e-12 {
            return fault(format!(
                "has cells of {resolution:e}, which are lost in rounding"
            ));
        }
        if !yaw.is_finite() || (yaw != 0.0 && N != 2) {
            return fault(format!(
                "has the yaw {yaw:?}; give a number, or 0 above dimension 2"
            ));
        }
        self.compact()?;
        let corner = |cell: [u32; N]| origin + Point(cell.map(f64::from)) * resolution;
        let place = |&[min, max]: &Block<N>| Aabb::new(corner(min), corner(max));
        let first_unknown = self.solid.len();
        let blocks = self.solid.into_iter().chain(self.unknown);
        let shapes = blocks.map(|block| Shape::Box(place(&block))).collect();
        let scene = Scene::new(place(&[[0; N], self.size]), shapes)?;
        Ok(scene.into_grid(first_unknown, (yaw != 0.0).then(|| Turn::new(origin, yaw))))
    }

    fn compact(&mut self) -> Result<(), WorldError> {
        merge(&mut self.solid);
        merge(&mut self.unknown);
        if self.solid.len() + self.unknown.len() > MOST_BLOCKS {
            return Err(WorldError::Grid(format!(
                "has over {MOST_BLOCKS} separate blocks of solid cells; crop it or use larger cells"
            )));
        }
        Ok(())
    }
}

/// Joins blocks that together form a box, along one axis after another.
fn merge<const N: usize>(blocks: &mut Vec<Block<N>>) {
    for axis in 0..N {
        if N == 2 {
            // The same order, by one number, which is far quicker to compare.
            blocks.sort_unstable_by_key(|[min, max]| {
                let parts = [min[1 - axis], max[1 - axis], min[axis]];
                parts
                    .iter()
                    .fold(0, |key, &part| key << 32 | u128::from(part))
            });
        } else {
            blocks.sort_unstable_by_key(|block| (section(block, axis), block[0][axis]));
        }
        blocks.dedup_by(|next, kept| fuse(kept, next, axis));
    }
}

/// Extends `block` over `next`, if that continues it along `axis`.
fn fuse<const N: usize>(block: &mut Block<N>, next: &Block<N>, axis: usize) -> bool {
    let continues = (block[0][axis]..=block[1][axis]).contains(&next[0][axis])
        && section(block, axis) == section(next, axis);
    if continues {
        block[1][axis] = block[1][axis].max(next[1][axis]);
    }
    continues
}

fn section<const N: usize>(block: &Block<N>, axis: usize) -> Block<N> {
    let mut section = *block;
    (section[0][axis], section[1][axis]) = (0, 0);
    section
}
