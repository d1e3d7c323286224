//! Between degrees and metres.

use crate::checks::MOST_CORNERS;
use crate::region::hull;
use crate::{Area, AreaKind, ZoneError};
use std::fmt;
use thigmo_geometry::{Point, Segment};

/// The radius of WGS 84 at the equator, and at the poles.
const EQUATOR: f64 = 6_378_137.0;
const POLE: f64 = EQUATOR * (1.0 - 1.0 / 298.257_223_563);

/// Some corner of a file is within the first length of the datum, and all are within the second,
/// where the plane is short by 3 parts in 100,000.
const REACHES: [f64; 2] = [10e3, 50e3];

/// In metres, a zone and a keep-out this small would be of no use. In degrees they are 11 km and 3 km.
const SPECKS: [f64; 2] = [0.1, 0.03];

/// An edge that is straight in degrees bends in the plane. It is followed this closely, in metres.
const LARGEST_BEND: f64 = 1e-4;

/// More than the error of converting a corner, in metres.
const CONVERSION_ERROR: f64 = 1e-8;

/// The place on Earth that is the robot's origin, with x east and y north, in metres.
///
/// Its plane is the one that touches the WGS 84 ellipsoid there. Heights are taken as 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Datum {
    latitude: f64,
    longitude: f64,
    origin: Point<3>,
    /// East, north and up.
    axes: [Point<3>; 3],
}

impl Datum {
    /// The datum at these degrees north and east.
    pub fn new(latitude: f64, longitude: f64) -> Result<Self, ZoneError> {
        if !is_on_earth([longitude, latitude]) {
            return Err(ZoneError::Datum(format!(
                "the datum is {latitude},{longitude}; give first the latitude, from -90 to 90, and \
                 then the longitude, from -180 to 180"
            )));
        }
        let (north, flat) = latitude.to_radians().sin_cos();
        let (sin, cos) = longitude.to_radians().sin_cos();
        Ok(Self {
            latitude,
            longitude,
            origin: on_ellipsoid([longitude, latitude]),
            axes: [
                Point([-sin, cos, 0.0]),
                Point([-north * cos, -north * sin, flat]),
                Point([flat * cos, flat * sin, north]),
            ],
        })
    }

    /// Degrees north.
    pub fn latitude(&self) -> f64 {
        self.latitude
    }

    /// Degrees east.
    pub fn longitude(&self) -> f64 {
        self.longitude
    }

    /// The x and y of a longitude and a latitude, in that order, as GeoJSON has them.
    pub fn to_metres(&self, degrees: [f64; 2]) -> [f64; 2] {
        let offset = on_ellipsoid(degrees) - self.origin;
        [offset.dot(self.axes[0]), offset.dot(self.axes[1])]
    }

    /// The longitude and the latitude of a point. They are NaN beyond the rim of the Earth.
    pub fn to_degrees(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [east, north, up] = self.axes;
        let (aloft, to_sphere) = (self.origin + east * x + north * y, |p: Point<3>| {
            Point([p[0] / EQUATOR, p[1] / EQUATOR, p[2] / POLE])
        });
        // Straight down from the plane, to where the line meets the ellipsoid.
        let (from, along) = (to_sphere(aloft), to_sphere(up));
        let (a, b, c) = (along.dot(along), from.dot(along), from.dot(from) - 1.0);
        let Point([x, y, z]) = aloft - up * (c / (b + (b * b - a * c).sqrt()));
        let latitude = z.atan2(x.hypot(y) * (POLE / EQUATOR).powi(2));
        [y.atan2(x).to_degrees(), latitude.to_degrees()]
    }

    /// Turns the corners of `areas` from degrees into metres, unless they are far from here.
    pub fn project(&self, areas: &mut [Area]) -> Result<(), ZoneError> {
        self.check_near(areas)?;
        for corner in (areas.iter_mut()).flat_map(|area| area.rings.iter_mut().flatten()) {
            *corner = self.to_metres(*corner);
        }
        Ok(())
    }

    /// As [`project`](Self::project), for edges that are straight in degrees, as those of GeoJSON are.
    ///
    /// A long edge gets more corners, and the body keeps off by what bend is left between them.
    pub fn project_edges(&self, areas: &mut [Area]) -> Result<(), ZoneError> {
        self.check_near(areas)?;
        let mut added = 0;
        for area in areas {
            let (is_wall, mut bend) = (area.is_wall(), 0.0);
            for ring in &mut area.rings {
                let corners = std::mem::take(ring);
                let closing = corners.first().filter(|_| !is_wall).or(corners.last());
                for (&from, &to) in corners.iter().zip(corners.iter().skip(1).chain(closing)) {
                    let steps = self.steps(from, to);
                    added += steps.len() - 2;
                    if added > MOST_CORNERS {
                        return Err(ZoneError::Input(format!(
                            "the edges need over {MOST_CORNERS} more corners to follow the curve \
                             of the Earth; crop the areas"
                        )));
                    }
                    for step in steps.windows(2) {
                        bend = self.bend(step[0], step[1]).max(bend);
                        ring.push(self.to_metres(step[0]));
                    }
                }
            }
            // The bend was measured at a few points only.
            area.margin = 1.25 * bend + CONVERSION_ERROR;
        }
        Ok(())
    }

