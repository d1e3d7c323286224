//! Round numbers for axes and captions.

/// The least of 1, 2, 5, 10, 20, … (and their tenths) that is not below `least`.
pub(crate) fn round_step(least: f64) -> f64 {
    let unit = 10_f64.powf(least.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|factor| factor * unit);
    let found = steps.into_iter().find(|&step| step >= least);
    found.unwrap_or(10.0 * unit)
}

/// At most about `most` round values from `low` to `high`, with their labels.
pub(crate) fn ticks(low: f64, high: f64, most: f64) -> Vec<(f64, String)> {
    let step = round_step((high - low) / most.max(1.0));
    let first = (low / step).ceil();
    (0..100)
        .map(|k| (first + f64::from(k)) * step + 0.0)
        .take_while(|&value| value <= high)
        .map(|value| (value, to_step(value, step)))
        .collect()
}

/// `value` with as many decimals as `step` needs.
pub(crate) fn to_step(value: f64, step: f64) -> String {
    let decimals = (-step.log10() - 1e-9).ceil().clamp(0.0, 15.0) as usize;
    format!("{value:.decimals$}")
}

/// A number for people to read: four significant digits or all before the point, with commas.
///
/// ```
/// assert_eq!(thigmo_render::readable(1234567.8), "1,234,568");
/// assert_eq!(thigmo_render::readable(0.0123456), "0.01235");
/// ```
pub fn readable(value: f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return value.to_string();
    }
    let text = to_step(value.abs(), 10_f64.powf(value.abs().log10().floor() - 3.0));
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let mut out = String::from(if value < 0.0 { "-" } else { "" });
    for (place, digit) in whole.chars().enumerate() {
        if place > 0 && (whole.len() - place).is_multiple_of(3) {
            out.push(',');
        }
        out.push(digit);
    }
    match fraction.trim_end_matches('0') {
        "" => out,
        fraction => format!("{out}.{fraction}"),
    }
}
