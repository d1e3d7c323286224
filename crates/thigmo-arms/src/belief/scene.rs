//! One scene that would give all the answers so far: a few boxes, of which each accounts for as many
//! touches as it can.
//!
//! It is drawn by Gibbs sampling. A touch either gets a box from its own stock, or is put down to
//! one that the scene has. A box that fits several touches is by far the likelier, and that is what
//! joins touches into planes and edges.

use super::clue::Clue;
use super::cuboid::Cuboid;
use super::guessing::{LONGEST, THINNEST};
use super::suspicion::{Culprit, Suspicion};
use super::swept::{BallTree, Swept};
use crate::dice::Dice;
use glam::{Mat3A, Vec3};

/// So many boxes from the stock are tried for a touch.
const CANDIDATES: usize = 8;

/// So many small changes are tried on each box that is drawn again.
const NUDGES: usize = 8;

/// About so many touches are drawn again each time, besides those that need it.
const REDRAWS: f32 = 6.0;

/// No touch makes a box likelier by more than this factor, lest a scene never change its mind.
const MOST_GAIN: f32 = 30.0;

/// Furniture tends to stand square to other furniture. This is how much likelier that is.
const SQUARENESS: f32 = 3.0;

/// Boxes count as half square where the squared sine of twice their angle is one over this, at 5°.
const SHARPNESS: f32 = 30.0;

/// The product of gains is capped, so that sums of merits stay finite.
const MOST_MERIT: f32 = 1e25;

/// A small change turns a box by about so many radians, shifts it so far, or moves a face so far.
const TURN: f32 = 0.3;
const SHIFT: f32 = 0.03;
const GROWTH: f32 = 0.15;

/// A box that is then farther than this from the arm is no longer a small change.
const WIDEST_GAP: f32 = 0.03;

/// What a scene must agree with.
pub(super) struct Facts<'a> {
    pub(super) clues: &'a [Clue],
    pub(super) suspicions: &'a [Suspicion],
    /// That of each suspicion.
    pub(super) novelties: &'a [f32],
    pub(super) swept: &'a Swept,
}

#[derive(Default)]
pub(super) struct Scene {
    /// For each clue, the box that it brought in.
    culprits: Vec<Option<Culprit>>,
    /// For each clue, how well the other boxes account for it.
    accounted: Vec<f32>,
}

impl Scene {
    /// Drops the boxes that the arm has `freshly` swept, accounts for the new clues, and draws some of
    /// the old boxes again.
    pub(super) fn revise(&mut self, freshly: &BallTree, facts: &Facts<'_>, dice: &mut Dice) {
        let (known, count) = (self.culprits.len(), facts.clues.len());
        self.culprits.resize(count, None);
        for slot in &mut self.culprits {
            slot.take_if(|one| freshly.meets(&one.cuboid));
            if let Some(one) = slot {
                one.catch_up(facts.clues, known);
            }
        }
        for round in 0..2 {
            self.accounted = vec![0.0; count];
            for (clue, one) in self.culprits.iter().enumerate() {
                tally(&mut self.accounted, clue, one.as_ref(), 1.0);
            }
            for clue in (0..count).rev() {
                let is_open =
                    self.culprits[clue].is_none() && self.accounted[clue] < facts.novelties[clue];
                if is_open || clue >= known || round == 0 && dice.chance(REDRAWS / count as f32) {
                    self.redraw(clue, facts, dice);
                }
            }
        }
    }

    /// Each box with the first clue that it accounts for, and the widest gap that it leaves to one.
    pub(super) fn boxes(&self) -> impl Iterator<Item = (&Cuboid, usize, f32)> {
        self.culprits.iter().enumerate().filter_map(|(own, one)| {
            let one = one.as_ref()?;
            let relied_on = one.fits.iter().filter(|fit| {
                self.culprits[fit.clue].is_none() && 2.0 * fit.likelihood > self.accounted[fit.clue]
            });
            let (first, gap) = relied_on.fold((own, 0.0_f32), |(first, gap), fit| {
                (first.min(fit.clue), gap.max(fit.gap))
            });
            Some((&one.cuboid, first, gap))
        })
    }

