//! From the numbers that a user gives to a [`Pace`].

use crate::{Setting, SettingError};
use thigmo_sensing::Pace;

pub(crate) fn checked(
    speed: Option<f64>,
    turn_rate: Option<f64>,
    bump_seconds: Option<f64>,
) -> Result<Pace, SettingError> {
    let Some(speed) = speed else {
        let message = "a turn rate and a bump's time mean nothing without the speed; give it";
        return match turn_rate.or(bump_seconds) {
            None => Ok(Pace::default()),
            Some(_) => Err(SettingError::input(&[Setting::Speed], message)),
        };
    };
    let (least, most) = Pace::RATES.into_inner();
    let turn_rate = turn_rate.unwrap_or(Pace::TURN_RATE);
    let pace = Pace::new(speed, turn_rate).ok_or_else(|| {
        let (setting, name, value) = match Pace::RATES.contains(&speed) {
            true => (Setting::TurnRate, "turn rate", turn_rate),
            false => (Setting::Speed, "speed", speed),
        };
        let remedy = format!("give a number above 0, from {least:e} to {most:e}");
        SettingError::input(&[setting], format!("the {name} is {value:?}; {remedy}"))
    })?;
    let seconds = bump_seconds.unwrap_or(Pace::BUMP_SECONDS);
    pace.with_bump_seconds(seconds).ok_or_else(|| {
        let message = format!("a bump takes {seconds:?} s; give a number from 0 to {most:e}");
        SettingError::input(&[Setting::BumpSeconds], message)
    })
}
