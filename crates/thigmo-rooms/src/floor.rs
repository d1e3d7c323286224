//! Sweeps some patches of floor in lanes.

use crate::itinerary;
use crate::itinerary::Effort;
use crate::passes::{Kind, Passes};
use crate::patch::Patch;
use crate::plane::{P, cost_of, least_by};
use crate::room::Room;
use crate::site::Site;
use crate::spiral::Spiral;
use crate::steering::Leg;
use crate::stroke::Stroke;
use crate::trimming;
use std::collections::VecDeque;
use thigmo_geometry::{Segment, SortByNumber};

/// A pocket is swept at once if it is within this many lanes of the robot, and this share of its
/// rim is on the robot's side of the walls.
const AT_HAND: f64 = 3.0;
const SURELY_INSIDE: f64 = 0.8;

/// The share of the cost of turning that counts against a swing at the end of a lane.
const SWING_COST: f64 = 0.2;

/// A room of fewer squares as wide as a lane than this is given up if any of it is cut off.
const SMALL_ROOM: f64 = 100.0;

/// Two attempts that end within this share of the reach were for the same ground.
const SAME_END: f64 = 0.2;

/// Between known walls, a plan has up to so many lanes, whose ends are within the second number of
/// lanes' widths of each other.
const MOST_LANES: usize = 16;
const BESIDE: f64 = 3.0;

/// What a floor wants next.
pub(crate) enum Want {
    /// The legs of this stroke, but for the first, are passes.
    Sweep(Stroke),
    /// To be asked again.
    Again,
    /// From this place and in this direction, a lane is barred by a wall or an edge that is known.
    Barred(P, P),
    /// The floor goes on for ever, so its outer wall is yet to be found.
    Wall,
    Nothing,
}

enum Step {
    Lane(Leg),
    Spiral(Spiral),
}

/// The step under way.
struct Attempt {
    ground: Ground,
    /// Whether nothing is known to bar it, and whether the robot has then got to its end.
    is_open: bool,
    is_done: bool,
    /// A gap that it is to close.
    gap: Option<P>,
    /// The discoveries before it.
    discoveries: usize,
}

enum Ground {
    Lane(Segment<2>),
    /// The room with this middle.
    Room(P),
}

pub(crate) struct Floor {
    rooms: Vec<Room>,
    /// Where the robot is to go afterwards.
    exit: P,
    queue: VecDeque<Step>,
    attempt: Option<Attempt>,
    /// How many attempts in a row have neither ended well nor found a new wall.
    failures: u32,
    /// Where the attempts have ended that closed no gap.
    in_vain: Vec<P>,
}

impl Floor {
    pub(crate) fn new(patches: Vec<Patch>, exit: P) -> Self {
        Self {
            rooms: patches.into_iter().map(Room::new).collect(),
            exit,
            queue: VecDeque::new(),
            attempt: None,
            failures: 0,
            in_vain: Vec::new(),
        }
    }

    pub(crate) fn endless(&self) -> Option<&Patch> {
        (self.rooms.iter().map(|room| &room.patch)).find(|patch| patch.is_endless)
    }

    /// Cuts the endless patch along the walls that are known, in case the passes have missed a place.
    pub(crate) fn wall_off(&mut self, site: &Site<'_>) {
        for room in self.rooms.iter_mut().filter(|room| room.patch.is_endless) {
            trimming::take_out_touches(&mut room.patch, site);
            room.stacks = None;
        }
    }

    /// Gives up the pockets that a wall's pass has closed off, behind a robot whose way goes on at
    /// the points `ahead`.
    pub(crate) fn take_pockets(
        &mut self,
        ahead: &[P],
        passes: &Passes,
        site: &Site<'_>,
    ) -> Vec<Patch> {
        let from = site.position();
        let new = self.update(false, passes, site);
        let largest = (self.rooms.iter().map(|room| room.patch.area())).fold(0.0, f64::max);
        let is_pocket = |room: &mut Room| {
            let patch = &room.patch;
            patch.area() < largest
                && !ahead.iter().any(|&point| patch.contains(point))
                && (patch.rim()).any(|point| point.distance(from) < AT_HAND * site.pitch)
                && (patch.share_inside(passes, site) > SURELY_INSIDE || patch.is_scrap(site))
        };
        Vec::from_iter((self.rooms.extract_if(new.., is_pocket)).map(|room| room.patch))
    }

