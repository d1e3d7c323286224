//! Joins rustdoc's JSON of several crates into one.
//!
//! cargo-semver-checks does not follow a re-export into another crate, and would take an item that
//! has moved for one that has gone.

use serde_json::{Value, json};
use std::collections::HashMap;

/// The keys under which the ids of items stand, alone or in a list or a table.
const ID_KEYS: &str = "id items impls implementations fields variants tuple links parent root";

/// More than any crate has.
const IDS_PER_CRATE: u64 = 1 << 24;

/// Gives the crates distinct ids, and points what one says of another at the item itself.
pub(crate) fn link(crates: &mut [Value]) {
    let name = |entry: &Value| format!("{} {}", entry["kind"], entry["path"]);
    let firsts = || (0..).map(|number| number * IDS_PER_CRATE);
    let mut homes = HashMap::new();
    for (first, one) in firsts().zip(&*crates) {
        let own = entries(&one["paths"]).filter(|(_, entry)| entry["crate_id"] == 0);
        homes.extend(own.map(|(id, entry)| (name(entry), first + id)));
    }
    for (first, one) in firsts().zip(crates) {
        let foreign = entries(&one["paths"]).filter(|(_, entry)| entry["crate_id"] != 0);
        let found = foreign.filter_map(|(id, entry)| Some((id, *homes.get(&name(entry))?)));
        let moved: HashMap<_, _> = found.collect();
        let new_id = |id| moved.get(&id).copied().unwrap_or(first + id);
        renumber(one, false, &new_id);
        for table in ["index", "paths"] {
            let kept = entries(&one[table]).filter(|(id, _)| !moved.contains_key(id));
            one[table] =
                (kept.map(|(id, item)| ((first + id).to_string(), item.clone()))).collect();
        }
    }
}

/// `main` with the items of the `others`, all of which are linked.
pub(crate) fn joined<'a>(main: &Value, others: impl Iterator<Item = &'a Value>) -> Value {
    let mut joined = main.clone();
    for other in others {
        for table in ["index", "paths"] {
            // The tool checks no alias, and takes a trait that uses one for sealed.
            let checked = |(_, item): &(u64, &Value)| item["inner"]["type_alias"].is_null();
            for (id, item) in entries(&other[table]).filter(checked) {
                joined[table][id.to_string()] = item.clone();
            }
        }
        // Only one module may be the root.
        let root = &mut joined["index"][other["root"].to_string()];
        root["inner"]["module"]["is_crate"] = json!(false);
        // A trait would pass for sealed if the types in it could not be named.
        let own = &mut joined["index"][main["root"].to_string()]["inner"]["module"]["items"];
        own.as_array_mut()
            .into_iter()
            .for_each(|items| items.push(other["root"].clone()));
    }
    joined
}

fn entries(table: &Value) -> impl Iterator<Item = (u64, &Value)> {
    let all = table.as_object().into_iter().flatten();
    all.filter_map(|(id, entry)| Some((id.parse().ok()?, entry)))
}

fn renumber(value: &mut Value, holds_ids: bool, new_id: &dyn Fn(u64) -> u64) {
    match value {
        Value::Number(id) if holds_ids => *value = json!(id.as_u64().map(new_id)),
        Value::Array(list) => (list.iter_mut()).for_each(|it| renumber(it, holds_ids, new_id)),
        Value::Object(table) => {
            let is_of_links = holds_ids && table.values().all(Value::is_number);
            for (key, inner) in table {
                let holds_ids = is_of_links || ID_KEYS.split(' ').any(|known| known == key);
                renumber(inner, holds_ids, new_id);
            }
        }
        _ => {}
    }
}

#[test]
fn a_re_export_leads_to_the_item_in_its_new_crate() {
    let path = |home| json!({"crate_id": home, "kind": "struct", "path": ["low", "Moved"]});
    let module = json!({"id": 0, "inner": {"module": {"is_crate": true, "items": [1]}}});
    let mut crates = [
        json!({"root": 0, "paths": {"7": path(3)},
               "index": {"0": module, "1": {"id": 1, "inner": {"use": {"id": 7}}}}}),
        json!({"root": 0, "paths": {"1": path(0)},
               "index": {"0": module, "1": {"id": 1, "name": "Moved", "span": {"end": [1, 7]}}}}),
    ];
    link(&mut crates);
    let all = joined(&crates[0], crates[1..].iter());
    let item = &all["index"][all["index"]["1"]["inner"]["use"]["id"].to_string()];
    assert_eq!(
        (&item["name"], &item["span"]["end"]),
        (&json!("Moved"), &json!([1, 7]))
    );
}
