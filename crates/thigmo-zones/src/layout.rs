//! Joining areas into one place with one edge.

use crate::edges::HAIRLINE;
use crate::outside::{Outside, thickened};
use crate::polygons::{self, Ground, cropped, less, of_rings, region};
use crate::region::{hull, ring_area, sides};
use crate::{Area, AreaKind, Region, ZoneError, checks};
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_worlds::Obstacles;

/// Less than this much closed ground is not worth a word.
const NOTABLE_AREA: f64 = 1e-3;

/// [`Area`]s, joined. The edges that they share, or that lie inside another, are no edges.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The areas to cover and to cross, if there are any.
    pub(crate) zone: Option<Ground>,
    /// The areas to cover, if there are also some to cross.
    pub(crate) to_cover: Option<Ground>,
    /// Like those two it is rounded, and serves to measure and to draw.
    pub(crate) keep_outs: Ground,
    pub(crate) walls: Vec<Segment<2>>,
    /// Each area to cover, with its name.
    pub(crate) named: Vec<(Option<String>, Ground)>,
    /// Of the zone less the keep-outs or, with no zone, of the keep-outs.
    pub(crate) bounds: Option<Aabb<2>>,
    pub(crate) outside: Outside,
    required: Option<Edged>,
    warnings: Vec<String>,
}

impl Layout {
    /// Joins areas that are in metres. With none to cover or to cross, the zone is the whole plane.
    ///
    /// Where there are several of those, gaps narrower than 2 cm between them are closed. Holes,
    /// notches and keep-outs stay, however thin.
    pub fn new(areas: &[Area]) -> Result<Self, ZoneError> {
        checks::check(areas, &|place| place)?;
        let of_kinds = |kinds: &[AreaKind]| {
            Vec::from_iter(areas.iter().filter(|area| kinds.contains(&area.kind)))
        };
        let (inside, to_cover) = (
            of_kinds(&[AreaKind::Cover, AreaKind::Cross]),
            of_kinds(&[AreaKind::Cover]),
        );
        let mut warnings = Vec::new();
        let zone = (!inside.is_empty()).then(|| joined(&inside, &mut warnings));
        let named = (to_cover.iter()).map(|area| (area.name.clone(), of_rings(&area.rings)));
        let named = named.collect();
        let to_cover = (to_cover.len() < inside.len()).then(|| joined(&to_cover, &mut Vec::new()));
        let kept_out = of_kinds(&[AreaKind::KeepOut]);
        let (walls, solid): (Vec<&Area>, _) = kept_out.iter().partition(|area| area.is_wall());
        let keep_outs = union(&solid, zone.as_ref().and_then(polygons::surroundings));
        let bounds = match &zone {
            Some(zone) => polygons::bounds(&less(zone, &keep_outs)),
            None => (kept_out.iter())
                .filter_map(|area| Some(hull(area.corners())?.grown(area.margin)))
                .reduce(|a, b| a.union(&b)),
        };
        if zone.is_some() && bounds.is_none() {
            return Err(ZoneError::Input(
                "the keep-outs and holes leave nothing of the zone; check which is which"
                    .to_owned(),
            ));
        }
        let left = |ground: &Ground| Edged::new(&less(ground, &keep_outs));
        Ok(Self {
            required: to_cover.as_ref().map(left).transpose()?,
            outside: Outside::new(&inside, zone.as_ref(), &kept_out)?,
            walls: walls.iter().flat_map(|wall| wall.edges()).collect(),
            bounds,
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

    pub(crate) fn keeps_out(&self, point: Point<2>) -> bool {
        self.outside.keep_outs.hold(point) || self.walls.iter().any(|it| it.nearest(point) == point)
    }

    pub(crate) fn may_require(&self, center: Point<2>, radius: f64) -> bool {
        self.required.as_ref().is_none_or(|required| {
            required.region.contains(center) || required.edges.nearest(center, radius).is_some()
        })
    }
}

/// A region whose nearest edge can be found.
#[derive(Clone, Debug)]
struct Edged {
    region: Region,
    edges: Obstacles<2>,
}

impl Edged {
    fn new(ground: &Ground) -> Result<Self, ZoneError> {
        let region = region(&ground.0);
        let edges = Obstacles::new(thickened(region.edges(), 0.0))?;
        Ok(Self { region, edges })
    }
}

/// Within a `frame`, if there is one.
fn union(areas: &[&Area], frame: Option<Aabb<2>>) -> Ground {
    polygons::union(areas.iter().flat_map(|area| match &frame {
        Some(frame) => of_rings(&Vec::from_iter(
            area.rings.iter().map(|ring| cropped(ring.clone(), frame)),
        )),
        None => of_rings(&area.rings),
    }))
}

/// The union, with the cracks between its areas closed.
fn joined(areas: &[&Area], warnings: &mut Vec<String>) -> Ground {
    let plain = union(areas, None);
    if areas.len() < 2 {
        return plain;
    }
    let is_thin = |hole: &&Vec<[f64; 2]>| {
        let perimeter: f64 = sides(hole).map(|side| side.length()).sum();
        2.0 * ring_area(hole).abs() < HAIRLINE * perimeter
    };
    let thin_holes = (areas.iter().flat_map(|area| &area.rings[1..])).filter(is_thin);
    let thin_holes = polygons::union(thin_holes.map(|hole| polygons::filled(hole)));
    let closed = less(
        &polygons::closed(&plain, HAIRLINE),
        &less(&thin_holes, &plain),
    );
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