    /// The ends of an edge and enough corners between them, in degrees.
    fn steps(&self, from: [f64; 2], to: [f64; 2]) -> Vec<[f64; 2]> {
        // Areas that share an edge must get the same corners, whichever way they turn.
        if to < from {
            return self.steps(to, from).into_iter().rev().collect();
        }
        let count = (self.bend(from, to) / LARGEST_BEND).sqrt().ceil() as u32;
        let between = (1..count).map(|k| along(from, to, f64::from(k) / f64::from(count)));
        [from].into_iter().chain(between).chain([to]).collect()
    }

    /// How far an edge in degrees strays from the straight line in the plane.
    fn bend(&self, from: [f64; 2], to: [f64; 2]) -> f64 {
        let line = Segment::new(self.to_metres(from), self.to_metres(to));
        let strayed = |share| line.distance(Point(self.to_metres(along(from, to, share))));
        [0.25, 0.5, 0.75]
            .map(strayed)
            .into_iter()
            .fold(0.0, f64::max)
    }

    fn check_near(&self, areas: &[Area]) -> Result<(), ZoneError> {
        let corners = || areas.iter().flat_map(Area::corners);
        if corners().next().is_none() {
            return Ok(());
        }
        let away = |corner| on_ellipsoid(corner).distance(self.origin);
        let nearest = corners().map(away).fold(f64::INFINITY, f64::min);
        let fault = |text| Err(ZoneError::Datum(text));
        if nearest > REACHES[0] && corners().any(|[x, y]| away([y, x]) <= REACHES[0]) {
            return fault(format!(
                "the datum {self} is far from the areas, and latitude and longitude seem swapped; \
                 a datum has the latitude first, and GeoJSON has the longitude first"
            ));
        }
        if let Some([x, y]) = corners().find(|&corner| !is_on_earth(corner)) {
            return fault(format!(
                "{x},{y} is no longitude and latitude; if the file is in metres, give no datum"
            ));
        }
        let [longitude, latitude] = corners().next().unwrap_or_default();
        if nearest > REACHES[0] {
            return fault(format!(
                "the datum {self} is {:.0} km from the areas, and may be 10 km; give one near \
                 {latitude},{longitude}, or none if the file is in metres",
                arc(nearest) / 1e3
            ));
        }
        if corners().any(|corner| away(corner) > REACHES[1]) {
            return fault(format!(
                "the areas reach more than 50 km from the datum {self}; crop them, or give no datum \
                 if the file is in metres"
            ));
        }
        Ok(())
    }
}

/// The latitude and the longitude.
impl fmt::Display for Datum {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{},{}", self.latitude, self.longitude)
    }
}

/// Refuses areas that are specks, far from the origin for their size, as those in degrees are.
pub(crate) fn check_in_metres(areas: &[Area]) -> Result<(), ZoneError> {
    let is_speck = |area: &Area| {
        let largest = SPECKS[usize::from(area.kind == AreaKind::KeepOut)];
        hull(area.corners()).is_some_and(|extent| {
            let across = extent.size().magnitude();
            across < largest && 3.0 * across < extent.center().magnitude()
        }) && area.corners().all(is_on_earth)
    };
    // A post is a speck in any unit.
    let sized = (areas.iter()).filter(|area| !area.is_wall() || area.corners().nth(1).is_some());
    match sized.clone().flat_map(Area::corners).next() {
        Some([longitude, latitude]) if sized.clone().all(is_speck) => {
            Err(ZoneError::Datum(format!(
                "the coordinates look like degrees; give the latitude and longitude of the robot's \
             origin as the datum, such as {latitude:.5},{longitude:.5}"
            )))
        }
        _ => Ok(()),
    }
}

/// The place at a `share` of the way between two in degrees, by the short way round the Earth.
fn along(from: [f64; 2], to: [f64; 2], share: f64) -> [f64; 2] {
    let east = to[0] - from[0];
    let east = east - 360.0 * (east / 360.0).round();
    [from[0] + share * east, from[1] + share * (to[1] - from[1])]
}

fn is_on_earth([longitude, latitude]: [f64; 2]) -> bool {
    longitude.abs() <= 180.0 && latitude.abs() <= 90.0
}

/// The length over the ground of a straight line through the Earth.
fn arc(chord: f64) -> f64 {
    2.0 * EQUATOR * (chord / (2.0 * EQUATOR)).min(1.0).asin()
}

fn on_ellipsoid([longitude, latitude]: [f64; 2]) -> Point<3> {
    let (north, flat) = latitude.to_radians().sin_cos();
    let (sin, cos) = longitude.to_radians().sin_cos();
    let scale = (EQUATOR * flat).hypot(POLE * north);
    let across = EQUATOR * EQUATOR * flat / scale;
    Point([across * cos, across * sin, POLE * POLE * north / scale])
}
