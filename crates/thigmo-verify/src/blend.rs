//! The weighted mean of some linear functions whose greatest value on a cube is least.
//!
//! This is a linear programme, solved by the simplex method as the functions arrive. The bound is
//! computed afresh from the weights, so rounding in the pivots can weaken it but not falsify it.

use std::array::from_fn;

/// One for each axis, and one for the sum of the weights.
const ROWS: usize = 9;

/// Smaller numbers are taken for rounding error.
const TINY: f64 = 1e-9;

/// The function `constant + slope · y` on the cube from -1 to 1.
#[derive(Clone, Copy)]
pub(crate) struct Linear {
    pub(crate) constant: f64,
    pub(crate) slope: [f64; ROWS - 1],
}

pub(crate) struct Blend {
    axes: usize,
    /// Each member is a function, or else a face of the cube.
    basis: [Option<Linear>; ROWS],
    /// The inverse of the basis. Column `axes` holds the weights.
    inverse: [[f64; ROWS]; ROWS],
}

impl Blend {
    pub(crate) fn new(axes: usize, first: Linear) -> Self {
        let (mut basis, mut inverse) = ([None; ROWS], [[0.0; ROWS]; ROWS]);
        for (axis, slope) in first.slope[..axes].iter().enumerate() {
            inverse[axis][axis] = -slope.signum();
            inverse[axis][axes] = slope.abs();
        }
        (basis[axes], inverse[axes][axes]) = (Some(first), 1.0);
        Self {
            axes,
            basis,
            inverse,
        }
    }

    /// At each point of the cube, one of the functions is no greater than this.
    pub(crate) fn bound(&self) -> f64 {
        let (mut total, mut constant, mut slope) = (0.0, 0.0, [0.0; ROWS - 1]);
        for (member, row) in self.basis.iter().zip(&self.inverse) {
            if let Some(function) = member {
                let weight = row[self.axes].max(0.0);
                total += weight;
                constant += weight * function.constant;
                slope = from_fn(|axis| slope[axis] + weight * function.slope[axis]);
            }
        }
        (constant + slope.iter().map(|x| x.abs()).sum::<f64>()) / total
    }

    /// Where the least of the functions in the blend is greatest.
    pub(crate) fn peak(&self) -> [f64; ROWS - 1] {
        let mut peak = [0.0; ROWS - 1];
        for (member, row) in self.basis.iter().zip(&self.inverse).take(self.axes + 1) {
            let cost = member.as_ref().map_or(1.0, |function| function.constant);
            for (y, entry) in peak[..self.axes].iter_mut().zip(row) {
                *y -= cost * entry;
            }
        }
        peak
    }

    /// Takes in a function that is lower than the others at the peak. `None` if rounding forbids.
    pub(crate) fn add(&mut self, function: Linear) -> Option<()> {
        let mut column = [1.0; ROWS];
        column[..self.axes].copy_from_slice(&function.slope[..self.axes]);
        self.pivot(column, Some(function))?;
        for _ in 0..2 * ROWS {
            let peak = self.peak();
            let outside = (0..self.axes).filter(|&axis| peak[axis].abs() > 1.0 + TINY);
            let Some(axis) = outside.max_by(|&a, &b| peak[a].abs().total_cmp(&peak[b].abs()))
            else {
                return Some(());
            };
            let mut face = [0.0; ROWS];
            face[axis] = -peak[axis].signum();
            self.pivot(face, None)?;
        }
        None
    }

    fn pivot(&mut self, column: [f64; ROWS], member: Option<Linear>) -> Option<()> {
        let (rows, inverse) = (self.axes + 1, &mut self.inverse);
        let mut rates = [0.0; ROWS];
        for (rate, row) in rates[..rows].iter_mut().zip(&*inverse) {
            *rate = (0..rows).map(|k| row[k] * column[k]).sum();
        }
        let room = |row: usize| inverse[row][rows - 1].max(0.0) / rates[row];
        let leaving = (0..rows)
            .filter(|&row| rates[row] > TINY)
            .min_by(|&a, &b| room(a).total_cmp(&room(b)))?;
        let scaled = inverse[leaving].map(|x| x / rates[leaving]);
        for (row, rate) in inverse[..rows].iter_mut().zip(rates) {
            *row = from_fn(|k| row[k] - rate * scaled[k]);
        }
        (inverse[leaving], self.basis[leaving]) = (scaled, member);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn linear(constant: f64, x: f64, y: f64) -> Linear {
        let slope = [x, y, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
        Linear { constant, slope }
    }

    #[test]
    fn the_bound_falls_from_a_corner_to_an_edge_to_the_inside() {
        let mut blend = Blend::new(2, linear(0.0, 1.0, 1.0));
        let is = |blend: &Blend, bound: f64, [x, y]: [f64; 2]| {
            let peak = blend.peak();
            (blend.bound() - bound).abs() + (peak[0] - x).abs() + (peak[1] - y).abs() < 1e-12
        };
        assert!(is(&blend, 2.0, [1.0, 1.0]));
        blend.add(linear(1.0, -1.0, 1.0)).unwrap();
        assert!(is(&blend, 1.5, [0.5, 1.0]));
        blend.add(linear(0.0, 0.0, -1.0)).unwrap();
        assert!(is(&blend, 0.25, [0.5, -0.25]));
    }
}
