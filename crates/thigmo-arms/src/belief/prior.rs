//! A map of the workspace, believed in most scenes, and less where the arm has passed through it.

use super::sheet::{SCENES, Sheet};
use super::swept::Ball;
use crate::space::Space;
use glam::{DVec3, Vec3A, Vec4};
use hashbrown::HashMap;
use std::sync::Arc;
use thigmo_sensing::foreknowledge::Map;

/// The share of the scenes that hold a map with a clean record.
const TRUST: f32 = 0.7;

/// Errors nearer to each other than this count as one.
const ERROR_SPACING: f32 = 0.05;

/// So many errors halve the trust.
const ERRORS_TO_HALVE: f32 = 100.0;

/// Round an error the scenes lack the map's obstacles, each for its own distance up to this.
const WIDEST_HOLE: f32 = 0.3;

/// An overlap less deep than this is no error.
const GRAZE: f32 = 0.004;

/// About the diagonal of a tile, since errors are sought from its corner.
const TILE_DIAGONAL: f32 = 0.2;

pub(super) struct Prior {
    map: Arc<dyn Map<3>>,
    space: Space,
    /// The distances in the tiles that have been asked for, or `None` where all are far.
    tiles: HashMap<usize, Option<Box<Sheet>>>,
    /// Places that the map has solid, and the arm has been in.
    errors: Vec<Vec3A>,
}

impl Prior {
    pub(super) fn new(map: Arc<dyn Map<3>>, space: Space) -> Self {
        Self {
            map,
            space,
            tiles: HashMap::new(),
            errors: Vec::new(),
        }
    }

    pub(super) fn trust(&self) -> f32 {
        TRUST / (1.0 + self.errors.len() as f32 / ERRORS_TO_HALVE)
    }

    /// Holds the map against a ball that the arm has filled.
    pub(super) fn check(&mut self, ball: Ball) {
        let Some(solid) = self.nearest(Vec3A::from_vec4(ball), ball.w - GRAZE) else {
            return;
        };
        if (self.errors.iter()).all(|error| error.distance(solid) > ERROR_SPACING) {
            self.errors.push(solid);
        }
    }

    /// Lowers the distances of the scenes that hold the map, in the tile with this number and
    /// corner. Returns whether the map has anything nearer to it than `far`.
    pub(super) fn lower(
        &mut self,
        sheets: &mut [Sheet; SCENES],
        (number, corner): (usize, Vec3A),
        offsets: &[Sheet; 3],
        far: f32,
    ) -> bool {
        let holders = (self.trust() * SCENES as f32).round() as usize;
        if !self.tiles.contains_key(&number) {
            let measured = self.measure(corner, offsets, far);
            self.tiles.insert(number, measured);
        }
        let Some(Some(mapped)) = self.tiles.get(&number) else {
            return false;
        };
        let mut to_error: Sheet = mapped.map(|_| Vec4::splat(f32::MAX));
        for error in (self.errors.iter())
            .filter(|it| it.distance(corner) < WIDEST_HOLE + far + TILE_DIAGONAL)
        {
            for (i, four) in to_error.iter_mut().enumerate() {
                let squares = [0, 1, 2]
                    .map(|axis| offsets[axis][i] + (corner - *error)[axis])
                    .map(|x| x * x);
                *four = four.min((squares[0] + squares[1] + squares[2]).sqrt());
            }
        }
        for (scene, sheet) in sheets.iter_mut().enumerate().take(holders) {
            let hole = WIDEST_HOLE * (scene + 1) as f32 / holders as f32;
            for (i, four) in sheet.iter_mut().enumerate() {
                *four = four.min(mapped[i].max(hole - to_error[i]));
            }
        }
        true
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.tiles.len() * size_of::<Sheet>()
    }

    fn measure(&self, corner: Vec3A, offsets: &[Sheet; 3], far: f32) -> Option<Box<Sheet>> {
        let node = |i: usize, k: usize| {
            corner + Vec3A::from_array(offsets.each_ref().map(|sheet| sheet[i][k]))
        };
        let half = (node(offsets[0].len() - 1, 3) - corner) / 2.0;
        self.nearest(corner + half, far + half.length())?;
        let distance =
            |point: Vec3A| (self.nearest(point, far)).map_or(far, |solid| solid.distance(point));
        let four = |i: usize| Vec4::from_array([0, 1, 2, 3].map(|k| distance(node(i, k))));
        Some(Box::new(std::array::from_fn(four)))
    }

    fn nearest(&self, point: Vec3A, within: f32) -> Option<Vec3A> {
        let within = f64::from(within) * self.space.unit;
        let solid = self.map.nearest_solid(self.space.outward(point), within)?;
        Some(self.space.inward(DVec3::from_array(solid.0)))
    }
}
