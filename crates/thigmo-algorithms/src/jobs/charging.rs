//! Takes the robot to its dock in time, and back to where it left off, also after it was carried.
//!
//! The job is not told of an excursion on which nothing happened, and so goes on with its plan.

use super::battery::{Advice, Battery};
use super::frontier::Frontier;
use super::journey::Journey;
use super::logbook::{Logbook, Made};
use super::stitching::{made_up, stitched};
use super::trodden::Trodden;
use crate::relay::Make;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{
    Answer, Cause, Exchange, Margins, Mark, Outcome, Planner, Sight, Sighting, Step, Task,
};

/// So often in a row the robot is sent to its dock with no work between, before the run stops.
const MOST_IDLE_CHARGES: u32 = 4;

pub(super) struct Charging<const N: usize> {
    log: Logbook<N>,
    job: Box<dyn Planner<N>>,
    battery: Option<Battery<N>>,
    /// With no battery it is made only once the robot has been carried.
    trodden: Option<Trodden<N>>,
    excursion: Option<Excursion<N>>,
    /// The goal of the move that awaits its answer, and the job's last.
    pending: Option<Point<N>>,
    wanted: Point<N>,
    /// How many moves there had been when the job was last told anything, and the place and the report then.
    told: (usize, Point<N>, Point<N>),
    idle_charges: u32,
    frontier: Frontier<N>,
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
    /// Where the job left off, by a way that is not known, for as long as the robot can afford to turn back.
    Scout,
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
            wanted: task.start(),
            told: (0, task.start(), task.start()),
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
        self.trodden
            .get_or_insert_with(|| Trodden::new(&self.log.task, self.log.moves()))
    }

    /// Asks the job, and the battery.
    fn work(&mut self) -> Step<N> {
        let goal = match self.job.next_step() {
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
            self.log.history.last().is_none_or(|it| !it.answer.blocked),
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
            (Step::Move(goal), Aim::Scout) if self.can_afford(goal) => self.pending = Some(goal),
            (
                Step::Move(_) | Step::Done(Outcome::Stopped(_) | Outcome::Unreachable(_)),
                Aim::Scout,
            ) => {
                (excursion.aim, excursion.journey) = match self.battery {
                    Some(_) => (Aim::Dock, self.journey_home()),
                    None => (
                        Aim::Back,
                        self.journey_back(excursion.left_off, excursion.place),
                    ),
                }
            }
            (Step::Move(goal), _) => self.pending = Some(goal),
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
                    self.tell_all();
                    return Step::Think;
                } else if self
                    .battery
                    .as_mut()
                    .is_some_and(|it| it.lasts_for(way) && it.scouts(excursion.left_off, way))
                {
                    (excursion.aim, excursion.journey) =
                        (Aim::Scout, Journey::new([excursion.left_off], true));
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
                if excursion.is_eventful {
                    self.tell_all();
                }
                return Step::Think;
            }
            (Step::Done(_), Aim::Shortcut) => return Step::Think,
            (Step::Done(_), Aim::Back) if self.tell_all() => return Step::Think,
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
        self.pending.map_or(Step::Think, Step::Move)
    }

    fn can_afford(&mut self, goal: Point<N>) -> bool {
        let trodden = self.trodden();
        let home = trodden.way_length(trodden.here());
        (self.battery.as_ref())
            .is_none_or(|it| it.affordable(home) >= self.log.place.distance(goal))
    }

    /// Tells the job of all moves since it was last told. Returns whether they lead to where the robot is.
    fn tell_all(&mut self) -> bool {
        let (first, place, _) = self.told;
        let (moves, held) = stitched(&self.log.task, place, &self.log.history[first..]);
        let began = made_up(place);
        [began]
            .iter()
            .chain(&moves)
            .for_each(|it| self.job.observe_instead(it.goal, &it.answer));
        self.note_told();
        first + held == self.log.history.len()
    }

    fn note_told(&mut self) {
        self.told = (self.log.history.len(), self.log.place, self.log.at);
    }

    /// Passes on a move that was made for the job, towards its goal `wanted` unless it was turned aside.
    fn pass_on(&mut self, made: &Made<N>, wanted: Option<Point<N>>) {
        let Exchange {
            goal, mut answer, ..
        } = made.exchange;
        let is_next = self.told.0 + 1 == self.log.history.len();
        answer.is_after_a_break = !is_next;
        let is_its_own = |wanted: Point<N>| {
            let (margins, sent) = (
                Margins::new(&self.log.task),
                Segment::new(self.told.2, wanted),
            );
            is_next && goal == wanted
                || margins.check(sent, &answer).is_ok() && margins.jump(sent, &answer).is_none()
        };
        match wanted {
            // The job hears of a move that was cut short once all of it is made.
            Some(wanted)
                if goal != wanted
                    && made.is_travelled
                    && !answer.blocked
                    && answer.target.is_none() =>
            {
                return;
            }
            Some(wanted) if is_its_own(wanted) => self.job.observe(&answer),
            _ => {
                if !is_next {
                    self.job
                        .observe_instead(made.leg.from, &Answer::arrived(made.leg.from));
                }
                self.job.observe_instead(goal, &answer);
            }
        }
        self.note_told();
    }

    /// Whether the job must hear of this move of an excursion.
    fn is_news(&self, made: &Made<N>) -> bool {
        let (answer, margins) = (made.exchange.answer, Margins::new(&self.log.task));
        let is_passed = |old: &Exchange<N>| {
            let obstacle = old
                .answer
                .blocked
                .then(|| margins.overlap(margins.forbidden(&old.answer)))
                .flatten();
            obstacle.is_some_and(|it| made.leg.distance(it.center) < it.radius)
        };
        let may_lift_a_touch =
            self.log.task.is_changing() && self.log.history[..self.told.0].iter().any(is_passed);
        answer.target.is_some() || !made.is_travelled && !answer.carried || may_lift_a_touch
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
            return self.pass_on(&made, Some(self.wanted).filter(|_| is_own));
        };
        excursion.is_eventful = excursion.is_eventful || self.is_news(&made);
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
            None => (Aim::Scout, Journey::new([excursion.left_off], true)),
        };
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
        let (told, held) = stitched(&task, task.start(), &self.log.history);
        let known = self.frontier.limit(&self.log.told, self.farthest(), &task);
        self.job = self.log.planner(&task, &known, &told);
        self.note_told();
        if held < self.log.history.len() {
            let left_off = self
                .log
                .moves()
                .nth(held)
                .map_or(task.start(), |it| it.leg.from);
            let place = self.trodden().nearest(left_off).unwrap_or_default();
            self.told = (held, left_off, left_off);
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
        let Some(mut from) = self
            .pending
            .filter(|&it| it == self.wanted && self.excursion.is_none())
        else {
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
