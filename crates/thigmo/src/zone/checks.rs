//! Whether a task can begin in a zone.

use super::Zone;
use super::strays::short;
use crate::world::Corners;
use crate::{Problem, Setting, SettingError, TaskKind};
use thigmo_driver::coordinates::written;
use thigmo_geometry::rounding_slack;

/// With no bounds, a robot is taken to stay within so many times radius + clearance of its task.
const ROAMING: f64 = 1e4;

impl Zone {
    /// The warnings for stray keep-outs where there is no zone to compare them with. `world` is the
    /// extent of a simulation, and `task` that of the bounds, or else of the start and the target.
    pub(crate) fn strays(
        &self,
        problem: &Problem,
        world: Option<&Corners>,
        task: Corners,
    ) -> Vec<String> {
        let body = problem.radius.unwrap_or_default() + problem.clearance.unwrap_or_default();
        let grown = |corner: &[f64], by: f64| Vec::from_iter(corner.iter().map(|x| x + by));
        let around = (
            grown(&task.0, -ROAMING * body),
            grown(&task.1, ROAMING * body),
        );
        let place = match (world, &problem.bounds) {
            (Some(world), _) => ("the world", world),
            (None, Some(_)) => ("the bounds", &task),
            (None, None) => ("the surroundings of the start", &around),
        };
        let sources = (self.0.parts.sources.iter()).filter(|_| self.bounds().is_none());
        sources.filter_map(|source| source.stray(place)).collect()
    }

    /// Refuses what a driver would of this zone and `problem`, and says which setting is at fault.
    pub fn check(&self, problem: &Problem) -> Result<(), SettingError> {
        self.fitted_to(problem).map(drop)
    }

    /// The zone that holds in `problem`, once that is checked.
    pub(crate) fn fitted_to(&self, problem: &Problem) -> Result<Self, SettingError> {
        let Some(start) = problem.start.as_deref() else {
            return Ok(self.clone());
        };
        if start.len() != self.dimension() {
            let (setting, what) = match (&self.0.limits, self.bounds()) {
                (None, _) => (Setting::Datum, "the datum's plane"),
                (_, None) => (Setting::KeepOut, "the keep-out"),
                _ => (Setting::Zone, "the zone"),
            };
            let message = format!(
                "{what} has dimension {}, and the task has {}; give one of this place",
                self.dimension(),
                start.len()
            );
            return Err(SettingError::input(&[setting], message));
        }
        if problem.kind == TaskKind::Cover && self.area() == Some(0.0) {
            let message = "the zone has no area to cover, only some to cross or to keep out of; \
                           give an area the type `operation`, or none";
            return Err(SettingError::input(&[Setting::Zone], message));
        }
        if !self.chosen().is_empty() && problem.kind != TaskKind::Cover {
            return Err(SettingError::input(
                &[Setting::Area],
                "only a cover takes areas by name; leave them out",
            ));
        }
        let zone = self.with_way_from_the_dock(problem)?;
        let needed = problem.radius.unwrap_or_default() + problem.tolerance;
        if let Some(dock) = problem.dock.as_deref().filter(|it| it.len() == start.len()) {
            zone.check_room((Setting::Dock, "put it"), dock, needed)?;
        }
        zone.check_room((Setting::Start, "start"), start, needed)?;
        zone.check_turn_radius(problem.turn_radius.unwrap_or_default(), needed)?;
        Ok(zone)
    }

    /// For the `place` that a `setting` gives. The remedy begins with the `verb`.
    fn check_room(
        &self,
        (setting, verb): (Setting, &str),
        place: &[f64],
        needed: f64,
    ) -> Result<(), SettingError> {
        let Some(limits) = &self.0.limits else {
            return Ok(());
        };
        let (room, is_kept_out) = limits.room_at(place);
        let magnitude = place.iter().fold(0.0, |most, x| x.abs().max(most));
        if room > 0.0 && room >= needed - rounding_slack(needed, magnitude) {
            return Ok(());
        }
        let (name, at, bounds) = (setting.name(), written(place), self.bounds());
        let sides =
            (bounds.iter()).flat_map(|(low, high)| high.iter().zip(low).map(|(a, b)| a - b));
        let across = sides.reduce(f64::max).unwrap_or(f64::INFINITY);
        let parts = &self.0.parts;
        if across < 2.0 * needed && parts.datum.is_none() && parts.room.is_none() {
            let message = format!(
                "the zone is only {} across, which has no room for the body; if it is in degrees, \
                 give the datum",
                short(across)
            );
            return Err(SettingError::input(&[Setting::Datum], message));
        }
        let message = match bounds {
            _ if is_kept_out => format!("the {name} {at} is in a keep-out; {verb} outside it"),
            Some((low, high)) if room == 0.0 => {
                let [low, high] = [low, high].map(|it| Vec::from_iter(it.into_iter().map(short)));
                let frame = parts
                    .datum
                    .map_or("", |_| " metres east and north of the datum");
                format!(
                    "the {name} {at} is outside the zone, which lies between {} and {}{frame}; {verb} \
                     inside it",
                    written(&low),
                    written(&high)
                )
            }
            _ => format!(
                "the {name} {at} is {} from the edge of the zone or of a keep-out, and the body needs \
                 radius + tolerance, which is {}; {verb} farther from the edge",
                short(room),
                short(needed)
            ),
        };
        Err(SettingError::input(&[setting], message))
    }
}
