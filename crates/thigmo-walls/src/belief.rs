use crate::chords::normal_from_stops;
use crate::line::normal_of_line;
use crate::surroundings::Surroundings;
use crate::wall::Wall;
use std::ops::Range;
use thigmo_feeler::{Belief, Evidence, GuessId, Guesses, Standing, Touch};
use thigmo_geometry::{Ball, Point};
use thigmo_sensing::Margins;

/// Two normals show a bend if their dot product is in this range. Below it is a corner, past which
/// each wall may well go on.
const BEND: Range<f64> = 0.25..0.95;

/// In the plane, the toll is this many times as high without a contact point. Such touches leave gaps
/// that are not worth trying.
const UNSURE_TOLL: f64 = 1.5;

/// A bearing with a smaller spread shows which way its wall faces.
const NARROW: f64 = 0.8;

/// Walls are expected to be square to a flat one for this many touches after it was felt.
const GRAIN_LASTS: usize = 11;

/// Bare stops within this share of r are at one obstacle point, and share its normal.
const SAME_STOP: f64 = 0.1;

/// The belief that a wall goes on, flat, past where it was touched, and in the plane that it is
/// solid behind. It also works out which way a wall faces from zones and bare stops.
///
/// Lengths are multiples of r + ε. A sweep has to touch every wall anyway,
/// so there it charges nothing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Walls<const N: usize> {
    /// How far the wall goes on, on every side: 2 in the plane, and 4 above.
    pub extent: f64,
    /// The charge for going through the wall at the touch. It falls to 0 at the rim.
    pub toll: f64,
    /// The radius of the solid, as the robot's centre would meet it: 2.9 in the plane, and 0 above.
    pub solid_radius: f64,
    /// How far behind the touch the middle of the solid is: 2.
    pub solid_depth: f64,
    /// The charge for each unit of length inside the solid: 0.4.
    pub solid_toll: f64,
    /// A wall ends before it takes in more touches than this, 24. They say more than the guess
    /// does, and each would have to be priced against all the others.
    pub crowd: usize,
    /// Whether a wall ends at the nearest touch that shows it to bend: above 3-D, where a wrong guess
    /// costs the most, and no map is made of voxels, whose edges would pass for bends.
    pub ends_at_bends: bool,
    /// For each touch that has been learnt from, its wall if it has one.
    walls: Vec<Option<GuessId>>,
    /// How many revisions have been learnt from.
    revised: usize,
    /// The normal of the last wall that proved flat, and the number of that touch.
    grain: Option<(Point<N>, usize)>,
}

impl<const N: usize> Default for Walls<N> {
    fn default() -> Self {
        // A wall in the plane has two ends to try, but a surface has a whole rim.
        let extent = if N == 2 { 2.0 } else { 4.0 };
        Self {
            extent,
            toll: extent,
            solid_radius: if N == 2 { 2.9 } else { 0.0 },
            solid_depth: 2.0,
            solid_toll: 0.4,
            crowd: 24,
            ends_at_bends: N > 3,
            walls: Vec::new(),
            revised: 0,
            grain: None,
        }
    }
}

impl<const N: usize> Belief<N> for Walls<N> {
    fn learn(&mut self, evidence: &Evidence<N>, guesses: &mut Guesses<N>) {
        for touch in &evidence.touches()[self.walls.len()..] {
            if !shows_its_normal(touch, evidence) {
                self.judge_normal(touch, evidence, guesses);
            }
            let wall = (evidence.target()).and_then(|_| self.wall_of(touch, evidence, guesses));
            self.walls.push(wall.map(|wall| guesses.add(wall)));
        }
        let revisions = evidence.revisions();
        for &number in &revisions[std::mem::replace(&mut self.revised, revisions.len())..] {
            let touch = &evidence.touches()[number];
            if let Some(wall) = self.walls[number].take_if(|_| touch.standing == Standing::Gone) {
                guesses.withdraw(wall);
            }
            // In the plane the line through the stops says more than one bearing does.
            if const { N > 2 }
                && let Some(bearing) = touch.bearing.filter(|it| it.spread < NARROW)
            {
                let plane = Surroundings { evidence, guesses }.plane_through(touch);
                let fits = |normal: &Point<N>| -normal.dot(bearing.toward) >= bearing.spread.cos();
                guesses.set_normal(touch, plane.filter(fits).unwrap_or(-bearing.toward));
            }
        }
    }

    fn memory_bytes(&self) -> usize {
        size_of_val(&self.walls[..])
    }
}

