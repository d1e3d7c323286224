//! One planner against one simulated robot.

use std::sync::Arc;
use thigmo_algorithms::boxes::{Boxes, Improvement, Improvements, Storage};
use thigmo_geometry::{Aabb, Ball, Body, Point};
use thigmo_sensing::{Answer, Exchange, Goal, Margins, Outcome, Planner, Robot, Step, Task};
use thigmo_worlds::{
    ErrorPattern, Kind, Recipe, Scene, Sensor, Shape, SimulatedRobot, World, check_coverage,
    generate,
};

const MOST_STEPS: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Job {
    Nav,
    Search,
    Cover,
}

#[derive(Clone)]
pub(crate) struct Trial<const N: usize> {
    pub(crate) world: Arc<Scene<N>>,
    pub(crate) start: Point<N>,
    pub(crate) target: Point<N>,
    pub(crate) body: Body,
    pub(crate) path: Vec<Point<N>>,
    pub(crate) job: Job,
    pub(crate) with: Improvements,
    pub(crate) storage: Storage,
    pub(crate) sensor: Sensor,
    pub(crate) bounds: Option<Aabb<N>>,
    /// Whether the task has the largest tolerance, which the robot uses up.
    pub(crate) noisy: bool,
    /// How the robot errs. By default a noisy one's seed chooses.
    pub(crate) errors: Option<ErrorPattern>,
    pub(crate) seed: u64,
}

pub(crate) struct Run<const N: usize> {
    pub(crate) outcome: Outcome,
    /// Where the robot truly was after each move, the start first.
    pub(crate) route: Vec<Point<N>>,
    pub(crate) history: Vec<Exchange<N>>,
}

impl<const N: usize> Run<N> {
    pub(crate) fn travel(&self) -> f64 {
        self.route
            .windows(2)
            .map(|leg| leg[0].distance(leg[1]))
            .sum()
    }

    pub(crate) fn contacts(&self) -> usize {
        self.history
            .iter()
            .filter(|step| step.answer.blocked)
            .count()
    }
}

pub(crate) fn body(radius: f64, clearance: f64) -> Body {
    Body::new(radius, clearance).unwrap()
}

pub(crate) fn dot<const N: usize>(at: [f64; N]) -> Shape<N> {
    Shape::Ball(Ball::new(at, 0.0))
}

/// Every set of improvements that can be used for `goal`.
pub(crate) fn subsets<const N: usize>(goal: Goal<N>) -> impl Iterator<Item = Improvements> {
    let subset = |bits: u32| {
        (0..8)
            .filter(|k| bits >> k & 1 == 1)
            .map(|k| Improvement::ALL[k])
            .collect()
    };
    (0..256)
        .map(subset)
        .filter(move |set: &Improvements| set.resolve(goal).is_ok())
}

impl<const N: usize> Trial<N> {
    pub(crate) fn new(
        room: Aabb<N>,
        shapes: Vec<Shape<N>>,
        ends: [[f64; N]; 2],
        body: Body,
    ) -> Self {
        Self {
            world: Arc::new(Scene::new(room, shapes).unwrap()),
            start: ends[0].into(),
            target: ends[1].into(),
            body,
            path: Vec::new(),
            job: Job::Nav,
            with: Improvements::default(),
            storage: Storage::Dense,
            sensor: Sensor::Contact,
            bounds: None,
            noisy: false,
            errors: None,
            seed: 0,
        }
    }

    /// With walls too far off to matter.
    pub(crate) fn open(shapes: Vec<Shape<N>>, ends: [[f64; N]; 2], body: Body) -> Self {
        Self::new(Aabb::around(ends[0].into(), 1e4), shapes, ends, body)
    }

    pub(crate) fn generated(kind: Kind, recipe: Recipe) -> Self {
        let problem = generate(kind, &recipe).unwrap();
        Self {
            world: problem.world,
            path: problem.path,
            seed: recipe.seed,
            ..Self::open(
                Vec::new(),
                [problem.start.0, problem.target.0],
                problem.body,
            )
        }
    }

    pub(crate) fn job(&self, job: Job) -> Self {
        Self {
            job,
            ..self.clone()
        }
    }

    pub(crate) fn with(&self, names: &str) -> Self {
        Self {
            with: names.parse().unwrap(),
            ..self.clone()
        }
    }

