//! How far each place is from an obstacle, over all the scenes that are believed possible.
//!
//! A node holds four quantiles of that distance. Distances interpolate well, so a coarse grid tells a
//! touch from a miss to millimetres, for beads of any size. Tiles are worked out when first needed.

use super::cuboid::Cuboid;
use super::prior::Prior;
use super::sheet::{CELLS, NODES, ROW, SCENES, Sheet};
use glam::{UVec3, Vec3A, Vec4};

/// At each level, so many scenes have an obstacle nearer than the node says.
const RANKS: [usize; 4] = [1, 5, 13, 25];

const CELL: f32 = 0.03;

const UNKNOWN: u32 = u32::MAX;
const EMPTY: u32 = u32::MAX - 1;

/// √3/2: from the middle of a tile to a corner, in sides.
const HALF_DIAGONAL: f32 = 0.87;

/// The four distances at a point, from the most cautious to the boldest, and their gradients.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    pub(crate) distances: Vec4,
    pub(crate) slopes: [Vec4; 3],
}

/// A box of one scene, and how much thicker it is taken to be.
pub(super) struct Obstacle {
    pub(super) scene: usize,
    pub(super) cuboid: Cuboid,
    pub(super) padding: f32,
}

pub(crate) struct Field {
    obstacles: Vec<Obstacle>,
    pub(super) prior: Option<Prior>,
    /// No distance matters beyond this.
    range: f32,
    counts: UVec3,
    /// For each tile its place in `tiles`, or one of the two marks.
    places: Vec<u32>,
    tiles: Vec<[Vec4; NODES]>,
    /// The coordinates of the nodes within a tile.
    offsets: [Sheet; 3],
    comparisons: Vec<[usize; 2]>,
}

impl Field {
    pub(super) fn new(size: Vec3A, range: f32, prior: Option<Prior>) -> Self {
        let counts = (size / (CELL * CELLS as f32)).as_uvec3() + 1;
        let sheet = |stride: usize| {
            let offset = |node: usize| (node.min(NODES - 1) / stride % ROW) as f32 * CELL;
            std::array::from_fn(|i| Vec4::from_array([0, 1, 2, 3].map(|k| offset(4 * i + k))))
        };
        Self {
            obstacles: Vec::new(),
            prior,
            range,
            counts,
            places: vec![UNKNOWN; counts.element_product() as usize],
            tiles: Vec::new(),
            offsets: [1, ROW, ROW * ROW].map(sheet),
            comparisons: sorting_network(SCENES),
        }
    }

    pub(super) fn believe(&mut self, obstacles: Vec<Obstacle>) {
        self.obstacles = obstacles;
        self.places.fill(UNKNOWN);
        self.tiles.clear();
    }

    /// `None` if no obstacle is in range.
    #[inline]
    pub(crate) fn at(&mut self, point: Vec3A) -> Option<Reading> {
        let last = (self.counts * CELLS).as_vec3a() - 1e-3;
        let scaled = (point * (1.0 / CELL)).max(Vec3A::ZERO).min(last);
        let cell = scaled.as_ivec3();
        let (tile, inner) = (cell.as_uvec3() / CELLS, cell.as_uvec3() % CELLS);
        let number = (tile.x + self.counts.x * (tile.y + self.counts.y * tile.z)) as usize;
        if self.places[number] == UNKNOWN {
            self.places[number] = self.work_out(tile, number);
        }
        let nodes = self.tiles.get(self.places[number] as usize)?;
        let first = inner.x as usize + ROW * (inner.y as usize + ROW * inner.z as usize);
        let share = scaled - cell.as_vec3a();
        let mix = |a: Vec4, b: Vec4, share: f32| (a + (b - a) * share, b - a);
        let edge = |first: usize| mix(nodes[first], nodes[first + 1], share.x);
        let face = |first: usize| {
            let (near, far) = (edge(first), edge(first + ROW));
            (mix(near.0, far.0, share.y), mix(near.1, far.1, share.y).0)
        };
        let (((below, below_y), below_x), ((above, above_y), above_x)) =
            (face(first), face(first + ROW * ROW));
        let (distances, z) = mix(below, above, share.z);
        let (x, y) = (
            mix(below_x, above_x, share.z).0,
            mix(below_y, above_y, share.z).0,
        );
        let slopes = [x, y, z].map(|slope| slope * (1.0 / CELL));
        Some(Reading { distances, slopes })
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.tiles.capacity() * size_of::<[Vec4; NODES]>()
            + self.prior.as_ref().map_or(0, Prior::memory_bytes)
    }

