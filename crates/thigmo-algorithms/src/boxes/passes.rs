//! What happens when the traversal is back at its root: another pass, a wider fence, or a verdict.

use super::flood::{Flooded, Proof};
use super::state::{Boxes, Phase};
use super::{Progress, mend::Mend};
use thigmo_geometry::{Ellipsoid, Point};
use thigmo_grid::Color;
use thigmo_sensing::{Cause, Goal};

const START_ENCLOSED: &str = "obstacles leave no (r + ε)-path out of the region around the start";
const TARGET_ENCLOSED: &str = "obstacles leave no (r + ε)-path into the region around the target";

impl<const N: usize> Boxes<N> {
    /// The least fence that holds the start, `root` and any target, and a cell more.
    pub(super) fn fence_through(&self, root: Point<N>) -> Ellipsoid<N> {
        let chart = &self.chart;
        let start = chart.task().start();
        let aim = chart.target.filter(|_| chart.aimed);
        let focus = aim.map_or(start, |(target, _)| target);
        let length = start.distance(root) + root.distance(focus) + chart.fit.side;
        Ellipsoid::new(start, focus, length)
    }

    /// Sets the first fence.
    pub(super) fn fence_in(&mut self, root: Point<N>) {
        self.rounds.fences.clear();
        self.set_fence(root, 0.0);
    }

    fn set_fence(&mut self, root: Point<N>, least_length: f64) {
        if self.chart.task().goal() != Goal::Cover {
            let mut fence = self.fence_through(root);
            fence.major_axis = fence.major_axis.max(least_length);
            self.chart.fence = Some(fence);
            self.rounds.fences.push(fence);
        }
    }

    pub(super) fn end_pass(&mut self) {
        let chart = &self.chart;
        let start = chart.tiling.leaf([0; N]);
        if !self.way_home.is_empty() {
            // From another root, a pass speaks of the start only if it has fully expanded it.
            let whole = chart.color(start) == Color::Yellow && !chart.unsettled && !chart.pruned;
            if !whole || chart.task().goal() == Goal::Cover {
                return self.turn_home(whole);
            }
        }
        let rounds = &mut self.rounds;
        if !std::mem::take(&mut self.chart.unsettled) {
            self.end_round();
        } else if rounds.begin_mending(&self.chart) {
            self.chart.colors.erase(Color::Gray);
            self.phase = Phase::Mend(Box::new(Mend::new(&self.chart, start)));
        } else {
            rounds.plain = true;
            self.chart.flatten();
            self.begin_round();
        }
    }

    pub(super) fn mend(&mut self) -> Progress {
        let Phase::Mend(mend) = &mut self.phase else {
            return Progress::Done;
        };
        match mend.advance(&mut self.chart, &mut self.strategies, &mut self.rounds) {
            None => return Progress::Think,
            Some(false) => self.end_round(),
            Some(true) => {
                self.reset_strategies();
                self.phase = Phase::Explore;
            }
        }
        Progress::Done
    }

    fn end_round(&mut self) {
        self.doubt_lost_ground();
        let chart = &self.chart;
        if chart.task().goal() == Goal::Cover {
            self.end_cover();
        } else if !chart.met_pink && !chart.pruned {
            let cause = chart
                .target
                .map_or(Cause::TargetNotFound, |_| Cause::NoPath);
            self.rule_out(cause, START_ENCLOSED);
        } else if let Some((_, target)) = chart.target {
            self.phase = Phase::Judge(Box::new(Proof::new(chart, target)));
        } else {
            self.widen();
        }
    }

    pub(super) fn judge(&mut self) -> Progress {
        let Phase::Judge(proof) = &mut self.phase else {
            return Progress::Done;
        };
        match proof.advance(&self.chart) {
            None => return Progress::Think,
            Some(Flooded::Undecided) => self.widen(),
            Some(Flooded::StartEnclosed) => self.rule_out(Cause::NoPath, START_ENCLOSED),
            Some(Flooded::TargetEnclosed) => self.rule_out(Cause::NoPath, TARGET_ENCLOSED),
            Some(Flooded::Overlooked) => self.stop(
                Cause::GaveUp,
                "a strategy pruned cells that may lead to the target; run without it".into(),
            ),
        }
        Progress::Done
    }

    fn widen(&mut self) {
        let length = self.chart.fence.map_or(0.0, |fence| 2.0 * fence.major_axis);
        tracing::debug!(length, "no way inside the fence, so it doubles");
        self.set_fence(self.chart.task().start(), length);
        self.begin_round();
    }

    /// Turns all but Red White again.
    pub(super) fn begin_round(&mut self) {
        let (chart, rounds) = (&mut self.chart, &mut self.rounds);
        chart.colors.blocks(&mut |level, block, color| {
            if color == Color::Yellow {
                rounds.earlier.level_mut(level).fill(&block, color);
            }
        });
        chart.colors.erase(Color::Yellow);
        chart.colors.erase(Color::Gray);
        (chart.unsettled, chart.pruned, chart.met_pink) = (false, false, false);
        rounds.renew_allowance();
        self.reset_strategies();
        self.phase = Phase::Explore;
    }

    /// An exact robot with no strategy gets, in each round, everywhere that it got before.
    fn doubt_lost_ground(&mut self) {
        if !self.strategies.is_empty()
            || self.chart.fit.tolerance > 0.0
            || self.rounds.adopted_travel.is_some()
        {
            return;
        }
        let (colors, mut kept) = (&self.chart.colors, true);
        self.rounds.earlier.blocks(&mut |level, block, _| {
            kept &= colors.level(level).is_all(&block, Color::Yellow);
        });
        if !kept {
            let doubt = "the robot was blocked on its way to places where it had been";
            self.pilot.doubt.get_or_insert(doubt.into());
        }
    }
}
