//! Takes the robot to its dock in time, and back to where it left off, also after it was carried.

use super::battery::{Advice, Battery};
use super::excursion::{Aim, Excursion, Turn};
use super::frontier::Frontier;
use super::job::Job;
use super::journey::Journey;
use super::logbook::{Logbook, Made};
use super::stitching::stitched;
use super::trodden::Trodden;
use crate::relay::Make;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{
    Answer, Cause, Exchange, Mark, Outcome, Planner, Sight, Sighting, Step, Task,
};

/// So often in a row the robot is sent to its dock with no work between, before the run stops.
const MOST_IDLE_CHARGES: u32 = 4;

pub(super) struct Charging<const N: usize> {
    log: Logbook<N>,
    job: Job<N>,
    battery: Option<Battery<N>>,
    /// With no battery it is made only once the robot has been carried.
    trodden: Option<Trodden<N>>,
    excursion: Option<Excursion<N>>,
    /// The goal of the move that awaits its answer, and the job's last.
    pending: Option<Point<N>>,
    wanted: Point<N>,
    idle_charges: u32,
    frontier: Frontier<N>,
    /// How the run ends, once any excursion has.
    ending: Option<(Cause, String)>,
}

impl<const N: usize> Charging<N> {
    pub(super) fn new(task: &Task<N>, told: &Foreknowledge<N>, make: Make<N>) -> Self {
        let (log, battery) = (Logbook::new(task, told, make), Battery::of(task));
        let mut charging = Self {
            job: Job {
                planner: log.planner(task, told, &[]),
                moves: 0,
                place: task.start(),
                at: task.start(),
            },
            trodden: battery.as_ref().map(|_| Trodden::new(&log)),
            log,
            battery,
            excursion: None,
            pending: None,
            wanted: task.start(),
            idle_charges: 0,
            frontier: Frontier::default(),
            ending: None,
        };
        let is_far = |it: &Point<N>| {
            it.distance(task.dock()) - task.within().unwrap_or(0.0) > charging.farthest()
        };
        if let Some(target) = task.target().filter(is_far) {
            charging.stop_short_of(target);
        }
        charging
    }

    fn trodden(&mut self) -> &Trodden<N> {
        self.trodden.get_or_insert_with(|| Trodden::new(&self.log))
    }

    /// Asks the job, and the battery.
    fn work(&mut self) -> Step<N> {
        let goal = match self.job.planner.next_step() {
            Step::Move(goal) => goal,
            Step::Done(outcome)
                if outcome != Outcome::Reached && self.frontier.place().is_some() =>
            {
                self.move_the_frontier(None);
                return Step::Think;
            }
            step => return step,
        };
        let (wanted, is_free) = (
            Segment::new(self.log.place, goal),
            self.log
                .past
                .history
                .last()
                .is_none_or(|it| !it.answer.blocked),
        );
        self.wanted = goal;
        let advice = (self.battery.as_mut().zip(self.trodden.as_ref()))
            .map(|(battery, trodden)| battery.advise(wanted, is_free, trodden));
        match advice.unwrap_or(Advice::Go) {
            Advice::Go => self.pending = Some(goal),
            Advice::Shorten(goal) => self.pending = Some(goal),
            Advice::TryShortcut(place) => {
                self.break_off(Aim::Shortcut, Journey::new([place], false))
            }
            Advice::Charge => self.go_and_charge(),
            Advice::OutOfRange => self.move_the_frontier(Some(goal)),
        }
        self.pending.map_or(Step::Think, Step::Move)
    }

    fn go_and_charge(&mut self) {
        let journey = Journey::home(
            &self.log,
            self.trodden.get_or_insert_with(|| Trodden::new(&self.log)),
        );
        self.break_off(Aim::Dock, journey);
    }

    fn break_off(&mut self, aim: Aim, journey: Journey<N>) {
        self.excursion = Some(Excursion {
            left_off: self.log.place,
            moves: self.log.past.history.len(),
            place: self.trodden().here(),
            aim,
            journey,
            is_eventful: false,
        });
    }

