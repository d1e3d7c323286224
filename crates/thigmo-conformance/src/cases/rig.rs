//! The robot of a case, with its way of reporting and the changes that it meets.

use super::case::{Case, Change, Reports, Shift};
use super::oracle::is_clear;
use std::collections::VecDeque;
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Bearing, Exchange, Margins, Robot, RobotError, View};
use thigmo_worlds::{Sensor, SimulatedRobot, Visitors};

const SENSORS: [Sensor; 3] = [Sensor::Bumper, Sensor::Stop, Sensor::Contact];

pub(crate) struct Rig<'a, const N: usize> {
    case: &'a Case<N>,
    robot: SimulatedRobot<N>,
    moves: usize,
    blocks: usize,
    /// The error of the frame now, and those to come.
    shifts: VecDeque<Shift<N>>,
}

impl<'a, const N: usize> Rig<'a, N> {
    pub(crate) fn new(case: &'a Case<N>) -> Self {
        let (mut robot, mut shifts, start) = (case.robot(), VecDeque::new(), case.task.start());
        match &case.change {
            Change::None => {}
            &Change::Visitors(visitors, _) => robot = robot.with_visitors(visitors),
            Change::Shifts(all) => {
                shifts.extend(all);
                let way = [start, start - all[0].error];
                if is_clear(&*case.site.world, &way, case.task.body().wide_radius()) {
                    while robot.move_towards(way[1]).expect("a finite move").paused {}
                } else {
                    // There is no room to begin elsewhere, so the frame goes wrong by a jump.
                    shifts.push_front(Shift {
                        error: Point::ORIGIN,
                        arrivals: 1,
                    });
                }
            }
        }
        Self {
            case,
            robot,
            moves: 0,
            blocks: 0,
            shifts,
        }
    }

    /// Where the centre truly is.
    pub(crate) fn position(&self) -> Point<N> {
        self.robot.position()
    }

    /// Whether no planner could have known better from this `history`: the frame is still wrong,
    /// or a visitor may have passed for a second touch.
    pub(crate) fn may_have_misled(&self, history: &[Exchange<N>]) -> bool {
        let Change::Visitors(_, moves) = self.case.change else {
            return self.error() != Point::ORIGIN;
        };
        let stops = (history.iter().take(moves).enumerate()).filter(|(_, one)| one.answer.blocked);
        let near = self.case.task.body().wide_radius();
        stops.clone().any(|(later, second)| {
            stops.clone().any(|(earlier, first)| {
                earlier + Margins::SECOND_LOOK_MOVES <= later
                    && first.answer.at.distance(second.answer.at) <= near
            })
        })
    }

    pub(crate) fn move_towards(&mut self, goal: Point<N>) -> Result<Answer<N>, RobotError> {
        if matches!(self.case.change, Change::Visitors(_, moves) if moves == self.moves) {
            let mut nobody = Visitors::default();
            nobody.spacing = f64::INFINITY;
            self.robot = self.robot.clone().with_visitors(nobody);
        }
        if self.case.carried_on == Some(self.moves) {
            (self.robot, self.moves) = (self.case.robot(), self.moves + 1);
            return Ok(Answer::carried(self.robot.position()));
        }
        let mut answer = self.robot.move_towards(goal - self.error())?;
        self.moves += usize::from(!answer.paused);
        if answer.blocked {
            self.report_block(&mut answer);
        } else if !answer.paused {
            self.count_arrival(goal);
        }
        let points = [
            Some(&mut answer.at),
            answer.contact.as_mut(),
            answer.target.as_mut(),
        ];
        for point in points.into_iter().flatten() {
            *point += self.error();
        }
        Ok(answer)
    }

    pub(crate) fn look(&mut self) -> View {
        let (mut view, error) = (self.robot.look(), self.error());
        let coordinates = view
            .seen
            .iter_mut()
            .flat_map(|point| point.iter_mut().zip(error.0));
        coordinates.for_each(|(x, error)| *x += error);
        view
    }

    fn error(&self) -> Point<N> {
        self.shifts
            .front()
            .map_or(Point::ORIGIN, |shift| shift.error)
    }

    fn report_block(&mut self, answer: &mut Answer<N>) {
        self.blocks += 1;
        match self.case.reports {
            Reports::Plain => {}
            Reports::TwoDecimals => {
                let printed = |x: f64| (x * 100.0).round() / 100.0;
                answer.bearing = (answer.bearing)
                    .map(|zone| Bearing::new(zone.toward.0.map(printed), printed(zone.spread)));
            }
            Reports::Mixed => {
                let sensor = SENSORS[self.blocks % SENSORS.len()];
                self.robot = self.robot.clone().with_sensor(sensor);
            }
        }
    }

    /// The frame jumps only on an arrival, since a jump along a blocked move would not show.
    fn count_arrival(&mut self, goal: Point<N>) {
        if self.case.task.target() == Some(goal) {
            // Otherwise most such runs would end before the frame is right.
            self.shifts.clear();
        } else if let Some(shift) = self.shifts.front_mut() {
            shift.arrivals -= 1;
            self.shifts.pop_front_if(|shift| shift.arrivals == 0);
        }
    }
}
