//! What an arm makes of a task, and what it refuses.

use super::Arm;
use crate::{Problem, Setting, SettingError, TaskKind};
use std::f64::consts::PI;
use thigmo_kinematics::Joint;

impl Arm {
    /// `problem` with the radius 0, and with bounds that keep to the joints' limits.
    ///
    /// Drivers do this themselves. The error says which setting does not suit this arm.
    pub fn complete(&self, problem: &Problem) -> Result<Problem, SettingError> {
        if problem.kind != TaskKind::Navigate {
            let message = format!(
                "an arm only navigates, and cannot {}; give it a target",
                problem.kind.name()
            );
            return Err(SettingError::input(&[Setting::Arm], message));
        }
        if let Some(radius) = problem.radius.filter(|&radius| radius != 0.0) {
            let message = format!(
                "the radius is {radius:?}, but in joint space an arm is a point; leave it out"
            );
            return Err(SettingError::input(&[Setting::Radius], message));
        }
        if problem.sight_error.is_some() {
            let message = "an arm sees nothing in the space of its joints; give no sight error";
            return Err(SettingError::input(&[Setting::Arm], message));
        }
        let mut full = problem.clone();
        full.radius = Some(0.0);
        full.check_complete()?;
        let ends = [
            (Setting::Start, &problem.start),
            (Setting::Target, &problem.target),
        ];
        let ends = ends.map(|(setting, pose)| (setting, pose.as_deref().unwrap_or_default()));
        for (setting, pose) in ends {
            self.check_length(setting.name(), pose)
                .map_err(|it| SettingError::input(&[setting], it))?;
        }
        for corner in problem.bounds.iter().flat_map(|(low, high)| [low, high]) {
            self.check_length("bound", corner)
                .map_err(|it| SettingError::input(&[], it))?;
        }
        let model = (self.model).fitted(ends[0].1, Some(ends[1].1), problem.tolerance);
        let ranges = (model.joints().iter().enumerate()).map(|own| range(own, problem, ends));
        full.bounds = Some(ranges.collect::<Result<Vec<_>, _>>()?.into_iter().unzip());
        for (setting, pose) in ends {
            if let Some(links) = model.self_collision(pose) {
                let [a, b] = links.map(|link| self.links()[usize::from(link)].escape_debug());
                let message = format!(
                    "at the {} the links `{a}` and `{b}` overlap; give another pose, or an SRDF that lets \
                     them touch",
                    setting.name()
                );
                return Err(SettingError::input(&[setting], message));
            }
        }
        Ok(full)
    }

    fn check_length(&self, name: &str, pose: &[f64]) -> Result<(), String> {
        let joints =
            Vec::from_iter(self.joints().map(|name| name.escape_debug().to_string())).join(", ");
        (pose.len() == self.dimension())
            .then_some(())
            .ok_or_else(|| {
                format!(
                    "the {name} has {} coordinates; give one for each of the joints {joints}",
                    pose.len()
                )
            })
    }
}

/// The least and the greatest value that a run may give a joint.
fn range(
    (joint, own): (usize, &Joint),
    problem: &Problem,
    ends: [(Setting, &[f64]); 2],
) -> Result<(f64, f64), SettingError> {
    let [mut low, mut high] = own.limits;
    match &problem.bounds {
        Some((lows, highs)) if own.is_continuous => (low, high) = (lows[joint], highs[joint]),
        // NaN must get through to the check of the task.
        Some((lows, highs)) => {
            (low, high) = (
                lows[joint].clamp(low, f64::MAX),
                highs[joint].clamp(f64::MIN, high),
            )
        }
        None if own.is_continuous => {
            for value in ends
                .map(|(_, pose)| pose[joint])
                .into_iter()
                .filter(|it| it.abs() < 1e4)
            {
                (low, high) = (low.min(value - PI), high.max(value + PI));
            }
        }
        None => {}
    }
    let mut range = (low, high);
    for (setting, pose) in ends {
        let (value, give) = (
            pose[joint],
            thigmo_kinematics::Arm::GIVE + problem.tolerance,
        );
        if !(low - give..=high + give).contains(&value) {
            let message = format!(
                "the {} has the joint `{}` at {value:?}; give a value from {low} to {high}, in {}, \
                 to keep to the bounds and to the URDF's limits, soft and mimic ones too",
                setting.name(),
                own.name.escape_debug(),
                if own.slides { "metres" } else { "radians" }
            );
            return Err(SettingError::input(&[setting], message));
        }
        range = (range.0.min(value), range.1.max(value));
    }
    Ok(range)
}
