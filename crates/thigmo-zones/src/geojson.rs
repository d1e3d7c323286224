//! Areas from GeoJSON.

use crate::checks::Fault;
use crate::interiors::Interiors;
use crate::kinds::{self, property};
use crate::{Area, AreaKind, Datum, ZoneError, checks, crs, datum, loops, reading};
use geojson::{Feature, GeoJson, Geometry, GeometryValue, JsonObject, Position};
use thigmo_geometry::Point;

const LONGEST_NAME: usize = 60;

/// So many doubts are told one by one.
const MOST_DOUBTS: usize = 5;

const GIVE_A_TYPE: &str = "give the `type` operation, navigation or exclusion";

/// What [`read_geojson`] found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The polygons and the walls, in metres.
    pub areas: Vec<Area>,
    /// The same with the file's own coordinates.
    pub as_written: Vec<Area>,
    /// Whether those are degrees.
    pub is_in_degrees: bool,
    /// Its first docking station, in metres.
    pub dock: Option<[f64; 2]>,
    /// What was guessed, or left out though its author may rely on it.
    pub warnings: Vec<String>,
}

/// Whether JSON `text` is meant as GeoJSON, and not as a world file.
pub fn is_geojson(text: &str) -> bool {
    let keys = [r#""coordinates""#, r#""features""#, r#""geometry""#];
    text.trim_start().starts_with('{') && keys.iter().any(|key| text.contains(key))
}

/// Reads the polygons of a feature collection, a feature or a bare geometry. Lines and points to keep
/// out of are [walls](Area::wall).
///
/// Each is of the `usual` kind, unless its properties [name](AreaKind::named) another. Where that is
/// [`AreaKind::KeepOut`], only keep-outs are read. With a `datum` the text is in degrees.
pub fn read_geojson(
    text: &str,
    usual: AreaKind,
    datum: Option<&Datum>,
) -> Result<Reading, ZoneError> {
    reading::check_size(text)?;
    read_features(parse(text, "GeoJSON")?, usual, datum)
}

pub(crate) fn read_features(
    all: GeoJson,
    usual: AreaKind,
    datum: Option<&Datum>,
) -> Result<Reading, ZoneError> {
    let mut found = Found {
        in_degrees: datum.is_some(),
        ..Found::default()
    };
    match all {
        GeoJson::Geometry(geometry) => found.add(&geometry, usual, None)?,
        GeoJson::Feature(feature) => found.add_features(&[feature], usual)?,
        GeoJson::FeatureCollection(all) => {
            found.check_crs(&all.foreign_members)?;
            found.add_features(&all.features, usual)?;
        }
    }
    if usual == AreaKind::KeepOut {
        found.areas.retain(|area| area.kind == usual);
    } else if (found.areas.iter()).all(|area| area.kind == AreaKind::KeepOut) {
        let remedy = found.doubts.first().map_or(
            "draw the zone as a Polygon that is active and no draft, since points and lines bound none",
            String::as_str,
        );
        return Err(ZoneError::Input(format!(
            "there is no polygon to cover or to cross; {remedy}"
        )));
    }
    let areas = match in_metres(&found.areas, datum) {
        Err(Fault::Crossing(_)) => {
            let places = loops::mend(&mut found.areas, &|it| {
                datum.map_or(it, |datum| datum.to_metres(it))
            });
            found.mended = places.first().map(|&first| (places.len(), first));
            in_metres(&found.areas, datum)
        }
        sound => sound,
    }?;
    Ok(Reading {
        warnings: found.warnings(usual),
        dock: found
            .dock
            .map(|dock| datum.map_or(dock, |it| it.to_metres(dock))),
        as_written: found.areas,
        is_in_degrees: datum.is_some(),
        areas,
    })
}

/// Checks them while a fault can still be told in the file's own coordinates.
fn in_metres(as_written: &[Area], datum: Option<&Datum>) -> Result<Vec<Area>, Fault> {
    let mut areas = as_written.to_vec();
    match datum {
        Some(datum) => datum.project_edges(&mut areas)?,
        None => datum::check_in_metres(&areas)?,
    }
    checks::check(&areas, &|place| {
        datum.map_or(place, |it| it.to_degrees(place))
    })?;
    Ok(areas)
}

/// `what` is what the text should be.
pub(crate) fn parse<T: serde::de::DeserializeOwned>(
    text: &str,
    what: &str,
) -> Result<T, ZoneError> {
    let fault = |text: String| ZoneError::Input(text.replace(char::is_control, " "));
    serde_json::from_str(text).map_err(|cause| {
        let remedy = match cause.is_eof() {
            true => "was it saved completely?",
            false => "mend it, or export it again",
        };
        let cause: String = cause.to_string().chars().take(300).collect();
        fault(format!("this is not valid {what}: {cause}; {remedy}"))
    })
}

#[derive(Default)]
struct Found {
    in_degrees: bool,
    areas: Vec<Area>,
    /// The numbers of the areas whose feature states no kind.
    unmarked: Vec<usize>,
    /// Warnings, of which there may be one more than is told.
    doubts: Vec<String>,
    /// How many lines are not kept out of.
    idle_lines: usize,
    /// How many keep-outs are drafts, or not active.
    lifted: usize,
    dock: Option<[f64; 2]>,
    /// How many loops were cut off, and where the first was.
    mended: Option<(usize, [f64; 2])>,
}

impl Found {
    fn add_features(&mut self, features: &[Feature], usual: AreaKind) -> Result<(), ZoneError> {
        let is_of_cassandra = kinds::is_of_cassandra(features);
        for feature in features {
            self.check_crs(&feature.foreign_members)?;
            let Some(geometry) = &feature.geometry else {
                continue;
            };
            let meaning = kinds::meaning(feature, usual, is_of_cassandra);
            self.lifted += usize::from(meaning.is_lifted);
            let first = match &geometry.value {
                GeometryValue::Point { coordinates } => Some(coordinates),
                GeometryValue::LineString { coordinates } => coordinates.first(),
                _ => None,
            };
            self.dock = self.dock.or(first
                .filter(|_| meaning.is_dock)
                .and_then(|it| corner(it).ok()));
            let Some(kind) = meaning.kind else {
                continue;
            };
            let name = property(feature, "name").and_then(|name| name.as_str());
            let first = self.areas.len();
            self.add(geometry, kind, name.filter(|name| !name.is_empty()))?;
            let added = first..self.areas.len();
            if let Some(doubt) = meaning.doubt {
                let fate = match kind {
                    _ if added.is_empty() => "ignored",
                    AreaKind::KeepOut => "kept out of",
                    _ if usual == AreaKind::KeepOut => "ignored",
                    AreaKind::Cover => "covered",
                    AreaKind::Cross => "crossed",
                };
                self.doubt(format!(
                    "the property {doubt} is not a known kind of area, and what has it is {fate}; \
                     in its place, {GIVE_A_TYPE}"
                ));
            } else if !meaning.is_stated {
                self.unmarked.extend(added);
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        geometry: &Geometry,
        kind: AreaKind,
        name: Option<&str>,
    ) -> Result<(), ZoneError> {
        use std::slice::from_ref;
        self.check_crs(&geometry.foreign_members)?;
        let (polygons, lines, points): (&[_], &[_], &[_]) = match &geometry.value {
            GeometryValue::Polygon { coordinates } => (from_ref(coordinates), &[], &[]),
            GeometryValue::MultiPolygon { coordinates } => (coordinates, &[], &[]),
            GeometryValue::LineString { coordinates } => (&[], from_ref(coordinates), &[]),
            GeometryValue::MultiLineString { coordinates } => (&[], coordinates, &[]),
            GeometryValue::Point { coordinates } => (&[], &[], from_ref(coordinates)),
            GeometryValue::MultiPoint { coordinates } => (&[], &[], coordinates),
            GeometryValue::GeometryCollection { geometries } => {
                return (geometries.iter()).try_for_each(|part| self.add(part, kind, name));
            }
        };
        let corners = |all: &[Position]| all.iter().map(corner).collect::<Result<Vec<_>, _>>();
        let mut add = |mut area: Area| {
            area.name = name.map(|name| name.chars().take(LONGEST_NAME).collect());
            self.areas.push(area);
        };
        for rings in polygons.iter().filter(|rings| !rings.is_empty()) {
            let mut area = Area::new(kind, []);
            area.rings = (rings.iter().map(|ring| corners(ring))).collect::<Result<_, _>>()?;
            add(area);
        }
        let lines = (lines.iter().map(Vec::as_slice)).filter(|line| !line.is_empty());
        if kind != AreaKind::KeepOut {
            self.idle_lines += lines.count();
            return Ok(());
        }
        for line in lines.chain(points.chunks(1)) {
            add(Area::wall(corners(line)?));
        }
        Ok(())
    }

    fn check_crs(&mut self, members: &Option<JsonObject>) -> Result<(), ZoneError> {
        let is_crs = |key: &str| key.trim().eq_ignore_ascii_case("crs");
        for (key, value) in members.iter().flatten() {
            if is_crs(key)
                && !value.is_null()
                && let Some(warning) = crs::check(value, self.in_degrees)?
            {
                self.doubt(warning);
            }
        }
        Ok(())
    }

    fn doubt(&mut self, warning: String) {
        if self.doubts.len() <= MOST_DOUBTS && !self.doubts.contains(&warning) {
            self.doubts.push(warning);
        }
    }

    /// The areas must have passed their checks.
    fn warnings(&self, usual: AreaKind) -> Vec<String> {
        let mut warnings = self.doubts.clone();
        if let Some(last) = warnings.get_mut(MOST_DOUBTS) {
            *last = "yet more properties are not understood; mend those above to see them".into();
        }
        let is_zone = usual != AreaKind::KeepOut;
        if self.areas.is_empty() {
            warnings.push("there is no polygon, line or point to keep out of".to_owned());
        }
        if let Some((count, place)) = self.mended {
            let [x, y] = checks::rounded(place);
            warnings.push(format!(
                "a ring crosses itself in a small loop at {x},{y} (there are {count}), which is cut off and not driven on; look at the edge there"
            ));
        }
        let is_post = |area: &&Area| area.is_wall() && area.corners().nth(1).is_none();
        for (count, what, remedy) in [
            (
                self.lifted,
                "keep-outs that are drafts or not active are not kept out of",
                "to keep out of one, make it active and give it the `type` exclusion",
            ),
            (
                self.areas.iter().filter(is_post).count(),
                "a point is kept out of as a post with no width, whatever its properties",
                "draw a polygon round what is wider",
            ),
            (
                if is_zone { self.idle_lines } else { 0 },
                "lines bound no area and are ignored",
                "to make one a wall, give it the `type` exclusion",
            ),
        ] {
            warnings.extend((count > 0).then(|| format!("{what} (there are {count}); {remedy}")));
        }
        if let Some(island) = (usual == AreaKind::Cover).then(|| self.island()).flatten() {
            warnings.push(format!(
                "{} has no `type` and lies within another area to cover, so it is covered too; \
                 {GIVE_A_TYPE}",
                island.label()
            ));
        }
        warnings
    }

    /// An unmarked area that adds nothing to the zone, as a pond drawn on a lawn.
    fn island(&self) -> Option<&Area> {
        let is_covered = |number: &usize| self.areas[*number].kind == AreaKind::Cover;
        let numbers = Vec::from_iter((0..self.areas.len()).filter(is_covered));
        let covered = Interiors::new(&Vec::from_iter(numbers.iter().map(|&it| &self.areas[it])));
        let is_island = |&number: &usize| {
            let mut corners = self.areas[number].rings[0].iter().map(|&it| Point(it));
            let around = corners
                .next()
                .and_then(|it| covered.find(it, |k| numbers[k] != number));
            around.is_some() && corners.all(|it| covered.find(it, |k| Some(k) == around).is_some())
        };
        let mut unmarked = self.unmarked.iter().copied().filter(is_covered);
        unmarked.find(is_island).map(|number| &self.areas[number])
    }
}

fn corner(position: &Position) -> Result<[f64; 2], ZoneError> {
    match *position.as_slice() {
        // More would be two numbers with decimal commas.
        [x, y] | [x, y, _] => Ok([x, y]),
        [x, y, height, _] if x.fract() != 0.0 || y.fract() != 0.0 || height == 0.0 => Ok([x, y]),
        ref numbers => Err(ZoneError::Input(format!(
            "a corner has {} numbers; give two, or three with a height, and a point for decimals",
            numbers.len()
        ))),
    }
}
