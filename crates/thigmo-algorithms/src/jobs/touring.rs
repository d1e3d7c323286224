//! Covers named areas in turn: an errand to each, its cover, and at last the way back to the start.

use super::journey::Journey;
use super::logbook::{Logbook, Made};
use super::stitching::back_over;
use super::trodden::Trodden;
use crate::relay::Make;
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Point};
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{
    Answer, Cause, Exchange, Goal, Mark, NamedArea, Outcome, Planner, Sight, Sighting, Step, Task,
    Zone,
};

/// A place to make for is chosen among so many along each side of an area.
const SAMPLES: usize = 24;

pub(super) struct Touring<const N: usize> {
    log: Logbook<N>,
    /// The place from which each area so far is covered.
    entries: Vec<Point<N>>,
    leg: Leg<N>,
    pending: Option<Point<N>>,
    warnings: Vec<String>,
}

enum Leg<const N: usize> {
    /// The next is yet to be chosen.
    Between,
    Errand(Box<dyn Planner<N>>),
    Cover(Box<dyn Planner<N>>),
    Home(Journey<N>),
}

impl<const N: usize> Touring<N> {
    /// The planner that `make` gives, unless it is `told` of areas, or the start is on ground to cross.
    pub(super) fn wrap(
        task: &Task<N>,
        told: &Foreknowledge<N>,
        make: Make<N>,
    ) -> Box<dyn Planner<N>> {
        let (mut told, start) = (told.clone(), task.start());
        // Its own way home would cross ground of which it has felt nothing, and not heed the prior.
        let is_far = |zone: &Arc<dyn Zone<N>>| {
            task.goal() == Goal::Cover
                && told.presumed.is_some()
                && !zone.may_require(Ball::new(start, 0.0))
        };
        if let Some(zone) = told
            .zone
            .clone()
            .filter(|zone| told.areas.is_empty() && is_far(zone))
        {
            told.areas.push(NamedArea {
                extent: zone.bounds(),
                zone,
                inside: start,
            });
        } else if told.areas.is_empty() {
            return make(task, &told);
        }
        let log = Logbook::new(&task.begun_at(start), &told, make);
        Box::new(Self {
            log,
            entries: Vec::new(),
            leg: Leg::Between,
            pending: None,
            warnings: Vec::new(),
        })
    }

    fn next_area(&self) -> Option<&NamedArea<N>> {
        self.log.told.areas.get(self.entries.len())
    }

    fn choose_leg(&mut self) {
        self.leg = match self.next_area() {
            Some(area)
                if self.log.told.trusted.is_some()
                    || !area.holds(area.inside)
                    || self.has_entered() =>
            {
                self.cover()
            }
            Some(area) => Leg::Errand(self.log.errand(self.roomy_place_in(area))),
            None => Leg::Home(Journey::home(&self.log, &Trodden::new(&self.log))),
        };
    }

    /// Whether the robot stands in the next area, away from its edge and from all that it has touched.
    fn has_entered(&self) -> bool {
        let (place, body) = (self.log.place, self.log.task.body());
        let is_near = |it: &Exchange<N>| {
            it.answer.blocked
                && it.answer.at.distance(place) < body.wide_radius() + body.clearance()
        };
        self.next_area()
            .is_some_and(|area| area.holds(place) && self.has_room(area, place))
            && !self.log.past.history.iter().any(is_near)
    }

    /// As far as the zone and the prior tell.
    fn has_room(&self, area: &NamedArea<N>, place: Point<N>) -> bool {
        let wide = self.log.task.body().wide_radius();
        area.zone.nearest_outside(place, wide).is_none()
            && self
                .log
                .told
                .map
                .as_ref()
                .is_none_or(|map| map.nearest_solid(place, wide).is_none())
    }

    /// The nearest to its middle that the prior shows as free, if any.
    fn roomy_place_in(&self, area: &NamedArea<N>) -> Point<N> {
        let (Aabb { min, max }, map) = (area.extent, self.log.told.map.as_ref());
        let share = |number: usize, axis: usize| {
            ((number / SAMPLES.pow(axis as u32) % SAMPLES) as f64 + 0.5) / SAMPLES as f64
        };
        let samples = (0..SAMPLES * SAMPLES)
            .map(|it| Point::from_fn(|axis| min[axis] + share(it, axis) * (max[axis] - min[axis])));
        let is_known = |place| {
            map.is_none_or(|map| {
                map.nearest_unknown(place, self.log.task.body().wide_radius())
                    .is_none()
            })
        };
        let fit = samples.filter(|&it| area.holds(it) && self.has_room(area, it) && is_known(it));
        let best = fit
            .min_by(|a, b| a.distance(area.inside).total_cmp(&b.distance(area.inside)))
            .unwrap_or(area.inside);
        self.log
            .task
            .bounds()
            .map_or(best, |bounds| bounds.nearest(best))
    }

