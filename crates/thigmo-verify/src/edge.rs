//! Whether every move keeps the body inside the zone.

use crate::Objection;
use crate::meter::Meter;
use crate::record::Record;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::Zone;

/// A move that begins too near to the outside is checked in this many pieces.
const PIECES: u32 = 16;

pub(crate) fn check<const N: usize>(
    record: &Record<'_, N>,
    zone: &dyn Zone<N>,
    meter: &mut Meter<'_>,
) -> Result<(), Objection> {
    let tolerance = record.task.tolerance();
    let forgiven = record.error() - tolerance;
    // A point must keep some distance too, or it could not be told from one that crosses the edge.
    let standoff = (record.task.body().radius() + tolerance).max(4.0 * forgiven);
    for (index, exchange) in record.history.iter().enumerate() {
        meter.step()?;
        // The true move is within the tolerance of this one. It counts in full even if it was
        // blocked, since the planner could not know that it would be.
        let sent = Segment::new(record.place(index, true), exchange.goal);
        let has_arrived =
            |last: usize| !(record.history[last].answer.blocked || record.has_jumped(last));
        let outside = (zone.nearest_outside(sent.from, standoff))
            .filter(|_| !index.checked_sub(1).is_some_and(has_arrived));
        let least = standoff - 2.0 * forgiven;
        let breach = match outside.map(|outside| outside.distance(sent.from)) {
            None => breach(zone, sent, least),
            Some(room) => {
                // The robot may truly be farther in than it reports, or may have no choice.
                let lacking = standoff - room + 4.0 * tolerance;
                let pieces = (0..PIECES).filter(|_| room > 0.0).map(|piece| {
                    let [first, last] =
                        [piece, piece + 1].map(|k| f64::from(k) / f64::from(PIECES));
                    let [from, to] = [first, last].map(|share| sent.from.lerp(sent.to, share));
                    (Segment::new(from, to), least - (1.0 - first) * lacking)
                });
                (pieces.chain([(Segment::new(sent.to, sent.to), least)]))
                    .filter(|&(_, distance)| distance > forgiven)
                    .find_map(|(piece, distance)| breach(zone, piece, distance))
            }
        };
        if let Some(place) = breach {
            let (number, place) = (index + 1, place.0.into());
            return Err(Objection::OutOfZone { number, place });
        }
    }
    Ok(())
}

/// The first place at which `leg` comes within `distance` of the outside.
fn breach<const N: usize>(zone: &dyn Zone<N>, leg: Segment<N>, distance: f64) -> Option<Point<N>> {
    match zone.nearest_outside(leg.from, distance) {
        Some(_) => Some(leg.from),
        None => zone.stop(leg, distance),
    }
}