    fn wander(&mut self, mut excursion: Excursion<N>) -> Step<N> {
        let trodden = self.trodden.get_or_insert_with(|| Trodden::new(&self.log));
        match excursion.next_turn(&self.log, trodden, self.battery.as_ref()) {
            Turn::Move(goal) => self.pending = Some(goal),
            Turn::Think => {}
            Turn::Docked if self.ending.is_some() => return Step::Think,
            Turn::Docked => {
                self.idle_charges += 1;
                if self.idle_charges > MOST_IDLE_CHARGES {
                    self.stop_short_of(excursion.left_off);
                    return Step::Think;
                } else if self.job.planner.next_step() == Step::Move(self.log.task.dock()) {
                    self.job.tell_all(&self.log);
                    return Step::Think;
                }
                excursion.leave_the_dock(&self.log, trodden, self.battery.as_mut());
            }
            Turn::Returned => {
                if excursion.is_eventful {
                    self.job.tell_all(&self.log);
                }
                return Step::Think;
            }
            Turn::Lost(Aim::Shortcut) => return Step::Think,
            Turn::Lost(Aim::Back) if self.job.tell_all(&self.log) => return Step::Think,
            Turn::Lost(aim) => {
                let end = if aim == Aim::Dock {
                    "its dock"
                } else {
                    "where it left off"
                };
                let reason = format!(
                    "the robot finds no way from {} to {end}; clear the way, or carry it there",
                    self.log.at
                );
                self.ending = Some((Cause::Stuck, reason));
                return Step::Think;
            }
        }
        self.excursion = Some(excursion);
        self.pending.map_or(Step::Think, Step::Move)
    }

    fn note(&mut self, goal: Point<N>, answer: &Answer<N>) -> Made<N> {
        let is_work = self.excursion.is_none();
        let is_retraced = (self.excursion.as_ref())
            .is_some_and(|it| it.aim != Aim::Shortcut && !it.journey.is_on_an_errand());
        let made = self.log.note(goal, answer);
        self.trodden
            .iter_mut()
            .for_each(|it| it.add(&made, is_retraced));
        if let (Some(battery), Some(trodden)) = (&mut self.battery, &self.trodden) {
            battery.note(&made, is_work.then(|| trodden.way_length(trodden.here())));
        }
        made
    }

    fn follow(&mut self, goal: Point<N>, answer: &Answer<N>, is_own: bool) {
        self.pending = None;
        if answer.carried && self.excursion.is_none() {
            self.break_off(Aim::Back, Journey::new([], false));
        }
        let made = self.note(goal, answer);
        let Some(mut excursion) = self.excursion.take() else {
            if self.battery.as_ref().is_some_and(Battery::has_worked) {
                self.idle_charges = 0;
            }
            return self
                .job
                .pass_on(&made, Some(self.wanted).filter(|_| is_own), &self.log);
        };
        excursion.is_eventful = excursion.is_eventful || self.job.is_news(&made, &self.log);
        match answer.carried {
            true => self.find_the_way(&mut excursion),
            false => excursion.journey.observe(&made, is_own),
        }
        self.excursion = Some(excursion);
    }

    /// Sets out again from where the robot was put down: to the dock, if it has to charge at all.
    fn find_the_way(&mut self, excursion: &mut Excursion<N>) {
        let trodden = self.trodden.get_or_insert_with(|| Trodden::new(&self.log));
        let aim = self.battery.as_ref().map_or(Aim::Scout, |_| Aim::Dock);
        excursion.make_for(aim, &self.log, trodden);
    }

    /// For a move to a `goal` that is out of range, or with none for a job that has ended within the frontier.
    fn move_the_frontier(&mut self, goal: Option<Point<N>>) {
        let (farthest, task) = (self.farthest(), self.log.task);
        let Some(trodden) = &self.trodden else { return };
        let goes_on = match goal {
            Some(goal) => self.frontier.add(goal, farthest, &task, trodden),
            None => self.frontier.take_back(farthest, &task, trodden),
        };
        if goes_on {
            return self.begin_afresh();
        }
        self.stop_short_of(trodden.point(self.frontier.place().unwrap_or_default()));
        self.go_and_charge();
    }

    /// The longest way home from any place that is within range.
    fn farthest(&self) -> f64 {
        self.battery
            .as_ref()
            .map_or(f64::INFINITY, Battery::farthest)
    }

