//! Where a move must stop so that the arm does not touch itself.
//!
//! No part moves faster than its levers allow. So a pair of solids with room to spare is safe for a
//! known share of the move, and is measured again only then. Nothing between is left unchecked.
//! A pair that slides close along a wall between the two goes in longer strides.

use crate::gap::{Body, Wall, gap};
use crate::model::Model;
use glam::{DAffine3, DVec3};

/// Links stay this share of the arm's size apart, and a move stops within twice that.
const SKIN: f64 = 2e-5;

/// Gaps above this share are not measured exactly.
const ROOMY: f64 = 3e-3;

/// The errors of the joints are taken to close a gap by this much more than they do one by one.
const CURVATURE: f64 = 1.1;

/// Of a gap that is kept for the errors, this share may be spent between two looks. It is less than
/// what [`CURVATURE`] adds.
const SPARE: f64 = 1.0 / 16.0;

/// The slope of a gap is taken over this share of the tolerance.
const NUDGE: f64 = 1.0 / 32.0;

/// Two solids that are kept apart.
struct Pair {
    solids: [usize; 2],
    /// For each coordinate, the fastest that a change in it can close their gap.
    rates: [f64; 8],
}

pub(crate) struct Clearances {
    bodies: Vec<Body>,
    /// For each solid, the parts that carry it and their levers.
    levers: Vec<Vec<(usize, f64)>>,
    pairs: Vec<Pair>,
    size: f64,
    /// No point of the arm is ever farther than this from one of its joints.
    span: f64,
}

/// The arm in one pose, which may be `tolerance` off.
struct Probe<'a> {
    model: &'a Model,
    own: &'a Clearances,
    tolerance: f64,
    pose: Vec<f64>,
    frames: Vec<DAffine3>,
}

impl Clearances {
    pub(crate) fn new(model: &Model) -> Self {
        let levers = Vec::from_iter((0..model.solids.len()).map(|solid| levers(model, solid)));
        let all = (0..model.solids.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
        let apart = all.filter(|pair| model.may_collide(pair.map(|it| model.solids[it].link)));
        let pairs = apart.map(|solids| {
            let mut rates = [0.0; 8];
            for [own, other] in [solids, [solids[1], solids[0]]] {
                // A joint that carries both moves them as one.
                let is_own =
                    |(part, _): &&(usize, f64)| levers[other].iter().all(|it| it.0 != *part);
                for &(part, lever) in levers[own].iter().filter(is_own) {
                    rates[model.parts[part].coordinate] +=
                        model.parts[part].multiplier.abs() * lever;
                }
            }
            Pair { solids, rates }
        });
        Self {
            bodies: model.solids.iter().map(Body::new).collect(),
            pairs: pairs.collect(),
            levers,
            size: model.size(),
            span: 2.0 * farthest(model),
        }
    }

    pub(crate) fn travels(&self, model: &Model, [from, to]: [&[f64]; 2]) -> Vec<f64> {
        let travel = |&(part, lever): &(usize, f64)| {
            let part = &model.parts[part];
            lever * (part.multiplier * (to[part.coordinate] - from[part.coordinate])).abs()
        };
        self.levers
            .iter()
            .map(|levers| levers.iter().map(travel).sum())
            .collect()
    }

    fn probe<'a>(&'a self, model: &'a Model, pose: &[f64], tolerance: f64) -> Probe<'a> {
        Probe {
            model,
            own: self,
            tolerance,
            pose: pose.to_vec(),
            frames: model.frames(pose),
        }
    }

    pub(crate) fn overlap(&self, model: &Model, pose: &[f64]) -> Option<[u16; 2]> {
        let probe = self.probe(model, pose, 0.0);
        let pair = self
            .pairs
            .iter()
            .find(|pair| probe.gap(pair, &probe.frames, 0.0) <= 0.0)?;
        Some(pair.solids.map(|solid| model.solids[solid].link))
    }

    pub(crate) fn is_at_itself(&self, model: &Model, pose: &[f64], tolerance: f64) -> bool {
        let probe = self.probe(model, pose, tolerance);
        (self.pairs.iter()).any(|pair| probe.room(pair) < 3.0 * SKIN * self.size)
    }

    pub(crate) fn stop(
        &self,
        model: &Model,
        [from, to]: [&[f64]; 2],
        tolerance: f64,
    ) -> Option<f64> {
        let way = Vec::from_iter(from.iter().zip(to).map(|(from, to)| to - from));
        let at = |share: f64| {
            Vec::from_iter(from.iter().zip(&way).map(|(from, way)| from + way * share))
        };
        let speed = |pair: &Pair| {
            pair.rates
                .iter()
                .zip(&way)
                .map(|(rate, way)| rate * way.abs())
                .sum::<f64>()
        };
        let probe_at = |share: f64| self.probe(model, &at(share), tolerance);
        // Each pair that may yet meet, with its speed and the share up to which it is safe.
        let mut open = Vec::from_iter(self.pairs.iter().map(|pair| (pair, speed(pair), 0.0)));
        let (skin, mut cramped) = (SKIN * self.size, Vec::new());
        let end = 'walk: loop {
            let Some(share) = open.iter().map(|(_, _, safe)| *safe).reduce(f64::min) else {
                break None;
            };
            let probe = probe_at(share);
            for (pair, speed, safe) in open.iter_mut().filter(|(_, _, safe)| *safe <= share) {
                let room = probe.room(pair);
                cramped.extend((share == 0.0 && room < 0.0).then_some(*pair));
                let mut step = ((room - skin) / *speed).min(1.0);
                if room < 2.0 * skin {
                    let gap = probe.gap(pair, &probe.frames, ROOMY * self.size);
                    step = ((SPARE * gap).max(0.5 * skin) / *speed).min(1.0);
                    // Shapes that overlap have no gap that could show the way out.
                    if gap <= 0.0 || probe_at(share + step).room(pair) < room - 1e-6 * skin {
                        break 'walk Some(share);
                    }
                }
                if share + step <= share {
                    break 'walk Some(share);
                }
                let ahead = |stride: f64| probe_at(share + stride);
                *safe = share + probe.stride(pair, (room, &way), [step, 1.0 - share], &ahead);
            }
            open.retain(|(_, _, safe)| *safe < 1.0);
        };
        // An arm that begins too near to itself is truly clear, but its next errors may be others.
        let is_cramped = |pair: &&Pair| probe_at(end.unwrap_or(1.0)).room(pair) < 0.0;
        cramped.iter().any(is_cramped).then_some(0.0).or(end)
    }

