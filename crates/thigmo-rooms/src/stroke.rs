use crate::plane::{P, ring};
use crate::site::Site;
use thigmo_feeler::Plan;
use thigmo_geometry::Segment;

/// A leg of fewer lanes' widths than this, or times r + ε, has not left its wall.
const SHORT: f64 = 3.0;

/// Ground within this share of the reach from its end will be swept, whatever the rounding.
const SURELY_SWEPT: f64 = 0.95;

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
    pub(crate) fn reaching(moves: Vec<P>, gap: Option<P>, site: &Site<'_>) -> Self {
        let is_hidden = |&first: &P| !site.is_clear(Segment::new(site.position(), first));
        Self {
            approach: moves.first().copied().filter(is_hidden),
            moves,
            gap,
        }
    }

    /// The numbers of the legs that keep to a wall or an edge, and do not cross the floor to get there.
    pub(crate) fn legs_beside_walls(&self, site: &Site<'_>) -> Vec<usize> {
        let froms = std::iter::once(site.position()).chain(self.moves.iter().copied());
        let short = SHORT * site.pitch.max(site.body.wide_radius());
        let is_beside = |(from, to): (P, P)| {
            let is_at_edge = |share| site.known_near(from.lerp(to, share), site.pitch).is_some();
            from.distance(to) < short || is_at_edge(0.1) && is_at_edge(0.5)
        };
        let legs = froms.zip(self.moves.iter().copied()).enumerate();
        legs.filter(|it| is_beside(it.1)).map(|it| it.0).collect()
    }

    pub(crate) fn into_plan(self, site: &Site<'_>) -> Plan<2> {
        // Any ground that it sweeps shows the core that it was worth following.
        let end = self.moves.last().copied().or(self.approach);
        let around = ring(end.unwrap_or(site.position()), SURELY_SWEPT * site.reach, 8);
        let on_the_way = (self.moves.iter().copied()).filter(|_| site.knows_walls());
        let gap =
            (self.gap.into_iter().chain(around).chain(on_the_way)).find(|&gap| site.is_owed(gap));
        let plan = self.approach.map_or(Plan::through([]), Plan::by_way_of);
        let plan = self.moves.into_iter().fold(plan, Plan::then);
        gap.into_iter().fold(plan, Plan::closing)
    }
}
