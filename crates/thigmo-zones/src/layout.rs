//! Joining areas into one place with one edge.

use crate::polygons::{self, Ground, less, region, ring_area};
use crate::region::sides;
use crate::{Area, AreaKind, Region, ZoneError, checks};
use thigmo_geometry::{Point, Segment};
use thigmo_worlds::{Obstacles, Shape};

/// Areas that were drawn to meet seldom do exactly, and the least crack would be a wall.
const HAIRLINE: f64 = 0.02;

/// Less than this much closed ground is not worth a word.
const NOTABLE_AREA: f64 = 1e-3;

/// [`Area`]s, joined. The edges that they share, or that lie inside another, are no edges.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The areas to cover and to cross, if there are any.
    pub(crate) zone: Option<Ground>,
    /// The areas to cover, if there are also some to cross.
    pub(crate) to_cover: Option<Ground>,
    pub(crate) keep_outs: Ground,
    /// Each area to cover, with its name.
    pub(crate) named: Vec<(Option<String>, Ground)>,
    /// The zone less the keep-outs or, with no zone, the keep-outs.
    edged: Edged,
    required: Option<Edged>,
    warnings: Vec<String>,
}

impl Layout {
    /// Joins areas that are in metres. With none to cover or to cross, the zone is the whole plane.
    ///
    /// Where there are several of those, gaps narrower than 2 cm are closed. Holes and keep-outs
    /// stay, however thin.
    pub fn new(areas: &[Area]) -> Result<Self, ZoneError> {
        checks::check(areas)?;
        let of_kinds = |kinds: &[AreaKind]| {
            Vec::from_iter(areas.iter().filter(|area| kinds.contains(&area.kind)))
        };
        let (inside, to_cover) = (
            of_kinds(&[AreaKind::Cover, AreaKind::Cross]),
            of_kinds(&[AreaKind::Cover]),
        );
        let mut warnings = Vec::new();
        let zone = (!inside.is_empty()).then(|| joined(&inside, &mut warnings));
        let named = (to_cover.iter()).map(|area| (area.name.clone(), polygons::of_area(area)));
        let named = named.collect();
        let to_cover = (to_cover.len() < inside.len()).then(|| joined(&to_cover, &mut Vec::new()));
        let keep_outs = union(&of_kinds(&[AreaKind::KeepOut]));
        let left = |ground: &Ground| Edged::new(&less(ground, &keep_outs));
        let edged = (zone.as_ref()).map_or_else(|| Edged::new(&keep_outs), left)?;
        if zone.is_some() && edged.region.rings().is_empty() {
            return Err(ZoneError::Input(
                "the keep-outs and holes leave nothing of the zone; check which is which"
                    .to_owned(),
            ));
        }
        Ok(Self {
            required: to_cover.as_ref().map(left).transpose()?,
            edged,
            zone,
            to_cover,
            keep_outs,
            named,
            warnings,
        })
    }

    /// What the user should know of how the areas were joined.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.region().rings().is_empty()
    }

    pub(crate) fn region(&self) -> &Region {
        &self.edged.region
    }

    pub(crate) fn nearest_outside(&self, point: Point<2>, within: f64) -> Option<Point<2>> {
        if self.region().contains(point) != self.zone.is_some() {
            return Some(point);
        }
        self.edged.edges.nearest(point, within)
    }

    pub(crate) fn stop(&self, leg: Segment<2>, radius: f64) -> Option<Point<2>> {
        Some(self.edged.edges.sweep(leg, radius)?.at)
    }

    pub(crate) fn may_require(&self, center: Point<2>, radius: f64) -> bool {
        self.required.as_ref().is_none_or(|required| {
            required.region.contains(center) || required.edges.nearest(center, radius).is_some()
        })
    }
}

/// A region whose edges a ball can be swept against.
#[derive(Clone, Debug)]
struct Edged {
    region: Region,
    edges: Obstacles<2>,
}

impl Edged {
    fn new(ground: &Ground) -> Result<Self, ZoneError> {
        let region = region(&ground.0);
        let thin = |edge: Segment<2>| Shape::capsule(edge.from, edge.to, 0.0);
        let edges = Obstacles::new(region.edges().map(thin).collect())?;
        Ok(Self { region, edges })
    }
}

fn union(areas: &[&Area]) -> Ground {
    polygons::union(areas.iter().flat_map(|area| polygons::of_area(area)))
}

/// The union, with the cracks between its areas closed.
fn joined(areas: &[&Area], warnings: &mut Vec<String>) -> Ground {
    let plain = union(areas);
    if areas.len() < 2 {
        return plain;
    }
    let is_thin = |hole: &&Vec<[f64; 2]>| {
        let perimeter: f64 = sides(hole).map(|side| side.length()).sum();
        2.0 * ring_area(hole).abs() < HAIRLINE * perimeter
    };
    let thin_holes = (areas.iter().flat_map(|area| &area.rings[1..])).filter(is_thin);
    let thin_holes = polygons::union(thin_holes.map(|hole| polygons::filled(hole)));
    let closed = less(&polygons::closed(&plain, HAIRLINE), &thin_holes);
    let [before, after] = [&plain, &closed].map(|ground| region(&ground.0));
    // Closing moves every edge by a rounding error, so it is not done for nothing.
    let is_alike = before.rings().len() == after.rings().len()
        && before.perimeter() - after.perimeter() < HAIRLINE;
    if is_alike || after.rings().is_empty() {
        return plain;
    }
    let gained = after.area() - before.area();
    if gained > NOTABLE_AREA + 1e-5 * before.perimeter() {
        warnings.push(format!(
            "gaps narrower than 2 cm between the areas are closed, which adds {gained:.3} m² to the \
             zone; if one is meant as a barrier, draw a keep-out over it"
        ));
    }
    closed
}
