//! Takes the robot to its dock in time, and back to where it left off, also after it was carried.
//!
//! The job is not told of an excursion on which nothing happened, and so goes on with its plan.

use super::battery::{Advice, Battery};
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
/// The job is begun afresh at most so often, for ground that a shorter way has brought within range.
const MOST_ROUNDS: u32 = 16;

pub(super) struct Charging<const N: usize> {
    log: Logbook<N>,
    job: Box<dyn Planner<N>>,
    battery: Option<Battery<N>>,
    /// With no battery it is made only once the robot has been carried.
    trodden: Option<Trodden<N>>,
    excursion: Option<Excursion<N>>,
    /// The goal of the move that awaits its answer, and whether that is the job's very own.
    pending: Option<(Point<N>, bool)>,
    /// Whether the job's last answer is from before an excursion.
    is_back: bool,
    idle_charges: u32,
    /// The places at which the job was told of a wall, since no charge reaches farther.
    frontier: Vec<usize>,
    rounds: u32,
    /// How the run ends, once any excursion has.
    ending: Option<(Cause, String)>,
}

struct Excursion<const N: usize> {
    /// Where the job left off: as a point, among the trodden places, and in the history.
    left_off: Point<N>,
    place: usize,
    moves: usize,
    aim: Aim,
    journey: Journey<N>,
    is_eventful: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Aim {
    Dock,
    Shortcut,
    Back,
}

impl<const N: usize> Charging<N> {
    pub(super) fn new(task: &Task<N>, told: &Foreknowledge<N>, make: Make<N>) -> Self {
        let (log, battery) = (Logbook::new(task, told, make), Battery::of(task));
        let mut charging = Self {
            job: log.planner(task, told, &[]),
            trodden: battery.as_ref().map(|_| Trodden::new(task, log.moves())),
            log,
            battery,
            excursion: None,
            pending: None,
            is_back: false,
            idle_charges: 0,
            frontier: Vec::new(),
            rounds: 0,
            ending: None,
        };
        let is_far = |battery: &Battery<N>, it: &Point<N>| {
            it.distance(task.dock()) - task.within().unwrap_or(0.0) > battery.farthest()
        };
        if let Some(target) = task
            .target()
            .filter(|it| charging.battery.as_ref().is_some_and(|own| is_far(own, it)))
        {
            charging.stop_short_of(target);
        }
        charging
    }

    fn trodden(&mut self) -> &Trodden<N> {
        self.trodden
            .get_or_insert_with(|| Trodden::new(&self.log.task, self.log.moves()))
    }

    /// Asks the job, and the battery.
    fn work(&mut self) -> Step<N> {
        let goal = match self.job.next_step() {
            Step::Move(goal) => goal,
            Step::Done(outcome) if outcome != Outcome::Reached && !self.frontier.is_empty() => {
                self.end_round();
                return Step::Think;
            }
            step => return step,
        };
        let (wanted, is_free) = (
            Segment::new(self.log.place, goal),
            self.log.history.last().is_none_or(|it| !it.answer.blocked),
        );
        let advice = (self.battery.as_mut().zip(self.trodden.as_ref()))
            .map(|(battery, trodden)| battery.advise(wanted, is_free, trodden));
        match advice.unwrap_or(Advice::Go) {
            Advice::Go => self.pending = Some((goal, true)),
            Advice::Shorten(goal) => self.pending = Some((goal, false)),
            Advice::TryShortcut(place) => {
                self.break_off(Aim::Shortcut, Journey::new([place], false))
            }
            Advice::Charge => self.go_and_charge(),
            Advice::OutOfRange => {
                let ahead = (goal - wanted.from).normalized().unwrap_or(Point::unit(0));
                let here = self.trodden().here();
                self.frontier.push(here);
                let contact = wanted.from + ahead * self.log.task.body().radius();
                self.tell(goal, &Answer::touched(wanted.from, contact), true);
            }
        }
        self.pending.map_or(Step::Think, |it| Step::Move(it.0))
    }

    fn go_and_charge(&mut self) {
        let journey = self.journey_home();
        self.break_off(Aim::Dock, journey);
    }

    fn break_off(&mut self, aim: Aim, journey: Journey<N>) {
        let (left_off, moves, place) = (
            self.log.place,
            self.log.history.len(),
            self.trodden().here(),
        );
        self.excursion = Some(Excursion {
            left_off,
            place,
            moves,
            aim,
            journey,
            is_eventful: false,
        });
    }

    /// From here to the dock.
    fn journey_home(&mut self) -> Journey<N> {
        let (way, is_astray) = self.way_home();
        Journey::new(way, is_astray)
    }

