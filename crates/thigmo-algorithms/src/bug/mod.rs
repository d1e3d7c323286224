//! BUG1 and CBUG, which trace obstacle boundaries in the plane.

mod ellipses;
mod lap;

use ellipses::Ellipses;
use lap::{Lap, Station};
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Cause, Mark, Outcome, Planner, Step, Task, Trace, Traced};

/// After a lap that gained nothing, a move of under this many rounding errors gains nothing too.
const STALL: f64 = 1e3;

/// Why a Bug planner cannot take on a task.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BugError {
    /// The dimension is not 2.
    #[error(
        "BUG1 and CBUG circle obstacles, which needs dimension 2, not {0}; choose another planner"
    )]
    Dimension(usize),
    /// The task is SEARCH or COVER.
    #[error("BUG1 and CBUG only navigate to a known target; choose another planner")]
    NoTarget,
    /// The task has a tolerance.
    #[error("BUG1 and CBUG need exact sensors; give no tolerance, or choose another planner")]
    Tolerance,
    /// The task allows for a changing world.
    #[error("BUG1 and CBUG need a world that stands still; choose the default planner")]
    Changing,
}

/// Heads for the target. When blocked, it circles the obstacle and leaves from the point that is
/// nearest to the target.
///
/// It needs a robot with a [`BoundarySensor`](thigmo_sensing::BoundarySensor), and memory for a few
/// points. It ignores the clearance, and reaches the target whenever a ball of radius r can.
///
/// ```
/// use thigmo_algorithms::bug::Bug;
/// use thigmo_geometry::{Body, Point};
/// use thigmo_sensing::{Answer, Planner, Step, Task};
///
/// let task = Task::navigate([0.0, 0.0], [9.0, 0.0], Body::new(0.5, 0.1)?)?;
/// let mut bug = Bug::cbug(&task)?;
/// assert_eq!(bug.next_step(), Step::Move(Point([9.0, 0.0])));
/// bug.observe(&Answer::stopped([4.0, 0.0]));
/// assert!(matches!(bug.next_step(), Step::Trace(_)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bug<const N: usize> {
    target: Point<N>,
    rounding: f64,
    /// CBUG's virtual wall.
    ellipses: Option<Ellipses<N>>,
    state: State,
    /// The distance to the target at the end of the last lap in this ellipse.
    record: f64,
}

#[derive(Clone, Debug)]
enum State {
    /// Going straight, and if so from where on a boundary.
    Heading(Option<Departure>),
    Circling(Lap),
    /// Going back to the nearest station, which is this many stations away.
    Returning {
        departure: Departure,
        clockwise: bool,
        stations: usize,
    },
    Done(Outcome),
}

/// What a lap showed.
#[derive(Clone, Copy, Debug)]
struct Departure {
    nearest: Station,
    met_fence: bool,
    /// Whether it found no point nearer to the target than the lap before.
    stalled: bool,
}

impl<const N: usize> Bug<N> {
    /// BUG1, of Lumelsky and Stepanov. Its travel has no bound in terms of the shortest path.
    pub fn bug1(task: &Task<N>) -> Result<Self, BugError> {
        if N != 2 {
            return Err(BugError::Dimension(N));
        }
        if task.tolerance() > 0.0 {
            return Err(BugError::Tolerance);
        }
        if task.may_jump() {
            return Err(BugError::Changing);
        }
        Ok(Self {
            target: task.target().ok_or(BugError::NoTarget)?,
            rounding: task.rounding(),
            ellipses: None,
            state: State::Heading(None),
            record: f64::INFINITY,
        })
    }

    /// CBUG, of Gabriely and Rimon: BUG1 inside an ellipse round the start and the target, whose
    /// area doubles whenever it is in the way. The first is 4(r + ε) wide.
    pub fn cbug(task: &Task<N>) -> Result<Self, BugError> {
        let bug = Self::bug1(task)?;
        let half_width = 2.0 * task.body().wide_radius();
        Ok(Self {
            ellipses: Some(Ellipses::new([task.start(), bug.target], half_width)),
            ..bug
        })
    }

    fn trace(&self, clockwise: bool) -> Step<N> {
        let fence = self.ellipses.as_ref().map(Ellipses::current);
        Step::Trace(Trace::new(clockwise, self.target, fence))
    }

    /// Whether being blocked at `at` shows that the last boundary parts the robot from the target.
    ///
    /// No progress alone does not show it: in a gap that the robot just fits, another obstacle may
    /// be in the way. Then a lap of that one settles it.
    fn is_cut_off(&self, departure: &Departure, at: Point<N>) -> bool {
        let progress = departure.nearest.distance - at.distance(self.target);
        departure.nearest.wall_in_the_way && progress <= self.rounding
            || departure.stalled && progress <= STALL * self.rounding
    }

    fn end_lap(&mut self, lap: &Lap) -> State {
        let departure = Departure {
            nearest: lap.nearest,
            met_fence: lap.met_fence,
            stalled: lap.nearest.distance >= self.record - self.rounding,
        };
        self.record = self.record.min(lap.nearest.distance);
        let (clockwise, stations) = lap.shorter_way_to_nearest();
        State::returning(departure, clockwise, stations)
    }
}

impl State {
    fn returning(departure: Departure, clockwise: bool, stations: usize) -> Self {
        match stations {
            0 => Self::Heading(Some(departure)),
            _ => Self::Returning {
                departure,
                clockwise,
                stations,
            },
        }
    }
}

impl<const N: usize> Planner<N> for Bug<N> {
    #[inline(never)]
    fn next_step(&mut self) -> Step<N> {
        match &self.state {
            State::Heading(_) => Step::Move(self.target),
            State::Circling(_) => self.trace(true),
            State::Returning { clockwise, .. } => self.trace(*clockwise),
            State::Done(outcome) => Step::Done(outcome.clone()),
        }
    }

    #[inline(never)]
    fn observe(&mut self, answer: &Answer<N>) {
        let State::Heading(departure) = self.state else {
            return;
        };
        let cut_off = departure.filter(|departure| self.is_cut_off(departure, answer.at));
        self.state = match (cut_off, &mut self.ellipses) {
            _ if !answer.blocked => State::Done(Outcome::Reached),
            (None, _) => State::Circling(Lap::new()),
            (Some(departure), Some(ellipses)) if departure.met_fence => {
                ellipses.double();
                self.record = f64::INFINITY;
                State::Circling(Lap::new())
            }
            (Some(_), _) => State::Done(Outcome::Unreachable(
                "a closed boundary, traced all the way round, parts the robot from the target"
                    .to_owned(),
            )),
        };
    }

    #[inline(never)]
    fn observe_trace(&mut self, traced: &Traced<N>) {
        match &mut self.state {
            State::Circling(lap) => {
                lap.pass(traced, self.target);
                let lap = *lap;
                if traced.lap_complete {
                    self.state = self.end_lap(&lap);
                } else if lap.nearest.distance <= self.rounding {
                    self.state = State::Done(Outcome::Reached);
                }
            }
            &mut State::Returning {
                departure,
                clockwise,
                stations,
            } => self.state = State::returning(departure, clockwise, stations - 1),
            State::Heading(_) | State::Done(_) => {}
        }
    }

    fn cause(&self) -> Option<Cause> {
        matches!(self.state, State::Done(Outcome::Unreachable(_))).then_some(Cause::NoPath)
    }

    #[inline(never)]
    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        self.ellipses
            .iter()
            .flat_map(Ellipses::so_far)
            .map(Mark::Fence)
            .for_each(draw);
    }
}
