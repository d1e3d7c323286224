//! Faces of many corners, as triangles.

use super::Mesh;
use crate::FormatError;
use earcut::Earcut;
use thigmo_geometry::LARGEST_LENGTH;

const MOST_CORNERS: usize = 10_000;

impl Mesh {
    /// A face of under three corners has no surface, and is counted for a warning.
    pub(super) fn add_face(&mut self, corners: &[[f64; 3]]) -> Result<(), FormatError> {
        if corners.len() < 3 {
            self.thin_faces += 1;
            return Ok(());
        }
        if corners.len() > MOST_CORNERS {
            return Err(FormatError::new(format!(
                "a face has over {MOST_CORNERS} corners; export triangles"
            )));
        }
        let mut indices = Vec::<usize>::new();
        // A fan would close the notch of a concave face.
        if corners.len() > 3
            && corners
                .as_flattened()
                .iter()
                .all(|x| x.abs() <= LARGEST_LENGTH)
            && let flat = flattened(corners)
            && !is_convex(&flat)
        {
            Earcut::new().earcut(flat, &[], &mut indices);
        }
        if indices.is_empty() {
            indices.extend((2..corners.len()).flat_map(|last| [0, last - 1, last]));
        }
        let mut triangles = indices.as_chunks::<3>().0.iter();
        triangles.try_for_each(|triangle| self.add(triangle.map(|index| corners[index])))
    }
}

/// The face as seen along the axis from which it looks largest.
fn flattened(corners: &[[f64; 3]]) -> Vec<[f64; 2]> {
    let view = |axis: usize| {
        let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
        corners
            .iter()
            .map(move |corner| [corner[u] - corners[0][u], corner[v] - corners[0][v]])
    };
    let area = |axis: usize| {
        let sides = view(axis).zip(view(axis).skip(1));
        sides
            .map(|(a, b)| a[0] * b[1] - a[1] * b[0])
            .sum::<f64>()
            .abs()
    };
    let best = (0..3).max_by(|&a, &b| area(a).total_cmp(&area(b)));
    view(best.unwrap_or(0)).collect()
}

fn is_convex(corners: &[[f64; 2]]) -> bool {
    let turn = |index: usize| {
        let [a, b, c] = [0, 1, 2].map(|step| corners[(index + step) % corners.len()]);
        (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])
    };
    let turns = || (0..corners.len()).map(turn);
    turns().all(|turn| turn > 0.0) || turns().all(|turn| turn < 0.0)
}