    /// Takes note that the robot has been away along a wall, and whether that `was_new`.
    pub(crate) fn resume(&mut self, was_new: bool) {
        self.queue.clear();
        if was_new {
            (self.attempt, self.failures) = (None, 0);
        }
    }

    /// Takes note that the last stroke was followed to its end.
    pub(crate) fn note_arrival(&mut self) {
        if let Some(attempt) = &mut self.attempt {
            attempt.is_done = attempt.is_open;
        }
    }

    pub(crate) fn next(
        &mut self,
        passes: &mut Passes,
        effort: &mut Effort,
        site: &Site<'_>,
    ) -> Want {
        if let Some(attempt) = self.attempt.take() {
            self.review(attempt, passes, site);
        }
        if self.queue.is_empty() {
            self.lay_out(passes, site);
            if self.rooms.iter().all(|room| room.patch.is_endless) {
                return self.endless().map_or(Want::Nothing, |_| Want::Wall);
            }
            effort.swept = passes.length / site.pitch;
            self.fill_queue(effort, site);
        }
        match self.queue.pop_front() {
            Some(Step::Lane(leg)) => self.sweep(&leg, site),
            Some(Step::Spiral(spiral)) => self.wind(&spiral, site),
            None => Want::Nothing,
        }
    }

    fn review(&mut self, attempt: Attempt, passes: &mut Passes, site: &Site<'_>) {
        let is_done = attempt.is_done;
        if site.situation.was_cut_off() {
            let is_small = |room: &Room| room.patch.area() < SMALL_ROOM * site.pitch.powi(2);
            let has_gap = |room: &Room| attempt.gap.is_some_and(|gap| room.patch.contains(gap));
            self.rooms.retain(|room| !(has_gap(room) && is_small(room)));
            self.failures += 1;
        }
        let went_well = is_done || site.evidence.discoveries() > attempt.discoveries;
        self.failures = if went_well { 0 } else { self.failures + 1 };
        if !is_done {
            self.queue.clear();
        }
        let is_in_vain = attempt.gap.is_none_or(|gap| site.is_due(gap, site.reach));
        let is_again = |end: &P| end.distance(site.position()) < SAME_END * site.reach;
        let is_repeat = is_done && is_in_vain && self.in_vain.iter().any(is_again);
        self.in_vain
            .extend((is_done && is_in_vain).then_some(site.position()));
        // The core sees to what is left of ground that cannot be swept.
        if self.failures > 1 || is_repeat {
            match attempt.ground {
                Ground::Lane(leg) => passes.add(leg, Kind::Lane, site.pitch),
                Ground::Room(middle) => {
                    self.update(true, passes, site);
                    let has_it = |room: &&mut Room| room.patch.hull(|it| it).contains(middle);
                    for room in self.rooms.iter_mut().filter(has_it) {
                        (room.may_wind, room.stacks) = (false, None);
                    }
                }
            }
        }
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        (self.rooms.iter().map(|room| 2 * room.patch.memory_bytes())).sum()
    }

    /// Takes the new passes out of the rooms. Those that change come last, from the number returned.
    /// Their false slivers go too if it `is_exact`, which takes longer.
    fn update(&mut self, is_exact: bool, passes: &Passes, site: &Site<'_>) -> usize {
        let has_changed = |room: &mut Room| {
            room.patch.catch_up(passes, site.reach) || is_exact && room.stacks.is_none()
        };
        let changed = Vec::from_iter(self.rooms.extract_if(.., has_changed));
        let unchanged = self.rooms.len();
        for mut room in changed {
            if is_exact {
                trimming::drop_false_slivers(&mut room.patch, site);
            }
            self.rooms.extend(room.split());
        }
        unchanged
    }

    fn lay_out(&mut self, passes: &Passes, site: &Site<'_>) {
        self.update(true, passes, site);
        for room in Vec::from_iter(self.rooms.extract_if(.., |room| room.stacks.is_none())) {
            self.rooms.extend(room.laid_out(passes, site));
        }
    }

