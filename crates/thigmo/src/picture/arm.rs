//! The run of an arm, drawn in its workspace.

use crate::arm::{Arm, believed};
use crate::{Point, Run};
use std::collections::HashMap;
use thigmo_kinematics::{DAffine3, DVec3, Form};
use thigmo_records::memory::{Stroke, strokes};
use thigmo_render::{Halt, Hunch, Limb, Linkage, Picture, Scene, Shape};
use thigmo_worlds::Fill;

/// The hand's route has a halt at least this often in joint space, as long as that makes few enough.
const STEP: f64 = 0.05;
const MOST_STEPS: f64 = 20_000.0;

/// The belief is shown as it was after at most so many of the touches, among so many first moves.
const MOST_BELIEFS: usize = 16;
const MOST_BELIEVED_MOVES: usize = 1000;

/// An arm with more triangles is drawn as the planner sees it, in beads.
const MOST_TRIANGLES: usize = 30_000;

pub(super) struct ArmScene<'a> {
    run: &'a Run,
    arm: &'a thigmo_kinematics::Arm,
    strokes: Vec<Stroke>,
    /// The part that is farthest out, and the middle of its shapes.
    hand: (usize, DVec3),
    /// For the number of a blocked move, the likeliest place of its touch.
    spots: HashMap<usize, Point<3>>,
    hunches: Vec<Hunch>,
    linkage: Linkage,
}

impl<'a> ArmScene<'a> {
    pub(super) fn new(run: &'a Run, arm: &'a Arm) -> Self {
        let strokes = Vec::from_iter(strokes(run.route(), 0));
        let early = &strokes[..strokes.len().min(MOST_BELIEVED_MOVES)];
        let spots = believed(arm, early).spots;
        Self {
            run,
            arm: &arm.model,
            hand: hand(&arm.model),
            spots: spots.iter().map(|spot| (spot.motion, spot.point)).collect(),
            hunches: hunches(arm, early),
            linkage: linkage(&arm.model),
            strokes,
        }
    }

    pub(super) fn picture(&self) -> Picture<'_> {
        let mut picture = Picture::new(self, 0.0, 0.01 * self.arm.size());
        picture.target =
            (self.run.problem.target.as_deref()).map(|pose| self.hand_in(pose).to_vec());
        (picture.linkage, picture.hunches) = (Some(self.linkage.clone()), self.hunches.clone());
        picture
    }

    fn hand_in(&self, pose: &[f64]) -> [f64; 3] {
        let (part, middle) = self.hand;
        self.arm.frames(pose)[part]
            .transform_point3(middle)
            .to_array()
    }
}

