//! What the properties of a GeoJSON feature say of its kind.

use crate::AreaKind;
use geojson::{Feature, GeometryValue};
use serde_json::Value;

/// Beside `type`, these keys give a kind in some program. So does any that ends in one of them.
const KEYS_OF_KINDS: [&str; 6] = ["type", "kind", "class", "category", "role", "typ"];

/// These often do, in a feature that has no `type`.
const LOOSE_KEYS: [&str; 14] = [
    "zone", "use", "usage", "purpose", "function", "mode", "layer", "access", "landuse", "natural",
    "barrier", "building", "leisure", "amenity",
];

/// These may be meant as `active` is.
const SWITCHES: [(&str, bool); 5] = [
    ("enabled", false),
    ("isactive", false),
    ("mow", false),
    ("disabled", true),
    ("inactive", true),
];

const WORDS_FOR_KEEP_OUTS: [&str; 12] = [
    "exclusion",
    "exclude",
    "excluded",
    "obstacle",
    "keepout",
    "stayout",
    "nogo",
    "noentry",
    "forbidden",
    "prohibited",
    "restricted",
    "virtualwall",
];

/// The types that are neither driven on nor kept out of.
const UNUSED_TYPES: [&str; 2] = ["dockingstation", "draft"];

/// CaSSAndRA's names for its lines, which the mower drives along.
const TRACKS: [&str; 3] = ["dockpoints", "dockpath", "searchwire"];

const LONGEST_QUOTE: usize = 60;

/// What a feature is taken for.
#[derive(Default)]
pub(crate) struct Meaning {
    /// None, if it is left out.
    pub(crate) kind: Option<AreaKind>,
    /// Whether the feature says so itself, in words that are known.
    pub(crate) is_stated: bool,
    /// A property that may say something of its kind and is not understood, in quotes.
    pub(crate) doubt: Option<String>,
    /// Whether it would be kept out of, if it were active and no draft.
    pub(crate) is_lifted: bool,
    /// Whether its first point is where the robot charges.
    pub(crate) is_dock: bool,
}

/// Whether CaSSAndRA wrote these. Only then is a `perimeter` known to be that of a lawn.
pub(crate) fn is_of_cassandra(features: &[Feature]) -> bool {
    features.iter().any(|feature| {
        let name = word(feature, "name");
        name == "exclusion" || TRACKS.contains(&&*name)
    })
}

pub(crate) fn meaning(feature: &Feature, usual: AreaKind, is_of_cassandra: bool) -> Meaning {
    let (label, name) = (word(feature, "type"), word(feature, "name"));
    let shape = feature.geometry.as_ref().map(|it| &it.value);
    let is_polygon = matches!(shape, Some(GeometryValue::Polygon { .. }));
    let stated = AreaKind::named(&label).or(match &*name {
        "exclusion" | "obstacle" => Some(AreaKind::KeepOut),
        "perimeter" if is_of_cassandra && is_polygon => Some(AreaKind::Cover),
        _ => None,
    });
    let is_track = stated.is_none() && !is_polygon && TRACKS.contains(&&*name);
    let is_off = |key| property(feature, key).and_then(truth) == Some(false);
    if is_track || UNUSED_TYPES.contains(&&*label) || is_off("active") {
        let is_dock = is_track || label == UNUSED_TYPES[0];
        return Meaning {
            is_lifted: !is_dock && stated.unwrap_or(usual) == AreaKind::KeepOut,
            is_dock: label == UNUSED_TYPES[0] && !is_off("active"),
            ..Meaning::default()
        };
    }
    let (mut kind, is_stated) = (stated.unwrap_or(usual), stated.is_some());
    let mut all = (feature.properties.iter().flatten()).map(|(key, value)| Property {
        written: key,
        key: plain(key),
        word: value.as_str().map(plain).unwrap_or_default(),
        value,
    });
    // Of two guesses, this one does no harm when it is wrong.
    let ban = (all.clone()).find(|it| kind != AreaKind::KeepOut && it.bans(is_stated));
    let doubt = match ban {
        Some(_) => {
            kind = AreaKind::KeepOut;
            ban
        }
        None => all.find(|it| it.is_in_doubt(kind, is_stated)),
    };
    if kind == AreaKind::Cover && is_off("mowable") {
        kind = AreaKind::Cross;
    }
    Meaning {
        kind: Some(kind),
        is_stated,
        doubt: doubt.map(|it| format!("{}: {}", quoted(&it.written.into()), quoted(it.value))),
        is_lifted: false,
        is_dock: false,
    }
}

