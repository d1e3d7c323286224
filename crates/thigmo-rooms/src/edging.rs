//! Follows one wall or edge until it comes full circle, and sweeps all that is required along it.

use crate::hug;
use crate::plane::{P, cost_of};
use crate::rim::{Cursor, Spot, Tracer};
use crate::stride::Stride;
use crate::stroke::Stroke;
use crate::survey::Survey;
use thigmo_feeler::Touch;
use thigmo_geometry::{Ball, Segment};
use thigmo_walls::plane::{left_of, turned};

/// The wall is taken to be done once this many pitches of its rim require nothing.
const PATIENCE: f64 = 6.0;

/// So many plans in a row may leave the same gap open, before it is left to the core.
const MOST_TRIES: u32 = 3;

/// The same, with those that find new walls.
const MOST_BUMPS: u32 = 6;

/// How many spots behind the gap a way to it may use.
const BEHIND: usize = 48;

#[derive(Debug)]
pub(crate) struct Edging {
    cursor: Cursor,
    /// 1 to keep the wall on the left, and −1 on the right.
    pub(crate) side: f64,
    /// How many touches the cursor has allowed for.
    touches: usize,
    tried: Option<Tries>,
    /// How many more gaps it may leave to the core.
    excuses: u32,
    /// Whether the last plan was only to leave the wall, which is then gone over from the touch before.
    has_left: bool,
    /// Whether it goes all the way round, however much of the rim is done.
    pub(crate) is_thorough: bool,
    /// How many plans it has made.
    pub(crate) plans: usize,
}

/// The plans in a row that have left one gap open, and have found nothing new.
#[derive(Clone, Copy, Debug)]
struct Tries {
    gap: P,
    count: u32,
    discoveries: usize,
    /// The plans, with those that have found something.
    all: u32,
}

impl Edging {
    /// Begins at the touch that the robot stands at, and turns the way that it was heading.
    pub(crate) fn from_touch(touch: &Touch<2>, survey: &Survey<'_>) -> Self {
        let side = left_of(survey.situation.normal(touch)).dot(touch.heading);
        Self::new(None, if side > 0.0 { 1.0 } else { -1.0 }, survey)
    }

    /// Begins at `spot`, and goes on the way that is nearer to `heading`.
    pub(crate) fn from_spot(spot: Spot, heading: P, survey: &Survey<'_>) -> Self {
        let side = left_of(spot.normal()).dot(heading);
        Self::new(Some(spot), if side > 0.0 { 1.0 } else { -1.0 }, survey)
    }

    /// Begins at the wall or the edge that is known to be beside `from`.
    pub(crate) fn beside(from: P, heading: P, survey: &Survey<'_>) -> Option<Self> {
        let balls = (survey.evidence.berths_near(from, survey.pitch()))
            .map(|(ball, touch)| (ball, Some(touch.number)));
        let edge = survey
            .edge_near(from, survey.pitch())
            .map(|ball| (ball, None));
        let spots = balls.chain(edge).filter_map(|berth| Spot::on(berth, from));
        let tracer = Tracer::new(*survey, 1.0, None);
        let spots = spots.filter(|spot| tracer.is_on_the_rim(spot.at));
        let spot = spots.min_by(|a, b| a.at.distance(from).total_cmp(&b.at.distance(from)))?;
        Some(Self::from_spot(spot, heading, survey))
    }

    /// Goes on from a `spot` of an earlier job, to whatever that has left undone.
    pub(crate) fn again(spot: Spot, side: f64, survey: &Survey<'_>) -> Self {
        let is_sound = Tracer::new(*survey, side, None).is_on_the_rim(spot.at);
        Self {
            is_thorough: true,
            ..Self::new(is_sound.then_some(spot), side, survey)
        }
    }

    fn new(spot: Option<Spot>, side: f64, survey: &Survey<'_>) -> Self {
        Self {
            cursor: Cursor::new(spot),
            side,
            touches: survey.evidence.touches().len(),
            tried: None,
            has_left: false,
            excuses: 12,
            is_thorough: false,
            plans: 0,
        }
    }

    /// A spot some way behind the robot, which is likely to stay on the rim.
    pub(crate) fn landmark(&self) -> Option<Spot> {
        self.cursor
            .spots
            .iter()
            .rev()
            .take(BEHIND)
            .next_back()
            .copied()
    }

    /// The spot that the robot is needed at.
    pub(crate) fn front(&self) -> Option<&Spot> {
        self.cursor.spots.last()
    }

    /// The stretches of edge that it has passed since the last call.
    pub(crate) fn take_edges(&mut self) -> Vec<Segment<2>> {
        std::mem::take(&mut self.cursor.edges)
    }

    /// Takes note that the last plan was not followed.
    pub(crate) fn put_off(&mut self) {
        self.tried = None;
    }