impl<const N: usize> Walls<N> {
    fn judge_normal(&mut self, touch: &Touch<N>, evidence: &Evidence<N>, guesses: &mut Guesses<N>) {
        let around = Surroundings { evidence, guesses };
        if const { N > 2 } {
            let earlier = evidence.touches()[..touch.number].iter();
            let earlier = earlier.map(|other| (other.stop, guesses.normal(other)));
            let size = touch.forbidden.radius;
            let guess = || normal_from_stops(touch.stop, touch.heading, size, earlier);
            let normal = touch.bearing.map_or_else(guess, |it| -it.toward);
            return guesses.set_normal(touch, normal);
        }
        let grain = (self.grain).filter(|&(_, felt)| touch.number < felt + GRAIN_LASTS);
        let normal = normal_of_line(touch, around, grain.map(|(normal, _)| normal));
        let mut near = around.neighbours(touch);
        if (near.iter()).any(|other| around.is_in_line(other, touch.stop, normal)) {
            self.grain = Some((normal, touch.number));
        }
        // A move must lead away from each bare stop here, so an outdated guess would trap the robot.
        let here = SAME_STOP * evidence.task().body().radius();
        near.retain(|other| other.contact.is_none() && other.stop.distance(touch.stop) < here);
        for number in Vec::from_iter(near.iter().chain([&touch]).map(|it| it.number)) {
            guesses.set_normal(&evidence.touches()[number], normal);
        }
    }

    fn wall_of(
        &self,
        touch: &Touch<N>,
        evidence: &Evidence<N>,
        guesses: &Guesses<N>,
    ) -> Option<Wall<N>> {
        let ball = Surroundings { evidence, guesses }.believed_ball(touch);
        let radius = self.flat_for(touch, self.extent * ball.radius, evidence, guesses);
        // The forbidden ball may hold all of it.
        let mut wall = self.wall(ball, guesses.normal(touch), radius);
        if N == 2 && touch.contact.is_none() {
            wall.toll *= UNSURE_TOLL;
        }
        (!self.ends_at_bends || radius > touch.forbidden.radius).then_some(wall)
    }

    /// The wall of a touch whose forbidden ball is `ball`, that goes on for `radius`.
    fn wall(&self, ball: Ball<N>, normal: Point<N>, radius: f64) -> Wall<N> {
        let behind = ball.center - normal * (self.solid_depth * ball.radius);
        Wall {
            center: ball.center,
            normal,
            radius,
            toll: self.toll * ball.radius,
            solid: (self.solid_radius > 0.0)
                .then(|| Ball::new(behind, self.solid_radius * ball.radius)),
            solid_toll: self.solid_toll,
        }
    }

    /// `radius`, or less if other touches that near are a crowd, or show that the wall bends.
    fn flat_for(
        &self,
        touch: &Touch<N>,
        mut radius: f64,
        evidence: &Evidence<N>,
        guesses: &Guesses<N>,
    ) -> f64 {
        let near = evidence.touches_near(touch.center(), radius - touch.forbidden.radius);
        let (normal, mut gaps) = (guesses.normal(touch), Vec::new());
        let may_bend = self.ends_at_bends && shows_its_normal(touch, evidence);
        for other in near.filter(|other| other.number != touch.number) {
            let gap = other.center().distance(touch.center());
            if may_bend
                && other.contact.is_some()
                && BEND.contains(&guesses.normal(other).dot(normal).abs())
            {
                radius = radius.min(gap);
            }
            gaps.push(gap);
        }
        if gaps.len() <= self.crowd {
            return radius;
        }
        radius.min(*gaps.select_nth_unstable_by(self.crowd, f64::total_cmp).1)
    }
}

/// The wall that the default [`Walls`] expect round a forbidden `ball`.
pub fn usual_wall<const N: usize>(ball: Ball<N>, normal: Point<N>) -> Wall<N> {
    let walls = Walls::default();
    walls.wall(ball, normal, walls.extent * ball.radius)
}

/// Whether `touch` has a bearing that shows which way its wall faces.
pub fn is_narrow<const N: usize>(touch: &Touch<N>) -> bool {
    touch.bearing.is_some_and(|bearing| bearing.spread < NARROW)
}

fn shows_its_normal<const N: usize>(touch: &Touch<N>, evidence: &Evidence<N>) -> bool {
    let error = Margins::new(evidence.task()).allowance(touch.stop.magnitude());
    touch.contact.is_some() && evidence.task().body().radius() > 2.0 * error
}