    fn fill_queue(&mut self, effort: &mut Effort, site: &Site<'_>) {
        let rooms = self.rooms.iter().filter(|room| !room.patch.is_endless);
        let mut rooms =
            Vec::from_iter(rooms.map(|room| (room.patch.area(), room.stacks.as_deref())));
        rooms.sort_by_number(|it| -it.0);
        let patches = Vec::from_iter(rooms.into_iter().filter_map(|room| room.1));
        for (stack, corner) in itinerary::plan(&patches, self.exit, effort, site) {
            let lanes = (stack.order(corner))
                .map(|(lane, backwards)| Step::Lane(Leg::new(lane, stack.frame, backwards)));
            match &stack.spiral {
                Some(spiral) => self.queue.push_back(Step::Spiral(spiral.clone())),
                None => self.queue.extend(lanes),
            }
        }
    }

    fn sweep(&mut self, leg: &Leg, site: &Site<'_>) -> Want {
        let longest = site.longest_leg();
        let mut leg = leg.clone();
        let is_whole = leg.way.length() <= longest;
        if !is_whole {
            leg.way.to = leg.way.from.lerp(leg.way.to, longest / leg.way.length());
            self.queue.clear();
        }
        let (mut moves, barred) = leg.clear_way(site);
        let is_sure = is_whole && moves == [leg.way.from, leg.way.to];
        if !is_sure && !leg.is_swept_by(&moves, site.reach) {
            self.queue.clear();
        }
        if is_sure {
            moves = self.with_its_turn(&leg, site);
            if self.failures == 0 && barred.is_none() && site.knows_walls() {
                self.add_lanes_beside(&mut moves, site);
            }
        }
        let gap = leg.middles().find(|&gap| site.is_due(gap, site.reach));
        self.attempt = Some(Attempt {
            ground: Ground::Lane(if is_whole { leg.lane.leg } else { leg.way }),
            is_open: barred.is_none(),
            is_done: false,
            gap,
            discoveries: site.evidence.discoveries(),
        });
        // Where the lane is barred, that wall comes first, from the side that is open.
        let near = |place: &P| least_by(moves.iter().copied(), |it| it.distance(*place));
        let is_at_hand =
            |open: &P| self.failures == 0 && (Some(open) == moves.first() || moves.len() < 2);
        match barred.map(|place| (place, near(&place))) {
            Some((_, None)) => {
                self.failures += 1;
                Want::Again
            }
            Some((place, Some(open))) if is_at_hand(&open) || self.failures > 0 => {
                Want::Barred(open, place - open)
            }
            _ => Want::Sweep(Stroke::reaching(moves, gap, site)),
        }
    }

    /// The moves along an open lane, and into the next if a turn saves anything.
    fn with_its_turn(&mut self, leg: &Leg, site: &Site<'_>) -> Vec<P> {
        if let Some(Step::Lane(next)) = self.queue.front_mut()
            && let Some(mut way) = leg.turn_into(next, SWING_COST * site.turn_cost(), site)
        {
            way.pop();
            next.way.from = way[way.len() - 1];
            return way;
        }
        vec![leg.way.from, leg.way.to]
    }

    /// Goes on through the next lanes, since a robot that is told of a corner need not stop at it.
    fn add_lanes_beside(&mut self, moves: &mut Vec<P>, site: &Site<'_>) {
        for _ in 1..MOST_LANES {
            let (Some(Step::Lane(leg)), Some(&end)) = (self.queue.front(), moves.last()) else {
                return;
            };
            let (leg, link) = (leg.clone(), Segment::new(end, leg.way.from));
            let is_beside = link.length() < BESIDE * site.pitch && site.is_clear(link);
            let is_short = cost_of(moves, 0.0) + leg.way.length() < site.longest_leg();
            if !(is_beside && is_short && leg.is_open(site)) {
                return;
            }
            self.queue.pop_front();
            moves.extend(self.with_its_turn(&leg, site));
            moves.dedup();
        }
    }

    fn wind(&mut self, spiral: &Spiral, site: &Site<'_>) -> Want {
        let way = spiral.way(Some(site.position()), site.turn_cost(), site);
        let moves = way.map_or(Vec::new(), |way| way.1);
        let gap = (moves.iter().rev().copied()).find(|&gap| site.is_due(gap, site.reach));
        self.attempt = Some(Attempt {
            ground: Ground::Room(spiral.middle()),
            is_open: true,
            is_done: false,
            gap,
            discoveries: site.evidence.discoveries(),
        });
        if moves.is_empty() {
            return Want::Again;
        }
        Want::Sweep(Stroke::reaching(moves, gap, site))
    }
}