    /// `None` once the wall is done.
    pub(crate) fn plan(&mut self, survey: &Survey<'_>) -> Option<Stroke> {
        if survey.situation.was_cut_off() {
            self.cursor.spots.clear();
            self.excuses = self.excuses.checked_sub(1)?;
        }
        let fresh = survey.evidence.fresh_touch();
        let stride = fresh.map(|touch| Stride::new(touch, self.side, survey));
        let ball = stride.as_ref().map(|stride| stride.ball);
        let unsure = fresh.filter(|touch| touch.contact.is_none());
        let expected = ball
            .zip(unsure)
            .map(|(ball, touch)| (ball, Some(touch.number)));
        let mut tracer = Tracer::new(*survey, self.side, expected);
        let Some(mut gap) = self.find_gap(&mut tracer, survey, ball) else {
            // The last touch forbids what was expected only once the robot has left it as planned.
            let stride = stride.filter(|_| expected.is_some() && self.plans > 0)?;
            let has_left = std::mem::replace(&mut self.has_left, true);
            self.cursor.spots.clear();
            return (!has_left).then(|| Stroke::through(vec![stride.way_off(survey)]));
        };
        self.has_left = false;
        let discoveries = survey.evidence.discoveries();
        let is_same = |last: &Tries| last.gap.distance(gap) < 0.05 * survey.spare();
        let tries = self.tried.filter(is_same);
        let mut all = tries.map_or(0, |it| it.all + 1);
        // Bump after bump on the way there shows that the gap is behind a wall.
        if all > MOST_BUMPS && fresh.is_some() {
            self.cursor.spots.clear();
            (gap, all) = (self.find_gap(&mut tracer, survey, ball)?, 0);
        }
        let mut tries = tries
            .filter(|_| all > 0)
            .map_or(0, |it| it.count + u32::from(it.discoveries == discoveries));
        if tries > MOST_TRIES {
            self.excuses = self.excuses.checked_sub(1)?;
            self.cursor.skip(&mut tracer, survey.pitch() / 2.0);
            (gap, tries) = (self.find_gap(&mut tracer, survey, ball)?, 0);
        }
        self.tried = Some(Tries {
            gap,
            count: tries,
            discoveries,
            all,
        });
        self.plans += 1;
        let front = *self.front()?;
        let is_ahead = |stride: &Stride| {
            let (ahead, ball) = (front.at - survey.position(), stride.ball);
            let is_here = front.at.distance(ball.center) < 1.05 * ball.radius
                || ahead.norm() < survey.evidence.task().body().clearance();
            let is_behind = ahead.dot(stride.normal) < 0.0;
            tries < 2 && is_here && (ahead.dot(stride.onward) > 0.0 || is_behind)
        };
        let onward = stride
            .filter(is_ahead)
            .and_then(|stride| stride.moves(survey));
        let mut stroke = onward
            .map(Stroke::through)
            .or_else(|| {
                let spots = &self.cursor.spots[self.cursor.spots.len().saturating_sub(BEHIND)..];
                let moves = (tries < MOST_TRIES)
                    .then(|| hug::moves(spots, tries > 0, &mut tracer, survey))??;
                self.cursor.credit += cost_of(&[&[survey.position()], &moves[..]].concat(), 0.0);
                Some(Stroke::through(moves))
            })
            .or_else(|| {
                let mut behind = self.cursor.spots.iter().rev().take(BEHIND);
                let place = behind.find_map(|spot| spot.room(survey))?;
                (place != survey.position()).then(|| Stroke::by_way_of(place))
            })?;
        stroke.gap = Some(gap);
        Some(stroke)
    }

    fn find_gap(
        &mut self,
        tracer: &mut Tracer<'_>,
        survey: &Survey<'_>,
        fresh: Option<Ball<2>>,
    ) -> Option<P> {
        let touches = survey.evidence.touches();
        // The touch before may have been narrowed since, or have turned out otherwise than expected.
        let seen = std::mem::replace(&mut self.touches, touches.len());
        let unsure = |touch: &&Touch<2>| touch.number >= seen || touch.contact.is_none();
        for touch in touches[seen.saturating_sub(2)..].iter().filter(unsure) {
            let wide = survey.evidence.task().body().wide_radius();
            let changed = match touch.contact {
                Some(_) => Ball::new(touch.center(), touch.berth),
                None => Ball::new(touch.stop, wide + survey.evidence.task().body().radius()),
            };
            self.cursor.rewind(changed, tracer);
        }
        let patience = match self.is_thorough {
            true => f64::INFINITY,
            false => PATIENCE * survey.pitch(),
        };
        if let Some(gap) = self.cursor.advance(tracer, patience) {
            return Some(gap);
        }
        // The touches may have closed a pocket round the cursor, or have buried it.
        let last = touches.iter().rev().nth(usize::from(self.has_left))?;
        (last.stop.distance(survey.position()) < 4.0 * survey.pitch()).then_some(())?;
        let ball = fresh.unwrap_or(Ball::new(last.center(), last.berth));
        let normal = survey.situation.normal(last);
        let angles = [0.0, 0.3, -0.3, 0.6, -0.6, 0.9, -0.9, 1.2, -1.2, 1.5, -1.5];
        let own =
            (survey.evidence.berths_near(last.stop, 0.0)).filter(|it| it.1.number == last.number);
        let balls = Vec::from_iter(own.map(|it| it.0).chain([ball]));
        let mut places = angles
            .iter()
            .flat_map(|angle| balls.iter().map(move |ball| (*ball, angle)));
        places.find_map(|(ball, angle)| {
            let spot = Spot::on(
                (ball, Some(last.number)),
                ball.center + turned(normal, self.side * angle),
            )?;
            let way = Segment::new(last.stop, spot.at + spot.normal() * (0.01 * survey.spare()));
            (tracer.is_on_the_rim(spot.at) && survey.is_clear(way)).then_some(())?;
            self.cursor.spots = vec![spot];
            self.cursor.advance(tracer, 2.0 * survey.pitch())
        })
    }
}
