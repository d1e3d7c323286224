//! What a run or a memory says of an arm's workspace.

use super::Arm;
use crate::coordinates::{Coordinates, Padded};
use crate::felt::{Bump, Felt, Leg};
use crate::memory::Facts;
use crate::strokes::{ArmTouch, Stroke};
use crate::{DynWorld, Error, Run};
use thigmo_arms::{Block, Motion};
use thigmo_geometry::{Point, Segment};

/// A map takes each touch for that of a ball with this share of the arm's size as its radius.
const FEELER: f64 = 0.02;

type Record = [(thigmo_kinematics::Arm, Vec<Motion>)];

pub(super) fn motion(stroke: &Stroke, arm: &Arm) -> Motion {
    let pose = |point: Padded| point.0[..arm.dimension()].to_vec();
    let block =
        (stroke.block).map(|(heading, touch)| Block::new(pose(heading), touch.link, touch.point));
    Motion::new(pose(stroke.from), pose(stroke.to), block)
}

/// What `strokes` make one believe.
#[cfg(feature = "pictures")]
pub(crate) fn believed(arm: &Arm, strokes: &[Stroke]) -> thigmo_arms::Felt {
    thigmo_arms::felt(&[(
        arm.model.clone(),
        strokes.iter().map(|it| motion(it, arm)).collect(),
    )])
}

impl Felt {
    /// The touches in the workspace, if the run was an arm's.
    pub(crate) fn of_arm_run(run: &Run) -> Option<Self> {
        let arm = run.arm.as_ref()?;
        let motions = run.route().strokes(0).map(|stroke| motion(&stroke, arm));
        Some(of_record(&[(arm.model.clone(), motions.collect())]))
    }

    /// The same for a memory.
    pub(crate) fn of_arm_facts(facts: &Facts) -> Option<Self> {
        (!facts.stints.is_empty()).then(|| of_record(&super::outfit::past(facts, None)))
    }
}

fn of_record(record: &Record) -> Felt {
    let padded = |point: Point<3>| Coordinates::new(&point.0).padded();
    let radius = FEELER * record.last().map_or(1.0, |(arm, _)| arm.size());
    let bumps = thigmo_arms::felt(record)
        .spots
        .into_iter()
        .map(|spot| Bump {
            stop: padded(spot.point + spot.normal * radius),
            heading: padded(spot.normal * -1.0),
            contact: spot.is_certain.then(|| padded(spot.point)),
            zone: None,
            radius,
            time: 1,
        });
    // The way of the last joint shows that the arm has moved, though it has touched nothing.
    let legs = record.iter().flat_map(|(arm, motions)| {
        let wrist = |pose: &[f64]| {
            arm.frames(pose)
                .last()
                .map(|it| padded(Point(it.translation.to_array())))
        };
        motions.iter().filter_map(move |motion| {
            Some(Leg {
                path: Segment::new(wrist(&motion.from)?, wrist(&motion.to)?),
                radius: 0.0,
                is_blocked: false,
                time: 0,
            })
        })
    });
    Felt::new(3, legs.collect(), bumps.collect(), radius, radius / 4.0)
}

impl Run {
    /// The arm whose joints were the coordinates, if there was one.
    pub fn arm(&self) -> Option<&Arm> {
        self.arm.as_ref()
    }

    /// For each blocked move of an arm, the link and the point that it reported.
    pub fn arm_touches(&self) -> impl Iterator<Item = (Option<u16>, Option<Point<3>>)> {
        self.route()
            .arm_touches
            .iter()
            .map(|touch| (touch.link, touch.point))
    }

    /// A run that was put together again, with the arm, the world and the
    /// [`arm_touches`](Self::arm_touches) that it had.
    pub fn with_arm(
        mut self,
        arm: Arm,
        world: Option<DynWorld>,
        touches: impl IntoIterator<Item = (Option<u16>, Option<Point<3>>)>,
    ) -> Result<Self, Error> {
        arm.complete(&self.problem)?;
        let stops = Vec::from_iter(self.route().vertices().filter(|it| it.blocked()));
        let touches = Vec::from_iter(
            touches
                .into_iter()
                .map(|(link, point)| ArmTouch { link, point }),
        );
        for (stop, &touch) in stops.iter().zip(&touches) {
            arm.check_touch(touch, &stop.at(), self.problem.tolerance)?;
        }
        self.world = world.filter(|world| world.dimension() == 3);
        (self.route.arm_touches, self.arm) = (touches, Some(arm));
        Ok(self)
    }
}
