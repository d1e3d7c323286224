//! A task for a random arm, in a random world.

use super::design::{Design, Drive};
use std::sync::Arc;
use thigmo_conformance::cases::Dice;
use thigmo_geometry::{Aabb, Ball, Body, Point};
use thigmo_kinematics::Arm;
use thigmo_sensing::Task;
use thigmo_worlds::{ErrorPattern, Scene, Sensor, Shape, SimulatedArm};

/// So many random choices are tried for one that has what a case wants.
const TRIES: usize = 12;

/// A planted path is held against the world at so many poses.
const POSES: u32 = 60;

pub(super) struct Case<const N: usize> {
    pub(super) arm: Arm,
    pub(super) task: Task<N>,
    pub(super) robot: SimulatedArm<N>,
    pub(super) errors: Option<ErrorPattern>,
    /// What no move may leave.
    pub(super) limits: Aabb<N>,
    /// Whether an ε-path is known.
    pub(super) is_solvable: bool,
    pub(super) label: String,
}

impl<const N: usize> Case<N> {
    /// `None` if the arm has hardly a pose that is clear of itself.
    pub(super) fn new(dice: &mut Dice<'_>) -> Option<Self> {
        let design = Design::new(N, dice);
        let (arm, strict, limits) = (
            design.arm(),
            design.strict_arm(),
            within(&design, |drive| drive.soft),
        );
        let clearance = dice.pick(&[0.1, 0.2]) * if N == 3 { 1.5 } else { 1.0 };
        let share = dice.pick(&[0.0, 0.2499, 0.2499, 0.1, 0.01]);
        let tolerance = share * clearance;
        let errors = Some(dice.pattern());
        let errors = errors.filter(|pattern| share > 0.0 || !pattern.needs_tolerance());
        let sensor = dice.pick(&[Sensor::Contact, Sensor::Link, Sensor::Stop]);
        let (is_folded, is_cramped) = (dice.one_in(2), dice.one_in(4));
        let (ends, fitted) = (0..2 * TRIES).find_map(|tried| {
            let mut ends = [(); 2].map(|()| end(&limits, dice));
            let fold = strict.self_stop(&ends[0].0, &ends[1].0, tolerance / 2.0);
            (fold.is_some() || !is_folded || tried >= TRIES).then_some(())?;
            if let (Some(share), true) = (fold, is_cramped) {
                ends[0] = limits.nearest(ends[0].lerp(ends[1], 0.999 * share));
            }
            let fitted = arm.fitted(&ends[0].0, Some(&ends[1].0), tolerance);
            let is_clear = |arm: &Arm| ends.iter().all(|it| arm.self_collision(&it.0).is_none());
            (is_clear(&strict) && is_clear(&fitted)).then_some((ends, fitted))
        })?;
        let corner = |side: usize| Point::from_fn(|joint| fitted.joints()[joint].limits[side]);
        let bounds = Aabb::new(corner(0), corner(1));
        let bounds = (ends.iter()).fold(bounds, |all, &end| all.union(&Aabb::around(end, 0.0)));
        let task = Task::navigate(ends[0], ends[1], Body::new(0.0, clearance).ok()?).ok()?;
        let task = task
            .with_bounds(bounds)
            .ok()?
            .with_tolerance(tolerance)
            .ok()?;
        // The arm keeps clear of itself by a few times the tolerance.
        let room = clearance + 2.0 * tolerance;
        let path = planted(&fitted, ends, (&limits, room), dice).filter(|_| !dice.one_in(3));
        let robot = |shapes: &[Shape<3>]| {
            let scene = Scene::new(Aabb::new([-9.0; 3], [9.0; 3]), shapes.to_vec()).ok()?;
            SimulatedArm::new(&strict, Arc::new(scene), &task).ok()
        };
        let mut shapes = Vec::new();
        for _ in 0..dice.number(0..=6) {
            let center = dice.point_in(&Aabb::new([-0.7, -0.4, -0.3], [0.7, 0.4, 0.9]));
            let ball = Ball::new(center, dice.between(0.02, 0.15));
            let shape = match dice.one_in(2) {
                true => Shape::Ball(ball),
                false => Shape::Box(Aabb::around(center, ball.radius / 2.0)),
            };
            let spares = |path: &[Point<N>; 3]| is_clear_of(&fitted, path, room, ball);
            if path.as_ref().is_none_or(spares) && robot(std::slice::from_ref(&shape)).is_some() {
                shapes.push(shape);
            }
        }
        let mut robot = robot(&shapes)?.with_sensor(sensor);
        if let Some(pattern) = errors {
            robot = robot.with_errors(pattern, dice.seed());
        }
        // A soft limit gives way to the target, and no other does.
        let allowed = limits.union(&Aabb::around(ends[1], 0.0));
        let limits = allowed.intersection(&within(&design, |drive| drive.hard))?;
        let srdf = design.srdf.as_deref().unwrap_or("no SRDF");
        Some(Self {
            label: format!("{task:?}, {sensor:?}, {shapes:?}, {}, {srdf}", design.urdf),
            arm,
            task,
            robot,
            errors,
            limits,
            is_solvable: path.is_some(),
        })
    }
}

