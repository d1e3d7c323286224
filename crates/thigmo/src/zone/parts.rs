//! What a zone is made of.

use super::strays::Source;
use crate::{DynWorld, Error};
use std::path::PathBuf;
use thigmo_zones::{Area, AreaKind, Datum};

#[derive(Clone, Debug, Default)]
pub(super) struct Parts {
    pub(super) datum: Option<Datum>,
    pub(super) in_degrees: Vec<Area>,
    /// Whether their edges are straight in the plane, as some stored journals have them.
    pub(super) has_straight_edges: bool,
    pub(super) in_metres: Vec<Area>,
    /// The names of the only areas to cover, in order, if not all are.
    pub(super) chosen: Vec<String>,
    pub(super) dock: Option<[f64; 2]>,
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

    /// All polygons and walls, in metres.
    pub(super) fn areas(&self) -> Result<Vec<Area>, Error> {
        let mut areas = self.in_degrees.clone();
        match &self.datum {
            Some(datum) if self.has_straight_edges => {
                datum.project(&mut areas).map_err(Error::input)?
            }
            Some(datum) => datum.project_edges(&mut areas).map_err(Error::input)?,
            None => {}
        }
        areas.extend_from_slice(&self.in_metres);
        let is_chosen = |area: &Area| {
            self.chosen.is_empty()
                || area
                    .name
                    .as_ref()
                    .is_some_and(|it| self.chosen.contains(it))
        };
        for area in areas
            .iter_mut()
            .filter(|it| it.kind == AreaKind::Cover && !is_chosen(it))
        {
            area.kind = AreaKind::Cross;
        }
        Ok(areas)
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
