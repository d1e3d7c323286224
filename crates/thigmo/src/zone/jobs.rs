//! What a job asks of a zone: areas by name, an overhang, and a way out of the dock.

use super::Zone;
use super::strays::short;
use crate::{Area, AreaKind, Error, Problem, Setting, SettingError};
use std::f64::consts::TAU;
use thigmo_geometry::{LARGEST_LENGTH, Point, Segment, SortByNumber};
use thigmo_sensing::NamedArea;
use thigmo_zones::Patch;

/// A dock may be so many times r + ε from where the zone has room.
const FARTHEST_DOCK: f64 = 4.0;
/// That room is sought in so many directions, and at as many distances.
const TRIES: u32 = 32;

/// The largest turning radius that fits is found by so many halvings.
const HALVINGS: i32 = 8;

impl Zone {
    /// The same zone, in which a cover does only the areas with these `names`, in this order. It may
    /// cross the others.
    pub fn with_areas(
        &self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, SettingError> {
        let mut parts = self.0.parts.clone();
        let areas = parts
            .in_degrees
            .iter()
            .chain(&parts.in_metres)
            .filter(|it| it.kind == AreaKind::Cover);
        let mut known = Vec::from_iter(areas.filter_map(|it| it.name.clone()));
        known.sort();
        known.dedup();
        parts.chosen.clear();
        for name in names.into_iter().map(Into::into) {
            if !known.contains(&name) {
                let remedy = match known.is_empty() {
                    true => "give the areas to cover a `name` in the zone's file".to_owned(),
                    false => format!(
                        "choose from {}",
                        Vec::from_iter(known.iter().map(|it| format!("{it:?}"))).join(", ")
                    ),
                };
                return Err(SettingError::input(
                    &[Setting::Area],
                    format!("the zone has no area {name:?} to cover; {remedy}"),
                ));
            }
            let is_new = !parts.chosen.contains(&name);
            parts.chosen.extend(is_new.then_some(name));
        }
        Ok(Self::of(parts)?)
    }

    /// The same zone, over whose edges and holes the body may reach by `distance`, as when an outline was
    /// recorded by driving along it. It never reaches over a keep-out's.
    pub fn with_overhang(&self, distance: f64) -> Result<Self, SettingError> {
        let mut parts = self.0.parts.clone();
        let refuse = |message: String| Err(SettingError::input(&[Setting::Overhang], message));
        if !(0.0..=LARGEST_LENGTH).contains(&distance) {
            return refuse(format!(
                "the overhang is {distance:?}; give a length of 0 or more"
            ));
        } else if parts.room.is_some() || self.bounds().is_none() {
            return refuse(
                "only a zone of polygons has an overhang; give one, or leave that out".to_owned(),
            );
        } else if distance > 0.0 {
            parts
                .in_metres
                .extend(thigmo_zones::overhang(&parts.areas()?, distance));
        }
        Ok(Self::of(parts)?)
    }

    /// The first docking station in its files, in metres. It is the default for the start and the dock.
    pub fn dock(&self) -> Option<[f64; 2]> {
        self.0.parts.dock
    }

    /// Refuses a `radius` with which a body that `needs` so much room can turn nowhere.
    pub(super) fn check_turn_radius(&self, radius: f64, needs: f64) -> Result<(), SettingError> {
        let (Some(zone), Some((low, high))) = (self.typed::<2>(), self.bounds()) else {
            return Ok(());
        };
        let across = high[0] - low[0];
        let fits =
            |radius: f64| radius < across && !zone.contours(needs + radius, 0.0, 0.0).is_empty();
        if radius <= 0.0 || fits(radius) || !fits(0.0) {
            return Ok(());
        }
        let steps = (1..=HALVINGS).map(|halvings| radius.min(across) / 2f64.powi(halvings));
        let most = steps.fold(
            0.0,
            |most, step| if fits(most + step) { most + step } else { most },
        );
        let message = format!(
            "no part of the zone has room for a turning radius of {radius:?}; give one below {}",
            short(most)
        );
        Err(SettingError::input(&[Setting::TurnRadius], message))
    }

    /// The names of the areas that were chosen.
    pub(crate) fn chosen(&self) -> &[String] {
        &self.0.parts.chosen
    }

    /// The connected parts of the chosen areas with this `name`.
    pub(crate) fn patches<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Patch> {
        let patches = self.plan().into_iter().flat_map(|plan| &plan.patches);
        patches.filter(move |patch| patch.name.as_deref() == Some(name))
    }

    /// Those of all chosen areas, in order.
    pub(crate) fn named_areas<const N: usize>(&self) -> Vec<NamedArea<N>> {
        let of_name = |name: &String| {
            let zone = self.with_areas([name]).ok().and_then(|it| it.typed::<N>());
            Vec::from_iter(self.patches(name).filter_map(|patch| {
                let bounds = patch.region.bounds()?;
                let extent = thigmo_geometry::Aabb::new(
                    Point::from_slice(&bounds.min.0)?,
                    Point::from_slice(&bounds.max.0)?,
                );
                Some(NamedArea {
                    zone: zone.clone()?,
                    extent,
                    inside: Point::from_slice(&patch.inside)?,
                })
            }))
        };
        self.chosen().iter().flat_map(of_name).collect()
    }

    /// With a way to cross from the dock of `problem`, if that lies just outside or too near to the edge.
    /// A start is a dock if it is at the files' own, or was given as one.
    pub(super) fn with_way_from_the_dock(&self, problem: &Problem) -> Result<Self, Error> {
        let wide = problem.radius.unwrap_or_default() + problem.clearance.unwrap_or_default();
        let point = |given: &Option<Vec<f64>>| Point::<2>::from_slice(given.as_deref()?);
        let is_at_the_dock = |start: &Point<2>| {
            problem.range.is_some()
                || self
                    .dock()
                    .is_some_and(|it| start.distance(Point(it)) < wide)
        };
        let dock = point(&problem.dock).or(point(&problem.start).filter(is_at_the_dock));
        let (Some(dock), Some(zone), None, Some(_)) =
            (dock, self.typed::<2>(), &self.0.parts.room, self.bounds())
        else {
            return Ok(self.clone());
        };
        let has_room = |place: &Point<2>, room: f64| zone.nearest_outside(*place, room).is_none();
        let mut around = (1..=TRIES).flat_map(|ring| {
            circle(
                dock,
                FARTHEST_DOCK * wide * f64::from(ring) / f64::from(TRIES),
            )
        });
        let needs_a_way = !has_room(
            &dock,
            problem.radius.unwrap_or_default() + problem.tolerance,
        );
        let Some(inside) = needs_a_way
            .then(|| around.find(|it| has_room(it, wide)))
            .flatten()
        else {
            return Ok(self.clone());
        };
        // Its corners are a little farther out, so that its sides leave r + ε.
        let (way, width, mut parts) = (
            Segment::new(dock, inside),
            1.02 * wide,
            self.0.parts.clone(),
        );
        let ends = [dock, inside]
            .into_iter()
            .flat_map(|end| circle(end, width));
        let mut corners = Vec::from_iter(ends.filter(|it| way.distance(*it) > 0.9999 * width));
        let angle = |corner: &Point<2>| {
            let offset = *corner - dock.lerp(inside, 0.5);
            offset[1].atan2(offset[0])
        };
        corners.sort_by_number(|it| angle(it));
        parts.in_metres.push(Area::new(
            AreaKind::Cross,
            Vec::from_iter(corners.iter().map(|it| it.0)),
        ));
        parts.warnings.push(format!(
            "the dock has no room in the zone, so the robot may also cross a strip {:.2} wide from there to {:.2},{:.2}; \
             to choose its way, draw an area to cross",
            2.0 * width, inside[0], inside[1]
        ));
        Self::of(parts)
    }
}

fn circle(center: Point<2>, radius: f64) -> impl Iterator<Item = Point<2>> {
    (0..TRIES).map(move |number| {
        let (sin, cos) = (TAU * f64::from(number) / f64::from(TRIES)).sin_cos();
        center + Point([cos, sin]) * radius
    })
}
