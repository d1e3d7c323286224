use thigmo_geometry::{Ball, Point, Segment};
use thigmo_sensing::{Answer, Margins};

/// One blocked move, and what it proves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Touch<const N: usize> {
    /// Its place in [`Evidence::touches`](crate::Evidence::touches).
    pub number: usize,
    /// Where the robot stood.
    pub stop: Point<N>,
    /// The obstacle point, if the sensor could tell.
    pub contact: Option<Point<N>>,
    /// The unit direction of the move.
    pub heading: Point<N>,
    /// No (r + ε)-path enters this open ball.
    pub forbidden: Ball<N>,
    /// Clear moves stay this far from the ball's middle. It is a little less than the ball's
    /// radius, and that difference is what lets cells of a finite size decide every question.
    pub berth: f64,
}

impl<const N: usize> Touch<N> {
    /// The middle of the forbidden ball.
    pub fn center(&self) -> Point<N> {
        self.forbidden.center
    }

    /// The touch of a robot that `steers` for a known target, or sweeps.
    pub(super) fn new(
        number: usize,
        answer: &Answer<N>,
        heading: Point<N>,
        margins: &Margins,
        steers: bool,
    ) -> Self {
        let forbidden = margins.forbidden(answer);
        Self {
            number,
            stop: answer.at,
            contact: answer.contact,
            heading,
            forbidden,
            berth: forbidden.radius - slack::<N>(forbidden.radius, margins, steers),
        }
    }

    /// The normal that the contact point shows, unless an error of `allowance` could reverse it.
    pub(crate) fn measured_normal(&self, allowance: f64) -> Option<Point<N>> {
        let offset = self.stop - self.contact?;
        (offset.norm() > allowance).then(|| offset / offset.norm())
    }

    /// The same bump, read with other margins.
    pub(super) fn with(&self, margins: &Margins, steers: bool) -> Self {
        let mut answer = Answer::stopped(self.stop);
        answer.contact = self.contact;
        Self::new(self.number, &answer, self.heading, margins, steers)
    }

    pub(crate) fn blocks(&self, leg: &Segment<N>) -> bool {
        leg.nearest(self.center()).distance_squared(self.center()) < self.berth.powi(2)
    }
}

/// How far a move may cut into a forbidden ball of this `radius`. Less makes for fewer touches; more
/// makes for larger cells, which counts for most where there are many.
fn slack<const N: usize>(radius: f64, margins: &Margins, steers: bool) -> f64 {
    let margin = margins.margin();
    let wanted = match (N, steers) {
        (2, true) => 0.05 * margin,
        (2, false) | (3, true) => 0.125 * margin,
        (3, false) => 0.25 * margin,
        (_, true) => (0.25 * margin).max(0.09 * radius),
        (_, false) => 0.4 * margin,
    };
    // What is left of the margin must exceed the errors of two answers, for a bump to be news.
    wanted.min(0.75 * (margin - margins.allowance(0.0)))
}
