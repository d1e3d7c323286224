//! A simulated arm in a world of three dimensions.

mod contact;
mod itself;
mod patches;

use crate::imprecision::Imprecision;
use crate::{Enclosure, ErrorPattern, Sensor, World, WorldError};
use contact::Contacts;
use itself::Referee;
use std::fmt;
use std::sync::Arc;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_kinematics::Arm;
use thigmo_sensing::{Answer, Robot, RobotError, Task};

/// A move that turns a joint by more than this is a planner's mistake, and would take hours.
const LONGEST_MOVE: f64 = 1e5;

/// An [`Arm`] whose root is at the origin of a [`World`]. The task's coordinates are its joints.
///
/// It stops within a thousandth of its size of an obstacle, however thin that is. The links that are
/// fixed to its root touch nothing. A move to a pose past a limit, or on which the arm truly runs into
/// itself, is an error.
pub struct SimulatedArm<const N: usize> {
    contacts: Contacts,
    referee: Referee,
    task: Task<N>,
    sensor: Sensor,
    imprecision: Option<Imprecision<N>>,
    pose: Point<N>,
}

impl<const N: usize> SimulatedArm<N> {
    /// The arm at the task's start, reporting the link and the point of each touch.
    #[inline(never)]
    pub fn new(arm: &Arm, world: Arc<dyn World<3>>, task: &Task<N>) -> Result<Self, WorldError> {
        if arm.joints().len() != N {
            let joints = arm.joints().len();
            return Err(WorldError::Arm(format!(
                "has {joints} joints; give a task with as many coordinates"
            )));
        }
        let contacts = Contacts::new(arm, world);
        if let Some(touch) = contacts.touch(&task.start().0) {
            let [x, y, z] = touch.point.0;
            return Err(WorldError::Arm(format!(
                "starts with its link `{}` in an obstacle at {x:.3},{y:.3},{z:.3}; give another start, and \
                 check that its root belongs at the world's origin",
                arm.links()[usize::from(touch.link)].escape_debug()
            )));
        }
        let (start, target) = (task.start(), task.target());
        let fitted = arm.fitted(
            &start.0,
            target.as_ref().map(|it| &it.0[..]),
            task.tolerance(),
        );
        Ok(Self {
            contacts,
            referee: Referee::new(fitted),
            task: *task,
            sensor: Sensor::default(),
            imprecision: None,
            pose: task.start(),
        })
    }

    /// Chooses the sensor. A bumper tells an arm no more than a bare stop.
    #[must_use]
    pub fn with_sensor(self, sensor: Sensor) -> Self {
        Self { sensor, ..self }
    }

    /// Makes its joints err in this `pattern`, as far as the task's tolerance allows. The patterns that
    /// speak of a wall take the nearest joint limit for it.
    #[must_use]
    #[inline(never)]
    pub fn with_errors(self, pattern: ErrorPattern, seed: u64) -> Self {
        Self {
            imprecision: Imprecision::new(pattern, seed, &self.task),
            ..self
        }
    }

    /// The number of a link that would touch an obstacle at this pose, if any would.
    #[inline(never)]
    pub fn link_touched_at(&self, pose: Point<N>) -> Option<u16> {
        self.contacts.touch(&pose.0).map(|touch| touch.link)
    }

    /// Where the joints truly are, whatever was reported.
    pub fn pose(&self) -> Point<N> {
        self.pose
    }
}

impl<const N: usize> Robot<N> for SimulatedArm<N> {
    #[inline(never)]
    fn move_towards(&mut self, goal: Point<N>) -> Result<Answer<N>, RobotError> {
        if !goal.is_finite() || goal.distance(self.pose) > LONGEST_MOVE {
            return Err(format!("the planner asked for a move to {goal}, which is no pose").into());
        }
        let blame = |fault: String| format!("the planner's move to {goal} {fault}");
        self.referee.check_limits(&goal.0).map_err(blame)?;
        let limits = Enclosure((self.task.bounds()).unwrap_or(Aabb::around(goal, 1.0)));
        let (from, errors) = (self.pose, &mut self.imprecision);
        let aim = (errors.as_mut()).map_or(goal, |it| it.aim(&limits, Segment::new(from, goal)));
        let stop = self.contacts.stop(&from.0, &aim.0);
        let end = stop.map_or(aim, |(share, _)| from.lerp(aim, share));
        self.referee.check_way(&from.0, &end.0).map_err(blame)?;
        self.pose = end;
        let travelled = Segment::new(from, self.pose);
        let at = (errors.as_mut()).map_or(self.pose, |it| it.report(&limits, travelled, self.pose));
        Ok(match (stop, self.sensor) {
            (None, _) => Answer::arrived(at),
            (Some((_, touch)), Sensor::Contact) => Answer::stopped(at)
                .with_link(touch.link)
                .with_point(touch.point),
            (Some((_, touch)), Sensor::Link) => Answer::stopped(at).with_link(touch.link),
            (Some(_), Sensor::Stop | Sensor::Bumper) => Answer::stopped(at),
        })
    }
}

impl<const N: usize> fmt::Debug for SimulatedArm<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (out.debug_struct("SimulatedArm").field("pose", &self.pose)).finish_non_exhaustive()
    }
}