    /// Has a new job take over all that has happened.
    fn begin_afresh(&mut self) {
        let task = self.log.task;
        let (told, held) = stitched(&task, task.start(), &self.log.past.history);
        let known = self.frontier.limit(&self.log.told, self.farthest(), &task);
        self.job.planner = self.log.planner(&task, &known, &told);
        self.job.note_told(&self.log);
        if held < self.log.past.history.len() {
            let left_off = self
                .log
                .moves()
                .nth(held)
                .map_or(task.start(), |it| it.leg.from);
            let place = self.trodden().nearest(left_off).unwrap_or_default();
            (self.job.moves, self.job.place, self.job.at) = (held, left_off, left_off);
            let (aim, journey) = (Aim::Back, Journey::new([], false));
            let mut excursion = Excursion {
                left_off,
                place,
                moves: held,
                aim,
                journey,
                is_eventful: true,
            };
            self.find_the_way(&mut excursion);
            self.excursion = Some(excursion);
        }
    }

    fn stop_short_of(&mut self, place: Point<N>) {
        let place = Vec::from_iter(place.0.iter().map(|x| format!("{x:.2}"))).join(",");
        let way = self.farthest();
        let reason = format!(
            "no charge lasts for the ground at {place} and beyond, which is over {way:.1} from the dock \
             by any way that is known; give a longer range, or a nearer dock"
        );
        self.ending = Some((Cause::OutOfRange, reason));
    }

    fn guide(&mut self) -> Option<&mut Box<dyn Planner<N>>> {
        self.excursion.as_mut()?.journey.guide.as_mut()
    }
}

impl<const N: usize> Planner<N> for Charging<N> {
    fn next_step(&mut self) -> Step<N> {
        match (self.pending, self.excursion.take(), &self.ending) {
            (Some(goal), excursion, _) => {
                self.excursion = excursion;
                Step::Move(goal)
            }
            (None, Some(excursion), _) => self.wander(excursion),
            (None, None, Some((_, reason))) => Step::Done(Outcome::Stopped(reason.clone())),
            (None, None, None) => self.work(),
        }
    }

    fn observe(&mut self, answer: &Answer<N>) {
        if let Some(goal) = self.pending {
            self.follow(goal, answer, true);
        }
    }

    fn observe_instead(&mut self, goal: Point<N>, answer: &Answer<N>) {
        self.follow(goal, answer, false);
    }

    fn see(&mut self, sight: &Sight<N>) {
        self.job.planner.see(sight);
        self.guide().into_iter().for_each(|it| it.see(sight));
    }

    fn heed(&mut self, news: &[Sighting<N>]) {
        self.log.past.heed(news);
        self.job.planner.heed(news);
        self.guide().into_iter().for_each(|it| it.heed(news));
    }

    fn goes_on(&self, at: Point<N>) -> bool {
        match &self.excursion {
            Some(excursion) => excursion
                .journey
                .guide
                .as_ref()
                .is_none_or(|it| it.goes_on(at)),
            None => self.job.planner.goes_on(at),
        }
    }

    fn may_be_carried(&self) -> bool {
        true
    }

    fn entries(&self) -> Vec<Point<N>> {
        self.job.planner.entries()
    }

    /// They end where the battery might call the robot home, and at the dock.
    fn ahead(&self, most: usize) -> Vec<Point<N>> {
        let Some(mut from) = self
            .pending
            .filter(|&it| it == self.wanted && self.excursion.is_none())
        else {
            return Vec::new();
        };
        let (Some(battery), Some(trodden)) = (&self.battery, &self.trodden) else {
            return self.job.planner.ahead(most);
        };
        let mut way = trodden.way_length(trodden.here()) / 2.0 + self.log.place.distance(from);
        let is_safe = |&goal: &Point<N>| {
            let last = std::mem::replace(&mut from, goal);
            way += last.distance(goal);
            last != self.log.task.dock() && battery.lasts_for(way)
        };
        self.job
            .planner
            .ahead(most)
            .into_iter()
            .take_while(is_safe)
            .collect()
    }

    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        for exchange in history {
            self.note(exchange.goal, &exchange.answer);
        }
        self.begin_afresh();
        true
    }

    fn cause(&self) -> Option<Cause> {
        (self.ending.as_ref().map(|it| it.0)).or_else(|| self.job.planner.cause())
    }

    fn warnings(&self) -> Vec<String> {
        self.job.planner.warnings()
    }

    fn memory_bytes(&self) -> usize {
        let own =
            self.log.past.memory_bytes() + self.trodden.as_ref().map_or(0, Trodden::memory_bytes);
        self.job.planner.memory_bytes().saturating_add(own)
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        self.job.planner.sketch(draw);
    }
}
