use crate::edging::Edging;
use crate::floor::{Floor, Want};
use crate::itinerary::Effort;
use crate::lines::Frame;
use crate::outings::{Outing, Outings};
use crate::passes::{Kind, Passes};
use crate::patch::Patch;
use crate::rim::Spot;
use crate::site::{Fence, Site};
use crate::stroke::Stroke;
use thigmo_feeler::{Fate, Proposal, Report, Situation, Tactic};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::Goal;
use thigmo_walls::plane::{left_of, turned};

/// The first fence of a search is this many lanes from the start, so that a near target is found soon.
const FIRST_FENCE: f64 = 4.5;

/// Each fence is this many times as wide as the last, and so holds it however it is turned.
const WIDENING: f64 = 1.6;

/// With more memory than this, or this many lanes from the start, the rest is left to the other tactics.
const MOST_BYTES: usize = 256 << 20;
const FARTHEST: f64 = 30_000.0;

/// So it is without contact points, if the reach spares less than this share of r. No stride is then
/// shallow enough for its touches to join up.
const TIGHT: f64 = 0.03;

/// And with bare stops, if the tolerance is above this share of what it spares. They then hardly show
/// which way a wall faces.
const VAGUE: f64 = 0.25;

/// A bump within this many lanes of where the pass along a wall is needed is on that wall.
const SAME_WALL: f64 = 4.0;

/// A pocket closes only just after the pass has met another, and is looked for so many plans after.
const POCKET_CHECKS: [u32; 3] = [1, 3, 8];

/// Floor is looked for this many reaches from a pass. Floor the second factor farther on is no pocket.
const BESIDE: f64 = 1.1;
const ONWARD: f64 = 1.3;

/// The tactic of sweeping the plane as a person mows: once round each wall, and then the floor in
/// long lanes that run as the walls do.
///
/// A room is swept as soon as the pass along its walls has closed it, so that the robot does not
/// come back for it. A search does the same within a fence that widens.
#[derive(Default)]
pub struct Rooms {
    /// The job under way comes last. It has interrupted the one before.
    jobs: Vec<Job>,
    passes: Passes,
    /// The legs of the plan under way that count as passes, by the numbers of their goals, and their kind.
    planned: Option<(Vec<usize>, Kind)>,
    /// The same once it has ended, by the numbers of their exchanges.
    made: Option<(Vec<usize>, Kind)>,
    fence: Option<Fence>,
    /// Whether there is nothing more to begin. In a search there is, once the robot has met the fence.
    has_begun: bool,
    has_stood_down: bool,
    /// How many plans ago the pass along a wall last had unswept ground on its open side.
    since_floor: u32,
    /// How many touches have been followed up.
    touches: usize,
    outings: Outings,
    effort: Effort,
}

enum Job {
    Floor(Floor),
    Wall(Edging),
}

impl Tactic<2> for Rooms {
    fn name(&self) -> &'static str {
        "room by room"
    }

    fn propose(&mut self, situation: &Situation<'_, 2>) -> Proposal<2> {
        let Some(site) = Site::new(situation, self.fence) else {
            return Proposal::Pass;
        };
        let made = self.made.take();
        self.passes.catch_up(&site, |exchange| match &made {
            Some((exchanges, kind)) => exchanges.contains(&exchange).then_some(*kind),
            None => Some(Kind::Other),
        });
        if self.stands_down(&site) {
            self.jobs.clear();
            return Proposal::Pass;
        }
        if self.jobs.is_empty() && !std::mem::replace(&mut self.has_begun, true) {
            self.begin(&site);
            return Proposal::Think;
        }
        self.follow_up(&site);
        let stroke = match self.jobs.pop() {
            Some(Job::Wall(edging)) => self.edge(edging, &site),
            Some(Job::Floor(floor)) => self.fill(floor, &site),
            None => {
                self.fence = None;
                return Proposal::Pass;
            }
        };
        stroke.map_or(Proposal::Think, |it| Proposal::Try(it.into_plan(&site)))
    }

    fn plan_ended(&mut self, _: &Situation<'_, 2>, report: &Report) {
        let Some((goals, kind)) = self.planned.take() else {
            return;
        };
        let passes = report.moves.iter().filter(|it| goals.contains(&it.goal));
        self.made = Some((passes.map(|it| it.exchange).collect(), kind));
        if kind == Kind::Lane
            && report.fate == Fate::Done
            && let Some(Job::Floor(floor)) = self.jobs.last_mut()
        {
            floor.note_arrival();
        }
    }

    fn memory_bytes(&self) -> usize {
        let floors = self.jobs.iter().map(|job| match job {
            Job::Floor(floor) => floor.memory_bytes(),
            Job::Wall(_) => 0,
        });
        self.passes.memory_bytes() + floors.sum::<usize>()
    }
}

impl Rooms {
    fn stands_down(&mut self, site: &Site<'_>) -> bool {
        let (evidence, task) = (site.evidence, site.task);
        let last = (evidence.touches().last()).map(|it| evidence.exchanges()[it.exchange].answer);
        let is_coarse = last.is_some_and(|it| it.contact.is_none());
        let is_bare = is_coarse && last.is_some_and(|it| it.bearing.is_none());
        self.has_stood_down |= self.memory_bytes() > MOST_BYTES
            || self.passes.farthest > FARTHEST * site.pitch
            || is_coarse && site.spare() < TIGHT * task.body().radius()
            || is_bare && task.tolerance() > VAGUE * site.spare();
        self.has_stood_down
    }

