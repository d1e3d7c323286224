//! A small world and a task in it.

use crate::dice::Dice;
use crate::{corridors::way_through, oracle};
use std::{fmt, sync::Arc};
use thigmo::geometry::Ball;
use thigmo::lower_bound::Corridors;
use thigmo::worlds::{Kind, Recipe, Scene, Shape, SimulatedRobot, World, generate};
use thigmo::{Aabb, Body, Goal, Improvement, Improvements, Point, Sensor, Task};

pub(crate) struct Case<const N: usize> {
    pub(crate) site: Site<N>,
    pub(crate) task: Task<N>,
    sensor: Sensor,
    noise: u64,
}

pub(crate) struct Site<const N: usize> {
    pub(crate) world: Arc<dyn World<N>>,
    pub(crate) ends: [Point<N>; 2],
    /// An (r + ε)-path between the ends, or empty if none is known.
    pub(crate) path: Vec<Point<N>>,
    label: String,
}

impl<const N: usize> Case<N> {
    /// Coarser in higher dimensions, so that Boxes has some tens of thousands of cells at most.
    pub(crate) fn new(dice: &mut Dice<'_>) -> Option<Self> {
        let body = dice.body([0.15, 0.5, 0.8][N - 2]);
        let (job, sensor) = (
            dice.number(0..=3),
            dice.pick(&[Sensor::Contact, Sensor::Stop]),
        );
        let (imprecision, noise) = (dice.pick(&[0.0, 0.0, 0.0, 1.0, 1.0, 0.1]), dice.seed());
        let fenced = dice.one_in(4);
        let site = match dice.number(0..=5) {
            0 | 1 if N < 4 => Site::generated(body, dice),
            2 if N < 4 => Site::corridors(body, dice),
            _ => Site::drawn(body, dice),
        };
        let (goal, margin) = match job {
            // A smaller body needs smaller cells to feel the target.
            2 if body.radius() >= body.clearance() / 2.0 => (Goal::Search, body.radius()),
            3 => (Goal::Cover, f64::INFINITY),
            _ => (Goal::Navigate(site.ends[1]), f64::INFINITY),
        };
        let tolerance = imprecision * margin.min(body.clearance()) / 8.0;
        let mut task =
            Task::new(goal, site.ends[0], body).and_then(|task| task.with_tolerance(tolerance));
        if fenced {
            let points = site
                .path
                .iter()
                .chain(&site.ends)
                .map(|&point| Aabb::around(point, 0.0));
            let bounds = points.reduce(|all, one| all.union(&one))?;
            let spare = body.wide_radius() * dice.pick(&[0.0, 0.01, 0.7]);
            task = task.and_then(|task| task.with_bounds(bounds.grown(spare)));
        }
        let task = task.expect("a valid task");
        let fits = site.world.fits(task.start(), body.radius());
        fits.then_some(Self {
            site,
            task,
            sensor,
            noise,
        })
    }

    pub(crate) fn robot(&self) -> SimulatedRobot<N> {
        let robot =
            SimulatedRobot::new(self.site.world.clone(), &self.task).expect("the robot fits");
        let robot = robot.with_sensor(self.sensor).with_noise(self.noise);
        match self.task.goal() {
            Goal::Search => robot.with_hidden_target(self.site.ends[1]),
            Goal::Navigate(_) | Goal::Cover => robot,
        }
    }

    /// Any set of improvements that can be used for this task.
    pub(crate) fn improvements(&self, dice: &mut Dice<'_>) -> Improvements {
        Improvement::ALL
            .iter()
            .fold(Improvements::default(), |chosen, &one| {
                let more = chosen.and(one);
                if dice.one_in(2) && more.resolve(self.task.goal()).is_ok() {
                    more
                } else {
                    chosen
                }
            })
    }

