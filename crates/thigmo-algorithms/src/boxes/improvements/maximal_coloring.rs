use crate::boxes::{Bump, Chart, Strategy};

/// Maximal Coloring: a bump turns Red every cell that it rules out, a row at a time.
///
/// That often includes the robot's own cell. Unlike in the paper, the robot makes no special retreat:
/// it backtracks as always, and only the Red cells themselves are left unexpanded.
pub(super) struct MaximalColoring;

impl<const N: usize> Strategy<N> for MaximalColoring {
    fn on_bump(&mut self, chart: &mut Chart<N>, bump: &Bump<N>) {
        bump.balls().for_each(|ball| chart.forbid(&ball, bump.at));
    }
}
