//! A maze carved by a random depth-first walk through a cube of rooms.

use super::{draft::Draft, recipe::MOST_OBSTACLES};
use crate::{Shape, WorldError};
use thigmo_geometry::{Aabb, Point};

/// The distance between rooms and the thickness of a wall, in units of r + ε.
const PITCH: f64 = 3.5;
const WALL: f64 = 0.5;

pub(super) fn build<const N: usize>(draft: &mut Draft<N>) -> Result<(), WorldError> {
    let pitch = PITCH * draft.wide;
    let default = [12, 5, 3].get(N - 2).copied().unwrap_or(2);
    let per_side = draft
        .recipe
        .size
        .map_or(default, |size| (size / pitch + 1e-9) as usize);
    let rooms = per_side
        .checked_pow(N as u32)
        .filter(|&rooms| rooms <= MOST_OBSTACLES);
    let rooms = rooms.ok_or_else(|| {
        WorldError::Recipe(format!(
            "the maze would have over {MOST_OBSTACLES} rooms; give a smaller size"
        ))
    })?;
    let strides: [usize; N] = std::array::from_fn(|axis| per_side.pow(axis as u32));
    let place = |room: usize| strides.map(|stride| room / stride % per_side);
    let origin = draft.origin;
    let center = |room: usize| origin + Point(place(room).map(|k| k as f64 + 0.5)) * pitch;

    let mut came_from = vec![None; rooms];
    came_from[0] = Some(0);
    let mut trail = vec![0];
    while let Some(&room) = trail.last() {
        if room == rooms - 1 && draft.path.is_empty() {
            draft.path = trail.iter().map(|&room| center(room)).collect();
        }
        let neighbours = place(room)
            .into_iter()
            .zip(strides)
            .flat_map(|(k, stride)| {
                [
                    (k > 0).then(|| room - stride),
                    (k + 1 < per_side).then(|| room + stride),
                ]
            });
        let fresh: Vec<_> = neighbours
            .flatten()
            .filter(|&next| came_from[next].is_none())
            .collect();
        if fresh.is_empty() {
            trail.pop();
        } else {
            let next = fresh[draft.random.below(fresh.len())];
            came_from[next] = Some(room);
            trail.push(next);
        }
    }

    let thickness = WALL * draft.wide;
    draft.bounds = Aabb::new(center(0), center(rooms - 1)).grown((pitch - thickness) / 2.0);
    for room in 0..rooms {
        for axis in (0..N).filter(|&axis| place(room)[axis] + 1 < per_side) {
            let next = room + strides[axis];
            if came_from[next] != Some(room) && came_from[room] != Some(next) {
                let mut wall = Aabb::around(center(room), (pitch + thickness) / 2.0);
                wall.min[axis] = wall.max[axis] - thickness;
                draft.shapes.push(Shape::Box(wall));
            }
        }
    }
    Ok(())
}
