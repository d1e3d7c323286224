//! Finds the outer wall, while the floor seems to go on for ever.

use crate::edging::Edging;
use crate::passes::Passes;
use crate::patch::Patch;
use crate::plane::P;
use crate::rim::Spot;
use crate::stroke::Stroke;
use crate::survey::Survey;
use thigmo_walls::plane::left_of;

/// How often the robot sets out and finds no wall to follow, before the core is left to it.
const MOST_OUTINGS: u32 = 16;

/// The first outing is this many lanes' widths long.
const FIRST_LENGTH: f64 = 128.0;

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
    /// The direction of the last plan, if that was one.
    heading: Option<P>,
    /// Spots on the walls that have been followed, each with its side.
    landmarks: Vec<(Spot, f64)>,
}

impl Outings {
    /// Takes note of a plan along a wall that may be the outer one.
    pub(crate) fn note(&mut self, edging: &Edging) {
        self.heading = None;
        if edging.plans == 16 {
            self.count = 0;
        }
        if edging.plans % 64 == 8 && !edging.is_thorough {
            self.landmarks
                .extend(edging.landmark().map(|spot| (spot, edging.side)));
        }
    }

    pub(crate) fn next(&mut self, endless: &Patch, passes: &Passes, survey: &Survey<'_>) -> Outing {
        // A wall may have been left unfinished.
        if let Some((spot, side)) = self.landmarks.pop() {
            self.landmarks.truncate(self.landmarks.len().div_ceil(2));
            return match self.landmarks.is_empty() {
                true => Outing::WallOff,
                false => Outing::Follow(Edging::again(spot, side, survey)),
            };
        }
        self.count += 1;
        if self.count > MOST_OUTINGS {
            return Outing::GiveUp;
        }
        let (from, along) = (survey.position(), endless.frame.along);
        let last = self.heading.take();
        let edge =
            (survey.edge_near(from, survey.pitch())).and_then(|ball| Spot::on((ball, None), from));
        if let Some(spot) = edge.filter(|_| last.is_some()) {
            return Outing::Follow(Edging::from_spot(spot, along, survey));
        }
        let onward = last.map(|heading| (from, heading));
        let outermost = onward.or_else(|| outermost(endless, passes, survey));
        let begin = outermost.map_or(from, |it| it.0);
        let task = survey.evidence.task();
        let length = match survey.evidence.zone().is_some() || task.bounds().is_some() {
            true => f64::INFINITY,
            false => (FIRST_LENGTH * survey.pitch()).max(4.0 * begin.distance(task.start())),
        };
        let length = length.min(survey.longest_leg());
        let to_edge = || (survey.edge_near(begin, length)?.center - begin).normalized();
        let heading = outermost.map(|it| it.1).or_else(to_edge).unwrap_or(along);
        self.heading = Some(heading);
        let end = before_the_edge(begin, heading, length, survey);
        Outing::Go(Stroke::reaching(vec![begin, end], survey))
    }
}

/// The nearest place that is beyond all the swept ground in some direction, and that direction.
fn outermost(endless: &Patch, passes: &Passes, survey: &Survey<'_>) -> Option<(P, P)> {
    let is_open =
        |point: &P| survey.allows(*point) && !passes.is_behind_a_wall(*point, survey.reach);
    let (rim, along) = (
        Vec::from_iter(endless.rim().filter(is_open)),
        endless.frame.along,
    );
    let places = [along, -along, left_of(along), -left_of(along)]
        .into_iter()
        .flat_map(|heading| {
            let level = rim
                .iter()
                .map(|point| point.dot(heading))
                .fold(f64::MIN, f64::max);
            let outermost = rim
                .iter()
                .filter(move |point| point.dot(heading) > level - survey.reach);
            outermost.map(move |&point| (point, heading))
        });
    let from = survey.position();
    places.min_by(|a, b| a.0.distance(from).total_cmp(&b.0.distance(from)))
}

/// How far the robot can go from `begin`, up to `length`, and stay just short of every edge.
fn before_the_edge(begin: P, heading: P, length: f64, survey: &Survey<'_>) -> P {
    (0..256).fold(begin, |end, _| {
        let left = length - end.distance(begin);
        let room = (survey.edge_near(end, left))
            .map_or(left, |ball| ball.center.distance(end) - ball.radius);
        end + heading * (room - 0.2 * survey.spare()).max(0.0)
    })
}