    /// The corners of that way, and whether the robot must find the way to the first.
    fn way_home(&mut self) -> (Vec<Point<N>>, bool) {
        let (place, dock, trodden) = (self.log.place, self.log.task.dock(), self.trodden());
        if trodden.way_length(trodden.here()).is_finite() {
            let way = trodden.way_home(trodden.here());
            return (way[usize::from(way.len() > 1)..].to_vec(), false);
        }
        (
            trodden
                .nearest(place)
                .map_or(vec![dock], |it| trodden.way_home(it)),
            true,
        )
    }

    /// From here to `left_off`, which is this trodden `place`.
    fn journey_back(&mut self, left_off: Point<N>, place: usize) -> Journey<N> {
        let (mut there, is_astray) = self.way_home();
        if self.trodden().way_length(place).is_infinite() {
            return Journey::new([left_off], true);
        }
        let mut back = self.trodden().way_home(place);
        while there.len() > 1 && back.len() > 1 && there[there.len() - 2] == back[back.len() - 2] {
            there.pop();
            back.pop();
        }
        there.pop();
        let mut way = Vec::from_iter(there.into_iter().chain(back.into_iter().rev()));
        if way.len() > 1 && way[0] == self.log.place {
            way.remove(0);
        }
        Journey::new(way, is_astray)
    }