/// The poses in which each joint is within its `own` limits.
fn within<const N: usize>(design: &Design, own: fn(&Drive) -> [f64; 2]) -> Aabb<N> {
    let mut limits = Aabb::new([f64::MIN; N], [f64::MAX; N]);
    for drive in &design.drives {
        let (joint, [low, high]) = (drive.coordinate, drive.range(own(drive)));
        limits.min[joint] = limits.min[joint].max(low);
        limits.max[joint] = limits.max[joint].min(high);
    }
    limits
}

/// A pose that is often on a limit, or just past it.
fn end<const N: usize>(limits: &Aabb<N>, dice: &mut Dice<'_>) -> Point<N> {
    let wide = Aabb::new(limits.min * 1.1, limits.max * 1.1);
    let excess = dice.pick(&[0.0, 0.0, 0.0, 0.5]) * Arm::GIVE;
    limits.grown(excess).nearest(dice.point_in(&wide))
}

/// A path of two legs on which the arm is `room` from itself and from its `limits`.
fn planted<const N: usize>(
    arm: &Arm,
    [start, target]: [Point<N>; 2],
    (limits, room): (&Aabb<N>, f64),
    dice: &mut Dice<'_>,
) -> Option<[Point<N>; 3]> {
    let inner = limits.grown(-room);
    (inner.contains(start) && inner.contains(target)).then_some(())?;
    let mut paths = (0..TRIES).map(|_| [start, dice.point_in(&inner), target]);
    paths.find(|path| {
        let is_free = |leg: &[Point<N>]| arm.self_stop(&leg[0].0, &leg[1].0, room).is_none();
        !arm.is_at_itself(&start.0, room) && path.windows(2).all(is_free)
    })
}

/// Whether no pose within `room` of `path` touches `ball`.
fn is_clear_of<const N: usize>(arm: &Arm, path: &[Point<N>], room: f64, ball: Ball<3>) -> bool {
    path.windows(2).all(|leg| {
        let stray = room + leg[0].distance(leg[1]) / f64::from(2 * POSES);
        let travels = arm.travels(&[0.0; N], &[stray; N]);
        // Beads may leave a little of a link out.
        let reach = travels.into_iter().fold(0.0, f64::max) + ball.radius + 0.03 * arm.size();
        (0..=POSES).all(|step| {
            let frames = arm.frames(&leg[0].lerp(leg[1], f64::from(step) / f64::from(POSES)).0);
            arm.beads().iter().all(|bead| {
                let center = bead
                    .part
                    .map(|part| frames[part].transform_point3(bead.center));
                center.is_none_or(|it| it.distance(ball.center.0.into()) > bead.radius + reach)
            })
        })
    })
}
