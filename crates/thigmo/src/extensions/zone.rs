//! A zone in a run.

use super::briefing::Briefing;
use super::equipment::Equipment;
use crate::{Error, Zone};
use thigmo_algorithms::Confined;
use thigmo_driver::{AreaDone, Cover, Extension, Ground, Swept};
use thigmo_geometry::Ball;
use thigmo_records::journal::{Subject, checksum};
use thigmo_zones::Patch;

/// An area counts as unreached below this share, since a tool may lap over from the next one.
const GRAZED: f64 = 0.1;

/// The zone that holds: `given`, with its edges straight in the plane if the journal was begun so.
pub(super) fn join(given: &Zone, briefing: &mut Briefing) -> Result<Zone, Error> {
    let given = &given.fitted_to(&briefing.problem)?;
    briefing.warnings.extend_from_slice(given.warnings());
    let strays = given.strays(
        &briefing.problem,
        briefing.world.as_ref(),
        briefing.extent(),
    );
    briefing.warnings.extend(strays);
    let Some(journal) = &mut briefing.journal else {
        return Ok(given.clone());
    };
    let found = journal.found.as_ref().and_then(|it| it.zone.as_ref());
    let is_found = |zone: &Zone| found == Some(&checksum(zone.as_bytes()));
    let straight = (found.is_some() && !is_found(given)).then(|| given.with_straight_edges());
    let zone = straight
        .flatten()
        .filter(is_found)
        .unwrap_or_else(|| given.clone());
    journal.wanted.zone = Some(journal.seal(Subject::Zone, zone.as_bytes()));
    if !zone.chosen().is_empty() {
        journal.wanted.need_later_format();
    }
    Ok(zone)
}

pub(super) fn equip<const N: usize>(zone: &Zone, equipment: &mut Equipment<N>) {
    (equipment.known.zone, equipment.known.areas) = (zone.typed(), zone.named_areas());
    if let Some(zone) = zone.typed() {
        let layer =
            move |planner, task: &_| Box::new(Confined::new(planner, task, zone.clone())) as _;
        equipment.layers.push(Box::new(layer));
    }
}

/// Measures what a cover has done of a zone.
pub(super) struct Edges(pub(super) Zone);

impl Extension for Edges {
    fn confines(&self) -> bool {
        true
    }

    fn ground(&self) -> Option<Ground<'_>> {
        self.0.ground()
    }

    fn may_require(&self, ground: Ball<2>) -> bool {
        self.0.typed().is_none_or(|zone| zone.may_require(ground))
    }

    fn areas(&self, swept: &Swept) -> Vec<AreaDone> {
        let of_name = |name: &String| {
            let regions = Vec::from_iter(self.0.patches(name).map(|patch| &patch.region));
            let done = regions.iter().filter_map(|it| {
                Some(
                    swept
                        .area_in(Ground::Inside(it.rings(), it.area()))?
                        .min(it.area()),
                )
            });
            AreaDone::new(name, done.sum(), regions.iter().map(|it| it.area()).sum())
        };
        self.0.chosen().iter().map(of_name).collect()
    }

    /// Names areas to cover that were left out whole. Scraps smaller than the robot are not counted.
    fn warning(&self, cover: Option<Cover<'_>>) -> Option<String> {
        let Cover { swept, footprint } = cover?;
        let is_left = |patch: &&Patch| {
            let area = patch.region.area();
            area >= footprint
                && (swept.area_in(Ground::Inside(patch.region.rings(), area)))
                    .is_some_and(|done| done < GRAZED * area)
        };
        let left = Vec::from_iter(self.0.plan()?.patches.iter().filter(is_left));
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