struct Property<'a> {
    written: &'a str,
    /// The key and the text of the value, both [`plain`].
    key: String,
    word: String,
    value: &'a Value,
}

impl Property<'_> {
    /// Whether it asks to keep out, in other words than the known ones.
    fn bans(&self, is_stated: bool) -> bool {
        let flag = self.key.strip_prefix("is").unwrap_or(&self.key);
        // A plural, as in `obstacles`, is a count or a list.
        (means_keep_out(flag) && !flag.ends_with('s') && truth(self.value) == Some(true))
            || (means_keep_out(&self.word) && (!is_stated || self.is_of_a_kind(is_stated)))
    }

    fn is_of_a_kind(&self, is_stated: bool) -> bool {
        KEYS_OF_KINDS.iter().any(|end| self.key.ends_with(end))
            || (!is_stated && LOOSE_KEYS.contains(&&*self.key))
    }

    /// Whether it may mean that the feature is not of this `kind`.
    fn is_in_doubt(&self, kind: AreaKind, is_stated: bool) -> bool {
        let (named, truth) = (AreaKind::named(&self.word), truth(self.value));
        let is_kept_out = kind == AreaKind::KeepOut;
        let is_blank = self.value.is_null() || self.value.as_str().map(str::trim) == Some("");
        if is_blank || named == Some(kind) || (is_kept_out && means_keep_out(&self.word)) {
            return false;
        }
        let hints = |text: &str| WORDS_FOR_KEEP_OUTS.iter().any(|word| text.contains(word));
        let is_telling = named.is_some()
            || UNUSED_TYPES.contains(&&*self.word)
            || (!is_kept_out && (hints(&self.word) || (hints(&self.key) && truth != Some(false))));
        // Beside a known type, a number is more likely a setting, such as a pattern of lanes.
        let is_setting = is_stated && self.value.is_number();
        (self.is_of_a_kind(is_stated) && !is_setting)
            || (!is_stated && is_telling)
            || truth.map_or(matches!(&*self.key, "active" | "mowable"), |truth| {
                SWITCHES.contains(&(&self.key, truth))
            })
    }
}

/// Also as in "No-go zone 2".
fn means_keep_out(word: &str) -> bool {
    let word = word.trim_end_matches(char::is_numeric);
    let word = word.strip_suffix('s').unwrap_or(word);
    let stem = (["zone", "area", "line"].iter()).find_map(|end| word.strip_suffix(end));
    WORDS_FOR_KEEP_OUTS.contains(&stem.unwrap_or(word))
}

/// The value of a key in any letter case.
pub(crate) fn property<'a>(feature: &'a Feature, wanted: &str) -> Option<&'a Value> {
    let mut all = feature.properties.iter().flatten();
    let (_, value) = all.find(|(key, _)| key.trim().eq_ignore_ascii_case(wanted))?;
    Some(value)
}

fn word(feature: &Feature, key: &str) -> String {
    let text = property(feature, key).and_then(Value::as_str);
    text.map(plain).unwrap_or_default()
}

/// Its letters and digits, in lower case.
fn plain(text: &str) -> String {
    text.to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "")
}

/// Tables of attributes often have no booleans.
fn truth(value: &Value) -> Option<bool> {
    match value {
        Value::Bool(truth) => Some(*truth),
        Value::Number(number) => {
            (number.as_f64().filter(|x| [0.0, 1.0].contains(x))).map(|x| x == 1.0)
        }
        _ => match &*plain(value.as_str()?) {
            "true" | "yes" | "1" => Some(true),
            "false" | "no" | "0" => Some(false),
            _ => None,
        },
    }
}

/// As JSON, cut short for a message.
pub(crate) fn quoted(value: &Value) -> String {
    let text = value.to_string().replace(char::is_control, " ");
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