    #[cold]
    fn work_out(&mut self, tile: UVec3, number: usize) -> u32 {
        let side = CELL * CELLS as f32;
        let corner = tile.as_vec3a() * side;
        let (middle, reach) = (corner + side / 2.0, self.range + HALF_DIAGONAL * side);
        let far = self.range + 2.0 * CELL;
        let mut sheets = [[Vec4::splat(far); NODES.div_ceil(4)]; SCENES];
        let mut is_empty = true;
        for obstacle in &self.obstacles {
            if obstacle.cuboid.distance_squared(middle) < reach * reach {
                lower(&mut sheets[obstacle.scene], obstacle, corner, &self.offsets);
                is_empty = false;
            }
        }
        if let Some(prior) = &mut self.prior {
            is_empty &= !prior.lower(&mut sheets, (number, corner), &self.offsets, far);
        }
        if is_empty {
            return EMPTY;
        }
        for &[low, high] in &self.comparisons {
            let (lows, highs) = sheets.split_at_mut(high);
            for (a, b) in lows[low].iter_mut().zip(&mut highs[0]) {
                (*a, *b) = (a.min(*b), a.max(*b));
            }
        }
        let levels = RANKS.map(|rank| &sheets[rank]);
        if levels[0]
            .iter()
            .all(|four| four.min_element() >= self.range)
        {
            return EMPTY;
        }
        let node = |node: usize| Vec4::from_array(levels.map(|sheet| sheet[node / 4][node % 4]));
        self.tiles.push(std::array::from_fn(node));
        self.tiles.len() as u32 - 1
    }
}

/// Lowers `sheet` to the signed distance from `obstacle`, for the tile at `corner`.
fn lower(sheet: &mut Sheet, obstacle: &Obstacle, corner: Vec3A, offsets: &[Sheet; 3]) {
    let cuboid = &obstacle.cuboid;
    let base = cuboid.to_local * (corner - cuboid.center);
    let rows = [0, 1, 2].map(|axis| (cuboid.to_local.row(axis), base[axis], cuboid.half[axis]));
    for (i, four) in sheet.iter_mut().enumerate() {
        let beyond = |(row, base, half): (Vec3A, f32, f32)| {
            let local = offsets[0][i] * row.x + offsets[1][i] * row.y + offsets[2][i] * row.z;
            (local + base).abs() - half
        };
        let (x, y, z) = (beyond(rows[0]), beyond(rows[1]), beyond(rows[2]));
        let square = |beyond: Vec4| beyond.max(Vec4::ZERO) * beyond;
        let outside = (square(x) + square(y) + square(z)).abs().sqrt();
        let inside = x.max(y).max(z).min(Vec4::ZERO);
        *four = four.min(outside + inside - obstacle.padding);
    }
}

/// Batcher's pairs to compare and swap, which sort `count` values whatever they are. That lets a
/// whole tile be sorted at once.
fn sorting_network(count: usize) -> Vec<[usize; 2]> {
    let halvings = |from: usize| std::iter::successors(Some(from), |&k| (k > 1).then_some(k / 2));
    let mut pairs = Vec::new();
    for run in (0..count.next_power_of_two().ilog2()).map(|power| 1 << power) {
        for stride in halvings(run) {
            for first in (stride % run..count).step_by(2 * stride) {
                let all = (first..first + stride).map(|low| [low, low + stride]);
                pairs.extend(
                    all.filter(|[low, high]| *high < count && low / (2 * run) == high / (2 * run)),
                );
            }
        }
    }
    pairs
}

#[cfg(test)]
mod tests {
    use super::{SCENES, sorting_network};
    use crate::dice::Dice;

    #[test]
    fn the_network_sorts_any_number_of_values() {
        let mut dice = Dice::new();
        for count in (1..=SCENES).flat_map(|count| [count; 20]) {
            let mut values = Vec::from_iter((0..count).map(|_| dice.normal()));
            for [low, high] in sorting_network(count) {
                if values[low] > values[high] {
                    values.swap(low, high);
                }
            }
            assert!(values.is_sorted(), "{values:?}");
        }
    }
}