    /// A bound on the acceleration of each solid of `pair` as the other sees it, on this `way`.
    fn acceleration(&self, model: &Model, pair: &Pair, way: &[f64]) -> f64 {
        let [a, b] = pair.solids.map(|solid| &self.levers[solid]);
        let is_shared = |part: usize| [a, b].iter().all(|it| it.iter().any(|it| it.0 == part));
        let (mut turn, mut slide) = (0.0, 0.0);
        for &(part, _) in a.iter().chain(b).filter(|it| !is_shared(it.0)) {
            let part = &model.parts[part];
            *(if part.slides { &mut slide } else { &mut turn }) +=
                (part.multiplier * way[part.coordinate]).abs();
        }
        2.0 * turn * (turn * self.span + slide)
    }
}

impl Probe<'_> {
    fn gap(&self, pair: &Pair, frames: &[DAffine3], enough: f64) -> f64 {
        let both =
            (pair.solids).map(|solid| (&self.own.bodies[solid], &self.model.solids[solid].form));
        gap(both, frames, enough)
    }

    /// The share of the `way` for which a pair with this `room` is safe: a `step`, or more of what is
    /// `left`. `ahead` gives the arm after a share.
    ///
    /// A path bends only so far from its chord. So a solid that is beyond a wall at both ends of a
    /// stride is all but as far beyond it in between.
    fn stride(
        &self,
        pair: &Pair,
        (room, way): (f64, &[f64]),
        [step, left]: [f64; 2],
        ahead: &dyn Fn(f64) -> Self,
    ) -> f64 {
        if room > ROOMY * self.own.size || left < 4.0 * step {
            return step;
        }
        let skin = SKIN * self.own.size;
        // The wall is a little askew, and so gets some slack. The pair itself must not creep nearer.
        let kept = room.min(1.5 * skin) - 1e-6 * skin;
        let least = kept - 0.25 * skin;
        let bend = 0.25 * skin.max(room - kept);
        let longest = (8.0 * bend / self.own.acceleration(self.model, pair, way)).sqrt();
        let [a, b] = pair.solids.map(|solid| &self.own.bodies[solid]);
        let along = |bodies| {
            let wall = Wall::new(bodies, &self.frames)?;
            let room = |probe: &Self| probe.less_errors(pair, &|frames, _| wall.gap(frames));
            let here = Some(room(self)).filter(|&here| here >= least)?;
            let mut stride = longest.min(left);
            while stride > 2.0 * step {
                let probe = ahead(stride);
                let there = room(&probe);
                if here.min(there) - bend >= kept - 0.5 * skin
                    && (there >= kept || probe.room(pair) >= kept)
                {
                    return Some(stride);
                }
                stride *= f64::min(0.7 * (here - least) / (here - there).abs(), 0.5);
            }
            None
        };
        along([a, b]).or_else(|| along([b, a])).unwrap_or(step)
    }

    /// The gap, less what the errors of the joints could close of it.
    fn room(&self, pair: &Pair) -> f64 {
        self.less_errors(pair, &|frames, enough| self.gap(pair, frames, enough))
    }

    /// The same for any `measure` of the gap, which takes the frames and what is enough.
    fn less_errors(&self, pair: &Pair, measure: &dyn Fn(&[DAffine3], f64) -> f64) -> f64 {
        let most =
            CURVATURE * self.tolerance * pair.rates.iter().map(|it| it * it).sum::<f64>().sqrt();
        let enough = most + ROOMY * self.own.size;
        let gap = measure(&self.frames, enough);
        if gap > enough || most == 0.0 {
            return gap - most;
        }
        // The levers are far too long for links that only turn on each other, so the gap is probed. Its
        // slope shows what the nearest points can lose. Points that are not yet the nearest show at the
        // corners of a diamond round the errors.
        let joints = || (0..self.pose.len()).filter(|&joint| pair.rates[joint] > 0.0);
        let corner = CURVATURE * self.tolerance * (joints().count() as f64).sqrt();
        let (mut pose, mut frames) = (self.pose.clone(), Vec::new());
        let (mut squares, mut least) = (0.0, gap);
        for joint in joints() {
            let [near, ahead, behind] = [NUDGE * self.tolerance, corner, -corner].map(|error| {
                pose[joint] = self.pose[joint] + error;
                self.model.place(&pose, &mut frames);
                measure(&frames, gap + most)
            });
            pose[joint] = self.pose[joint];
            squares += ((near - gap) / NUDGE).powi(2);
            least = least.min(ahead.min(behind));
            // Shapes that overlap have no gap to measure, so the way back must tell how deep they are.
            if ahead.min(behind) <= 0.0 {
                least = least.min(2.0 * gap - ahead.max(behind));
            }
        }
        (gap - CURVATURE * f64::sqrt(squares))
            .min(least)
            .max(gap - most)
    }
}

