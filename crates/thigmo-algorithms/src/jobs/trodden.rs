//! The ways home over ground that the robot has travelled.

use super::logbook::{Logbook, Made};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use thigmo_geometry::{Aabb, BoxIndex, Point, Segment};
use thigmo_sensing::{Margins, Task};

/// Places are linked up to so many spacings apart, if that gains the second share of one.
const LINKED: f64 = 1.6;
const LEAST_GAIN: f64 = 0.1;
/// The way through a place where the robot was stopped is priced this many spacings higher.
const STOP_PRICE: f64 = 1.0;
/// A link may pass a stop only between places that were reached within so many of each other.
const SAME_WALL: usize = 8;
/// The most places that one straight move of a way home passes.
const MOST_SKIPPED: usize = 64;

struct Place<const N: usize> {
    point: Point<N>,
    is_stop: bool,
    /// Whether the robot came to it from the place before.
    is_joined: bool,
    /// Of the way home: the next place, the price and the length.
    next: usize,
    price: f64,
    length: f64,
}

/// Places along the route, r + ε apart, each with the way from it to the dock.
pub(super) struct Trodden<const N: usize> {
    task: Task<N>,
    spacing: f64,
    /// A way that is so near to a leg counts as that leg. It may bump, but nothing bars it.
    slack: f64,
    places: Vec<Place<N>>,
    place_index: BoxIndex<N>,
    legs: Vec<Segment<N>>,
    leg_index: BoxIndex<N>,
}

impl<const N: usize> Trodden<N> {
    pub(super) fn new(log: &Logbook<N>) -> Self {
        let task = &log.task;
        let (places, place_index, legs, leg_index) = Default::default();
        let (body, start) = (task.body(), task.start());
        let mut trodden = Self {
            task: *task,
            spacing: body.wide_radius(),
            slack: Margins::new(task)
                .allowance(start.magnitude())
                .min(body.radius() / 4.0)
                .max(task.rounding()),
            places,
            place_index,
            legs,
            leg_index,
        };
        trodden.push(start, false, start == task.dock());
        log.moves().for_each(|made| trodden.add(&made, false));
        trodden
    }

    /// A move that `is_retraced` adds no ground, or the ways would creep from one outing to the next.
    pub(super) fn add(
        &mut self,
        &Made {
            exchange,
            leg,
            is_travelled,
        }: &Made<N>,
        is_retraced: bool,
    ) {
        let is_home = leg.to == self.task.dock() || self.task.has_docked(exchange.goal, leg.to);
        if !is_travelled {
            return self.push(leg.to, false, is_home);
        }
        let pieces = (leg.length() / self.spacing).ceil();
        let mut shares = Vec::from_iter((1..pieces as usize).map(|piece| piece as f64 / pieces));
        if !is_retraced {
            self.leg_index
                .along(leg, |old| shares.extend(crossing(leg, self.legs[old])));
            shares.sort_by(f64::total_cmp);
            shares.dedup_by(|next, last| (*next - *last) * leg.length() < self.slack);
            self.legs.push(leg);
            self.leg_index.push(leg.bounds());
        }
        for share in shares {
            self.push(leg.from.lerp(leg.to, share), true, false);
        }
        if pieces > 0.0 || is_home {
            self.push(leg.to, true, is_home);
        }
        if let Some(last) = self.places.last_mut() {
            last.is_stop |= exchange.answer.blocked;
        }
    }

    /// The number of the place where the robot stands.
    pub(super) fn here(&self) -> usize {
        self.places.len() - 1
    }

    pub(super) fn point(&self, place: usize) -> Point<N> {
        self.places[place].point
    }

    /// The length of the way home from a place. It is infinite if there is none.
    pub(super) fn way_length(&self, place: usize) -> f64 {
        self.places[place].length
    }

