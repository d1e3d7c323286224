//! The place that the body never leaves.

mod builder;
mod checks;
mod copy;
mod erased;
mod jobs;
mod parts;
mod strays;

pub use builder::ZoneBuilder;

use crate::{DynWorld, Error};
use erased::Erased;
use parts::Parts;
use std::any::Any;
use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use thigmo_driver::Ground;
use thigmo_driver::in_dimension;
use thigmo_sensing::Zone as Typed;
use thigmo_worlds::World;
use thigmo_zones::{Datum, Layout, Limits, Plan};

/// Where the robot's body must stay: a zone, or all space, less the keep-outs.
///
/// Unlike a [`Prior`](crate::Prior) it is known, so verdicts are about what it leaves. It is cheap
/// to clone, and serves many runs at once.
///
/// ```
/// use thigmo::{Area, AreaKind, Options, Outcome, Problem, TaskKind, Zone};
///
/// let lawn = Area::new(AreaKind::Cover, [[0.0, 0.0], [6.0, 0.0], [6.0, 4.0], [0.0, 4.0]]);
/// let bed = Area::new(AreaKind::KeepOut, [[2.0, 1.5], [4.0, 1.5], [4.0, 2.5], [2.0, 2.5]]);
/// let zone = Zone::builder(None).area(lawn).area(bed).build()?;
/// let ground = zone.open_ground()?;
///
/// let mut options = Options::default();
/// options.zone = Some(zone);
/// let problem = Problem::new(TaskKind::Cover).with_start([1.0, 1.0]).with_body(0.25, 0.1);
/// let run = ground.simulate(&problem, &options, &Default::default())?;
/// assert_eq!(run.summary().outcome, Outcome::Covered);
/// assert_eq!(run.summary().zone_area, Some(22.0));
/// # Ok::<(), thigmo::Error>(())
/// ```
#[derive(Clone)]
pub struct Zone(Arc<Inner>);

struct Inner {
    parts: Parts,
    dimension: usize,
    /// None, if nothing is out of bounds.
    limits: Option<Box<dyn Erased>>,
    plan: OnceLock<Option<Plan>>,
    copy: OnceLock<Vec<u8>>,
}

impl Zone {
    fn of(mut parts: Parts) -> Result<Self, Error> {
        let areas = parts.areas()?;
        let layout = Layout::new(&areas).map_err(Error::input)?;
        let mut warnings = layout.warnings().to_vec();
        let dimension = parts.dimension()?;
        let is_free = areas.is_empty() && parts.worlds().next().is_none();
        let limits: Result<Box<dyn Erased>, Error> = in_dimension!(dimension, N => {
            let room = parts.room.as_ref().and_then(DynWorld::typed::<N>);
            let keep_outs = Vec::from_iter(parts.keep_outs.iter().filter_map(DynWorld::typed::<N>));
            Ok(Box::new(Arc::new(Limits::new(layout, room, &keep_outs).map_err(Error::input)?)))
        });
        let limits = limits?;
        if let Some(extent) = limits.extent() {
            let strays = (parts.sources.iter()).filter_map(|it| it.stray(("the zone", &extent)));
            warnings.extend(strays);
        }
        warnings.retain(|it| !parts.warnings.contains(it));
        parts.warnings.extend(warnings);
        Ok(Self(Arc::new(Inner {
            limits: Some(limits).filter(|_| !is_free),
            parts,
            dimension,
            plan: OnceLock::new(),
            copy: OnceLock::new(),
        })))
    }

    /// The number of coordinates in a point.
    pub fn dimension(&self) -> usize {
        self.0.dimension
    }

    /// Where on Earth the origin is, if that was given.
    pub fn datum(&self) -> Option<Datum> {
        self.0.parts.datum
    }

    /// The low and the high corner of the least box round it, unless it has only keep-outs.
    pub fn bounds(&self) -> Option<(Vec<f64>, Vec<f64>)> {
        self.0.limits.as_ref()?.extent()
    }

    /// In the plane, the area to cover less the keep-outs, unless it has only keep-outs.
    pub fn area(&self) -> Option<f64> {
        Some(self.plan()?.to_cover.as_ref()?.area())
    }

    /// The files that it was read from.
    pub fn files(&self) -> &[PathBuf] {
        &self.0.parts.files
    }

    /// What the user should know of how it was read. Each run repeats them.
    pub fn warnings(&self) -> &[String] {
        &self.0.parts.warnings
    }

    /// What a planner is shown of it, if its dimension is `N` and it forbids anything.
    pub fn typed<const N: usize>(&self) -> Option<Arc<dyn Typed<N>>> {
        Some(self.limits::<N>()?)
    }

    /// A world with nothing to bump into, for a simulation in this zone alone.
    pub fn open_ground(&self) -> Result<DynWorld, Error> {
        let bounds = self.bounds().ok_or_else(|| {
            Error::input("keep-outs alone leave endless ground; give a world, or a zone")
        })?;
        let parts = &self.0.parts;
        let name = parts.name.as_deref().unwrap_or("open ground");
        DynWorld::open_ground(name, &bounds, parts.room.as_ref())
    }

    /// What it leaves of `world`.
    pub(crate) fn confine<const N: usize>(&self, world: Arc<dyn World<N>>) -> Arc<dyn World<N>> {
        match self.limits() {
            Some(limits) => limits.confine(world),
            None => world,
        }
    }

    fn limits<const N: usize>(&self) -> Option<Arc<Limits<N>>> {
        (self.0.limits.as_deref()? as &dyn Any)
            .downcast_ref()
            .cloned()
    }

    /// The worlds that it is made of.
    #[cfg(feature = "pictures")]
    pub(crate) fn worlds(&self) -> impl Iterator<Item = &DynWorld> {
        self.0.parts.worlds()
    }

    /// The ground that counts as covered when the tool passes over it.
    pub(crate) fn ground(&self) -> Option<Ground<'_>> {
        let plan = self.plan()?;
        Some(match &plan.to_cover {
            Some(region) => Ground::Inside(region.rings(), region.area()),
            None => Ground::Outside(plan.keep_outs.rings()),
        })
    }

    pub(crate) fn plan(&self) -> Option<&Plan> {
        let make = || self.limits::<2>().map(|limits| limits.plan());
        self.0.plan.get_or_init(make).as_ref()
    }
}

impl fmt::Debug for Zone {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Zone({:?}, {}-D)", self.files(), self.dimension())
    }
}
