use thigmo_geometry::{Ellipsoid, Point};

/// Ellipses with the same foci, each of twice the area of the one before.
#[derive(Clone, Debug)]
pub(super) struct Ellipses<const N: usize> {
    foci: [Point<N>; 2],
    /// The product of the first one's half axes, which is its area over π.
    first_product: f64,
    doublings: i32,
}

impl<const N: usize> Ellipses<N> {
    pub(super) fn new(foci: [Point<N>; 2], half_width: f64) -> Self {
        Self {
            foci,
            first_product: half_width * half_width.hypot(foci[0].distance(foci[1]) / 2.0),
            doublings: 0,
        }
    }

    pub(super) fn double(&mut self) {
        self.doublings += 1;
    }

    pub(super) fn current(&self) -> Ellipsoid<N> {
        self.after(self.doublings)
    }

    pub(super) fn so_far(&self) -> impl Iterator<Item = Ellipsoid<N>> {
        (0..=self.doublings).map(|doublings| self.after(doublings))
    }

    /// The half axes a and b have the given product, and a² − b² is fixed by the foci.
    fn after(&self, doublings: i32) -> Ellipsoid<N> {
        let product = self.first_product * 2_f64.powi(doublings);
        let difference = self.foci[0].distance_squared(self.foci[1]) / 4.0;
        let half_major = difference.midpoint(difference.hypot(2.0 * product)).sqrt();
        Ellipsoid::new(self.foci[0], self.foci[1], 2.0 * half_major)
    }
}
