//! A zone as bytes, for a journal: a line with its datum and its polygons, and then its worlds.

use super::Zone;
use super::parts::Parts;
use crate::DynWorld;
use serde::{Deserialize, Serialize};
use thigmo_records::protocol::push_line;
use thigmo_zones::{Area, AreaKind, Datum};

/// The type of a line. An earlier release refuses it, and so cannot take it for a polygon.
const WALL: &str = "wall";

#[derive(Serialize, Deserialize)]
struct Label {
    datum: Option<[f64; 2]>,
    /// As they were written, since another machine may round the metres otherwise.
    in_degrees: Vec<Polygon>,
    /// Whether their edges are straight in degrees, and so bend in the plane.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    bent: bool,
    in_metres: Vec<Polygon>,
    /// The only areas to cover, in order. The polygons then have their names.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    chosen: Vec<String>,
    /// The lengths of the copies that follow.
    room: Option<usize>,
    keep_outs: Vec<usize>,
}

#[derive(Serialize, Deserialize)]
struct Polygon {
    r#type: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    rings: Vec<Vec<[f64; 2]>>,
}

impl Zone {
    /// All that decides where the body may go, as a journal keeps it. Names are left out, but those chosen.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.copy.get_or_init(|| {
            let parts = &self.0.parts;
            let of = |world: &DynWorld, only_solids| {
                (world.copy_of_files()).unwrap_or_else(|| world.copy_of_shapes(only_solids))
            };
            let room = parts.room.as_ref().map(|world| of(world, false));
            let keep_outs = Vec::from_iter(parts.keep_outs.iter().map(|world| of(world, true)));
            let label = Label {
                datum: parts.datum.map(|it| [it.latitude(), it.longitude()]),
                in_degrees: polygons(&parts.in_degrees, &parts.chosen),
                bent: !parts.in_degrees.is_empty() && !parts.has_straight_edges,
                in_metres: polygons(&parts.in_metres, &parts.chosen),
                chosen: parts.chosen.clone(),
                room: room.as_ref().map(Vec::len),
                keep_outs: keep_outs.iter().map(Vec::len).collect(),
            };
            let mut copy = Vec::new();
            push_line(&mut copy, &label);
            copy.extend(room.into_iter().chain(keep_outs).flatten());
            copy
        })
    }

    /// The zone that gave these [bytes](Self::as_bytes), unless they are damaged.
    pub fn from_bytes(copy: &[u8]) -> Option<Self> {
        let (label, mut rest) = copy.split_at(copy.iter().position(|&byte| byte == b'\n')? + 1);
        let label: Label = serde_json::from_slice(label).ok()?;
        let mut world = |length: usize| DynWorld::from_copy(rest.split_off(..length)?);
        let datum = label.datum.map(|[north, east]| Datum::new(north, east));
        let parts = Parts {
            datum: datum.transpose().ok()?,
            in_degrees: areas(label.in_degrees)?,
            has_straight_edges: !label.bent,
            in_metres: areas(label.in_metres)?,
            chosen: label.chosen,
            room: match label.room {
                Some(length) => Some(world(length)?),
                None => None,
            },
            keep_outs: (label.keep_outs.into_iter().map(world)).collect::<Option<_>>()?,
            ..Parts::default()
        };
        Self::of(parts).ok()
    }

    /// As a journal without `bent` has it, if that differs.
    pub(crate) fn with_straight_edges(&self) -> Option<Self> {
        let parts = (!self.0.parts.in_degrees.is_empty()).then(|| Parts {
            has_straight_edges: true,
            ..self.0.parts.clone()
        });
        Self::of(parts?).ok()
    }
}

fn polygons(areas: &[Area], chosen: &[String]) -> Vec<Polygon> {
    let polygon = |area: &Area| Polygon {
        r#type: if area.is_wall() {
            WALL
        } else {
            area.kind.name()
        }
        .to_owned(),
        name: area.name.clone().filter(|name| chosen.contains(name)),
        rings: area.rings.clone(),
    };
    areas.iter().map(polygon).collect()
}

fn areas(polygons: Vec<Polygon>) -> Option<Vec<Area>> {
    let area = |polygon: Polygon| {
        let mut area = match &*polygon.r#type {
            WALL => Area::wall([]),
            kind => Area::new(AreaKind::named(kind)?, []),
        };
        (area.rings, area.name) = (polygon.rings, polygon.name);
        Some(area)
    };
    polygons.into_iter().map(area).collect()
}