    /// Whether an (r + ε)-path to the target is known, or easy to find.
    pub(crate) fn is_surely_solvable(&self) -> bool {
        let (site, wide) = (&self.site, self.task.body().wide_radius());
        !site.path.is_empty()
            || oracle::finds_way(
                &*site.world,
                site.ends,
                self.task.bounds(),
                wide,
                wide / 3.0,
            )
    }
}

impl<const N: usize> Site<N> {
    fn generated(body: Body, dice: &mut Dice<'_>) -> Self {
        let recipe = Recipe::new(body, dice.seed())
            .with_size(8.0 * body.wide_radius())
            .with_offset(dice.offset(body));
        let kind = dice.pick(Kind::ALL);
        let problem = generate(kind, &recipe).expect("a valid recipe");
        Self {
            world: problem.world,
            ends: [problem.start, problem.target],
            path: problem.path,
            label: format!("{kind:?}, {recipe:?}"),
        }
    }

    fn corridors(body: Body, dice: &mut Dice<'_>) -> Self {
        let length = body.wide_radius() * dice.between(2.0, 12.0 / N as f64);
        let blocked = Corridors::new(length, body).expect("a valid space");
        let open = dice.seed() % (blocked.count() + 1);
        let space = blocked.with_open(open).unwrap_or(blocked);
        Self {
            world: Arc::new(space),
            ends: [space.start(), space.target()],
            path: space
                .open()
                .map_or(Vec::new(), |open| way_through(&space, open)),
            label: format!("{space:?}"),
        }
    }

    /// Shapes that the fuzzer places itself. Mostly they must leave a path that it has drawn.
    fn drawn(body: Body, dice: &mut Dice<'_>) -> Self {
        let wide = body.wide_radius();
        let room = Aabb::around(Point([dice.offset(body); N]), wide * [4.0, 3.0, 2.0][N - 2]);
        let planted = !dice.one_in(3);
        let inner = room.grown(-if planted { wide } else { body.radius() });
        let mut path: Vec<_> = (0..dice.number(2..=5))
            .map(|_| dice.point_in(&inner))
            .collect();
        let ends = [path[0], path[path.len() - 1]];
        let scene = |shapes| Scene::new(room, shapes).expect("valid shapes");
        let mut shapes: Vec<_> = (0..dice.number(0..=16))
            .map(|_| shape(&room, wide, dice))
            .collect();
        shapes.retain(|shape| {
            let alone = scene(vec![shape.clone()]);
            if planted {
                oracle::is_clear(&alone, &path, wide)
            } else {
                alone.fits(ends[0], body.radius())
            }
        });
        if !planted {
            path.clear();
        }
        Self {
            label: format!("{room:?}, {shapes:?}"),
            world: Arc::new(scene(shapes)),
            ends,
            path,
        }
    }
}

fn shape<const N: usize>(room: &Aabb<N>, wide: f64, dice: &mut Dice<'_>) -> Shape<N> {
    let first = dice.point_in(room);
    let (near, radius) = (
        Aabb::around(first, 4.0 * wide),
        wide * dice.between(-0.5, 1.5).max(0.0),
    );
    match dice.number(0..=4) {
        0 => Shape::Ball(Ball::new(first, radius)),
        1 => Shape::capsule(first, dice.point_in(&near), radius / 4.0),
        2 if N == 2 => Shape::Polygon(vec![first, dice.point_in(&near), dice.point_in(&near)]),
        2 => Shape::Triangle([first, dice.point_in(&near), dice.point_in(&near)]),
        _ => {
            let mut block =
                Aabb::around(first, 0.0).union(&Aabb::around(dice.point_in(&near), 0.0));
            let thin = dice.number(0..=N - 1);
            block.max[thin] = block.min[thin] + radius;
            Shape::Box(block)
        }
    }
}

impl<const N: usize> fmt::Display for Case<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            site,
            task,
            sensor,
            noise,
        } = self;
        write!(
            out,
            "{task:?}, {sensor:?}, noise seed {noise}, target {}, in {}",
            site.ends[1], site.label
        )
    }
}
