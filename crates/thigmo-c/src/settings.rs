//! The settings of a run, as one JSON object. Its keys are Python's keywords.

use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use std::path::PathBuf;
use thigmo::formats::LoadOptions;
#[cfg(feature = "zones")]
use thigmo::{AreaKind, Datum, Zone};
use thigmo::{
    Error, Memory, Options, PlannerBuilder, Problem, Setting, SettingError, TASK_OPTIONS,
};

const LARGEST_MIB: usize = 16;

/// What messages call a setting.
pub(crate) fn key(setting: Setting) -> String {
    format!("`{}`", setting.name())
}

/// Opens the files that they name. That of the memory comes last, since it is made if it is missing.
pub(crate) fn read(text: &[u8]) -> Result<(Problem, Options), SettingError> {
    if text.len() > LARGEST_MIB << 20 {
        return Err(refusal(format!(
            "the settings are over {LARGEST_MIB} MiB; give the zone as a file"
        )));
    }
    let keys = thigmo_records::protocol::parse(text).map_err(|cause| {
        refusal(format!(r#"malformed settings: {cause}; give an object like {{"task":"cover","start":[0,0],"radius":0.17,"clearance":0.1}}"#))
    })?;
    let mut keys = Keys(keys, Vec::new());
    let (problem, mut options) = (problem(&mut keys)?, options(&mut keys)?);
    let (prior, memory): (Option<PathBuf>, Option<PathBuf>) =
        (keys.take("prior")?, keys.take("memory")?);
    let mut reading = LoadOptions::default();
    (reading.resolution, reading.scale) =
        (keys.take("prior_resolution")?, keys.take("prior_scale")?);
    keys.check_all_taken()?;
    let problem = options.complete(&problem)?;
    #[cfg(feature = "zones")]
    options
        .zone
        .as_ref()
        .map_or(Ok(()), |it| it.check(&problem))?;
    prior.map_or(Ok(()), |path| options.open_prior(path, &reading))?;
    options.memory = memory.map(Memory::open).transpose()?;
    Ok((problem, options))
}

fn problem(keys: &mut Keys) -> Result<Problem, SettingError> {
    let task: Option<String> = keys.take("task")?;
    let task =
        task.ok_or_else(|| refusal("`task` is missing; give nav, search or cover".to_owned()))?;
    let mut problem = Problem::new(task.parse()?);
    (problem.start, problem.target) = (keys.take("start")?, keys.take("target")?);
    (problem.radius, problem.clearance) = (keys.take("radius")?, keys.take("clearance")?);
    problem.bounds = keys.take("bounds")?;
    problem.tolerance = keys.take("tolerance")?.unwrap_or_default();
    for option in TASK_OPTIONS {
        let read = option.read(&keys.take(option.name)?.unwrap_or_default(), &mut problem);
        read.map_err(|kind| refusal(format!("`{}` is no {kind}; give one", option.name)))?;
    }
    problem.lane_angle = problem.lane_angle.map(f64::to_radians);
    Ok(problem)
}

fn options(keys: &mut Keys) -> Result<Options, SettingError> {
    let mut options = Options::default();
    let planner: Option<String> = keys.take("planner")?;
    options.planner = PlannerBuilder::from_names(planner.as_deref(), None, None)?;
    let budget = &mut options.budget;
    (budget.travel, budget.moves) = (keys.take("max_travel")?, keys.take("max_moves")?);
    budget.seconds = keys.take("max_seconds")?;
    budget.memory_mib = keys.take("max_memory")?.unwrap_or(budget.memory_mib);
    options.look_ahead = keys.take("look_ahead")?.unwrap_or_default();
    options.trust_prior = keys.take("trust_prior")?.unwrap_or_default();
    options.journal = keys.take("journal")?;
    options.check()?;
    #[cfg(feature = "zones")]
    {
        options.zone = zone(keys)?;
    }
    #[cfg(feature = "arms")]
    {
        let (srdf, joints): (Option<PathBuf>, Option<Vec<String>>) =
            (keys.take("srdf")?, keys.take("joints")?);
        let open = |urdf: PathBuf| thigmo::Arm::open(urdf, srdf.as_deref(), joints.as_deref());
        options.arm = keys.take("arm")?.map(open).transpose()?;
    }
    Ok(options)
}

#[cfg(feature = "zones")]
fn zone(keys: &mut Keys) -> Result<Option<Zone>, SettingError> {
    let (within, keep_outs): (Vec<Value>, Vec<Value>) =
        (keys.take_each("zone")?, keys.take_each("keep_out")?);
    let datum = keys
        .take("datum")?
        .map(|[north, east]: [f64; 2]| Datum::new(north, east));
    let (areas, overhang): (Vec<String>, _) = (keys.take_each("area")?, keys.take("overhang")?);
    if within.is_empty()
        && keep_outs.is_empty()
        && datum.is_none()
        && areas.is_empty()
        && overhang.is_none()
    {
        return Ok(None);
    }
    let mut builder = Zone::builder(datum.transpose()?);
    for (parts, kind) in [(within, AreaKind::Cover), (keep_outs, AreaKind::KeepOut)] {
        for part in parts {
            builder = match (part, kind) {
                (Value::String(path), AreaKind::KeepOut) => builder.keep_out_file(path),
                (Value::String(path), _) => builder.within_file(path),
                (geojson, _) => builder.geojson("of the settings", &geojson.to_string(), kind),
            }?;
        }
    }
    let mut zone = builder.build()?;
    if let Some(distance) = overhang {
        zone = zone.with_overhang(distance)?;
    }
    Ok(Some(if areas.is_empty() {
        zone
    } else {
        zone.with_areas(areas)?
    }))
}

/// Those that are left, and the names of all that were asked for.
struct Keys(Map<String, Value>, Vec<&'static str>);

impl Keys {
    fn take<T: DeserializeOwned>(&mut self, name: &'static str) -> Result<Option<T>, SettingError> {
        self.1.push(name);
        serde_json::from_value(self.0.remove(name).unwrap_or_default()).map_err(|cause| {
            let cause = String::from_iter(cause.to_string().chars().take(200));
            refusal(format!("`{name}` cannot be used: {cause}; correct it"))
        })
    }

    /// One value, or a list of them.
    #[cfg(feature = "zones")]
    fn take_each<T: DeserializeOwned>(
        &mut self,
        name: &'static str,
    ) -> Result<Vec<T>, SettingError> {
        if let Some(one) = self
            .0
            .get_mut(name)
            .filter(|it| !it.is_array() && !it.is_null())
        {
            *one = Value::Array(vec![one.take()]);
        }
        Ok(self.take(name)?.unwrap_or_default())
    }

    /// A key that is misspelt might be that of a keep-out.
    fn check_all_taken(&self) -> Result<(), SettingError> {
        self.0.keys().next().map_or(Ok(()), |name| {
            Err(refusal(format!(
                "there is no setting {name:?}; choose from {}",
                self.1.join(", ")
            )))
        })
    }
}

fn refusal(message: String) -> SettingError {
    Error::Input(message).into()
}
