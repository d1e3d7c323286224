use crate::fit::nearby_fit;
use crate::imprecision::Imprecision;
use crate::lidar::Lidar;
use crate::tracer::Tracer;
use crate::visitors::Visits;
use crate::{Contact, ErrorPattern, Visitors, World, WorldError, bumper, sidestep};
use std::fmt;
use std::sync::Arc;
use thigmo_geometry::{LARGEST_LENGTH, Point, Segment};
use thigmo_sensing::{
    Answer, BoundarySensor, Robot, RobotError, SightError, Task, Trace, Traced, View,
};

/// The clearance must be this many times the distance that a point keeps from a wall.
const RESOLUTION: f64 = 100.0;

/// What a simulated robot learns when it is blocked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sensor {
    /// The obstacle point that it touched, and for an arm the link too.
    #[default]
    Contact,
    /// Only that it was stopped.
    Stop,
    /// Which of five zones of 36° across the front was pressed, the front being the way that it
    /// moves. Above the plane the outer zones are rings round the middle one, cut into sectors with
    /// a spread of 26°.
    Bumper,
    /// Which link of an arm was touched. A ball has none, and learns only that it was stopped.
    Link,
}

/// A ball in a [`World`], with exact contact.
#[derive(Clone)]
pub struct SimulatedRobot<const N: usize> {
    world: Arc<dyn World<N>>,
    task: Task<N>,
    sensor: Sensor,
    hidden_target: Option<Point<N>>,
    imprecision: Option<Imprecision<N>>,
    visits: Option<Visits<N>>,
    lidar: Option<Lidar<N>>,
    /// The move on which it has paused.
    underway: Option<Underway<N>>,
    reported: Point<N>,
    position: Point<N>,
    /// Where sweeps begin: `position`, or just beside it for a point that is on a wall.
    stance: Point<N>,
    tracer: Tracer<N>,
}

#[derive(Clone, Copy)]
struct Underway<const N: usize> {
    goal: Point<N>,
    /// From where it truly began to where it truly heads.
    course: Segment<N>,
}

impl<const N: usize> SimulatedRobot<N> {
    /// A robot at the task's start, with the contact sensor and no noise.
    ///
    /// If it does not fit there, the error names a place nearby where it does.
    #[inline(never)]
    pub fn new(world: Arc<dyn World<N>>, task: &Task<N>) -> Result<Self, WorldError> {
        let (start, body) = (task.start(), task.body());
        let finest = RESOLUTION * world.reach(0.0).touch;
        if body.clearance() < finest {
            return Err(WorldError::ClearanceTooFine(finest * 1.1));
        }
        let stance = if world.fits(start, body.radius()) {
            Some(start)
        } else if body.radius() == 0.0 {
            sidestep::clear_place(&*world, start)
        } else {
            None
        };
        let stance = stance.ok_or_else(|| WorldError::StartBlocked {
            start: start.0.into(),
            radius: body.radius(),
            nearby: nearby_fit(&*world, start, body.wide_radius())
                .or_else(|| nearby_fit(&*world, start, body.radius()))
                .map(|place| place.0.into()),
        })?;
        Ok(Self {
            world,
            task: *task,
            sensor: Sensor::default(),
            hidden_target: None,
            imprecision: None,
            visits: None,
            lidar: None,
            underway: None,
            reported: start,
            position: start,
            stance,
            tracer: Tracer::default(),
        })
    }

    /// Chooses the sensor.
    #[must_use]
    pub fn with_sensor(self, sensor: Sensor) -> Self {
        Self { sensor, ..self }
    }

    /// Hides a target, which the robot reports after each move on which its body touched it.
    #[must_use]
    pub fn with_hidden_target(self, target: impl Into<Point<N>>) -> Self {
        Self {
            hidden_target: Some(target.into()),
            ..self
        }
    }

    /// Makes the robot as imprecise as [`Task::with_tolerance`] allows: it aims beside each goal,
    /// and misreports each point. The same seed gives the same errors.
    #[must_use]
    pub fn with_noise(self, seed: u64) -> Self {
        self.with_errors(ErrorPattern::Random, seed)
    }

    /// Makes the robot err in this `pattern`, as far as [`Task::with_tolerance`] allows. The same
    /// seed gives the same errors.
    #[must_use]
    #[inline(never)]
    pub fn with_errors(self, pattern: ErrorPattern, seed: u64) -> Self {
        Self {
            imprecision: Imprecision::new(pattern, seed, &self.task),
            ..self
        }
    }

    /// Has people step in the robot's way. They stop straight moves, and leave when it traces.
    #[must_use]
    pub fn with_visitors(self, visitors: Visitors) -> Self {
        Self {
            visits: Some(Visits::new(visitors, self.task.body())),
            ..self
        }
    }

    /// Lets it see the obstacles of `visible`, and any visitor, up to `range` from its centre: as a
    /// scan in the plane, and as points above it. It then [pauses](Answer::paused) on its way.
    #[must_use]
    pub fn with_lidar(self, visible: Arc<dyn World<N>>, range: f64) -> Self {
        Self {
            lidar: Some(Lidar::new(visible, range, &self.task)),
            ..self
        }
    }

    /// Makes its lidar err as real ones do. Its ranges have a bias and its yaw is wrong, as far as
    /// [`Task::with_sight_error`] allows. It also drops beams, splits them at edges, and sees its own posts.
    #[must_use]
    pub fn with_flawed_lidar(mut self, seed: u64) -> Self {
        let most = self.task.sight_error().unwrap_or(SightError::new(0.0, 0.0));
        self.lidar
            .iter_mut()
            .for_each(|lidar| lidar.flaw(most, seed));
        self
    }

