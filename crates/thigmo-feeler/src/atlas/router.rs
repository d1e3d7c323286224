//! Ways through the atlas that are clear of every touch.
//!
//! A search trusts a blocked link until its best way uses one. Then it splits the cells there and
//! repairs its costs. A live cell narrower than the berth's slack has no blocked link, so the
//! splitting ends.

use super::cells::{Atlas, Change};
use super::field::{Field, Visit};
use super::partition::CellId;
use crate::course::Course;
use thigmo_gaps::NotFound;
use thigmo_geometry::Point;

/// The steps of one call, after which the planner pauses for its driver.
const STEPS_PER_CALL: usize = 20_000;

/// What a search is to do with a cell that it has reached.
pub(crate) enum Action<T> {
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

impl<T> Action<T> {
    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Action<U> {
        match self {
            Self::Pass => Action::Pass,
            Self::Avoid => Action::Avoid,
            Self::Split => Action::Split,
            Self::Defer => Action::Defer,
            Self::Accept(result) => Action::Accept(convert(result)),
        }
    }
}

/// The atlas, with the one search that is under way in it.
pub(crate) struct Router<const N: usize> {
    pub(crate) atlas: Atlas<N>,
    pub(crate) field: Field<N>,
    /// The field's steps when the route under way was first asked for.
    began: Option<usize>,
    /// Whether that route has given up trusting blocked links.
    is_eager: bool,
}

impl<const N: usize> Router<N> {
    pub(crate) fn new(atlas: Atlas<N>) -> Self {
        let field = Field::new();
        Self {
            atlas,
            field,
            began: None,
            is_eager: false,
        }
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.atlas.memory_bytes() + self.field.memory_bytes()
    }

    /// The cheapest clear way between two allowed points.
    ///
    /// Costs are kept from one call to the next as long as `to` is the same.
    pub(crate) fn route(&mut self, from: Point<N>, to: Point<N>) -> Result<Course<N>, NotFound> {
        self.field.steer(&mut self.atlas, to, from);
        let began = *self.began.get_or_insert(self.field.steps());
        let pause = self.field.steps() + STEPS_PER_CALL;
        while self.field.steps() < pause {
            self.field.catch_up(&mut self.atlas);
            self.reconsider_method(self.field.steps() - began);
            let mut end = self.atlas.locate(from);
            while !self.field.is_final(end) {
                if let Visit::Reached(id) = self.field.step(&self.atlas)
                    && self.is_eager
                    && !self.atlas.is_hidden(id)
                    && self.split_all(self.blocked_near(id).into_iter().flatten().collect())
                {
                    self.field.catch_up(&mut self.atlas);
                    end = self.atlas.locate(from);
                }
                if self.field.steps() >= pause {
                    return Err(NotFound::Unfinished);
                }
            }
            self.field.count(1);
            if self.field.horizon().is_none() && self.field.cost(end).is_none() {
                self.end_route();
                return Err(NotFound::Exhausted);
            }
            if let Some(way) = self.way_to_source(end, from) {
                self.end_route();
                return Ok(Course::new(
                    way.into_iter()
                        .map(|(point, cost)| (point, -cost))
                        .collect(),
                ));
            }
        }
        Err(NotFound::Unfinished)
    }

    /// Begins a search outwards from an allowed point, for [`Self::explore`].
    pub(crate) fn begin_at(&mut self, source: Point<N>) {
        self.field.restart(&mut self.atlas, source, None);
        self.end_route();
    }

    /// Shows `judge` each cell that can be reached, nearest first, with its cost, until it accepts.
    pub(crate) fn explore<T>(
        &mut self,
        mut judge: impl FnMut(&mut Atlas<N>, CellId, f64) -> Action<T>,
    ) -> Result<T, NotFound> {
        for _ in 0..STEPS_PER_CALL {
            self.field.catch_up(&mut self.atlas);
            let cost = self.field.horizon().ok_or(NotFound::Exhausted)?;
            let Visit::Reached(id) = self.field.step(&self.atlas) else {
                continue;
            };
            let blocked = self.blocked_near(id);
            if self.split_all(blocked.into_iter().flatten().collect()) {
                continue;
            }
            match judge(&mut self.atlas, id, cost) {
                Action::Pass => {}
                Action::Avoid => self.field.withdraw(&self.atlas, id),
                Action::Split => drop(self.atlas.split(id)),
                Action::Defer => {
                    self.field.withdraw(&self.atlas, id);
                    self.atlas.changes.push(Change::Replaced(id));
                    break;
                }
                Action::Accept(result) => return Ok(result),
            }
        }
        Err(NotFound::Unfinished)
    }

    /// Whether the search has a cost for the cell that holds `point`.
    pub(crate) fn has_reached(&self, point: Point<N>) -> bool {
        self.field.cost(self.atlas.locate(point)).is_some()
    }

    /// The way from the source to `point`, in a cell that [`Self::explore`] has reached. `None`
    /// if cells have been split under it since, or had to be now.
    pub(crate) fn course_to(&mut self, id: CellId, point: Point<N>) -> Option<Course<N>> {
        self.field.catch_up(&mut self.atlas);
        self.atlas.cell(id).region.contains(point).then_some(())?;
        let mut way = self.way_to_source(id, point)?;
        way.reverse();
        Some(Course::new(way))
    }

    /// Along a long wall, each blocked link that is trusted costs a repair of all that lies beyond.
    /// So once a route has `spent` a good part of what a new search would, it begins one that splits
    /// blocked links as it meets them, but for those into hidden cells, which mostly lead nowhere.
    /// Above the plane even the rest are too many.
    fn reconsider_method(&mut self, spent: usize) {
        if N == 2 && !self.is_eager && spent > STEPS_PER_CALL + self.field.reached() / 3 {
            self.is_eager = true;
            self.field.forget(&mut self.atlas);
            self.field.catch_up(&mut self.atlas);
        }
    }

    fn end_route(&mut self) {
        (self.began, self.is_eager) = (None, false);
    }

    /// The best way from `point` in cell `end` to the source, each vertex with its cost from the
    /// source. If the way is not clear, some work is done on that, and `None` returned.
    fn way_to_source(&mut self, end: CellId, point: Point<N>) -> Option<Vec<(Point<N>, f64)>> {
        let mut way = vec![(point, 0.0)];
        let mut blocked = Vec::from_iter((!self.atlas.sees(end, point)).then_some(end));
        let mut next = Some(end);
        while let Some(id) = next {
            let Some(cost) = self.field.cost(id) else {
                // Keys are not exact, so the search may have ended early.
                for _ in 0..STEPS_PER_CALL {
                    self.field.step(&self.atlas);
                    if self.field.is_final(id) {
                        break;
                    }
                }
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
        self.field.count(way.len() / 8);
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