impl Scene for ArmScene<'_> {
    fn route(&self, visit: &mut dyn FnMut(Halt<'_>)) {
        let joints = self.arm.joints().len();
        let step = STEP.max(self.run.summary.travel / MOST_STEPS);
        let mut vertices = self.run.route().vertices();
        if let Some(start) = vertices.next().map(|start| start.at()) {
            visit(Halt::new(&self.hand_in(&start), false, None).with_pose(&start, false));
        }
        for (number, (stroke, end)) in self.strokes.iter().zip(vertices).enumerate() {
            let steps = (stroke.from.distance(stroke.to) / step).ceil().max(1.0);
            for passed in 1..steps as usize {
                let pose = &stroke.from.lerp(stroke.to, passed as f64 / steps).0[..joints];
                visit(Halt::new(&self.hand_in(pose), false, None).with_pose(pose, true));
            }
            let reported = stroke.block.and_then(|(_, touch)| touch.point);
            let (pose, spot) = (end.at(), reported.or(self.spots.get(&number).copied()));
            let hand = self.hand_in(&pose);
            let halt = Halt::new(&hand, end.blocked(), spot.as_ref().map(|spot| &spot.0[..]));
            visit(halt.with_pose(&pose, false).with_jump(end.jumped()));
        }
    }

    fn obstacles(&self, visit: &mut dyn FnMut(Shape<'_>)) {
        if let Some(world) = &self.run.world {
            world.draw(Fill::Solid, visit);
        }
    }

    fn prior(&self, visit: &mut dyn FnMut(Shape<'_>)) {
        if let Some(prior) = self.run.prior() {
            prior.world().draw(Fill::Solid, visit);
        }
    }

    fn arm(&self, visit: &mut dyn FnMut(Shape<'_>)) {
        let Some(end) = self.run.route().vertices().last() else {
            return;
        };
        let frames = [DAffine3::IDENTITY]
            .into_iter()
            .chain(self.arm.frames(&end.at()));
        for (limb, frame) in self.linkage.limbs.iter().zip(frames) {
            let placed = |point: [f64; 3]| frame.transform_point3(point.into()).to_array();
            for &(center, radius) in &limb.balls {
                let center = &placed(center);
                visit(Shape::Ball { center, radius });
            }
            for corners in &limb.triangles {
                visit(Shape::Polygon(corners.map(placed).as_flattened()));
            }
        }
    }
}

fn hand(arm: &thigmo_kinematics::Arm) -> (usize, DVec3) {
    let depth =
        |part: usize| std::iter::successors(Some(part), |&it| arm.parts()[it].parent).count();
    let carriers = arm.beads().iter().filter_map(|bead| bead.part);
    let part = carriers.max_by_key(|&part| depth(part)).unwrap_or(0);
    let own = Vec::from_iter(
        arm.beads()
            .iter()
            .filter(|it| it.part == Some(part))
            .map(|it| it.center),
    );
    (part, own.iter().sum::<DVec3>() / own.len().max(1) as f64)
}

/// What was believed after each of some touches, until the next of them.
fn hunches(arm: &Arm, strokes: &[Stroke]) -> Vec<Hunch> {
    let touches =
        Vec::from_iter((1..=strokes.len()).filter(|&moves| strokes[moves - 1].block.is_some()));
    let mut times = Vec::from_iter(
        touches
            .iter()
            .copied()
            .step_by(touches.len().div_ceil(MOST_BELIEFS).max(1)),
    );
    times.extend([strokes.len(), u32::MAX as usize]);
    times.dedup();
    let believed_at = |span: &[usize]| {
        let moves = span[0]..span[1];
        believed(arm, &strokes[..moves.start])
            .slabs
            .into_iter()
            .map(move |slab| {
                let halves = [0, 1, 2].map(|axis| (slab.axes[axis] * slab.half_sizes[axis]).0);
                Hunch::new(slab.center.0, halves, moves.clone())
            })
    };
    times.windows(2).flat_map(believed_at).collect()
}

fn linkage(arm: &thigmo_kinematics::Arm) -> Linkage {
    let place = |part: Option<usize>| part.map_or(0, |part| part + 1);
    let mut linkage = Linkage::default();
    linkage.limbs.push(Limb::default());
    linkage.limbs.extend(arm.parts().iter().map(|part| {
        let mut limb = Limb::default();
        (limb.parent, limb.origin) = (place(part.parent), part.origin.to_cols_array_2d());
        (limb.axis, limb.slides, limb.coordinate) =
            (part.axis.to_array(), part.slides, part.coordinate);
        (limb.multiplier, limb.offset) = (part.multiplier, part.offset);
        limb
    }));
    if arm
        .solids()
        .iter()
        .map(|it| it.form.triangles().len())
        .sum::<usize>()
        > MOST_TRIANGLES
    {
        for bead in arm.beads() {
            let ball = (bead.center.to_array(), (bead.core + bead.radius) / 2.0);
            linkage.limbs[place(bead.part)].balls.push(ball);
        }
        return linkage;
    }
    for solid in arm.solids() {
        let limb = &mut linkage.limbs[place(solid.part)];
        if let Form::Ball(center, radius) = solid.form {
            limb.balls.push((center.to_array(), radius));
        }
        (limb.triangles).extend(
            solid
                .form
                .triangles()
                .iter()
                .map(|it| it.map(|corner| corner.to_array())),
        );
    }
    linkage
}
