//! Chooses how a patch is to be swept: in which direction, and in lanes or in a spiral.

use crate::layout::{self, Stack};
use crate::lines::Frame;
use crate::passes::Passes;
use crate::patch::Patch;
use crate::site::Site;
use crate::spiral::Spiral;
use crate::{corridors, pieces, trimming};
use thigmo_geometry::{Point, SortByNumber};
use thigmo_walls::plane::left_of;

/// A patch chooses its direction again once it has shrunk to this share.
const SHRUNK: f64 = 0.3;

/// The least share of a patch's rim that must be on the robot's side of the walls, and of an endless
/// one's. Dropping floor costs far more than trying what is none.
const INSIDE: f64 = 0.35;
const ENDLESS_INSIDE: f64 = 0.2;

/// New lanes whose cosine with the old ones is above this would leave wedges.
const ASKEW: f64 = 0.95;

/// In a field, the fewest lanes win among layouts whose costs, which are only estimates, are within this
/// share. Turns wear the ground.
const AS_CHEAP: f64 = 0.02;

/// A patch, and its lanes once they are laid.
pub(crate) struct Room {
    pub(crate) patch: Patch,
    pub(crate) stacks: Option<Vec<Stack>>,
    /// Its area when its direction was chosen.
    chosen_for: f64,
    /// Whether it may be swept in a spiral.
    pub(crate) may_wind: bool,
}

impl Room {
    pub(crate) fn new(patch: Patch) -> Self {
        Self {
            patch,
            stacks: None,
            chosen_for: f64::INFINITY,
            may_wind: true,
        }
    }

    /// Its connected pieces, with no lanes yet.
    pub(crate) fn split(self) -> impl Iterator<Item = Self> {
        let (chosen_for, may_wind) = (self.chosen_for, self.may_wind);
        (pieces::split(self.patch).into_iter()).map(move |patch| Self {
            patch,
            stacks: None,
            chosen_for,
            may_wind,
        })
    }

    /// What it becomes once its lanes are laid: nothing, if it is behind a wall.
    pub(crate) fn laid_out(mut self, passes: &Passes, site: &Site<'_>) -> Vec<Self> {
        let (patch, is_endless) = (&self.patch, self.patch.is_endless);
        // A search that has widened its fence may have only a door to go on through.
        let is_untried = is_endless && self.chosen_for.is_infinite() && site.fence.is_some();
        let least = if is_endless { ENDLESS_INSIDE } else { INSIDE };
        if !is_untried && patch.share_inside(passes, site) < least {
            let stand = patch.stand_beside(site).filter(|_| self.may_wind);
            self.stacks = stand.map(|stand| vec![Stack::of_scrap(stand, patch)]);
            self.may_wind = false;
            return Vec::from_iter(stand.map(|_| self));
        }
        if is_endless {
            (self.stacks, self.chosen_for) = (Some(Vec::new()), f64::MAX);
            return vec![self];
        }
        if patch.area() >= SHRUNK * self.chosen_for {
            self.stacks = Some(best_layout(patch, site).1);
            self.wind_if_cheaper(site);
            return vec![self];
        }
        let mut rooms = turned_best(self.patch, self.chosen_for < f64::MAX, passes, site);
        for room in &mut rooms {
            room.may_wind = self.may_wind;
            room.wind_if_cheaper(site);
        }
        rooms
    }

    /// Puts a spiral in place of its lanes, if that is cheaper. Whoever gives an angle or a zone
    /// expects stripes.
    fn wind_if_cheaper(&mut self, site: &Site<'_>) {
        let is_free = site.task.lane_angle().is_none()
            && site.evidence.zone().is_none()
            && !site.knows_walls();
        let spiral = (self.may_wind && is_free).then(|| Spiral::round(&self.patch, site.pitch));
        let (turn, stacks) = (site.turn_cost(), self.stacks.as_deref().unwrap_or_default());
        let beats_lanes = |(cost, _)| cost + site.pitch < layout::cost(stacks, site.pitch, turn);
        let is_cheaper = |spiral: &Spiral| spiral.way(None, turn, site).is_some_and(beats_lanes);
        if let Some(spiral) = spiral.flatten().filter(is_cheaper) {
            self.stacks = Some(vec![Stack::of_spiral(spiral, self.patch.frame)]);
        }
    }
}

