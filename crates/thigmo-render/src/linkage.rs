//! An arm, as the replay page moves it.

/// Rigid parts on joints. The route of an arm is that of its hand, with a pose at each halt.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Linkage {
    /// The base, which has no joint, and then each part after its parent.
    pub limbs: Vec<Limb>,
}

/// One rigid part, with its shapes in its own frame.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Limb {
    /// The place of its parent among the limbs.
    pub parent: usize,
    /// Its frame in that of its parent, with the joint at 0: the three axes, and then the origin.
    pub origin: [[f64; 3]; 4],
    /// The unit vector that the joint turns about, or slides along.
    pub axis: [f64; 3],
    /// Whether it slides.
    pub slides: bool,
    /// The joint is at `multiplier` times this coordinate of a pose, plus `offset`.
    pub coordinate: usize,
    /// See `coordinate`.
    pub multiplier: f64,
    /// See `coordinate`.
    pub offset: f64,
    /// The centre and the radius of each ball.
    pub balls: Vec<([f64; 3], f64)>,
    /// The rest of its surface.
    pub triangles: Vec<[[f64; 3]; 3]>,
}

/// A box that the planner took to be solid for a while.
#[derive(Clone, Debug, PartialEq)]
pub struct Hunch {
    /// Bit k of a corner's place says on which side of the box's k-th axis it is.
    pub(crate) corners: [[f64; 3]; 8],
    pub(crate) moves: std::ops::Range<usize>,
}

impl Hunch {
    /// The box from `center` to both sides of each of the three `halves`, believed while the number
    /// of moves made is in `moves`.
    pub fn new(center: [f64; 3], halves: [[f64; 3]; 3], moves: std::ops::Range<usize>) -> Self {
        let coordinate = |corner: usize, axis: usize| {
            let side = |k: usize| if corner >> k & 1 == 1 { 1.0 } else { -1.0 };
            center[axis] + (0..3).map(|k| side(k) * halves[k][axis]).sum::<f64>()
        };
        let corners = std::array::from_fn(|corner| [0, 1, 2].map(|axis| coordinate(corner, axis)));
        Self { corners, moves }
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = [&[f64; 3]; 2]> {
        let pairs = (0..8).flat_map(|corner| [1, 2, 4].map(|bit| [corner, corner | bit]));
        (pairs.filter(|[a, b]| a != b)).map(|pair| pair.map(|corner| &self.corners[corner]))
    }
}