    /// The cover of the next area from here, which knows all since the last jump.
    fn cover(&mut self) -> Leg<N> {
        let (log, area) = (&self.log, &self.log.told.areas[self.entries.len()]);
        let moves = Vec::from_iter(log.moves());
        let moves = moves
            .rsplit(|it| !it.is_travelled)
            .next()
            .unwrap_or_default();
        let history = Vec::from_iter(
            back_over(moves)
                .chain(moves.iter().copied())
                .map(|it| it.exchange),
        );
        let mut told = log.told.clone();
        told.zone = Some(area.zone_from(log.place, log.task.body(), told.trusted.is_some()));
        (told.areas, told.stays) = (Vec::new(), true);
        self.entries.push(log.place);
        Leg::Cover(log.planner(&log.task.begun_at(log.place), &told, &history))
    }

    fn planner(&self) -> Option<&dyn Planner<N>> {
        match &self.leg {
            Leg::Between => None,
            Leg::Errand(planner) | Leg::Cover(planner) => Some(&**planner),
            Leg::Home(journey) => journey.guide.as_deref(),
        }
    }

    fn planner_mut(&mut self) -> Option<&mut Box<dyn Planner<N>>> {
        match &mut self.leg {
            Leg::Between => None,
            Leg::Errand(planner) | Leg::Cover(planner) => Some(planner),
            Leg::Home(journey) => journey.guide.as_mut(),
        }
    }

    fn follow(&mut self, made: &Made<N>, is_own: bool) {
        self.pending = None;
        let Exchange { goal, answer, .. } = made.exchange;
        match &mut self.leg {
            Leg::Between => {}
            Leg::Errand(planner) | Leg::Cover(planner) if is_own => planner.observe(&answer),
            Leg::Errand(planner) | Leg::Cover(planner) => planner.observe_instead(goal, &answer),
            Leg::Home(journey) => journey.observe(made, is_own),
        }
    }
}

impl<const N: usize> Planner<N> for Touring<N> {
    fn next_step(&mut self) -> Step<N> {
        if self.pending.is_none() && matches!(self.leg, Leg::Errand(_)) && self.has_entered() {
            self.leg = self.cover();
        }
        let step = match &mut self.leg {
            Leg::Between => {
                self.choose_leg();
                Step::Think
            }
            Leg::Errand(planner) | Leg::Cover(planner) => planner.next_step(),
            Leg::Home(journey) => journey.next_step(&self.log),
        };
        match (step, &self.leg) {
            (Step::Move(goal), _) => return Step::Move(*self.pending.insert(goal)),
            (Step::Done(Outcome::Reached), Leg::Home(_)) => return Step::Done(Outcome::Covered),
            (Step::Done(_), Leg::Home(_)) => {
                let reason = "all is swept, but the robot finds no way back to the start; clear the way, or carry it there";
                return Step::Done(Outcome::Stopped(reason.to_owned()));
            }
            // If the errand has found no way in, the cover looks for one everywhere.
            (Step::Done(_), Leg::Errand(_)) => self.leg = self.cover(),
            (Step::Done(Outcome::Covered), _) => {
                (self.warnings, self.leg) = (self.warnings(), Leg::Between);
            }
            (step, _) => return step,
        }
        Step::Think
    }

    fn observe(&mut self, answer: &Answer<N>) {
        if let Some(goal) = self.pending {
            let made = self.log.note(goal, answer);
            self.follow(&made, true);
        }
    }

    fn observe_instead(&mut self, goal: Point<N>, answer: &Answer<N>) {
        let made = self.log.note(goal, answer);
        self.follow(&made, false);
    }

    fn see(&mut self, sight: &Sight<N>) {
        self.planner_mut().into_iter().for_each(|it| it.see(sight));
    }

    fn heed(&mut self, news: &[Sighting<N>]) {
        self.log.past.heed(news);
        self.planner_mut().into_iter().for_each(|it| it.heed(news));
    }

    fn goes_on(&self, at: Point<N>) -> bool {
        self.planner().is_none_or(|it| it.goes_on(at))
    }

    fn entries(&self) -> Vec<Point<N>> {
        self.entries.clone()
    }

    fn ahead(&self, most: usize) -> Vec<Point<N>> {
        self.planner().map_or_else(Vec::new, |it| it.ahead(most))
    }

    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        history
            .iter()
            .for_each(|it| self.observe_instead(it.goal, &it.answer));
        true
    }

    fn cause(&self) -> Option<Cause> {
        match &self.leg {
            Leg::Home(_) => Some(Cause::Stuck),
            _ => self.planner()?.cause(),
        }
    }

    fn warnings(&self) -> Vec<String> {
        let mut all = self.warnings.clone();
        if let Leg::Cover(planner) = &self.leg {
            all.extend(
                planner
                    .warnings()
                    .into_iter()
                    .filter(|it| !self.warnings.contains(it)),
            );
        }
        all
    }

    fn memory_bytes(&self) -> usize {
        self.planner()
            .map_or(0, |it| it.memory_bytes())
            .saturating_add(self.log.past.memory_bytes())
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        self.planner().inspect(|it| it.sketch(draw));
    }
}
