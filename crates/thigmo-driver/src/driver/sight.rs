//! What the robot sees, and its pauses on the way.

use super::{Driver, State};
use crate::{Entry, Error, Glimpse};
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Cause, Exchange, Sighting};

/// How far the robot has got with a move on which it has paused.
#[derive(Clone, Copy)]
pub(super) struct Pause<const N: usize> {
    pub(super) at: Point<N>,
    /// In a search, the target, if the body has touched it on the way.
    pub(super) target: Option<Point<N>>,
}

impl<const N: usize> Driver<N> {
    /// Takes an `answer` that is paused. The move to `goal` goes on, unless the planner turns aside.
    pub(super) fn pause(
        &mut self,
        goal: Point<N>,
        answer: &Answer<N>,
        glimpse: Option<Glimpse>,
    ) -> Result<(), Error> {
        // It may be wherever a block may.
        let (sent, mut stop) = (Segment::new(self.at, goal), Answer::stopped(answer.at));
        stop.target = answer.target;
        let checked = self.margins.check(sent, &stop);
        let stop = checked.map_err(|fault| self.refuse(Cause::ImpossibleAnswer, &fault))?;
        let target = self.pause.and_then(|it| it.target).or(stop.target);
        (self.pause, self.refusal) = (
            Some(Pause {
                at: stop.at,
                target,
            }),
            None,
        );
        self.take_glimpse(glimpse)?;
        let (has_jumped, began) = (self.margins.jump(sent, &stop).is_some(), self.meter.now());
        // A planner that has not heard of the journal cannot be asked.
        let goes_on = !has_jumped && !self.is_behind() && self.planner.goes_on(stop.at);
        self.meter.planned_since(began);
        let mut arrivals = self.arrivals(goal, stop.at, has_jumped);
        // Its errors may have taken the robot where no move may end.
        let is_outside = |it: &Exchange<N>| {
            self.task
                .bounds()
                .is_some_and(|bounds| !bounds.contains(it.goal))
        };
        if goes_on || !has_jumped && arrivals.iter().any(is_outside) {
            return Ok(());
        }
        let is_felt_on = |first: &Exchange<N>| {
            let answer = Answer::arrived(first.goal).with_target(target?);
            self.margins
                .check(Segment::new(self.at, first.goal), &answer)
                .ok()
        };
        let felt_on = if is_felt_on(&arrivals[0]).is_some() {
            0
        } else {
            arrivals.len() - 1
        };
        arrivals[felt_on].answer.target = target;
        self.turn_aside(goal, &arrivals)
    }

    /// The moves that the robot has made in effect, if it leaves its way to `goal` `at` a place. Most of
    /// the way is the line that was commanded, so that a lane still lies flush with the last.
    fn arrivals(&self, goal: Point<N>, at: Point<N>, has_jumped: bool) -> Vec<Exchange<N>> {
        let planned = Segment::new(self.place, goal);
        let end = match self.task.tolerance() > 0.0 && !has_jumped {
            true => at,
            false => planned.nearest(at),
        };
        let part = self
            .margins
            .commanded_part(planned, at)
            .filter(|_| !has_jumped);
        let part = part.map(|part| Exchange::new(part.to, Answer::arrived(part.to)));
        Vec::from_iter(
            part.into_iter()
                .chain([Exchange::new(end, Answer::arrived(at))]),
        )
    }

    fn turn_aside(&mut self, goal: Point<N>, arrivals: &[Exchange<N>]) -> Result<(), Error> {
        let is_behind = self.is_behind();
        self.write(|it| it.turned_aside(goal, arrivals.len()))?;
        for &Exchange { goal, answer, .. } in arrivals {
            self.write(|it| it.recorder.write(Entry::Move(goal.0.to_vec()), false))?;
            let answer = self.record(goal, &answer)?;
            self.take_answer(goal, answer)?;
            // The robot rolls on.
            self.track.odometer.note_foretold();
            if !is_behind {
                let began = self.meter.now();
                self.planner.observe_instead(goal, &answer);
                self.meter.planned_since(began);
            }
        }
        self.state = State::Planning(None);
        if is_behind {
            self.write(|it| it.take_over_all())
        } else {
            Ok(())
        }
    }

    /// Keeps what was seen during the move under way, and shows it to the planner.
    pub(super) fn take_glimpse(&mut self, glimpse: Option<Glimpse>) -> Result<(), Error> {
        let Some(glimpse) = glimpse else {
            return Ok(());
        };
        if !self.is_behind() {
            self.look(&glimpse, true);
        }
        self.write(|it| it.saw(glimpse))
    }

    /// Adds to the sightings, and tells the planner if it `is_told`.
    pub(super) fn look(&mut self, glimpse: &Glimpse, is_told: bool) {
        let began = self.meter.now();
        for sight in glimpse.sights(&self.task).unwrap_or_default() {
            let news = self.sightings.see(&sight);
            if is_told {
                self.planner.see(&sight);
            }
            self.pass_on(&news, is_told);
        }
        self.meter.planned_since(began);
    }

    pub(super) fn pass_on(&mut self, news: &[Sighting<N>], is_told: bool) {
        self.track.route.note_seen(news);
        if is_told && !news.is_empty() {
            self.planner.heed(news);
        }
    }
}
