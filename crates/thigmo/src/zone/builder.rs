//! A zone from files, polygons and worlds.

use super::Zone;
use super::parts::Parts;
use super::strays::Source;
use crate::world::Corners;
use crate::{DynWorld, Error, Setting, SettingError};
use std::path::Path;
use thigmo_formats::{Format, LoadOptions, Unknown, decode_text, parse, read_file};
use thigmo_zones::{Area, AreaKind, Datum, holds_areas, read_areas};

/// The extensions of the other files that map editors write.
const OF_MAP_EDITORS: [&str; 4] = ["gml", "gpx", "shp", "gpkg"];

/// Gathers the parts of a [`Zone`].
///
/// Areas to cover and to cross add up, and every keep-out is taken from them. A world is a zone
/// only by itself.
#[derive(Clone, Debug)]
#[must_use]
pub struct ZoneBuilder(Parts);

impl Zone {
    /// A zone with nothing in it yet. With a `datum`, its GeoJSON is read as degrees.
    pub fn builder(datum: Option<Datum>) -> ZoneBuilder {
        ZoneBuilder(Parts {
            datum,
            ..Parts::default()
        })
    }
}

impl ZoneBuilder {
    /// Adds a polygon or a wall. It is in metres, even if there is a datum.
    pub fn area(mut self, area: Area) -> Self {
        let boxes = Source::boxes_of_areas(std::slice::from_ref(&area));
        self.note_source(AreaKind::Cover, "as built", boxes);
        self.0.in_metres.push(area);
        self
    }

    /// Adds the polygons of GeoJSON, KML or a mower's map to the zone, or makes it the free space of a world file.
    pub fn within_file(self, path: impl AsRef<Path>) -> Result<Self, SettingError> {
        self.file(path.as_ref(), AreaKind::Cover)
    }

    /// Keeps out of the shapes in such a file, or the obstacles of a world file or a mask.
    pub fn keep_out_file(self, path: impl AsRef<Path>) -> Result<Self, SettingError> {
        self.file(path.as_ref(), AreaKind::KeepOut)
    }

    /// Adds the polygons of `text`: GeoJSON, or else KML or a mower's map. They are of the `usual` kind, unless their properties
    /// name another. `name` is for messages and pictures.
    pub fn geojson(
        mut self,
        name: &str,
        text: &str,
        usual: AreaKind,
    ) -> Result<Self, SettingError> {
        let reading = read_areas(text, usual, self.0.datum.as_ref());
        let reading = reading.map_err(|cause| within(usual, name, cause.into()))?;
        self.note_source(usual, name, Source::boxes_of_areas(&reading.areas));
        self.0.dock = self.0.dock.or(reading.dock);
        match reading.is_in_degrees {
            true => self.0.in_degrees.extend(reading.as_written),
            false => self.0.in_metres.extend(reading.areas),
        }
        self.note(usual, name, reading.warnings.iter().map(String::as_str));
        Ok(self)
    }

    /// Makes the zone the free space of `world`. Its unknown cells are outside.
    pub fn within_world(mut self, world: DynWorld) -> Result<Self, SettingError> {
        if self.0.room.is_some() {
            let message =
                "two worlds cannot be joined into one zone; give one of them as a keep-out";
            return Err(SettingError::input(&[Setting::KeepOut], message));
        }
        self.note_world(AreaKind::Cover, &world);
        self.0.room = Some(world);
        Ok(self)
    }

    /// Keeps out of the obstacles of `world`, but not of its outer wall or its unknown cells.
    pub fn keep_out_world(mut self, world: DynWorld) -> Self {
        self.note_world(AreaKind::KeepOut, &world);
        let solids = Source::box_of_world(&world);
        let warning = "nothing is solid or occupied, so it keeps out of nothing";
        self.note(
            AreaKind::KeepOut,
            world.name(),
            solids.is_none().then_some(warning).into_iter(),
        );
        self.note_source(AreaKind::KeepOut, world.name(), Vec::from_iter(solids));
        self.0.keep_outs.push(world);
        self
    }

