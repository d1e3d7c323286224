//! What the scout makes of what the robot sees on its way.

use super::{Kind, Move, Scout, Trip};
use crate::evidence::{Barrier, Standing};
use crate::plugin::Fate;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::Sighting;

/// A move goes on unless it is now this share of the margin within a berth. Each new scan shows a
/// wall a little otherwise.
const GIVE: f64 = 1.0 / 8.0;

/// On the way to a target, so many legs ahead are held against what is seen.
const LEGS_AHEAD: usize = 3;

impl<const N: usize> Scout<N> {
    pub(crate) fn heed(&mut self, news: &[Sighting<N>]) {
        let full = *self.evidence.margins();
        for &sighting in news {
            let margins = self.squeeze.margins_at(sighting.point, full);
            let standing = self.evidence.heed(sighting, margins);
            self.is_chart_stale |= standing.is_some_and(|it| it != Standing::Holds);
        }
        self.chart_new_barriers();
    }

    /// Takes out of the atlas what was seen and has gone. That takes long, so it waits for the next plan.
    pub(crate) fn renew_chart(&mut self) {
        if self.is_chart_stale {
            self.chart_again();
        }
    }

    /// Whether the rest of the move `made`, from `at` on, is still the way to go.
    pub(crate) fn goes_on(&self, made: Move<N>, at: Point<N>) -> bool {
        let Some(trip) = self
            .trip
            .as_ref()
            .filter(|_| matches!(made.kind, Kind::Onward(_)))
        else {
            return true;
        };
        let newer = self
            .evidence
            .barriers()
            .all()
            .iter()
            .skip(trip.legs.barriers);
        let mut seen = newer.filter(|barrier| barrier.touch.is_none()).peekable();
        if seen.peek().is_none() || trip.legs.is_bold {
            return true;
        }
        let (rest, give) = (
            Segment::new(at, made.goal),
            GIVE * self.evidence.margins().margin(),
        );
        let is_in_the_way = |&Barrier { ball, berth, .. }: &Barrier<N>| {
            rest.distance(ball.center) + give < berth.min(at.distance(ball.center))
        };
        !seen.any(is_in_the_way) && !self.is_barred_later(trip, made.goal)
    }

    /// Whether the way to a target will have to be given up soon after `position`. It is then shorter to
    /// turn aside at once.
    pub(super) fn is_barred_later(&self, trip: &Trip<N>, mut position: Point<N>) -> bool {
        if self.evidence.target().is_none() || !self.evidence.has_seen() {
            return false;
        }
        let (mut legs, situation) = (trip.legs.clone(), self.situation());
        let fate = (0..LEGS_AHEAD).try_for_each(|_| {
            legs.next(position, &situation)
                .map(|next| position = next.0)
        });
        fate == Err(Fate::Dropped)
    }
}
