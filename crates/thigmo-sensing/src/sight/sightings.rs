use super::{Beams, Presence, Sight, SightError, Sighting};
use crate::{Answer, Margins, Task};
use thigmo_geometry::{Aabb, Ball, BoxIndex, Point, Segment};

/// Between two points that are kept, what is forbidden sags by at most this share of the clearance.
const SAG: f64 = 1.0 / 16.0;

/// A sensor that only steers is presumed to err by this share of the margin, and by this angle.
const PRESUMED: (f64, f64) = (0.25, 0.005);

/// A point is no passer-by if it is seen again after this many times r + ε of travel.
const LASTING: f64 = 64.0;

/// So many beams must go through a point that has never gone before, once, or more often. A chair's
/// leg falls between the beams from afar.
const FEWEST_BEAMS: [usize; 3] = [4, 8, 16];

/// A place whose points have gone so often is left to touch, so that no flicker goes on for ever.
const MOST_LOSSES: usize = 8;

/// The few points that are worth keeping of all that a robot sees: the one rule for drivers and the
/// verifier. Each method gives those that are new or have changed, for
/// [`Planner::heed`](crate::Planner::heed).
///
/// ```
/// use thigmo_geometry::{Body, Point};
/// use thigmo_sensing::{Sight, Sightings, Task};
///
/// let mut sightings = Sightings::new(&Task::cover([0.0, 0.0], Body::new(0.5, 0.25)?)?);
/// let wall = Vec::from_iter((0..100).map(|k| Point([2.0, 0.01 * f64::from(k)])));
/// assert!(sightings.see(&Sight::new([0.0, 0.0], wall.clone())).len() < 10);
/// assert_eq!(sightings.see(&Sight::new([0.0, 0.0], wall)), []);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Sightings<const N: usize> {
    task: Task<N>,
    margins: Margins,
    /// The distance between two points along a wall, and the depth that a point must add.
    spacing: f64,
    sag: f64,
    kept: Vec<Kept<N>>,
    index: BoxIndex<N>,
    /// Where the robot last said it was, and its moves and travel until then.
    at: Point<N>,
    moves: usize,
    travel: f64,
    sights: usize,
    /// The number of the first point since all were last forgotten.
    frame_began: usize,
}

#[derive(Debug)]
struct Kept<const N: usize> {
    sighting: Sighting<N>,
    /// The moves and the travel before it was first seen.
    first: (usize, f64),
    /// The last sight that showed it, and the moves before that.
    last: (usize, usize),
    /// How often points had gone from its place before.
    losses: usize,
}

impl<const N: usize> Sightings<N> {
    /// For a run of `task` that has made no move.
    pub fn new(task: &Task<N>) -> Self {
        let (margins, sag) = (Margins::new(task), SAG * task.body().clearance());
        Self {
            task: *task,
            margins,
            spacing: (2.0 * sag * (task.body().radius() + margins.margin())).sqrt(),
            sag,
            kept: Vec::new(),
            index: BoxIndex::default(),
            at: task.start(),
            moves: 0,
            travel: 0.0,
            sights: 0,
            frame_began: 0,
        }
    }

    /// All so far, those that have gone included.
    pub fn all(&self) -> impl Iterator<Item = Sighting<N>> {
        self.kept.iter().map(|kept| kept.sighting)
    }

    /// Takes what was seen during the move that awaits its answer.
    #[inline(never)]
    pub fn see(&mut self, sight: &Sight<N>) -> Vec<Sighting<N>> {
        let mut news = Vec::new();
        self.sights += 1;
        for &point in &sight.points {
            if let Some(error) = self.error_at(sight.from.distance(point)) {
                self.take(
                    Sighting::new(self.kept.len(), point, sight.from, error),
                    &mut news,
                );
            }
        }
        let (beams, mut gone) = (Beams::of(sight), Vec::new());
        self.index.near(sight.from, beams.longest(), |number| {
            let Kept {
                sighting,
                last,
                losses,
                ..
            } = &self.kept[number];
            let place = Ball::new(sighting.point, self.same_within(2.0 * sighting.error));
            let fewest = FEWEST_BEAMS[(*losses).min(FEWEST_BEAMS.len() - 1)];
            if sighting.holds() && last.0 < self.sights && beams.pass_through(place, fewest) {
                gone.push(number);
            }
        });
        gone.sort_unstable();
        news.extend(self.lose(gone));
        news
    }

    /// Takes the next move and its checked answer.
    #[inline(never)]
    pub fn follow(&mut self, goal: Point<N>, answer: &Answer<N>) -> Vec<Sighting<N>> {
        let from = std::mem::replace(&mut self.at, answer.at);
        let (leg, body) = (Segment::new(from, answer.at), self.task.body());
        self.moves += 1;
        if let Some(length) = self.margins.jump(Segment::new(from, goal), answer) {
            // In a best effort, the points from before a short jump are as good as those after it.
            let is_short = self.task.is_best_effort() && length < body.wide_radius();
            return if is_short || answer.carried {
                Vec::new()
            } else {
                self.forget()
            };
        }
        self.travel += leg.length();
        let within = body.radius() - self.margins.allowance(from.magnitude());
        let is_passed = |number: usize| {
            let Sighting { point, error, .. } = self.kept[number].sighting;
            leg.distance(point) < within - error
        };
        let pierces = leg.pierces();
        let passed = (self.index).select(|region| pierces(&region.grown(body.radius())), is_passed);
        self.lose(passed.collect())
    }

