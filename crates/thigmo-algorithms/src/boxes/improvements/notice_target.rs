use crate::boxes::{Cell, Chart, Choice, Strategy};

/// Noticing T: once a search has felt the target, it tries a straight move there. If that is
/// blocked it goes on as navigation, taking the neighbour nearest to the target first.
pub(super) struct NoticeTarget;

impl<const N: usize> Strategy<N> for NoticeTarget {
    fn heads_for_felt_target(&self) -> bool {
        true
    }

    fn choose(&mut self, chart: &mut Chart<N>, _: Cell<N>, options: &[Cell<N>]) -> Choice {
        let Some(aim) = chart.aim() else {
            return Choice::Pass;
        };
        let gap = |position: &usize| chart.distance(options[*position], aim);
        let nearest = (0..options.len()).min_by(|a, b| gap(a).total_cmp(&gap(b)));
        nearest.map_or(Choice::Pass, Choice::Take)
    }
}
