//! What a run or a memory says of an arm's workspace.

use super::Arm;
use crate::Route;
use thigmo_arms::{Block, Motion};
use thigmo_driver::coordinates::{Coordinates, Padded};
use thigmo_geometry::{Point, Segment};
use thigmo_records::felt::{Bump, Felt, Leg};
use thigmo_records::memory::{Facts, Stroke, strokes};

/// A map takes each touch for that of a ball with this share of the arm's size as its radius.
const FEELER: f64 = 0.02;

type Record = [(thigmo_kinematics::Arm, Vec<Motion>)];

fn motion(stroke: &Stroke, arm: &Arm) -> Motion {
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

impl Arm {
    /// The touches in the workspace.
    pub(crate) fn felt_along(&self, route: &Route) -> Felt {
        let motions = strokes(route, 0).map(|stroke| motion(&stroke, self));
        of_record(&[(self.model.clone(), motions.collect())])
    }
}

/// The same for a memory, if it is an arm's.
pub(crate) fn felt_in_memory(facts: &Facts) -> Option<Felt> {
    (!facts.stints.is_empty()).then(|| of_record(&past(facts, None)))
}

/// The motions in a memory, with their arms. One that is the `known` arm is not read again.
pub(crate) fn past(
    facts: &Facts,
    known: Option<&Arm>,
) -> Vec<(thigmo_kinematics::Arm, Vec<Motion>)> {
    let stints = facts.stints.iter().filter_map(|stint| {
        let known = known.filter(|arm| *arm.as_bytes() == *stint.arm).cloned();
        let arm = known.or_else(|| Arm::from_bytes(&stint.arm))?;
        let motions = Vec::from_iter(stint.strokes.iter().map(|stroke| motion(stroke, &arm)));
        Some((arm.model, motions))
    });
    stints.collect()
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