    fn redraw(&mut self, clue: usize, facts: &Facts<'_>, dice: &mut Dice) {
        let old = self.culprits[clue].take();
        tally(&mut self.accounted, clue, old.as_ref(), -1.0);
        let stock = &facts.suspicions[clue].stock;
        let drawn = (0..CANDIDATES).filter_map(|_| stock.get(dice.below(stock.len())));
        let candidates = Vec::from_iter(drawn.chain(&old));
        let share = facts.novelties[clue] / candidates.len() as f32;
        let merit = |one: &&Culprit| share * self.merit(clue, one, facts);
        let mut odds = Vec::from_iter(candidates.iter().map(merit));
        odds.push(self.accounted[clue].max(0.0));
        let chosen = candidates.get(dice.weighted(&odds));
        let new = chosen.map(|&one| self.nudged(clue, one.clone(), facts, dice));
        tally(&mut self.accounted, clue, new.as_ref(), 1.0);
        self.culprits[clue] = new;
    }

    /// How much likelier the other clues and boxes are with the box of the clue `own` than without.
    fn merit(&self, own: usize, culprit: &Culprit, facts: &Facts<'_>) -> f32 {
        let others = culprit.fits.iter().filter(|fit| fit.clue != own);
        let gains = others.map(|fit| {
            let otherwise = facts.novelties[fit.clue] + self.accounted[fit.clue].max(0.0);
            (1.0 + fit.likelihood / otherwise).min(MOST_GAIN)
        });
        let merit = gains.fold(1.0, |product: f32, gain| (product * gain).min(MOST_MERIT));
        merit * self.squareness(&culprit.cuboid)
    }

    fn squareness(&self, cuboid: &Cuboid) -> f32 {
        let others = self.culprits.iter().flatten().map(|one| &one.cuboid);
        let (mut sum, mut count) = (0.0, 1.0);
        for other in others.filter(|other| other.is_upright() && cuboid.is_upright()) {
            // With the cosine c between the first axes, this is the sine of twice the angle, squared.
            let cosine = (other.to_local.row(0).dot(cuboid.to_local.row(0))).powi(2);
            let skew = 4.0 * cosine * (1.0 - cosine);
            (sum, count) = (sum + 1.0 / (1.0 + SHARPNESS * skew), count + 1.0);
        }
        1.0 + 4.0 * SQUARENESS * sum / count
    }

    /// `culprit` after some steps of a Metropolis walk among the boxes that touch the clue `own`.
    fn nudged(
        &self,
        own: usize,
        mut culprit: Culprit,
        facts: &Facts<'_>,
        dice: &mut Dice,
    ) -> Culprit {
        let clue = &facts.clues[own];
        let worth = |one: &Culprit| {
            let fit = one.fits.iter().find(|fit| fit.clue == own);
            let prior = 1.0 / one.cuboid.half.element_product();
            fit.map_or(0.0, |fit| fit.likelihood) * prior * self.merit(own, one, facts)
        };
        let mut current = worth(&culprit);
        for _ in 0..if facts.clues.len() > 1 { NUDGES } else { 0 } {
            let Some(cuboid) = nudge(&culprit.cuboid, clue, dice) else {
                continue;
            };
            let next = Culprit::new(cuboid, facts.clues);
            let better = worth(&next);
            if better > current * dice.share() && !facts.swept.meets(&cuboid) {
                (culprit, current) = (next, better);
            }
        }
        culprit
    }
}

fn tally(accounted: &mut [f32], own: usize, culprit: Option<&Culprit>, sign: f32) {
    let fits = culprit.into_iter().flat_map(|one| &one.fits);
    for fit in fits.filter(|fit| fit.clue != own) {
        accounted[fit.clue] += sign * fit.likelihood;
    }
}

/// `cuboid` with one face moved, or turned or shifted a little, and then put back against the arm.
fn nudge(cuboid: &Cuboid, clue: &Clue, dice: &mut Dice) -> Option<Cuboid> {
    let mut next = *cuboid;
    match dice.below(4) {
        0 => {
            let axis = match cuboid.is_upright() {
                true => Vec3::Z,
                false => dice.direction().into(),
            };
            let turn = Mat3A::from_axis_angle(axis, TURN * dice.share() * dice.normal());
            next = cuboid.turned(turn, clue.meeting(cuboid).point);
        }
        1 if clue.place.is_none() => next.center += dice.direction() * (SHIFT * dice.share()),
        _ => {
            let (axis, side) = (dice.below(3), dice.normal().signum());
            let growth = GROWTH * dice.share() * dice.normal();
            next.half[axis] += growth;
            next.center += cuboid.to_local.row(axis) * (side * growth);
            (THINNEST..LONGEST)
                .contains(&(2.0 * next.half[axis]))
                .then_some(())?;
        }
    }
    let meeting = clue.meeting(&next);
    next.center -= meeting.inward * meeting.gap;
    (meeting.gap.abs() < WIDEST_GAP).then_some(next)
}
