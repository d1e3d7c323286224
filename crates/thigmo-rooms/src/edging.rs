//! Follows one wall or edge until it comes full circle, and sweeps all that is required along it.

use crate::hug;
use crate::plane::{P, cost_of, least_by};
use crate::rim::{Cursor, Spot, Tracer};
use crate::site::{Site, Source};
use crate::stride::Stride;
use crate::stroke::Stroke;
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

/// So many gaps may be left to the core, before all the wall is.
const EXCUSES: u32 = 12;

/// A lost walk begins again at a touch within this many lanes, at one of these angles from its
/// normal. It must find a gap within the last number of lanes.
const NEAR_TOUCH: f64 = 4.0;
const ANGLES: [f64; 11] = [0.0, 0.3, -0.3, 0.6, -0.6, 0.9, -0.9, 1.2, -1.2, 1.5, -1.5];
const NEAR_GAP: f64 = 2.0;

/// A stride serves a spot that is within this multiple of its ball's radius.
const AT_THE_BALL: f64 = 1.05;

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
    /// How many plans it has made. Each leg of a lap along mapped walls counts as one.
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
    pub(crate) fn from_touch(touch: &Touch<2>, site: &Site<'_>) -> Self {
        let side = left_of(site.situation.normal(touch)).dot(touch.heading);
        Self::new(None, if side > 0.0 { 1.0 } else { -1.0 }, site)
    }

    /// Begins at `spot`, and goes on the way that is nearer to `heading`.
    pub(crate) fn from_spot(spot: Spot, heading: P, site: &Site<'_>) -> Self {
        let side = left_of(spot.normal()).dot(heading);
        Self::new(Some(spot), if side > 0.0 { 1.0 } else { -1.0 }, site)
    }

    /// Begins at the wall or the edge that is known to be beside `from`.
    pub(crate) fn beside(from: P, heading: P, site: &Site<'_>) -> Option<Self> {
        Some(Self::from_spot(nearest_spot(from, site)?, heading, site))
    }

    /// Goes on from a `spot` of an earlier job, to whatever that has left undone.
    pub(crate) fn again(spot: Spot, side: f64, site: &Site<'_>) -> Self {
        let is_sound = Tracer::new(*site, side, None).is_on_the_rim(spot.at);
        Self {
            is_thorough: true,
            ..Self::new(is_sound.then_some(spot), side, site)
        }
    }

    fn new(spot: Option<Spot>, side: f64, site: &Site<'_>) -> Self {
        Self {
            cursor: Cursor::new(spot),
            side,
            touches: site.evidence.touches().len(),
            tried: None,
            has_left: false,
            excuses: EXCUSES,
            is_thorough: false,
            plans: 0,
        }
    }

    /// A spot some way behind the robot, which is likely to stay on the rim.
    pub(crate) fn landmark(&self) -> Option<Spot> {
        self.recent().first().copied()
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
    pub(crate) fn plan(&mut self, site: &Site<'_>) -> Option<Stroke> {
        if site.situation.was_cut_off() {
            self.cursor.spots.clear();
            self.excuses = self.excuses.checked_sub(1)?;
        }
        let fresh = site.evidence.fresh_touch();
        let stride = fresh.map(|touch| Stride::new(touch, self.side, site));
        let ball = stride.as_ref().map(|stride| stride.ball);
        let unsure = fresh.filter(|touch| touch.contact.is_none());
        let expected = (ball.zip(unsure)).map(|(ball, touch)| (ball, Source::Touch(touch.number)));
        let mut tracer = Tracer::new(*site, self.side, expected);
        let Some(mut gap) = self.find_gap(&mut tracer, site, ball) else {
            // The last touch forbids what was expected only once the robot has left it as planned.
            let stride = stride.filter(|_| expected.is_some() && self.plans > 0)?;
            let has_left = std::mem::replace(&mut self.has_left, true);
            self.cursor.spots.clear();
            return (!has_left).then(|| Stroke::through(vec![stride.way_off(site)]));
        };
        self.has_left = false;
        let discoveries = site.evidence.discoveries();
        let is_same = |last: &Tries| site.is_one_place(last.gap, gap);
        let tries = self.tried.filter(is_same);
        let mut all = tries.map_or(0, |it| it.all + 1);
        // Bump after bump on the way there shows that the gap is behind a wall.
        if all > MOST_BUMPS && fresh.is_some() {
            self.cursor.spots.clear();
            (gap, all) = (self.find_gap(&mut tracer, site, ball)?, 0);
        }
        let mut tries = tries
            .filter(|_| all > 0)
            .map_or(0, |it| it.count + u32::from(it.discoveries == discoveries));
        if tries > MOST_TRIES {
            self.excuses = self.excuses.checked_sub(1)?;
            self.cursor.skip(&mut tracer, site.pitch / 2.0);
            (gap, tries) = (self.find_gap(&mut tracer, site, ball)?, 0);
        }
        self.tried = Some(Tries {
            gap,
            count: tries,
            discoveries,
            all,
        });
        self.plans += 1;
        let front = *self.front()?;
        let is_on_the_touch = site.task.tolerance() > 0.0
            && fresh.is_some_and(|it| front.source == Source::Touch(it.number));
        let is_ahead = |stride: &Stride| {
            let (ahead, ball) = (front.at - site.position(), stride.ball);
            let is_here = front.at.distance(ball.center) < AT_THE_BALL * ball.radius
                || is_on_the_touch
                || ahead.norm() < site.body.clearance();
            let is_behind = ahead.dot(stride.normal) < 0.0;
            tries < 2 && is_here && (ahead.dot(stride.onward) > 0.0 || is_behind)
        };
        let stride = stride.filter(is_ahead).and_then(|it| it.moves(site));
        let moves = stride.or_else(|| {
            (tries < MOST_TRIES).then_some(())?;
            let moves = hug::moves(self.recent(), tries > 0, &mut tracer, site)?;
            self.cursor.credit += cost_of(&[&[site.position()], &moves[..]].concat(), 0.0);
            if front.source == Source::Seen || front.is_on_an_edge() && site.edge_slack() > 0.0 {
                self.plans += moves.len() - 1;
            }
            Some(moves)
        });
        let mut stroke = moves.map(Stroke::through).or_else(|| {
            // Far from a spot behind, an allowed place may be on the other side of its wall.
            let is_beside = |spot: &Spot, place: &P| {
                spot.is_on_an_edge() || spot.at.distance(*place) < site.spare()
            };
            let behind = |spot: &Spot| spot.allowed_place(site).filter(|it| is_beside(spot, it));
            let place = (front.allowed_place(site))
                .or_else(|| self.recent().iter().rev().find_map(behind))?;
            (place != site.position()).then(|| Stroke::by_way_of(place))
        })?;
        stroke.gap = Some(gap);
        Some(stroke)
    }

    /// The last few spots, up to the front.
    fn recent(&self) -> &[Spot] {
        &self.cursor.spots[self.cursor.spots.len().saturating_sub(BEHIND)..]
    }

    fn find_gap(
        &mut self,
        tracer: &mut Tracer<'_>,
        site: &Site<'_>,
        fresh: Option<Ball<2>>,
    ) -> Option<P> {
        let touches = site.evidence.touches();
        // The touch before may have been narrowed since, or have turned out otherwise than expected.
        let seen = std::mem::replace(&mut self.touches, touches.len());
        let unsure = |touch: &&Touch<2>| touch.number >= seen || touch.contact.is_none();
        for touch in touches[seen.saturating_sub(2)..].iter().filter(unsure) {
            let changed = match touch.contact {
                Some(_) => Ball::new(touch.center(), touch.berth),
                None => Ball::new(touch.stop, site.body.wide_radius() + site.body.radius()),
            };
            self.cursor.rewind(changed, tracer);
        }
        if site.evidence.has_seen() {
            self.cursor.keep(self.cursor.spots.len(), tracer);
        }
        let patience = match self.is_thorough {
            true => f64::INFINITY,
            false => PATIENCE * site.pitch,
        };
        if let Some(gap) = self.cursor.advance(tracer, patience) {
            return Some(gap);
        }
        // So may what was seen since, and the robot is then beside that wall.
        if site.evidence.has_seen()
            && let Some(spot) = nearest_spot(site.position(), site)
            && spot.source == Source::Seen
        {
            self.cursor.spots = vec![spot];
            if let Some(gap) = self.cursor.advance(tracer, PATIENCE * site.pitch) {
                return Some(gap);
            }
        }
        // The touches may have closed a pocket round the cursor, or have buried it.
        let last = touches.iter().rev().nth(usize::from(self.has_left))?;
        (last.stop.distance(site.position()) < NEAR_TOUCH * site.pitch).then_some(())?;
        let ball = fresh.unwrap_or(Ball::new(last.center(), last.berth));
        let normal = site.situation.normal(last);
        let own =
            (site.evidence.berths_near(last.stop, 0.0)).filter(|it| it.1.number == last.number);
        let balls = Vec::from_iter(own.map(|it| it.0).chain([ball]));
        let mut places = (ANGLES.iter()).flat_map(|angle| balls.iter().map(move |it| (*it, angle)));
        places.find_map(|(ball, angle)| {
            let outwards = turned(normal, self.side * angle);
            let spot = Spot::on((ball, Source::Touch(last.number)), ball.center + outwards)?;
            let way = Segment::new(last.stop, spot.at + spot.normal() * (0.01 * site.spare()));
            (tracer.is_on_the_rim(spot.at) && site.is_clear(way)).then_some(())?;
            self.cursor.spots = vec![spot];
            self.cursor.advance(tracer, NEAR_GAP * site.pitch)
        })
    }
}

/// The nearest spot on the rim, if that is within a lane of `from`.
fn nearest_spot(from: P, site: &Site<'_>) -> Option<Spot> {
    let balls = (site.evidence.berths_near(from, site.pitch))
        .map(|(ball, touch)| (ball, Source::Touch(touch.number)));
    let edge = (site.edge_near(from, site.pitch)).map(|ball| (ball, Source::Edge));
    let seen = (site.evidence.seen_near(from, site.pitch)).map(|ball| (ball, Source::Seen));
    let spots = balls
        .chain(edge)
        .chain(seen)
        .filter_map(|barrier| Spot::on(barrier, from));
    let tracer = Tracer::new(*site, 1.0, None);
    let spots = spots.filter(|spot| tracer.is_on_the_rim(spot.at));
    least_by(spots, |spot| spot.at.distance(from))
}
