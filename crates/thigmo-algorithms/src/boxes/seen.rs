//! The paper's myopic sensor: what is seen turns cells Red, as a bump does.

use super::Chart;
use thigmo_geometry::Point;
use thigmo_sensing::Sighting;

#[derive(Default)]
pub(super) struct Seen<const N: usize> {
    /// They are painted between two moves.
    unpainted: Vec<Sighting<N>>,
    /// The points that have gone, with none seen there since. No Red cell turns White again.
    gone: Vec<Point<N>>,
}

impl<const N: usize> Seen<N> {
    pub(super) fn heed(&mut self, news: &[Sighting<N>], chart: &Chart<N>) {
        for sighting in news.iter().filter(|_| chart.task().sight_proves()) {
            if sighting.holds() {
                let near = chart.fit.margins.margin();
                self.gone
                    .retain(|gone| gone.distance(sighting.point) > near);
                self.unpainted.push(*sighting);
            } else {
                self.gone.push(sighting.point);
            }
        }
    }

    /// Paints one point. Returns whether there was any.
    pub(super) fn paint(&mut self, chart: &mut Chart<N>) -> bool {
        let sighting = self.unpainted.pop();
        sighting
            .inspect(|it| chart.forbid(&chart.fit.margins.seen(it), it.from))
            .is_some()
    }

    /// Whether some cell may be Red for an obstacle that is not there.
    pub(super) fn is_spoilt(&self) -> bool {
        !self.gone.is_empty()
    }
}
