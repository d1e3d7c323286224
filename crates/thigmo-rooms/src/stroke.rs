use crate::plane::P;
use crate::survey::Survey;
use std::f64::consts::FRAC_PI_4;
use thigmo_feeler::Plan;
use thigmo_geometry::{Point, Segment};
use thigmo_walls::plane::turned;

/// A plan, before the core is given it.
pub(crate) struct Stroke {
    pub(crate) approach: Option<P>,
    pub(crate) moves: Vec<P>,
    /// A gap that it is to close.
    pub(crate) gap: Option<P>,
}

impl Stroke {
    pub(crate) fn through(moves: Vec<P>) -> Self {
        Self {
            approach: None,
            moves,
            gap: None,
        }
    }

    pub(crate) fn by_way_of(place: P) -> Self {
        Self {
            approach: Some(place),
            ..Self::through(Vec::new())
        }
    }

    /// Through `moves`, by the core's way to the first if that is not in sight.
    pub(crate) fn reaching(moves: Vec<P>, survey: &Survey<'_>) -> Self {
        let is_hidden = |&first: &P| !survey.is_clear(Segment::new(survey.position(), first));
        Self {
            approach: moves.first().copied().filter(is_hidden),
            ..Self::through(moves)
        }
    }

    /// The goals of the legs that keep to a wall or an edge, and do not cross the floor to get there.
    pub(crate) fn goals_beside_walls(&self, survey: &Survey<'_>) -> Vec<P> {
        let froms = std::iter::once(survey.position()).chain(self.moves.iter().copied());
        let is_beside = |&(from, to): &(P, P)| {
            let is_at_edge = |share: f64| {
                survey
                    .edge_near(from.lerp(to, share), survey.pitch())
                    .is_some()
            };
            from.distance(to)
                < 3.0
                    * survey
                        .pitch()
                        .max(survey.evidence.task().body().wide_radius())
                || is_at_edge(0.1) && is_at_edge(0.5)
        };
        (froms.zip(self.moves.iter().copied()).filter(is_beside))
            .map(|leg| leg.1)
            .collect()
    }

    pub(crate) fn into_plan(self, survey: &Survey<'_>) -> Plan<2> {
        // Any ground that it sweeps shows the core that it was worth following.
        let end = self
            .moves
            .last()
            .copied()
            .or(self.approach)
            .unwrap_or(survey.position());
        let around = (0..8).map(|it| {
            end + turned(Point::unit(0), FRAC_PI_4 * f64::from(it)) * (0.95 * survey.reach)
        });
        let gap =
            (self.gap.into_iter().chain(around)).find(|&gap| survey.is_due(gap, survey.reach));
        let plan = self.approach.map_or(Plan::through([]), Plan::by_way_of);
        let plan = self.moves.into_iter().fold(plan, Plan::then);
        gap.into_iter().fold(plan, Plan::closing)
    }
}