    /// The place within `distance` of `point` by which home is nearest, and how near.
    pub(super) fn best_near(&self, point: Point<N>, distance: f64) -> Option<(Point<N>, f64)> {
        let near = self
            .near(point, distance)
            .into_iter()
            .map(|it| &self.places[it])
            .filter(|it| !it.is_stop);
        near.map(|it| (it.point, it.length + it.point.distance(point)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The place nearest to `point` from which there is a way home.
    pub(super) fn nearest(&self, point: Point<N>) -> Option<usize> {
        let distance = |it: &usize| self.places[*it].point.distance(point);
        let known = (0..self.places.len())
            .filter(|&it| self.places[it].length.is_finite() && !self.places[it].is_stop);
        known.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The corners of the way from a place to the dock, both included.
    pub(super) fn way_home(&self, place: usize) -> Vec<Point<N>> {
        let next = |&it: &usize| Some(self.places[it].next).filter(|&next| next != it);
        let way = Vec::from_iter(
            std::iter::successors(Some(place), next).map(|it| self.places[it].point),
        );
        let (mut corners, mut from) = (vec![way[0]], 0);
        while from + 1 < way.len() {
            let is_straight = |&to: &usize| {
                let line = Segment::new(way[from], way[to]);
                way[from..to]
                    .iter()
                    .all(|&it| line.distance(it) < self.slack / 16.0)
                    || self.is_swept(line)
            };
            let farther = (from + 2..way.len()).take(MOST_SKIPPED);
            from = farther.take_while(is_straight).last().unwrap_or(from + 1);
            corners.push(way[from]);
        }
        corners.extend(Some(self.task.dock()).filter(|dock| corners.last() != Some(dock)));
        corners
    }

    pub(super) fn memory_bytes(&self) -> usize {
        let indices = self.place_index.memory_bytes() + self.leg_index.memory_bytes();
        size_of_val(&self.places[..]) + size_of_val(&self.legs[..]) + indices
    }

    fn push(&mut self, point: Point<N>, is_joined: bool, is_home: bool) {
        let (new, price) = (self.places.len(), if is_home { 0.0 } else { f64::INFINITY });
        self.places.push(Place {
            point,
            is_stop: false,
            is_joined,
            next: new,
            price,
            length: price,
        });
        self.place_index.push(Aabb::around(point, 0.0));
        let mut near = self.near(point, LINKED * self.spacing);
        near.sort_by(|&a, &b| {
            self.price_by(new, a)
                .total_cmp(&self.price_by(new, b))
                .then(b.cmp(&a))
        });
        near.into_iter().any(|other| self.improve(new, other));
        // The prices are not negative, so their bits are in their order.
        let mut improved = BinaryHeap::from([(Reverse(0), new)]);
        while let Some((_, by)) = improved.pop() {
            for other in self.near(self.places[by].point, LINKED * self.spacing) {
                if self.improve(other, by) {
                    improved.push((Reverse(self.places[other].price.to_bits()), other));
                }
            }
        }
    }

    fn near(&self, point: Point<N>, distance: f64) -> Vec<usize> {
        let mut near = Vec::new();
        self.place_index.near(point, distance, |it| near.push(it));
        near
    }

    fn price_by(&self, place: usize, by: usize) -> f64 {
        let next = &self.places[by];
        let toll = if next.is_stop {
            STOP_PRICE * self.spacing
        } else {
            0.0
        };
        next.price + toll + next.point.distance(self.places[place].point)
    }

    /// Leads the way home from `place` through the place `by`, if that is open and better.
    fn improve(&mut self, place: usize, by: usize) -> bool {
        let price = self.price_by(place, by);
        let is_better = price + LEAST_GAIN * self.spacing < self.places[place].price
            && self.is_linked(place, by);
        if is_better {
            let length =
                self.places[by].length + self.places[by].point.distance(self.places[place].point);
            let own = &mut self.places[place];
            (own.next, own.price, own.length) = (by, price, length);
        }
        is_better
    }

    fn is_linked(&self, a: usize, b: usize) -> bool {
        let link = Segment::new(self.places[a].point, self.places[b].point);
        // Stops on both sides of a door that is just too narrow are near each other too.
        let passes_a_stop = || {
            let is_stop = |it: usize| {
                self.places[it].is_stop && link.distance(self.places[it].point) < self.slack
            };
            (a.abs_diff(b) > SAME_WALL || self.task.body().radius() < self.spacing / 16.0)
                && self.place_index.any_along(link, self.slack, is_stop)
        };
        let is_along_legs = || {
            self.samples(link, self.slack)
                .all(|it| self.has_leg_near(it, self.slack))
        };
        a.abs_diff(b) == 1 && self.places[a.max(b)].is_joined
            || self.is_swept(link)
            || is_along_legs() && !passes_a_stop()
    }

    /// In the plane, whether the body has been on all the ground that it would pass over on `line`.
    fn is_swept(&self, line: Segment<N>) -> bool {
        let radius = self.task.body().radius();
        let Some(along) = (line.to - line.from)
            .normalized()
            .filter(|_| N == 2 && radius > self.spacing / 4.0)
        else {
            return false;
        };
        let width = radius + Margins::new(&self.task).allowance(line.to.magnitude()) / 2.0;
        let flank = Point::from_fn(|axis| [-along[1], along[0]][axis % 2]) * width;
        let across = |it: Point<N>| [it + flank, it - flank, it];
        // The ground round each sample is swept too, or a thin wall could lie between two.
        let is_stop = |it: usize| {
            self.places[it].is_stop && line.distance(self.places[it].point) < radius / 2.0
        };
        !self.place_index.any_along(line, radius / 2.0, is_stop)
            && self
                .samples(line, radius / 4.0)
                .flat_map(across)
                .all(|it| self.has_leg_near(it, radius * 7.0 / 8.0))
    }

    /// Points of `line` between its ends, at most `step` apart.
    fn samples(&self, line: Segment<N>, step: f64) -> impl Iterator<Item = Point<N>> {
        let pieces = (line.length() / step.max(self.spacing / 16.0))
            .ceil()
            .max(2.0);
        (1..pieces as usize).map(move |piece| line.from.lerp(line.to, piece as f64 / pieces))
    }

    fn has_leg_near(&self, point: Point<N>, distance: f64) -> bool {
        self.leg_index.any_near(point, distance, |it| {
            self.legs[it].distance(point) < distance
        })
    }
}

/// In the plane, the share of `leg` at which it crosses `other`, if it does.
fn crossing<const N: usize>(leg: Segment<N>, other: Segment<N>) -> Option<f64> {
    let cross = |a: Point<N>, b: Point<N>| a[0] * b[1] - a[1] * b[0];
    let (own, theirs, apart) = (
        leg.to - leg.from,
        other.to - other.from,
        other.from - leg.from,
    );
    let [share, their_share] = [theirs, own].map(|it| cross(apart, it) / cross(own, theirs));
    (N == 2 && 0.0 < share && share < 1.0 && (0.0..=1.0).contains(&their_share)).then_some(share)
}
