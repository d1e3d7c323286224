//! What a cover has done of a zone.

use super::Zone;
use crate::swept::{Ground, Swept};
use thigmo_zones::{Patch, Plan};

/// An area counts as unreached below this share, since a tool may lap over from the next one.
const GRAZED: f64 = 0.1;

impl Zone {
    /// The ground that counts as covered when the tool passes over it.
    pub(crate) fn ground(&self) -> Option<Ground<'_>> {
        let Plan {
            to_cover,
            keep_outs,
            ..
        } = self.plan()?;
        Some(match to_cover {
            Some(region) => Ground::Inside(region.rings()),
            None => Ground::Outside(keep_outs.rings()),
        })
    }

    /// The warning for areas to cover that were left out whole. Scraps below `least` are not counted.
    pub(crate) fn unreached(&self, swept: &Swept, least: f64) -> Option<String> {
        let is_left = |patch: &&Patch| {
            let area = patch.region.area();
            area >= least
                && (swept.area_in(patch.region.rings())).is_some_and(|done| done < GRAZED * area)
        };
        let left = Vec::from_iter(self.plan()?.patches.iter().filter(is_left));
        let largest = (left.iter()).max_by(|a, b| a.region.area().total_cmp(&b.region.area()))?;
        let [x, y] = largest.inside;
        let name = largest.name.as_ref().map(|name| format!(" in {name:?}"));
        let (name, area) = (name.unwrap_or_default(), largest.region.area());
        let subject = match left.len() {
            1 => "an area to cover was not reached: it".to_owned(),
            count => format!("{count} areas to cover were not reached: the largest"),
        };
        Some(format!(
            "{subject} lies{name} at {x:.2},{y:.2} and measures {area:.2}; no way to it has room for \
             radius + clearance, so join it to the start with an area to cross, or give a smaller \
             clearance"
        ))
    }
}