/// The rooms of `patch`, with lanes in the direction that costs least.
fn turned_best(mut patch: Patch, has_lanes: bool, passes: &Passes, site: &Site<'_>) -> Vec<Room> {
    let mut directions = match site.task.lane_angle() {
        Some(angle) => vec![Point([angle.cos(), angle.sin()])],
        None => (passes.grain).directions(&patch.hull(|point| point).grown(site.pitch)),
    };
    let is_a_field = site.evidence.zone().is_some() && !site.knows_walls();
    if site.task.lane_angle().is_none() && is_a_field {
        // The edges of a field are seldom square, and the longest need not run the best way.
        let best = passes
            .grain
            .fewest_turns(&patch.hull(|point| point).grown(site.pitch));
        directions.extend(best.filter(|best| !directions.contains(best)));
    }
    let old = [patch.frame.along, left_of(patch.frame.along)];
    if site.task.lane_angle().is_none() && (directions.is_empty() || has_lanes) {
        directions.retain(|along| old.iter().all(|old| old.dot(*along).abs() < ASKEW));
        directions.splice(..0, old);
    }
    if patch.lines.len() < layout::SMALL {
        directions.extend(Vec::from_iter(directions.iter().map(|&along| -along)));
    }
    let options = directions.into_iter().filter_map(|along| {
        let mut redrawn = patch.redrawn(Frame::new(along, site), passes, site);
        trimming::keep_what_is_required(&mut redrawn, site);
        let is_same = |piece: &Patch| {
            let votes = (piece.samples()).map(|it| if patch.contains(it) { 2 } else { -1 });
            let is_small = || piece.area() < patch.area().min(site.pitch.powi(2));
            votes.sum::<i32>() > 0 || is_small() && piece.rim().any(|it| patch.is_near(it))
        };
        let (mut cost, mut rooms) = (0.0, Vec::new());
        for mut piece in pieces::split(redrawn).into_iter().filter(is_same) {
            trimming::drop_false_slivers(&mut piece, site);
            for patch in pieces::split(piece) {
                let (more, stacks) = best_layout(&patch, site);
                let mut room = Room::new(patch);
                (room.stacks, room.chosen_for) = (Some(stacks), room.patch.area());
                cost += more;
                rooms.push(room);
            }
        }
        (!rooms.is_empty()).then_some((cost, rooms))
    });
    let mut options = Vec::from_iter(options);
    options.sort_by_number(|it| it.0);
    let most = options.first().map_or(0.0, |it| it.0 * (1.0 + AS_CHEAP));
    options.truncate(if is_a_field {
        options.partition_point(|it| it.0 <= most)
    } else {
        1
    });
    let lanes = |rooms: &[Room]| -> usize {
        rooms
            .iter()
            .flat_map(|it| it.stacks.iter().flatten())
            .map(|it| it.lanes.len())
            .sum()
    };
    if let Some((_, rooms)) = options.into_iter().min_by_key(|it| lanes(&it.1)) {
        return rooms;
    }
    // A sliver may fall between the lines of every other frame.
    trimming::keep_what_is_required(&mut patch, site);
    let room = |patch: Patch| Room {
        stacks: Some(best_layout(&patch, site).1),
        patch,
        chosen_for: 0.0,
        may_wind: false,
    };
    pieces::split(patch).into_iter().map(room).collect()
}

fn best_layout(patch: &Patch, site: &Site<'_>) -> (f64, Vec<Stack>) {
    let (pitch, turn) = (site.pitch, site.turn_cost());
    let (cost, stacks) = layout::best(patch, pitch, turn);
    if site.task.lane_angle().is_some() || stacks.len() < 2 {
        return (cost, stacks);
    }
    let stacks = corridors::turned(stacks, pitch, turn);
    (layout::cost(&stacks, pitch, turn), stacks)
}