    fn wander(&mut self, mut excursion: Excursion<N>) -> Step<N> {
        if excursion.aim == Aim::Shortcut && self.log.history.len() > excursion.moves {
            (excursion.aim, excursion.journey) =
                (Aim::Back, Journey::new([excursion.left_off], false));
        }
        match (excursion.journey.next_step(&self.log), excursion.aim) {
            (Step::Move(goal), _) => self.pending = Some((goal, false)),
            (Step::Done(Outcome::Reached), Aim::Dock) if self.ending.is_some() => {
                return Step::Think;
            }
            (Step::Done(Outcome::Reached), Aim::Dock) => {
                let way = self.trodden().way_length(excursion.place);
                self.idle_charges += 1;
                if self.idle_charges > MOST_IDLE_CHARGES {
                    self.stop_short_of(excursion.left_off);
                    return Step::Think;
                } else if self.job.next_step() == Step::Move(self.log.task.dock()) {
                    self.tell_of(&excursion);
                    return Step::Think;
                } else if self.battery.as_ref().is_some_and(|it| it.lasts_for(way)) {
                    (excursion.aim, excursion.journey) = (
                        Aim::Back,
                        self.journey_back(excursion.left_off, excursion.place),
                    );
                } else {
                    excursion.journey = self.journey_home();
                }
            }
            (Step::Done(Outcome::Reached), _) => {
                self.is_back = true;
                if excursion.is_eventful {
                    self.tell_of(&excursion);
                }
                return Step::Think;
            }
            (Step::Done(_), Aim::Shortcut) => return Step::Think,
            (Step::Done(_), Aim::Back) if self.tell_of(&excursion) => return Step::Think,
            (Step::Done(_), aim) => {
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
            _ => {}
        }
        self.excursion = Some(excursion);
        self.pending.map_or(Step::Think, |it| Step::Move(it.0))
    }

    /// Tells the job of the moves of an `excursion`. Returns whether they lead to where the robot is.
    fn tell_of(&mut self, excursion: &Excursion<N>) -> bool {
        let moves = &self.log.history[excursion.moves..];
        let (told, held) = stitched(&self.log.task, excursion.left_off, moves);
        let is_whole = held == moves.len();
        let began = Exchange::new(excursion.left_off, Answer::arrived(excursion.left_off));
        [began]
            .iter()
            .chain(&told)
            .for_each(|it| self.tell(it.goal, &it.answer, false));
        is_whole
    }

    /// Gives the job the answer to a move, which `is_own` or else another.
    fn tell(&mut self, goal: Point<N>, answer: &Answer<N>, is_own: bool) {
        match is_own {
            true => self.job.observe(answer),
            false => self.job.observe_instead(goal, answer),
        }
    }

    fn note(&mut self, goal: Point<N>, answer: &Answer<N>) -> Made<N> {
        let is_work = self.excursion.is_none();
        let made = self.log.note(goal, answer);
        self.trodden.iter_mut().for_each(|it| it.add(&made));
        if let (Some(battery), Some(trodden)) = (&mut self.battery, &self.trodden) {
            battery.note(&made, is_work.then(|| trodden.way_length(trodden.here())));
        }
        made
    }

    fn follow(&mut self, goal: Point<N>, answer: &Answer<N>, is_own: bool) {
        let is_jobs = self.pending.take().is_some_and(|it| it.1) && is_own;
        if answer.carried && self.excursion.is_none() {
            self.break_off(Aim::Back, Journey::new([], false));
        }
        let made = self.note(goal, answer);
        let Some(mut excursion) = self.excursion.take() else {
            // The job would hold a stop against the line from its own last report.
            let is_off = std::mem::take(&mut self.is_back)
                && answer.blocked
                && self.log.task.tolerance() > 0.0;
            if is_off {
                self.tell(made.leg.from, &Answer::arrived(made.leg.from), false);
            }
            self.idle_charges = 0;
            return self.tell(goal, answer, is_jobs && !is_off);
        };
        excursion.is_eventful |= answer.blocked
            || answer.target.is_some()
            || excursion.journey.is_on_an_errand()
            || !made.is_travelled && !answer.carried;
        match answer.carried {
            true => self.find_the_way(&mut excursion),
            false => excursion.journey.observe(&made, is_own),
        }
        self.excursion = Some(excursion);
    }

    /// Sets out again from where the robot was put down: to the dock, if it has to charge at all.
    fn find_the_way(&mut self, excursion: &mut Excursion<N>) {
        (excursion.aim, excursion.journey) = match self.battery {
            Some(_) => (Aim::Dock, self.journey_home()),
            None => (
                Aim::Back,
                self.journey_back(excursion.left_off, excursion.place),
            ),
        };
    }

    /// The job has ended among walls that are not there.
    fn end_round(&mut self) {
        let (Some(battery), Some(trodden)) = (&self.battery, &self.trodden) else {
            return;
        };
        let nearer = battery.farthest() - 4.0 * self.log.task.body().wide_radius();
        let frontier = std::mem::take(&mut self.frontier);
        self.rounds += 1;
        if self.rounds < MOST_ROUNDS && frontier.iter().any(|&it| trodden.way_length(it) < nearer) {
            return self.begin_afresh();
        }
        self.stop_short_of(trodden.point(frontier[0]));
        self.go_and_charge();
    }

    /// Has a new job take over all that has happened.
    fn begin_afresh(&mut self) {
        let (task, history) = (&self.log.task, &self.log.history);
        let (told, held) = stitched(task, task.start(), history);
        self.job = self.log.planner(task, &self.log.told, &told);
        if held < history.len() {
            let left_off = self
                .log
                .moves()
                .nth(held)
                .map_or(task.start(), |it| it.leg.from);
            let place = self.trodden().nearest(left_off).unwrap_or_default();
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
        let way = self.battery.as_ref().map_or(0.0, Battery::farthest);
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
            (Some((goal, _)), excursion, _) => {
                self.excursion = excursion;
                Step::Move(goal)
            }
            (None, Some(excursion), _) => self.wander(excursion),
            (None, None, Some((_, reason))) => Step::Done(Outcome::Stopped(reason.clone())),
            (None, None, None) => self.work(),
        }
    }

    fn observe(&mut self, answer: &Answer<N>) {
        if let Some((goal, _)) = self.pending {
            self.follow(goal, answer, true);
        }
    }

    fn observe_instead(&mut self, goal: Point<N>, answer: &Answer<N>) {
        self.follow(goal, answer, false);
    }

    fn see(&mut self, sight: &Sight<N>) {
        self.job.see(sight);
        self.guide().into_iter().for_each(|it| it.see(sight));
    }

    fn heed(&mut self, news: &[Sighting<N>]) {
        self.log.heed(news);
        self.job.heed(news);
        self.guide().into_iter().for_each(|it| it.heed(news));
    }

    fn goes_on(&self, at: Point<N>) -> bool {
        match &self.excursion {
            Some(excursion) => excursion
                .journey
                .guide
                .as_ref()
                .is_none_or(|it| it.goes_on(at)),
            None => self.job.goes_on(at),
        }
    }

    fn may_be_carried(&self) -> bool {
        true
    }

    fn entries(&self) -> Vec<Point<N>> {
        self.job.entries()
    }

    /// They end where the battery might call the robot home, and at the dock.
    fn ahead(&self, most: usize) -> Vec<Point<N>> {
        let Some((mut from, true)) = self.pending else {
            return Vec::new();
        };
        let (Some(battery), Some(trodden)) = (&self.battery, &self.trodden) else {
            return self.job.ahead(most);
        };
        let mut way = trodden.way_length(trodden.here()) / 2.0 + self.log.place.distance(from);
        let is_safe = |&goal: &Point<N>| {
            let last = std::mem::replace(&mut from, goal);
            way += last.distance(goal);
            last != self.log.task.dock() && battery.lasts_for(way)
        };
        self.job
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
        (self.ending.as_ref().map(|it| it.0)).or_else(|| self.job.cause())
    }

    fn warnings(&self) -> Vec<String> {
        self.job.warnings()
    }

    fn memory_bytes(&self) -> usize {
        let own = self.log.memory_bytes() + self.trodden.as_ref().map_or(0, Trodden::memory_bytes);
        self.job.memory_bytes().saturating_add(own)
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        self.job.sketch(draw);
    }
}