    pub(crate) fn task(&self) -> Task<N> {
        let goal = match self.job {
            Job::Nav => Goal::Navigate(self.target),
            Job::Search => Goal::Search,
            Job::Cover => Goal::Cover,
        };
        let task = Task::new(goal, self.start, self.body).unwrap();
        let tolerance = f64::from(self.noisy) * task.most_tolerance();
        let task = task.with_tolerance(tolerance).unwrap();
        self.bounds
            .map_or(task, |bounds| task.with_bounds(bounds).unwrap())
    }

    pub(crate) fn planner(&self) -> Boxes<N> {
        Boxes::builder(&self.task())
            .with(self.with)
            .storage(self.storage)
            .build()
            .unwrap()
    }

    pub(crate) fn robot(&self) -> SimulatedRobot<N> {
        let robot = SimulatedRobot::new(self.world.clone(), &self.task()).unwrap();
        // Later patterns are left out, so that each seed keeps its own.
        let patterns = &ErrorPattern::ALL[..=ErrorPattern::OwnFrame as usize];
        let by_seed = patterns[self.seed as usize % patterns.len()];
        let errors = self.errors.or(self.noisy.then_some(by_seed));
        let robot =
            (robot.with_sensor(self.sensor)).with_errors(errors.unwrap_or_default(), self.seed);
        if self.job == Job::Search {
            robot.with_hidden_target(self.target)
        } else {
            robot
        }
    }

    pub(crate) fn run(&self) -> Run<N> {
        self.drive(&mut self.planner(), &mut self.robot())
    }

    pub(crate) fn drive(
        &self,
        planner: &mut dyn Planner<N>,
        robot: &mut SimulatedRobot<N>,
    ) -> Run<N> {
        self.drive_by(planner, robot, &mut |robot, goal| {
            robot.move_towards(goal).unwrap()
        })
    }

    /// Lets `make_move` stand between the planner and the robot.
    pub(crate) fn drive_by(
        &self,
        planner: &mut dyn Planner<N>,
        robot: &mut SimulatedRobot<N>,
        make_move: &mut dyn FnMut(&mut SimulatedRobot<N>, Point<N>) -> Answer<N>,
    ) -> Run<N> {
        let (mut route, mut history) = (vec![robot.position()], Vec::new());
        for _ in 0..MOST_STEPS {
            match planner.next_step() {
                Step::Move(goal) => {
                    assert!(
                        self.bounds.is_none_or(|bounds| bounds.contains(goal)),
                        "{self}"
                    );
                    let answer = make_move(robot, goal);
                    planner.observe(&answer);
                    route.push(robot.position());
                    history.push(Exchange::new(goal, answer));
                }
                Step::Done(outcome) => {
                    return Run {
                        outcome,
                        route,
                        history,
                    };
                }
                _ => {}
            }
        }
        panic!("no end: {self}");
    }

    /// `run`, once its own moves and answers have borne out its outcome.
    pub(crate) fn verified(&self, run: Run<N>) -> Run<N> {
        if let Err(objection) = thigmo_verify::verify(&self.task(), &run.history, &run.outcome) {
            panic!("{objection}: {self}");
        }
        run
    }

    /// Runs, and checks that the task was truly done.
    pub(crate) fn succeeds(&self) -> Run<N> {
        let run = self.run();
        self.assert_done(&run);
        run
    }

    pub(crate) fn assert_done(&self, run: &Run<N>) {
        let task = self.task();
        let (outcome, end) = match self.job {
            Job::Cover => (Outcome::Covered, self.start),
            Job::Nav | Job::Search => (Outcome::Reached, self.target),
        };
        assert_eq!(run.outcome, outcome, "{self}");
        let gap = run.route.last().unwrap().distance(end);
        assert!(
            gap <= Margins::new(&task).allowance(end.magnitude()),
            "{gap} off: {self}"
        );
        if self.job == Job::Cover {
            let world: &dyn World<N> = &*self.world;
            let spacing = self.body.wide_radius() * N.min(4) as f64 / 6.0;
            let missed = check_coverage(world, &task, &run.route, &self.path, spacing).missed;
            assert_eq!(missed, [], "{self}");
        }
    }

    pub(crate) fn is_unreachable(&self) -> Run<N> {
        let run = self.verified(self.run());
        assert!(
            matches!(run.outcome, Outcome::Unreachable(_)),
            "{:?}: {self}",
            run.outcome
        );
        run
    }
}

impl<const N: usize> std::fmt::Display for Trial<N> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self {
            job,
            with,
            storage,
            sensor,
            noisy,
            seed,
            body,
            ..
        } = self;
        write!(
            out,
            "{N}-D {job:?} with {with}, {storage}, {sensor:?}, noisy {noisy}, seed {seed}, {body:?}"
        )
    }
}
