//! Finds the outer wall, while the floor seems to go on for ever.

use crate::edging::Edging;
use crate::passes::Passes;
use crate::patch::Patch;
use crate::plane::{P, least_by};
use crate::rim::Spot;
use crate::site::Site;
use crate::stroke::Stroke;
use thigmo_walls::plane::left_of;

/// How often the robot sets out and finds no wall to follow, before the core is left to it.
const MOST_OUTINGS: u32 = 16;

/// An outing is this many lanes' widths long, or so many times its distance from the start.
const FIRST_LENGTH: f64 = 128.0;
const GROWTH: f64 = 4.0;

/// It ends this share of the spare reach before an edge.
const SHORT_OF_EDGE: f64 = 0.2;

/// In plans along one wall: it was worth the outing after so many, and gets landmarks at these.
const REAL_WALL: usize = 16;
const FIRST_LANDMARK: usize = 8;
const LANDMARK_EVERY: usize = 64;

pub(crate) enum Outing {
    Go(Stroke),
    Follow(Edging),
    /// The floor leaks through a wall that the passes have not closed.
    WallOff,
    GiveUp,
}

#[derive(Default)]
pub(crate) struct Outings {
    count: u32,
    /// The plans along the wall that was last noted.
    plans: usize,
    /// The direction of the last plan, if that was one.
    heading: Option<P>,
    /// Spots on the walls that have been followed, each with its side.
    landmarks: Vec<(Spot, f64)>,
}

impl Outings {
    /// Takes note of a plan along a wall that may be the outer one.
    pub(crate) fn note(&mut self, edging: &Edging) {
        self.heading = None;
        // One plan may count as several.
        let before = std::mem::replace(&mut self.plans, edging.plans);
        let mut plans = (before + 1).min(edging.plans)..=edging.plans;
        if plans.contains(&REAL_WALL) {
            self.count = 0;
        }
        if plans.any(|it| it % LANDMARK_EVERY == FIRST_LANDMARK) && !edging.is_thorough {
            self.landmarks
                .extend(edging.landmark().map(|spot| (spot, edging.side)));
        }
    }

    pub(crate) fn next(&mut self, endless: &Patch, passes: &Passes, site: &Site<'_>) -> Outing {
        // A wall may have been left unfinished.
        if let Some((spot, side)) = self.landmarks.pop() {
            self.landmarks.truncate(self.landmarks.len().div_ceil(2));
            return match self.landmarks.is_empty() {
                true => Outing::WallOff,
                false => Outing::Follow(Edging::again(spot, side, site)),
            };
        }
        self.count += 1;
        if self.count > MOST_OUTINGS {
            return Outing::GiveUp;
        }
        let (from, along) = (site.position(), endless.frame.along);
        let last = self.heading.take();
        let edge = (site.known_near(from, site.pitch)).and_then(|barrier| Spot::on(barrier, from));
        if let Some(spot) = edge.filter(|_| last.is_some()) {
            return Outing::Follow(Edging::from_spot(spot, along, site));
        }
        let onward = last.map(|heading| (from, heading));
        let outermost = onward.or_else(|| outermost(endless, passes, site));
        let begin = outermost.map_or(from, |it| it.0);
        let task = site.task;
        let length = match site.evidence.zone().is_some() || task.bounds().is_some() {
            true => f64::INFINITY,
            false => (FIRST_LENGTH * site.pitch).max(GROWTH * begin.distance(task.start())),
        };
        let length = length.min(site.longest_leg());
        let to_edge = || (site.known_near(begin, length)?.0.center - begin).normalized();
        let heading = outermost.map(|it| it.1).or_else(to_edge).unwrap_or(along);
        self.heading = Some(heading);
        let end = before_the_edge(begin, heading, length, site);
        Outing::Go(Stroke::reaching(vec![begin, end], None, site))
    }
}

/// The nearest place that is beyond all the swept ground in some direction, and that direction.
fn outermost(endless: &Patch, passes: &Passes, site: &Site<'_>) -> Option<(P, P)> {
    let rim = Vec::from_iter(endless.rim().filter(|&it| passes.is_inside(it, site)));
    let along = endless.frame.along;
    let headings = [along, -along, left_of(along), -left_of(along)];
    let places = headings.into_iter().flat_map(|heading| {
        let level = (rim.iter().map(|it| it.dot(heading))).fold(f64::MIN, f64::max);
        let is_outermost = move |it: &&P| it.dot(heading) > level - site.reach;
        (rim.iter().filter(is_outermost)).map(move |&point| (point, heading))
    });
    least_by(places, |place| place.0.distance(site.position()))
}

/// How far the robot can go from `begin`, up to `length`, and stay just short of every edge.
fn before_the_edge(begin: P, heading: P, length: f64, site: &Site<'_>) -> P {
    (0..256).fold(begin, |end, _| {
        let left = length - end.distance(begin);
        let room = (site.known_near(end, left))
            .map_or(left, |(ball, _)| ball.center.distance(end) - ball.radius);
        end + heading * (room - SHORT_OF_EDGE * site.spare()).max(0.0)
    })
}