    /// Where the centre truly is, whatever was reported.
    pub fn position(&self) -> Point<N> {
        self.position
    }

    fn aim(&mut self, goal: Point<N>) -> Point<N> {
        match &mut self.imprecision {
            Some(errors) => errors.aim(&*self.world, Segment::new(self.position, goal)),
            None => goal,
        }
    }

    fn report(&mut self, travelled: Segment<N>, point: Point<N>) -> Point<N> {
        match &mut self.imprecision {
            Some(errors) => errors.report(&*self.world, travelled, point),
            None => point,
        }
    }

    /// As [`advance`](Self::advance), but no farther than a visitor allows.
    fn advance_among_visitors(&mut self, aim: Point<N>) -> Option<Contact<N>> {
        let Some(mut visits) = self.visits.take() else {
            return self.advance(aim);
        };
        let (from, reach) = (self.position, self.world.reach(self.task.body().radius()));
        let met = visits.meet(Segment::new(from, aim), reach);
        let contact = self.advance(met.map_or(aim, |met| met.at)).or(met);
        visits.count(from.distance(self.position));
        self.visits = Some(visits);
        contact
    }

    /// Moves towards `aim`, and says what of the world was in the way.
    fn advance(&mut self, aim: Point<N>) -> Option<Contact<N>> {
        let radius = self.task.body().radius();
        let Some(contact) = self.world.sweep(Segment::new(self.stance, aim), radius) else {
            (self.position, self.stance) = (aim, aim);
            return None;
        };
        if radius == 0.0 {
            return self.advance_point(aim, contact);
        }
        (self.position, self.stance) = (contact.at, contact.at);
        Some(contact)
    }

    fn advance_point(&mut self, aim: Point<N>, contact: Contact<N>) -> Option<Contact<N>> {
        let path = Segment::new(self.position, aim);
        if path.from == path.to {
            return None;
        }
        match sidestep::follow(&*self.world, self.stance, path, contact) {
            Ok(beside) => {
                (self.position, self.stance) = (aim, beside);
                None
            }
            Err(contact) => {
                (self.position, self.stance) = (contact.at, contact.at);
                Some(contact)
            }
        }
    }
}

impl<const N: usize> Robot<N> for SimulatedRobot<N> {
    #[inline(never)]
    fn move_towards(&mut self, goal: Point<N>) -> Result<Answer<N>, RobotError> {
        if !goal.is_finite() || goal.magnitude() > LARGEST_LENGTH * LARGEST_LENGTH {
            return Err(
                format!("the planner asked for a move to {goal}, which is no place").into(),
            );
        }
        let course = match self.underway.take() {
            Some(underway) if underway.goal == goal => underway.course,
            _ => Segment::new(self.position, self.aim(goal)),
        };
        let (Segment { from, to: aim }, began) = (course, self.position);
        let share = (self.lidar.as_ref()).map(|lidar| lidar.spacing / began.distance(aim));
        let pause = share
            .filter(|&share| share < 1.0)
            .map(|share| began.lerp(aim, share));
        let contact = self.advance_among_visitors(pause.unwrap_or(aim));
        self.tracer.moved(contact);
        let travelled = Segment::new(from, self.position);
        let at = self.report(travelled, self.position);
        self.reported = at;
        let answer = match (contact, self.sensor) {
            (None, _) if pause.is_some() => {
                self.underway = Some(Underway { goal, course });
                Answer::paused(at)
            }
            (None, _) => Answer::arrived(at),
            (Some(_), Sensor::Stop | Sensor::Link) => Answer::stopped(at),
            (Some(contact), Sensor::Bumper) => {
                let zone = bumper::zone(aim - from, contact.point - contact.at);
                Answer::pressed(at, zone.toward, zone.spread)
            }
            (Some(contact), Sensor::Contact) => {
                Answer::touched(at, self.report(travelled, contact.point))
            }
        };
        let felt = self.hidden_target.filter(|&target| {
            let reach = self.task.body().radius() + self.task.rounding();
            Segment::new(began, self.position).distance(target) <= reach
        });
        Ok(felt.map_or(answer, |target| {
            answer.with_target(self.report(travelled, target))
        }))
    }

    #[inline(never)]
    fn look(&mut self) -> View {
        let visitor = self.visits.as_ref().and_then(Visits::visitor);
        (self.lidar.as_mut()).map_or_else(View::default, |it| {
            it.look(self.stance, self.reported, visitor)
        })
    }

    /// Only in the plane. Tracing has no noise, and feels no hidden target.
    fn boundary_sensor(&mut self) -> Option<&mut dyn BoundarySensor<N>> {
        if N == 2 { Some(self) } else { None }
    }
}

impl<const N: usize> BoundarySensor<N> for SimulatedRobot<N> {
    #[inline(never)]
    fn trace(&mut self, request: &Trace<N>) -> Result<Traced<N>, RobotError> {
        if const { N != 2 } {
            return Err("a boundary can be traced only in the plane".into());
        }
        self.visits.iter_mut().for_each(Visits::dismiss);
        let traced = self
            .tracer
            .step(&*self.world, &self.task, self.position, request)?;
        (self.position, self.stance) = (traced.at, traced.at);
        Ok(traced)
    }
}

impl<const N: usize> fmt::Debug for SimulatedRobot<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("SimulatedRobot")
            .field("task", &self.task)
            .field("sensor", &self.sensor)
            .field("position", &self.position)
            .finish_non_exhaustive()
    }
}
