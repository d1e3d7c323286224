//! Maps of a world that are out of date, for trying planners on a prior.

use crate::random::Random;
use crate::{Fill, Scene, Shape, World, WorldError};
use std::array::from_fn;
use std::collections::BTreeSet;
use thigmo_geometry::lattice::{Block, Index};
use thigmo_geometry::{Aabb, Body, Point};

/// The side of a tile, as a multiple of r + ε.
const TILE: f64 = 6.0;

const MOST_TILES: usize = 4096;

/// The share of the tiles with obstacles that lose them, and of all tiles that gain one.
const STALE_SHARE: f64 = 0.15;

/// The share of the tiles that have an obstacle in a wrong map.
const WRONG_SHARE: f64 = 0.7;

/// How far a map is from the truth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ageing {
    /// It is right.
    Exact,
    /// It lacks some obstacles, and shows some that have gone.
    Stale,
    /// Only its outer wall is right.
    Wrong,
}

impl Ageing {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Exact, Self::Stale, Self::Wrong];

    /// `exact`, `stale` or `wrong`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Stale => "stale",
            Self::Wrong => "wrong",
        }
    }

    /// A map of `world`, with errors of a size that matters to `body`. A seed always gives the same.
    ///
    /// The world is cut into tiles. Some lose their obstacles, and some gain a partition.
    #[inline(never)]
    pub fn apply<const N: usize>(
        self,
        world: &dyn World<N>,
        body: Body,
        seed: u64,
    ) -> Result<Scene<N>, WorldError> {
        let (tiles, mut random) = (Tiles::new(world.bounds(), body), Random::new(seed));
        let (mut solid, mut unknown) = (Vec::new(), Vec::new());
        world.shapes(&mut |shape, fill| match fill {
            _ if self == Self::Wrong => {}
            Fill::Solid => solid.push(shape.clone()),
            Fill::Unknown => unknown.push(shape.clone()),
        });
        let share = match self {
            Self::Exact => 0.0,
            Self::Stale => STALE_SHARE,
            Self::Wrong => WRONG_SHARE,
        };
        let occupied = BTreeSet::from_iter(solid.iter().flat_map(|shape| tiles.of(shape).cells()));
        let emptied = BTreeSet::from_iter(some_of(Vec::from_iter(occupied), share, &mut random));
        let mut shapes = Vec::new();
        for shape in solid {
            tiles.keep_outside(&emptied, shape, &mut shapes);
        }
        for tile in some_of(Vec::from_iter(tiles.all.cells()), share, &mut random) {
            shapes.push(Shape::Box(partition(tiles.place(tile), &mut random)));
        }
        let first_unknown = shapes.len();
        shapes.append(&mut unknown);
        Ok(Scene::new(tiles.bounds, shapes)?.into_grid(first_unknown, None))
    }
}

/// A `share` of the `items`, rounded up.
fn some_of<T>(mut items: Vec<T>, share: f64, random: &mut Random) -> Vec<T> {
    let count = (share * items.len() as f64).ceil() as usize;
    Vec::from_iter((0..count).map(|_| items.swap_remove(random.below(items.len()))))
}

/// A box that is thin along one axis and fills most of `tile` along the others, so that it is in
/// the way in any dimension.
fn partition<const N: usize>(tile: Aabb<N>, random: &mut Random) -> Aabb<N> {
    let (thin, room) = (random.below(N), tile.size());
    let size = Point::from_fn(|axis| match axis == thin {
        true => room[axis] * random.between(0.1, 0.3),
        false => room[axis] * random.between(0.6, 1.0),
    });
    let min = random.point_in(&Aabb::new(tile.min, tile.max - size));
    Aabb::new(min, min + size)
}

struct Tiles<const N: usize> {
    bounds: Aabb<N>,
    all: Block<N>,
    size: Point<N>,
}

impl<const N: usize> Tiles<N> {
    fn new(bounds: Aabb<N>, body: Body) -> Self {
        let most = (2..).take_while(|count: &usize| count.pow(N as u32) <= MOST_TILES);
        let most = most.last().unwrap_or(2) as f64;
        let counts = (bounds.size().0).map(|side| {
            (side / (TILE * body.wide_radius()))
                .round()
                .clamp(2.0, most)
        });
        Self {
            bounds,
            all: Block::new([0; N], counts.map(|count| count as i64 - 1)),
            size: Point::from_fn(|axis| bounds.size()[axis] / counts[axis]),
        }
    }

    fn at(&self, point: Point<N>) -> Index<N> {
        let offset = point - self.bounds.min;
        from_fn(|axis| ((offset[axis] / self.size[axis]) as i64).clamp(0, self.all.max[axis]))
    }

    fn place(&self, tile: Index<N>) -> Aabb<N> {
        let corner = |step: i64| {
            self.bounds.min + Point::from_fn(|axis| (tile[axis] + step) as f64 * self.size[axis])
        };
        Aabb::new(corner(0), corner(1))
    }

    /// A box lies in all the tiles that it meets. Other shapes cannot be cut, and lie in one.
    fn of(&self, shape: &Shape<N>) -> Block<N> {
        let Aabb { min, max } = match shape {
            Shape::Box(block) => *block,
            other => Aabb::around(other.bounds().center(), 0.0),
        };
        // A box that ends where a tile begins is not in that tile.
        let hair = (max - min) * 1e-9;
        Block::new(self.at(min + hair), self.at(max - hair))
    }

    /// Adds what is left of `shape` outside the `emptied` tiles.
    fn keep_outside(
        &self,
        emptied: &BTreeSet<Index<N>>,
        shape: Shape<N>,
        kept: &mut Vec<Shape<N>>,
    ) {
        let tiles = self.of(&shape);
        if !tiles.cells().any(|tile| emptied.contains(&tile)) {
            kept.push(shape);
        } else if let Shape::Box(block) = shape {
            let others = tiles.cells().filter(|tile| !emptied.contains(tile));
            kept.extend(
                others.filter_map(|tile| self.place(tile).intersection(&block).map(Shape::Box)),
            );
        }
    }
}