    /// Takes all to have gone, as when the world has changed.
    pub fn forget(&mut self) -> Vec<Sighting<N>> {
        let first = std::mem::replace(&mut self.frame_began, self.kept.len());
        self.lose(Vec::from_iter(first..self.kept.len()))
    }

    /// The bytes held now.
    pub fn memory_bytes(&self) -> usize {
        size_of_val(&self.kept[..]) + self.index.memory_bytes()
    }

    /// That of a point at this `range`, unless it is too large for the point to be of use.
    fn error_at(&self, range: f64) -> Option<f64> {
        let most = self.margins.most_sight_error();
        match self.task.sight_error().filter(|_| self.task.sight_proves()) {
            Some(error) => {
                Some(error.at(range) + self.margins.sight_grain() * (N as f64).sqrt() / 2.0)
                    .filter(|&it| it <= most)
            }
            None => Some(
                SightError::new(PRESUMED.0 * self.margins.margin(), PRESUMED.1)
                    .at(range)
                    .min(most),
            ),
        }
    }

    /// Two points whose own `errors` add up to this may be of one place, if they are so near.
    fn same_within(&self, errors: f64) -> f64 {
        (errors + 2.0 * self.task.tolerance()).max(self.spacing)
    }

    /// Notes the points that `new` repeats, and keeps it if it forbids more than they do.
    fn take(&mut self, new: Sighting<N>, news: &mut Vec<Sighting<N>>) {
        let reach = self
            .same_within(2.0 * self.margins.most_sight_error())
            .max(2.0 * self.spacing);
        let ball = Ball::new(new.point, reach);
        let (mut has_peer, mut away, mut losses) = (false, Point::ORIGIN, 0);
        for number in Vec::from_iter(
            self.index
                .select(|region| ball.meets(region), |it| it >= self.frame_began),
        ) {
            let (old, distance) = (
                self.kept[number].sighting,
                self.kept[number].sighting.point.distance(new.point),
            );
            if !old.holds() {
                losses = losses
                    .max((self.kept[number].losses + 1) * usize::from(distance < self.spacing));
                continue;
            }
            has_peer |= distance < self.spacing && old.error <= new.error + self.sag;
            away += new.point - old.point;
            if distance < self.same_within(old.error + new.error) {
                news.extend(self.repeat(number));
            }
        }
        // A corner sticks out from among its neighbours, and a nearer wall towards the sensor.
        let back = new.from - new.point;
        let sticks_out = |side: Point<N>| side.dot(back) > 0.0 && self.sticks_out(&new, side);
        if losses < MOST_LOSSES && (!has_peer || sticks_out(back) || sticks_out(away)) {
            self.index.push(Aabb::around(new.point, 0.0));
            let (first, last) = ((self.moves, self.travel), (self.sights, self.moves));
            self.kept.push(Kept {
                sighting: new,
                first,
                last,
                losses,
            });
            news.push(new);
        }
    }

    /// Whether the ball that `new` forbids reaches well beyond all others on this `side`.
    fn sticks_out(&self, new: &Sighting<N>, side: Point<N>) -> bool {
        let ball = self.margins.seen(new);
        let tip = new.point + side * ((ball.radius - self.sag) / side.norm());
        !self.index.any_near(tip, ball.radius + new.error, |number| {
            let old = &self.kept[number].sighting;
            old.holds() && old.point.distance(tip) < self.margins.seen(old).radius
        })
    }

    /// Notes that a point is seen again. That is news in a changing world, once in each move.
    fn repeat(&mut self, number: usize) -> Option<Sighting<N>> {
        let Kept {
            sighting,
            first,
            last,
            ..
        } = &mut self.kept[number];
        let (_, told) = std::mem::replace(last, (self.sights, self.moves));
        let is_later = self.moves >= first.0 + Margins::SECOND_LOOK_MOVES && self.moves > told;
        (self.task.is_changing() && is_later && sighting.presence != Presence::Lasting)
            .then_some(())?;
        sighting.presence = match self.travel - first.1 >= LASTING * self.task.body().wide_radius()
        {
            true => Presence::Lasting,
            false => Presence::Repeated,
        };
        Some(*sighting)
    }

    fn lose(&mut self, numbers: Vec<usize>) -> Vec<Sighting<N>> {
        let lost = numbers.into_iter().filter_map(|number| {
            let sighting = &mut self.kept[number].sighting;
            let had_held =
                std::mem::replace(&mut sighting.presence, Presence::Gone) != Presence::Gone;
            had_held.then_some(*sighting)
        });
        lost.collect()
    }
}
