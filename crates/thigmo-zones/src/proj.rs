//! What a definition of PROJ's measures in. The build script uses this too.

/// The projections of local and national grids, by PROJ's names. They are true to about 0.1%.
const TRUE_TO_SCALE: [&str; 10] = [
    "utm", "tmerc", "sterea", "somerc", "omerc", "cass", "krovak", "poly", "nzmg", "labrd",
];

/// These stretch lengths by a half or more in much of the world, or are no plane.
const STRETCHED: [&str; 6] = ["merc", "webmerc", "eqc", "cea", "eqearth", "geocent"];

/// With standard parallels farther apart than this, in degrees, a cone serves a continent.
const WIDEST_CONE: f64 = 7.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unit {
    Degree,
    Metre,
    /// That of a map of a continent or a pole.
    RoughMetre,
    NoMetre,
    Unknown,
}

pub(crate) fn unit_in_proj(definition: &str) -> Unit {
    let value = |key| (definition.split(' ')).find_map(|word| word.strip_prefix(key));
    let parallel = |key| value(key)?.parse::<f64>().ok();
    let cone = (parallel("+lat_1=").zip(parallel("+lat_2="))).map_or(0.0, |(a, b)| (a - b).abs());
    let is_metric = value("+to_meter=").is_none() && value("+units=").is_none_or(|it| it == "m");
    match value("+proj=") {
        None => Unit::Unknown,
        Some("longlat") => Unit::Degree,
        Some(name) if !is_metric || STRETCHED.contains(&name) => Unit::NoMetre,
        Some(name) if TRUE_TO_SCALE.contains(&name) => Unit::Metre,
        Some("lcc") if cone <= WIDEST_CONE => Unit::Metre,
        Some(_) => Unit::RoughMetre,
    }
}
