//! Which blocks count in a changing world: those that repeat an earlier one, until the route shows
//! that the obstacle has gone.

use crate::Objection;
use crate::blocks::{Blocks, Grounds};
use crate::meter::Meter;
use crate::tree::{Capsule, Tree};
use std::ops::Range;
use thigmo_geometry::{Ball, Segment};
use thigmo_sensing::Margins;

pub(crate) struct SecondLook {
    /// For each block that repeats one, in order: from its index to that of the move that voids it,
    /// or to the end of its stretch.
    lives: Vec<Range<usize>>,
}

impl SecondLook {
    pub(crate) fn new<const N: usize>(
        blocks: &Blocks<'_, N>,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Objection> {
        let (record, margins) = (blocks.record, &blocks.record.margins);
        let (mut stops, mut legs, mut lives) = (Vec::new(), Vec::new(), Vec::new());
        let near = record.task.body().wide_radius();
        for &index in &blocks.indices {
            let around = Ball::new(record.history[index].answer.at, near);
            meter.push(&mut stops, Capsule::ball(around, index))?;
        }
        for label in 0..record.history.len() {
            // No overlap is wider than the body.
            let (core, radius) = (record.leg(label, true), record.task.body().radius());
            meter.push(
                &mut legs,
                Capsule {
                    core,
                    radius,
                    label,
                },
            )?;
        }
        let (stops, legs) = (Tree::new(stops, meter)?, Tree::new(legs, meter)?);
        for &index in &blocks.indices {
            meter.step()?;
            let answer = &record.history[index].answer;
            let is_repeated = |first: &Capsule<N, usize>| {
                first.label + Margins::SECOND_LOOK_MOVES <= index
                    && first.core.to.distance(answer.at) <= near
            };
            if (stops.find_along(&Segment::new(answer.at, answer.at), &is_repeated)).is_some() {
                let mut life = index..record.stretch_of(index).end;
                if let Some(overlap) = margins.overlap(margins.forbidden(answer)) {
                    while let Some(voiding) = entering(&legs, overlap, index + 1..life.end) {
                        life.end = voiding;
                    }
                }
                meter.push(&mut lives, life)?;
            }
        }
        for (shown, finding) in blocks.findings.iter().filter(|one| one.1.bearing.is_none()) {
            if let Ok(found) = lives.binary_search_by_key(&finding.exchange, |life| life.start) {
                lives[found].end = lives[found].end.min(*shown);
            }
        }
        lives.retain(|life| !life.is_empty());
        Ok(Self { lives })
    }

    /// The blocks that count after so many `moves`.
    pub(crate) fn grounds(
        &self,
        moves: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Grounds, Objection> {
        let mut blocks = Vec::new();
        for life in (self.lives.iter()).filter(|life| life.start < moves && moves <= life.end) {
            meter.push(&mut blocks, life.start)?;
        }
        Ok(Grounds { blocks, moves })
    }

    /// The numbers of moves at which most blocks count in `stretch`, from the last back: its end,
    /// and just before a block is voided, if one has come to count since the last such time.
    pub(crate) fn peaks(&self, stretch: &Range<usize>) -> Vec<usize> {
        let begun = |moves: usize| self.lives.partition_point(|life| life.start < moves);
        let lives = &self.lives[begun(stretch.start)..begun(stretch.end)];
        let mut peaks = Vec::from_iter(lives.iter().map(|life| life.end));
        peaks.sort_unstable();
        peaks.dedup_by_key(|&mut moves| begun(moves));
        peaks.push(stretch.end);
        peaks.dedup();
        peaks.reverse();
        peaks
    }
}

/// One of these `moves` whose leg enters `ball`.
fn entering<const N: usize>(
    legs: &Tree<N, usize>,
    Ball { center, radius }: Ball<N>,
    moves: Range<usize>,
) -> Option<usize> {
    let enters =
        |leg: &Capsule<N, usize>| moves.contains(&leg.label) && leg.core.distance(center) < radius;
    Some(
        legs.find_along(&Segment::new(center, center), &enters)?
            .label,
    )
}
