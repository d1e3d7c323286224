//! Ways through the atlas that are clear of every touch.
//!
//! A search trusts a blocked link until its best way uses one. Then it splits the cells there and
//! repairs its costs. A live cell narrower than the keep-out's slack has no blocked link, so the
//! splitting ends.

use super::atlas::{Atlas, CellId, Change};
use super::course::Course;
use super::field::{Field, Visit};
use thigmo_geometry::Point;

/// The steps of one call, after which the planner pauses for its driver.
const STEPS_PER_CALL: usize = 20_000;

/// Why a search has no result.
pub(super) enum Miss {
    /// It needs another call.
    Unfinished,
    /// There is none: a proof.
    Exhausted,
}

/// What a search is to do with a cell that it has reached.
pub(super) enum Verdict<T> {
    /// Go on through it.
    Pass,
    /// Leave it out.
    Avoid,
    /// Split it, and ask again of the halves.
    Split,
    /// Pause, and ask again in the next call.
    Defer,
    /// End here, with this result.
    Accept(T),
}

impl<T> Verdict<T> {
    pub(super) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Verdict<U> {
        match self {
            Self::Pass => Verdict::Pass,
            Self::Avoid => Verdict::Avoid,
            Self::Split => Verdict::Split,
            Self::Defer => Verdict::Defer,
            Self::Accept(result) => Verdict::Accept(convert(result)),
        }
    }
}

/// The atlas, with the one search that is under way in it.
pub(super) struct Search<const N: usize> {
    pub(super) atlas: Atlas<N>,
    pub(super) field: Field<N>,
}

impl<const N: usize> Search<N> {
    /// The cheapest clear way between two allowed points.
    ///
    /// Costs are kept from one call to the next as long as `to` is the same.
    pub(super) fn route(&mut self, from: Point<N>, to: Point<N>) -> Result<Course<N>, Miss> {
        self.field.steer(&mut self.atlas, to, from);
        let mut steps = 0;
        while steps < STEPS_PER_CALL {
            steps += 1 + self.field.catch_up(&mut self.atlas);
            let end = self.atlas.locate(from);
            while !self.field.is_final(&self.atlas, end) {
                self.field.step(&self.atlas);
                steps += 1;
                if steps >= STEPS_PER_CALL {
                    return Err(Miss::Unfinished);
                }
            }
            if self.field.horizon().is_none() && self.field.cost(end).is_none() {
                return Err(Miss::Exhausted);
            }
            if let Some(way) = self.way_to_source(end, from) {
                return Ok(Course::new(
                    way.into_iter()
                        .map(|(point, cost)| (point, -cost))
                        .collect(),
                ));
            }
        }
        Err(Miss::Unfinished)
    }

    /// Begins a search outwards from an allowed point, for [`Self::explore`].
    pub(super) fn begin_at(&mut self, source: Point<N>) {
        self.field.restart(&mut self.atlas, source, None);
    }

    /// Shows `judge` each cell that can be reached, nearest first, with its cost, until it accepts.
    pub(super) fn explore<T>(
        &mut self,
        mut judge: impl FnMut(&mut Atlas<N>, CellId, f64) -> Verdict<T>,
    ) -> Result<T, Miss> {
        for _ in 0..STEPS_PER_CALL {
            self.field.catch_up(&mut self.atlas);
            let cost = self.field.horizon().ok_or(Miss::Exhausted)?;
            let Visit::Reached(id) = self.field.step(&self.atlas) else {
                continue;
            };
            let blocked = self.blocked_near(id);
            if self.split_all(blocked.into_iter().flatten().collect()) {
                continue;
            }
            match judge(&mut self.atlas, id, cost) {
                Verdict::Pass => {}
                Verdict::Avoid => self.field.withdraw(&self.atlas, id),
                Verdict::Split => drop(self.atlas.split(id)),
                Verdict::Defer => {
                    self.field.withdraw(&self.atlas, id);
                    self.atlas.changes.push(Change::Replaced(id));
                    break;
                }
                Verdict::Accept(result) => return Ok(result),
            }
        }
        Err(Miss::Unfinished)
    }

    /// The way from the source to `point`, in a cell that [`Self::explore`] has reached. `None`
    /// if cells have been split under it since, or had to be now.
    pub(super) fn course_to(&mut self, id: CellId, point: Point<N>) -> Option<Course<N>> {
        self.field.catch_up(&mut self.atlas);
        self.atlas.cell(id).region.contains(point).then_some(())?;
        let mut way = self.way_to_source(id, point)?;
        way.reverse();
        Some(Course::new(way))
    }

    /// The best way from `point` in cell `end` to the source, each vertex with its cost from the
    /// source. If the way is not clear, some work is done on that, and `None` returned.
    fn way_to_source(&mut self, end: CellId, point: Point<N>) -> Option<Vec<(Point<N>, f64)>> {
        let mut way = vec![(point, 0.0)];
        let mut blocked = Vec::from_iter((!self.atlas.sees(end, point)).then_some(end));
        let mut next = Some(end);
        while let Some(id) = next {
            let Some(cost) = self.field.cost(id) else {
                // Rounding in the keys ended the search a step early.
                self.field.step(&self.atlas);
                return None;
            };
            blocked.extend(self.blocked_near(id).into_iter().flatten());
            let center = self.atlas.center(id);
            way.push((center, cost));
            next = self.field.parent(id);
            if let Some(parent) = next {
                let portal = self.atlas.portal(id, parent);
                way.push((portal, cost - portal.distance(center)));
            }
        }
        way[0].1 = way[1].1 + point.distance(way[1].0);
        way.push((self.field.source(), 0.0));
        (!self.split_all(blocked)).then_some(way)
    }

    /// The cells in which a touch blocks the way from `id` to its parent, or to the source.
    fn blocked_near(&self, id: CellId) -> [Option<CellId>; 2] {
        let blocked = |side, point| (!self.atlas.sees(side, point)).then_some(side);
        let Some(parent) = self.field.parent(id) else {
            return [blocked(id, self.field.source()), None];
        };
        if self
            .atlas
            .cell(id)
            .links
            .iter()
            .any(|link| link.to == parent && link.is_clear())
        {
            return [None, None];
        }
        [id, parent].map(|side| blocked(side, self.atlas.portal(id, parent)))
    }

    /// Returns whether there was any.
    fn split_all(&mut self, mut cells: Vec<CellId>) -> bool {
        cells.dedup();
        for &id in &cells {
            self.atlas.split(id);
        }
        !cells.is_empty()
    }
}
