//! The options that say where the body may go.

use super::groups::{OutputArgs, RunArgs};
use super::values::Coordinates;
use crate::flags::with_flags;
use clap::Args;
use std::path::PathBuf;
use thigmo::{Datum, Error, Zone};

#[derive(Args)]
#[command(next_help_heading = "Zones")]
pub(crate) struct ZoneArgs {
    /// The place that the body never leaves, and that a cover sweeps: GeoJSON, KML or a mower's map, which may be repeated,
    /// or the free space of any world file
    #[arg(long, value_name = "FILE")]
    zone: Vec<PathBuf>,
    /// Places that the body never enters: GeoJSON, KML, a Nav2 keep-out mask, or the obstacles of any
    /// world file; may be repeated
    #[arg(long, value_name = "FILE")]
    keep_out: Vec<PathBuf>,
    /// GeoJSON is in degrees (WGS 84), and this point is the robot's origin, with x east and y
    /// north, in metres
    #[arg(long, value_name = "LAT,LON", allow_hyphen_values = true, value_parser = datum)]
    datum: Option<Datum>,
    /// Cover only the zone's areas of this name, and only cross the others; may be repeated, and gives the order
    #[arg(long, value_name = "NAME", requires = "zone")]
    area: Vec<String>,
    /// The body may reach this far over the edges of the zone and its holes, but never over a keep-out's
    #[arg(
        long,
        value_name = "LENGTH",
        allow_hyphen_values = true,
        requires = "zone"
    )]
    overhang: Option<f64>,
}

fn datum(text: &str) -> Result<Datum, String> {
    match text.parse().as_ref().map(|Coordinates(all)| &all[..]) {
        Ok(&[latitude, longitude]) => Datum::new(latitude, longitude).map_err(|it| it.to_string()),
        _ => Err("give degrees north and east as two numbers, such as -22.9,-43.2".to_owned()),
    }
}

impl ZoneArgs {
    pub(crate) fn has_zone(&self) -> bool {
        !self.zone.is_empty()
    }

    /// Reads the files, which nothing that the run writes may replace.
    pub(crate) fn open(&self, run: &RunArgs, output: &OutputArgs) -> Result<Option<Zone>, Error> {
        if !self.has_zone() && self.keep_out.is_empty() && self.datum.is_none() {
            return Ok(None);
        }
        let mut builder = Zone::builder(self.datum);
        for path in &self.zone {
            builder = builder.within_file(path).map_err(with_flags)?;
        }
        for path in &self.keep_out {
            builder = builder.keep_out_file(path).map_err(with_flags)?;
        }
        let mut zone = builder.build()?;
        if let Some(distance) = self.overhang {
            zone = zone.with_overhang(distance).map_err(with_flags)?;
        }
        if !self.area.is_empty() {
            zone = zone.with_areas(&self.area).map_err(with_flags)?;
        }
        run.check_apart_from(zone.files(), output)?;
        Ok(Some(zone))
    }
}
