//! The points that were seen, and the balls that they forbid.

use super::edge::{BESIDE_A_WALL, NARROWEST};
use super::touches::Terms;
use super::{Barrier, Standing};
use thigmo_geometry::Point;
use thigmo_sensing::{Goal, Margins, Presence, Sighting, Task};

/// About this share of the margin is left once a berth has been cut from it.
const BERTH_SHARE: f64 = 0.96;

#[derive(Default)]
pub(super) struct Seen<const N: usize> {
    /// By their numbers. A planner that has taken over was never told of those that had gone.
    all: Vec<Option<Entry<N>>>,
    /// A place for each time that one has come to forbid, or ceased to.
    pub(super) changes: Vec<Point<N>>,
    /// From this many moves on, a point in doubt that is seen again has been seen at a second look.
    second_look: usize,
    /// Whether one that the verdict rests on has gone since.
    pub(super) is_proof_undone: bool,
}

#[derive(Clone, Copy)]
struct Entry<const N: usize> {
    sighting: Sighting<N>,
    standing: Standing,
    is_confirmed: bool,
    is_in_proof: bool,
}

impl<const N: usize> Seen<N> {
    /// Takes news of a point after so many `moves`. Gives its standing, if that has changed.
    pub(super) fn heed(&mut self, sighting: Sighting<N>, moves: usize) -> Option<Standing> {
        self.all
            .resize(self.all.len().max(sighting.number + 1), None);
        let entry = self.all[sighting.number].get_or_insert(Entry {
            sighting,
            standing: Standing::Gone,
            is_confirmed: false,
            is_in_proof: false,
        });
        let was = entry.standing;
        entry.is_confirmed |= sighting.presence == Presence::Lasting
            || sighting.presence == Presence::Repeated
                && was == Standing::Doubted
                && moves >= self.second_look;
        entry.standing = match was {
            _ if !sighting.holds() => Standing::Gone,
            Standing::Doubted if !entry.is_confirmed => Standing::Doubted,
            _ => Standing::Holds,
        };
        ((was == Standing::Holds) != (entry.standing == Standing::Holds)).then_some(())?;
        self.is_proof_undone |= entry.is_in_proof;
        self.changes.push(sighting.point);
        Some(entry.standing)
    }

    /// Doubts all that may be of a passer-by, until they are seen again after `second_look` moves.
    /// Returns whether there were any.
    pub(super) fn doubt(&mut self, second_look: usize) -> bool {
        let before = self.changes.len();
        for entry in self.all.iter_mut().flatten() {
            if entry.standing == Standing::Holds && !entry.is_confirmed {
                (entry.standing, self.second_look) = (Standing::Doubted, second_look);
                self.changes.push(entry.sighting.point);
            }
        }
        self.changes.len() > before
    }

    /// Notes that the verdict rests on those that hold now. Those in doubt hold again, to be kept clear
    /// of on the way home. Returns whether there were any.
    pub(super) fn note_proof(&mut self) -> bool {
        let before = self.changes.len();
        for entry in self.all.iter_mut().flatten() {
            entry.is_in_proof = entry.standing == Standing::Holds;
            if entry.standing == Standing::Doubted {
                entry.standing = Standing::Holds;
                self.changes.push(entry.sighting.point);
            }
        }
        self.is_proof_undone = false;
        self.changes.len() > before
    }

    pub(super) fn holding(&self) -> impl Iterator<Item = &Sighting<N>> {
        let holding = self
            .all
            .iter()
            .flatten()
            .filter(|it| it.standing == Standing::Holds);
        holding.map(|entry| &entry.sighting)
    }

    pub(super) fn memory_bytes(&self) -> usize {
        size_of_val(&self.all[..]) + size_of_val(&self.changes[..])
    }
}

/// What `sighting` forbids on these `terms`, for moves that may go `depth` nearer than to a touch.
pub(super) fn barrier<const N: usize>(
    sighting: &Sighting<N>,
    terms: Terms,
    depth: f64,
) -> Option<Barrier<N>> {
    let ball = terms.margins.seen(sighting);
    let berth = terms.berth(&ball) - depth;
    (berth > 0.0).then_some(Barrier {
        touch: None,
        ball,
        berth,
        overlap: 0.0,
    })
}

/// How far moves may go into the ball of a point that was seen. A wall that was seen may be touched, so
/// a cover goes as near as to a mapped one, if the ball still keeps it out of the narrowest places.
pub(super) fn depth<const N: usize>(task: &Task<N>) -> f64 {
    let (margins, clearance) = (Margins::new(task), task.body().clearance());
    let error = task.sight_error().map_or(margins.margin() / 4.0, |it| {
        it.at(task.body().wide_radius())
    });
    let spare =
        margins.margin() * BERTH_SHARE - error - task.tolerance() - BESIDE_A_WALL * clearance;
    match task.goal() {
        Goal::Cover => spare.min(NARROWEST * clearance).max(0.0),
        Goal::Navigate(_) | Goal::Search => 0.0,
    }
}
