//! Sweeps some patches of floor in lanes.

use crate::itinerary;
use crate::itinerary::Effort;
use crate::passes::{Kind, Pass, Passes};
use crate::patch::Patch;
use crate::plane::P;
use crate::room::Room;
use crate::spiral::Spiral;
use crate::steering::Leg;
use crate::stroke::Stroke;
use crate::survey::Survey;
use std::collections::VecDeque;
use thigmo_geometry::Segment;

/// A pocket is swept at once if it is within this many lanes of the robot, and this share of its
/// rim is on the robot's side of the walls.
const AT_HAND: f64 = 3.0;
const SURELY_INSIDE: f64 = 0.8;

/// The share of the cost of turning that counts against a swing at the end of a lane.
const SWING_COST: f64 = 0.2;

/// A room of fewer squares as wide as a lane than this is given up if any of it is cut off.
const SMALL_ROOM: f64 = 100.0;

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
    /// Where the robot will be if all goes well.
    end: Option<P>,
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
    pub(crate) fn wall_off(&mut self, survey: &Survey<'_>) {
        for room in self.rooms.iter_mut().filter(|room| room.patch.is_endless) {
            room.patch.take_out_touches(survey);
            room.stacks = None;
        }
    }

    /// Gives up the pockets that a wall's pass has closed off, behind a robot whose way goes on at
    /// the points `ahead`.
    pub(crate) fn take_pockets(
        &mut self,
        ahead: &[P],
        passes: &Passes,
        survey: &Survey<'_>,
    ) -> Vec<Patch> {
        let from = survey.position();
        let new = self.update(false, passes, survey);
        let largest = (self.rooms.iter().map(|room| room.patch.area())).fold(0.0, f64::max);
        let is_pocket = |room: &mut Room| {
            let patch = &room.patch;
            patch.area() < largest
                && !ahead.iter().any(|&point| patch.contains(point))
                && patch
                    .rim()
                    .any(|point| point.distance(from) < AT_HAND * survey.pitch())
                && (patch.share_inside(passes, survey) > SURELY_INSIDE || patch.is_scrap(survey))
        };
        self.rooms
            .extract_if(new.., is_pocket)
            .map(|room| room.patch)
            .collect()
    }

    /// Takes note that the robot has been away along a wall, and whether that `was_new`.
    pub(crate) fn resume(&mut self, was_new: bool) {
        self.queue.clear();
        if was_new {
            (self.attempt, self.failures) = (None, 0);
        }
    }

    pub(crate) fn next(
        &mut self,
        passes: &mut Passes,
        effort: &mut Effort,
        survey: &Survey<'_>,
    ) -> Want {
        if let Some(attempt) = self.attempt.take() {
            self.review(attempt, passes, survey);
        }
        if self.queue.is_empty() {
            self.lay_out(passes, survey);
            if self.rooms.iter().all(|room| room.patch.is_endless) {
                return if self.rooms.is_empty() {
                    Want::Nothing
                } else {
                    Want::Wall
                };
            }
            effort.swept = passes.length / survey.pitch();
            self.fill_queue(effort, survey);
        }
        match self.queue.pop_front() {
            Some(Step::Lane(leg)) => self.sweep(&leg, survey),
            Some(Step::Spiral(spiral)) => self.wind(&spiral, survey),
            None => Want::Nothing,
        }
    }

    fn review(&mut self, attempt: Attempt, passes: &mut Passes, survey: &Survey<'_>) {
        let is_done = attempt.end == Some(survey.position());
        if survey.situation.was_cut_off() {
            let is_small = |room: &Room| room.patch.area() < SMALL_ROOM * survey.pitch().powi(2);
            let has_gap = |room: &Room| attempt.gap.is_some_and(|gap| room.patch.contains(gap));
            self.rooms.retain(|room| !(has_gap(room) && is_small(room)));
            self.failures += 1;
        }
        let is_news = survey.evidence.discoveries() > attempt.discoveries;
        self.failures = if is_done || is_news {
            0
        } else {
            self.failures + 1
        };
        if !is_done {
            self.queue.clear();
        }
        let is_in_vain = attempt
            .gap
            .is_none_or(|gap| survey.is_due(gap, survey.reach));
        let is_again = |end: &P| end.distance(survey.position()) < 0.2 * survey.reach;
        let is_repeat = is_done && is_in_vain && self.in_vain.iter().any(is_again);
        self.in_vain
            .extend((is_done && is_in_vain).then_some(survey.position()));
        // The core sees to what is left of ground that cannot be swept.
        if self.failures > 1 || is_repeat {
            match attempt.ground {
                Ground::Lane(leg) => passes.add(
                    Pass {
                        leg,
                        kind: Kind::Lane,
                    },
                    survey.pitch(),
                ),
                Ground::Room(middle) => {
                    self.update(true, passes, survey);
                    for room in self
                        .rooms
                        .iter_mut()
                        .filter(|room| room.patch.hull(|it| it).contains(middle))
                    {
                        (room.may_wind, room.stacks) = (false, None);
                    }
                }
            }
        }
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.rooms
            .iter()
            .map(|room| 2 * room.patch.memory_bytes())
            .sum()
    }

    /// Takes the new passes out of the rooms. Those that change come last, from the number returned.
    /// Their false slivers go too if it `is_exact`, which takes longer.
    fn update(&mut self, is_exact: bool, passes: &Passes, survey: &Survey<'_>) -> usize {
        let has_changed = |room: &mut Room| {
            room.patch.catch_up(passes, survey.reach) || is_exact && room.stacks.is_none()
        };
        let changed = Vec::from_iter(self.rooms.extract_if(.., has_changed));
        let unchanged = self.rooms.len();
        for mut room in changed {
            if is_exact {
                room.patch.drop_false_slivers(survey);
            }
            self.rooms.extend(room.split());
        }
        unchanged
    }

    fn lay_out(&mut self, passes: &Passes, survey: &Survey<'_>) {
        self.update(true, passes, survey);
        for room in Vec::from_iter(self.rooms.extract_if(.., |room| room.stacks.is_none())) {
            self.rooms.extend(room.laid_out(passes, survey));
        }
    }

    fn fill_queue(&mut self, effort: &mut Effort, survey: &Survey<'_>) {
        let rooms = self.rooms.iter().filter(|room| !room.patch.is_endless);
        let mut rooms =
            Vec::from_iter(rooms.map(|room| (room.patch.area(), room.stacks.as_deref())));
        rooms.sort_by(|a, b| b.0.total_cmp(&a.0));
        let patches = Vec::from_iter(rooms.into_iter().filter_map(|room| room.1));
        for (stack, corner) in itinerary::plan(&patches, self.exit, effort, survey) {
            let lanes = (stack.order(corner))
                .map(|(lane, backwards)| Step::Lane(Leg::new(lane, stack.frame, backwards)));
            match &stack.spiral {
                Some(spiral) => self.queue.push_back(Step::Spiral(spiral.clone())),
                None => self.queue.extend(lanes),
            }
        }
    }

    fn sweep(&mut self, leg: &Leg, survey: &Survey<'_>) -> Want {
        let longest = survey.longest_leg();
        let mut leg = leg.clone();
        let is_whole = leg.way.length() <= longest;
        if !is_whole {
            leg.way.to = leg.way.from.lerp(leg.way.to, longest / leg.way.length());
            self.queue.clear();
        }
        let (mut moves, barred) = leg.clear_way(survey);
        let is_sure = is_whole && moves == [leg.way.from, leg.way.to];
        if !is_sure && !leg.is_swept_by(&moves, survey.reach) {
            self.queue.clear();
        }
        if let Some(Step::Lane(next)) = self.queue.front_mut().filter(|_| is_sure)
            && let Some(way) = leg.turn_into(next, SWING_COST * survey.turn_cost(), survey)
        {
            moves = way[..way.len() - 1].to_vec();
            next.way.from = moves[moves.len() - 1];
        }
        let gap = leg.middles().find(|&gap| survey.is_due(gap, survey.reach));
        self.attempt = Some(Attempt {
            ground: Ground::Lane(if is_whole { leg.lane.leg } else { leg.way }),
            end: moves.last().copied().filter(|_| barred.is_none()),
            gap,
            discoveries: survey.evidence.discoveries(),
        });
        // Where the lane is barred, that wall comes first, from the side that is open.
        let near = |place: &P| {
            moves
                .iter()
                .copied()
                .min_by(|a, b| a.distance(*place).total_cmp(&b.distance(*place)))
        };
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
            _ => Want::Sweep(Stroke {
                gap,
                ..Stroke::reaching(moves, survey)
            }),
        }
    }

    fn wind(&mut self, spiral: &Spiral, survey: &Survey<'_>) -> Want {
        let way = spiral.way(Some(survey.position()), survey.turn_cost(), survey);
        let moves = way.map_or(Vec::new(), |way| way.1);
        let gap = moves
            .iter()
            .rev()
            .copied()
            .find(|&gap| survey.is_due(gap, survey.reach));
        self.attempt = Some(Attempt {
            ground: Ground::Room(spiral.middle()),
            end: moves.last().copied(),
            gap,
            discoveries: survey.evidence.discoveries(),
        });
        if moves.is_empty() {
            return Want::Again;
        }
        Want::Sweep(Stroke {
            gap,
            ..Stroke::reaching(moves, survey)
        })
    }
}
