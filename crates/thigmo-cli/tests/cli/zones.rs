use crate::Desk;
use serde_json::{Value, json};

const MOW: &str = "cover --start 1,1 --radius 0.25 --clearance 0.2";

fn feature(kind: &str, [x0, y0, x1, y1]: [f64; 4]) -> Value {
    let ring = [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
    json!({"type": "Feature", "properties": {"type": kind, "name": "<far> lawn"},
           "geometry": {"type": "Polygon", "coordinates": [ring]}})
}

/// A desk with two lawns, joined by a path in `garden.json` and not in `apart.json`.
fn desk() -> Desk {
    let desk = Desk::new();
    let [near, far] = [0.0, 6.0].map(|x| feature("operation", [x, 0.0, x + 4.0, 3.0]));
    let path = feature("navigation", [4.0, 0.5, 6.0, 2.5]);
    let bed = feature("obstacle", [2.0, 1.0, 3.0, 2.0]);
    for (name, features) in [
        ("garden.json", json!([near, far, path, bed])),
        ("apart.json", json!([near, far])),
        ("path.json", json!([path])),
        ("bed.json", json!([bed])),
        (
            "degrees.json",
            json!([feature("", [-43.2, -22.9, -43.19996, -22.89997])]),
        ),
    ] {
        let all = json!({"type": "FeatureCollection", "features": features});
        desk.write(name, &all.to_string());
    }
    desk
}

fn number(summary: &Value, key: &str) -> f64 {
    summary[key].as_f64().unwrap()
}

#[test]
fn a_garden_is_covered_drawn_and_verified_from_its_journal_alone() {
    let desk = desk();
    let mow = format!("{MOW} --zone garden.json --tool-radius 0.4 --lane-angle 90");
    let whole = desk.json(&format!("{mow} --plot run.svg --memory felt.memory"), 0);
    assert_eq!(
        (&whole["contacts"], &whole["zone_area"]),
        (&json!(0), &json!(23.0))
    );
    assert!(
        (21.0..23.0).contains(&number(&whole, "covered_area")),
        "{whole}"
    );
    for label in ["left out", "only crossed", "keep-out", "tool 0.4"] {
        assert!(desk.read("run.svg").contains(label), "{label}");
    }

    let mow = format!("{mow} --journal run.jsonl");
    let part = desk.json(&format!("{mow} --max-moves 8"), 3);
    assert!(number(&part, "covered_area") < number(&whole, "covered_area"));
    let before = desk.read("run.jsonl");
    for (other, cause) in [
        (mow.replace("garden", "apart"), "another zone"),
        (
            mow.replace("--zone garden.json", "room.json"),
            "this run none",
        ),
        (mow.replace("0.4", "0.3"), "the tool radius 0.4, not 0.3"),
    ] {
        let refused = desk.run(&other);
        assert!(
            refused.status == 2 && refused.err.contains(cause),
            "{}",
            refused.err
        );
    }
    assert_eq!(desk.read("run.jsonl"), before);
    let resumed = desk.json(&mow, 0);
    desk.write("garden.json", "");
    let replayed = desk.json("replay run.jsonl", 0);
    for key in ["travel", "covered_area", "zone_area"] {
        assert_eq!([&resumed[key], &replayed[key]], [&whole[key]; 2], "{key}");
    }
    assert_eq!(desk.json("verify run.jsonl", 0)["finding"], "confirmed");
    assert_eq!(desk.run("map run.jsonl --output felt.yaml").status, 0);

    let journal = desk.read("run.jsonl");
    let without_copy = journal.lines().filter(|line| !line.contains("zlib"));
    desk.write("cut.jsonl", &Vec::from_iter(without_copy).join("\n"));
    let refused = desk.run("verify cut.jsonl");
    assert!(refused.status == 2 && refused.err.contains("copy of the zone"));
}

#[test]
fn a_stored_journal_with_a_zone_opens() {
    let desk = Desk::new();
    desk.write(
        "old.jsonl",
        include_str!("../fixtures/journal-in-a-zone.jsonl"),
    );
    assert_eq!(desk.json("verify old.jsonl", 0)["finding"], "confirmed");
    assert_eq!(desk.run("replay old.jsonl --path route.geojson").status, 0);
    assert!(desk.read("route.geojson").contains("[-43.1999"));
}

#[test]
fn a_stored_journal_keeps_the_edges_that_it_was_begun_with() {
    let desk = Desk::new();
    // In the plane, its north and south edges bend by 2 cm.
    let field = feature("operation", [4.993, 52.0, 5.007, 52.00003]);
    desk.write("field.json", &field.to_string());
    desk.write(
        "old.jsonl",
        include_str!("../fixtures/journal-in-a-field.jsonl"),
    );
    let nav = "nav --zone field.json --datum 52,5 --start 0,3 --target 0,4 --radius 0.25 \
               --clearance 0.2 --planner boxes --bounds -0.1,2.9:0.1,4 --journal";
    for journal in ["old.jsonl", "new.jsonl"] {
        assert_eq!(
            desk.json(&format!("{nav} {journal}"), 1)["outcome"],
            "unreachable"
        );
        assert_eq!(
            desk.json(&format!("verify {journal}"), 0)["finding"],
            "confirmed"
        );
    }
}

#[test]
fn a_line_is_a_wall_in_the_run_its_picture_and_its_journal() {
    let desk = desk();
    let fence = json!({"type": "LineString", "coordinates": [[5, 0], [5, 1.5], [5.5, 3]]});
    desk.write("fence.json", &fence.to_string());
    let nav = "nav --zone garden.json --start 1,1 --target 8,1 --radius 0.25 --clearance 0.2";
    assert_eq!(desk.json(nav, 0)["outcome"], "reached");
    let nav = format!("{nav} --keep-out fence.json --journal run.jsonl");
    assert_eq!(desk.json(&nav, 1)["outcome"], "unreachable");
    assert_eq!(desk.json("verify run.jsonl", 0)["finding"], "confirmed");

    let mow = desk.run(&format!(
        "{MOW} --zone path.json --zone apart.json --keep-out fence.json --plot run.svg"
    ));
    assert!(mow.err.contains("was not reached"), "{}", mow.err);
    assert!(desk.read("run.svg").contains("keep-out"));
}

#[test]
fn a_keep_out_that_keeps_out_of_nothing_is_a_warning() {
    let desk = desk();
    let far = feature("obstacle", [637e3, 5762e3, 637_002.0, 5_762_002.0]);
    let both = json!([feature("obstacle", [2.0, 2.0, 2.5, 2.5]), far]);
    let end = feature("obstacle", [9.1, -1.0, 12.0, 4.0]);
    desk.write("end.json", &end.to_string());
    desk.write("far.json", &far.to_string());
    desk.write(
        "both.json",
        &json!({"type": "FeatureCollection", "features": both}).to_string(),
    );
    let yaml = "image: mask.pgm\nresolution: 1\norigin: [-50, 0, 0]\nnegate: 0\n\
                occupied_thresh: 0.65\nfree_thresh: 0.196\n";
    desk.write("mask.yaml", yaml);
    desk.write("mask.pgm", "P2 2 1 255 0 255");
    desk.write("blank.yaml", &yaml.replace("mask", "blank"));
    desk.write("blank.pgm", "P2 2 1 255 255 255");
    let nav = "nav --start 1,1 --target 1,2 --radius 0.25 --clearance 0.2 --keep-out";
    for (command, words) in [
        (
            format!("{nav} far.json --zone garden.json"),
            "none of it reaches the zone",
        ),
        (
            format!("{nav} both.json --zone garden.json"),
            "far from the zone",
        ),
        (
            format!("{nav} mask.yaml room.json"),
            "none of it reaches the world",
        ),
        (format!("{nav} blank.yaml room.json"), "nothing is solid"),
        (format!("drive {nav} far.json"), "surroundings of the start"),
        (
            format!("drive {nav} mask.yaml --bounds 0,0:3,3"),
            "the bounds",
        ),
        (format!("drive {nav} mask.yaml"), ""),
        (format!("{nav} end.json --zone garden.json"), ""),
        (format!("{nav} bed.json --zone garden.json"), ""),
    ] {
        let told = desk.run(&command).err;
        let warnings = Vec::from_iter(told.lines().filter(|line| line.contains("keep-out")));
        assert_eq!(
            warnings.len(),
            usize::from(!words.is_empty()),
            "{command}: {told}"
        );
        assert!(told.contains(words), "{command}: {told}");
    }
}

#[test]
fn a_route_in_degrees_stays_in_its_zone() {
    let desk = desk();
    let summary = desk.json(
        &format!("{MOW} --zone degrees.json --datum -22.9,-43.2 --path route.geojson"),
        0,
    );
    assert!(
        (number(&summary, "zone_area") - 13.633).abs() < 0.01,
        "{summary}"
    );
    let route: Value = serde_json::from_str(&desk.read("route.geojson")).unwrap();
    let line = route["features"][0]["geometry"]["coordinates"].clone();
    let line: Vec<[f64; 2]> = serde_json::from_value(line).unwrap();
    assert_eq!(line.len() as f64, number(&summary, "moves") + 1.0);
    for [east, north] in line {
        assert!((-43.199_998..-43.199_962).contains(&east), "{east}");
        assert!((-22.899_998..-22.899_972).contains(&north), "{north}");
    }
}

#[test]
fn what_is_left_out_whole_is_a_warning() {
    let desk = desk();
    desk.write(
        "closet.json",
        &feature("", [0.7, 0.7, 1.3, 9.0]).to_string(),
    );
    for (options, words) in [
        ("apart.json", r#"in "<far> lawn" at 8"#),
        ("apart.json --planner boxes", "was not reached"),
        ("closet.json", "shut in"),
        // Boxes goes wherever the body fits, so only this shuts it in.
        ("closet.json --planner boxes --bounds 0,0:2,1.1", "shut in"),
    ] {
        let finished = desk.run(&format!("{MOW} --zone {options}"));
        assert_eq!((finished.status, finished.err.lines().count()), (0, 1));
        assert!(finished.err.contains(words), "{options}: {}", finished.err);
    }
}

#[test]
fn a_mask_or_a_world_bars_the_way_and_the_optimum_knows() {
    let desk = desk();
    let yaml = "image: mask.pgm\nresolution: 1\norigin: [1, 0, 0]\nnegate: 0\n\
                occupied_thresh: 0.65\nfree_thresh: 0.196\n";
    desk.write("mask.yaml", yaml);
    let nav = "nav room.json --keep-out mask.yaml --optimal";
    let free = desk.json("nav room.json --optimal", 0);
    desk.write("mask.pgm", "P2 1 6 255 205 205 0 205 205 205");
    let barred = desk.json(&format!("{nav} --journal run.jsonl"), 0);
    assert!(number(&barred, "optimal_length") > number(&free, "optimal_length") + 0.1);
    assert_eq!(desk.json("verify run.jsonl", 0)["finding"], "confirmed");
    desk.write("mask.pgm", "P2 1 6 255 0 0 0 0 0 0");
    assert_eq!(desk.json(nav, 1)["outcome"], "unreachable");

    let known = desk.json("nav --zone house --journal house.jsonl", 0);
    assert_eq!(known["contacts"], 0);
    assert_eq!(desk.json("verify house.jsonl", 0)["finding"], "confirmed");
}

#[test]
fn drive_takes_a_zone_before_or_after_its_task() {
    let desk = desk();
    let zone = "--zone degrees.json --datum=-22.9,-43.2 --tool-radius 0.2 --lane-angle -30";
    for words in [format!("drive {zone} {MOW}"), format!("drive {MOW} {zone}")] {
        let finished = desk.run(&words);
        assert!(finished.out.starts_with(r#"{"move":"#), "{}", finished.err);
        assert!(
            finished.out.contains(r#""zone_area":13.6"#),
            "{}",
            finished.out
        );
    }
}

#[test]
fn each_mistake_names_its_remedy() {
    let desk = desk();
    let garden = desk.read("garden.json");
    for (words, cause) in [
        ("--zone degrees.json", "(--datum)"),
        ("--zone degrees.json --datum -43.2,-22.9", "swapped"),
        ("--zone degrees.json --datum 1", "two numbers"),
        ("--zone garden.json --start 50,1", "outside the zone"),
        ("--zone garden.json --start 2.5,1.5", "in a keep-out"),
        (
            "--zone garden.json --start 0.26,1 --tolerance 0.02",
            "radius + tolerance",
        ),
        ("--zone house", "dimension 3"),
        ("--zone garden.json --keep-out house", "one dimension"),
        ("--zone garden.json --zone rooms", "one or the other"),
        ("--zone path.json", "no area to cover"),
        ("--zone bed.json", "no polygon to cover"),
        ("--zone absent.geojson", "no such file"),
        ("--zone garden.shp", "GeoJSON"),
        ("--zone garden.json --path garden.json", "overwritten"),
        ("--zone garden.json --memory garden.json", "overwritten"),
        ("--zone garden.json --tool-radius 0", "tool's radius"),
        ("tesseract --start 1,1,1,1 --path route.geojson", ".csv"),
    ] {
        let finished = desk.run(&format!("{MOW} {words}"));
        assert_eq!(
            (finished.status, finished.err.lines().count()),
            (2, 1),
            "{words}"
        );
        assert!(finished.err.contains(cause), "{words}: {}", finished.err);
    }
    assert_eq!(desk.read("garden.json"), garden);
}