    /// Joins the parts.
    pub fn build(self) -> Result<Zone, Error> {
        Zone::of(self.0)
    }

    fn file(mut self, path: &Path, usual: AreaKind) -> Result<Self, SettingError> {
        let shown = path.display().to_string();
        let has_extension =
            |wanted: &str| (path.extension()).is_some_and(|it| it.eq_ignore_ascii_case(wanted));
        if OF_MAP_EDITORS.into_iter().any(has_extension) {
            let refusal =
                Error::input("this format is not read; convert it with `ogr2ogr -f GeoJSON`");
            return Err(within(usual, &shown, refusal.into()));
        }
        // Its messages begin with the file. The options that they speak of are not a zone's.
        let unreadable = |cause: SettingError| {
            let message = match cause.settings[..] {
                [Setting::Resolution] => format!("{shown}: an image has no scale; give its .yaml"),
                _ => cause.to_string(),
            };
            SettingError::input(&[], format!("cannot read the {} {message}", role(usual)))
        };
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let bytes = (path.exists() || path.extension().is_some()).then(|| read_file(path));
        let bytes = bytes
            .transpose()
            .map_err(|cause| unreadable(cause.into()))?;
        let bytes = bytes.unwrap_or_default();
        let head = decode_text(&bytes[..bytes.len().min(4096)]);
        let (is_json, is_named) = (head.trim_start().starts_with('{'), has_extension("geojson"));
        let text = (is_named || head.trim_start().starts_with(['{', '[', '<']))
            .then(|| decode_text(&bytes));
        if let Some(text) = text.filter(|text| is_named || holds_areas(text)) {
            self.0.files.push(path.to_owned());
            return self.geojson(&name, &text, usual);
        }
        let options = LoadOptions::default().with_unknown(match usual {
            AreaKind::KeepOut => Unknown::Free,
            _ => Unknown::Solid,
        });
        let world = match is_json && !path.is_file() {
            // A pipe cannot be read twice.
            true => (parse(&bytes, Format::Json, &options).map_err(Error::from))
                .and_then(|description| DynWorld::described(&name, &description))
                .map_err(|cause| SettingError::input(&[], format!("{shown}: {cause}"))),
            false => DynWorld::open(path, &options),
        };
        match (world.map_err(unreadable)?, usual) {
            (world, AreaKind::KeepOut) => Ok(self.keep_out_world(world)),
            (world, _) => self.within_world(world),
        }
    }

    fn note_world(&mut self, usual: AreaKind, world: &DynWorld) {
        let warnings = (world.warnings_with_settings())
            .filter(|(_, setting)| usual != AreaKind::KeepOut || setting.is_none());
        self.note(usual, world.name(), warnings.map(|(warning, _)| warning));
        self.0.files.extend_from_slice(world.files());
    }

    fn note_source(&mut self, usual: AreaKind, name: &str, boxes: Vec<Corners>) {
        self.0.sources.push(Source {
            name: format!("the {} {name}", role(usual)),
            is_keep_out: usual == AreaKind::KeepOut,
            boxes,
        });
    }

    fn note<'a>(&mut self, usual: AreaKind, name: &str, warnings: impl Iterator<Item = &'a str>) {
        let placed = |warning| format!("in the {} {name}, {warning}", role(usual));
        self.0.warnings.extend(warnings.map(placed));
        if usual != AreaKind::KeepOut {
            self.0.name.get_or_insert_with(|| name.to_owned());
        }
    }
}

fn role(usual: AreaKind) -> &'static str {
    match usual {
        AreaKind::KeepOut => "keep-out",
        _ => "zone",
    }
}

fn within(usual: AreaKind, name: &str, refusal: SettingError) -> SettingError {
    let message = format!("in the {} {name}, {refusal}", role(usual));
    SettingError::input(&refusal.settings, message)
}