/// The farthest that any point or joint gets from the root.
fn farthest(model: &Model) -> f64 {
    let length = |solid: &crate::Solid| {
        let parts = model.chain(solid.part).map(|part| &model.parts[part]);
        let steps = parts.map(|part| part.origin.translation.length() + model.stroke(part));
        solid.form.extent(DVec3::length) + steps.sum::<f64>()
    };
    model.solids.iter().map(length).fold(0.0, f64::max)
}

/// Each part that carries `solid`, and the fastest that its joint moves any point of it.
fn levers(model: &Model, solid: usize) -> Vec<(usize, f64)> {
    let solid = &model.solids[solid];
    let mut levers = Vec::new();
    // A ball that holds the solid in every pose, in the frame of the part that is next.
    let mut hull: Option<(DVec3, f64)> = None;
    for index in model.chain(solid.part) {
        let part = &model.parts[index];
        let extent = |measure: &dyn Fn(DVec3) -> f64| match hull {
            None => solid.form.extent(measure),
            Some((center, radius)) => measure(center) + radius,
        };
        let from_axis = extent(&|point| point.cross(part.axis).length());
        levers.push((index, if part.slides { 1.0 } else { from_axis }));
        let middle = part.axis
            * hull
                .map_or_else(|| middle(&solid.form), |it| it.0)
                .dot(part.axis);
        let radius = extent(&|point| point.distance(middle)) + model.stroke(part);
        hull = Some((part.origin.transform_point3(middle), radius));
    }
    levers
}

fn middle(form: &crate::Form) -> DVec3 {
    match form {
        crate::Form::Ball(center, _) => *center,
        _ => form.triangles().iter().map(|it| it[0]).sum::<DVec3>() / form.triangles().len() as f64,
    }
}