    /// Begins the sweep, or the next round of a search.
    fn begin(&mut self, site: &Site<'_>) {
        let (task, center) = (site.task, site.task.start());
        let everywhere = Aabb::around(center, f64::INFINITY);
        let grain = || self.passes.grain.directions(&everywhere).first().copied();
        let given = task.lane_angle().map(|angle| turned(Point::unit(0), angle));
        let along = given.or_else(grain).unwrap_or(Point::unit(0));
        let patch = Patch::endless(Frame::new(along, site));
        self.jobs.push(Job::Floor(Floor::new(vec![patch], center)));
        self.outings = Outings::default();
        if task.goal() == Goal::Search {
            let first = FIRST_FENCE * site.pitch;
            let half_side = self.fence.map_or(first, |last| WIDENING * last.half_side);
            self.fence = Some(Fence {
                center,
                along,
                half_side,
            });
        }
    }

    /// Sets out along the wall that the robot has just bumped into, unless it is at that one already.
    fn follow_up(&mut self, site: &Site<'_>) {
        let known = std::mem::replace(&mut self.touches, site.evidence.touches().len());
        let Some(touch) = (site.evidence.fresh_touch()).filter(|it| it.number >= known) else {
            return;
        };
        let is_at_hand =
            |front: &Spot| front.at.distance(touch.stop) < SAME_WALL * site.pitch.max(touch.berth);
        match self.jobs.last() {
            Some(Job::Wall(edging)) if edging.front().is_none_or(is_at_hand) => {}
            _ => self.jobs.push(Job::Wall(Edging::from_touch(touch, site))),
        }
    }

    fn edge(&mut self, mut edging: Edging, site: &Site<'_>) -> Option<Stroke> {
        let is_outermost =
            matches!(&self.jobs[..], [Job::Floor(floor)] if floor.endless().is_some());
        // The earlier rounds of a search have done long stretches of the walls.
        edging.is_thorough |= is_outermost && self.fence.is_some();
        let (stroke, mut kind) = (edging.plan(site), Kind::Wall(edging.side));
        // An edge that requires nothing more gets no pass, and must close the floor all the same.
        for leg in edging.take_edges() {
            self.passes.add(leg, Kind::Seam, site.pitch);
        }
        if is_outermost {
            self.outings.note(&edging);
        }
        let Some(stroke) = stroke else {
            if let Some(Job::Floor(floor)) = self.jobs.last_mut() {
                floor.resume(edging.plans > 2);
            }
            return None;
        };
        let is_fenced = |front: &Spot| {
            front.is_on_an_edge() && self.fence.is_some_and(|it| it.has_on_it(front.at))
        };
        if edging.front().is_some_and(is_fenced) {
            (self.has_begun, kind) = (false, Kind::Other);
        }
        let pockets = self.pockets(edging.side, &stroke, site);
        if !pockets.is_empty() {
            edging.put_off();
            let floor = Floor::new(pockets, site.position());
            self.jobs.extend([Job::Wall(edging), Job::Floor(floor)]);
            return None;
        }
        self.jobs.push(Job::Wall(edging));
        self.planned = Some((stroke.legs_beside_walls(site), kind));
        Some(stroke)
    }

    /// The floor that the pass along a wall on this `side` has closed off, before the next `stroke`.
    fn pockets(&mut self, side: f64, stroke: &Stroke, site: &Site<'_>) -> Vec<Patch> {
        let (from, to) = (site.position(), stroke.moves.last().copied());
        let Some(onward) = to.and_then(|to| (to - from).normalized()) else {
            return Vec::new();
        };
        let [open, ahead] = [left_of(onward) * -side, onward].map(|it| it * (BESIDE * site.reach));
        self.since_floor = match site.is_due(from + open, site.reach) {
            true => 0,
            false => self.since_floor.saturating_add(1),
        };
        match self.jobs.last_mut() {
            Some(Job::Floor(floor)) if POCKET_CHECKS.contains(&self.since_floor) => {
                let onward = [from + ahead * ONWARD, from - open * ONWARD];
                floor.take_pockets(&onward, &self.passes, site)
            }
            _ => Vec::new(),
        }
    }

    fn fill(&mut self, mut floor: Floor, site: &Site<'_>) -> Option<Stroke> {
        let (mut stroke, mut wall) = (None, None);
        match floor.next(&mut self.passes, &mut self.effort, site) {
            Want::Nothing => return None,
            Want::Again => {}
            Want::Sweep(lane) => {
                self.planned = Some(((1..lane.moves.len()).collect(), Kind::Lane));
                stroke = Some(lane);
            }
            Want::Barred(place, heading) => wall = Edging::beside(place, heading, site),
            Want::Wall if site.is_done() => return None,
            Want::Wall => match self.outings.next(floor.endless()?, &self.passes, site) {
                Outing::Go(outing) => {
                    (stroke, self.planned) = (Some(outing), Some((Vec::new(), Kind::Other)));
                }
                Outing::Follow(edging) => wall = Some(edging),
                Outing::WallOff => floor.wall_off(site),
                Outing::GiveUp => return None,
            },
        }
        self.jobs.push(Job::Floor(floor));
        self.jobs.extend(wall.map(Job::Wall));
        stroke
    }
}

impl std::fmt::Debug for Rooms {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (out.debug_struct("Rooms").field("jobs", &self.jobs.len())).finish_non_exhaustive()
    }
}
