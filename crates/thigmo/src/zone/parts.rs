//! What a zone is made of.

use super::strays::Source;
use crate::{DynWorld, Error};
use std::path::PathBuf;
use thigmo_zones::{Area, Datum};

#[derive(Clone, Debug, Default)]
pub(super) struct Parts {
    pub(super) datum: Option<Datum>,
    pub(super) in_degrees: Vec<Area>,
    /// Whether their edges are straight in the plane, as some stored journals have them.
    pub(super) has_straight_edges: bool,
    pub(super) in_metres: Vec<Area>,
    pub(super) room: Option<DynWorld>,
    pub(super) keep_outs: Vec<DynWorld>,
    pub(super) sources: Vec<Source>,
    /// Of the first thing that was given as the zone.
    pub(super) name: Option<String>,
    pub(super) files: Vec<PathBuf>,
    pub(super) warnings: Vec<String>,
}

impl Parts {
    pub(super) fn worlds(&self) -> impl Iterator<Item = &DynWorld> {
        self.room.iter().chain(&self.keep_outs)
    }

    pub(super) fn dimension(&self) -> Result<usize, Error> {
        let is_flat = self.datum.is_some() || !self.in_metres.is_empty();
        let first = self.worlds().next().filter(|_| !is_flat);
        let dimension = first.map_or(2, DynWorld::dimension);
        let Some(odd) = self.worlds().find(|it| it.dimension() != dimension) else {
            return Ok(dimension);
        };
        let other = first.map_or(
            "polygons and a datum have",
            |_| "the first part of the zone has",
        );
        Err(Error::Input(format!(
            "{} has dimension {}, and {other} {dimension}; give files of one dimension",
            odd.name(),
            odd.dimension()
        )))
    }
}
