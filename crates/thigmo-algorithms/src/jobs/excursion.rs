//! The robot's time away from its job: to the dock or along a shortcut, and back.

use super::battery::Battery;
use super::journey::Journey;
use super::logbook::Logbook;
use super::trodden::Trodden;
use thigmo_geometry::Point;
use thigmo_sensing::{Outcome, Step};

pub(super) struct Excursion<const N: usize> {
    /// Where the job left off: as a point, among the trodden places, and in the history.
    pub(super) left_off: Point<N>,
    pub(super) place: usize,
    pub(super) moves: usize,
    pub(super) aim: Aim,
    pub(super) journey: Journey<N>,
    pub(super) is_eventful: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    Dock,
    /// Where the job left off, by a way that is not known, for as long as the robot can afford to turn back.
    Scout,
    Shortcut,
    Back,
}

pub(super) enum Turn<const N: usize> {
    Move(Point<N>),
    Think,
    Docked,
    Returned,
    Lost(Aim),
}

impl<const N: usize> Excursion<N> {
    pub(super) fn next_turn(
        &mut self,
        log: &Logbook<N>,
        trodden: &Trodden<N>,
        battery: Option<&Battery<N>>,
    ) -> Turn<N> {
        if self.aim == Aim::Shortcut && log.past.history.len() > self.moves {
            (self.aim, self.journey) = (Aim::Back, Journey::new([self.left_off], false));
        }
        let home = trodden.way_length(trodden.here());
        let affordable = battery.map_or(f64::INFINITY, |it| it.affordable(home));
        match (self.journey.next_step(log), self.aim) {
            (Step::Move(goal), aim)
                if aim != Aim::Scout || log.place.distance(goal) <= affordable =>
            {
                return Turn::Move(goal);
            }
            (Step::Done(Outcome::Reached), Aim::Dock) => return Turn::Docked,
            (Step::Done(Outcome::Reached), _) => return Turn::Returned,
            (Step::Move(_) | Step::Done(_), Aim::Scout) => {
                self.make_for(battery.map_or(Aim::Back, |_| Aim::Dock), log, trodden)
            }
            (Step::Done(_), aim) => return Turn::Lost(aim),
            _ => {}
        }
        Turn::Think
    }

    /// It stays if the charge does not last for the way.
    pub(super) fn leave_the_dock(
        &mut self,
        log: &Logbook<N>,
        trodden: &Trodden<N>,
        battery: Option<&mut Battery<N>>,
    ) {
        let way = trodden.way_length(self.place);
        let aim = match battery
            .filter(|it| it.lasts_for(way))
            .map(|it| it.scouts(self.left_off, way))
        {
            Some(true) => Aim::Scout,
            Some(false) => Aim::Back,
            None => Aim::Dock,
        };
        self.make_for(aim, log, trodden);
    }

    pub(super) fn make_for(&mut self, aim: Aim, log: &Logbook<N>, trodden: &Trodden<N>) {
        self.aim = aim;
        self.journey = match aim {
            Aim::Dock => Journey::home(log, trodden),
            Aim::Back => Journey::back(self.left_off, self.place, log, trodden),
            Aim::Scout | Aim::Shortcut => Journey::new([self.left_off], true),
        };
    }
}
