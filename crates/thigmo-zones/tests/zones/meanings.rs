//! Kinds of areas and coordinate systems, as other programs write them.

use crate::{limits, rectangle};
use serde_json::{Value, json};
use thigmo_zones::AreaKind::{self, Cover, Cross, KeepOut};
use thigmo_zones::{Datum, Reading, read_geojson};

fn feature(properties: Value, shape: &str, coordinates: Value) -> Value {
    json!({"type": "Feature", "properties": properties,
           "geometry": {"type": shape, "coordinates": coordinates}})
}

fn square(properties: Value, low: f64, high: f64) -> Value {
    feature(
        properties,
        "Polygon",
        json!([rectangle([low; 2], [high; 2])]),
    )
}

fn read(features: &[Value], usual: AreaKind) -> Reading {
    let all = json!({"type": "FeatureCollection", "features": features});
    read_geojson(&all.to_string(), usual, None).unwrap()
}

fn kinds(reading: &Reading) -> Vec<AreaKind> {
    reading.areas.iter().map(|it| it.kind).collect()
}

#[test]
fn a_kind_is_known_or_has_a_warning() {
    for (properties, kind, words) in [
        (
            json!({"type": "mow", "angle": 0.3, "fill_type": 2}),
            Some(Cover),
            "",
        ),
        (
            json!({"type": "mow", "name": "exclusion", "active": true}),
            Some(Cover),
            "",
        ),
        (json!({"type": "mow", "mowable": false}), Some(Cross), ""),
        (json!({"Type": " Nav"}), Some(Cross), ""),
        (json!({"type": "draft"}), None, ""),
        (json!({"type": "Docking_Station"}), None, ""),
        (json!({"type": "mow", "active": false}), None, ""),
        (json!({"type": "nav", "Active": "no"}), None, ""),
        (json!({"type": "obstacle", "active": 0}), None, "not active"),
        (
            json!({"name": "meadow", "fill": "#f00", "type": null}),
            Some(Cover),
            "",
        ),
        (
            json!({"kind": "operation", "keep_out": false}),
            Some(Cover),
            "",
        ),
        (
            json!({"type": "pond"}),
            Some(Cover),
            r#""type": "pond" is not a known"#,
        ),
        (json!({"type": 2}), Some(Cover), r#""type": 2"#),
        (json!({"zoneType": "Beet"}), Some(Cover), "zoneType"),
        (json!({"natural": "water"}), Some(Cover), "is covered"),
        (json!({"class": "navigation"}), Some(Cover), "class"),
        (json!({"status": "draft"}), Some(Cover), "status"),
        (json!({"name": "pond (no-go)"}), Some(Cover), "pond"),
        (json!({"obstacles": 1}), Some(Cover), "obstacles"),
        (
            json!({"type": "mow", "enabled": false}),
            Some(Cover),
            "enabled",
        ),
        (
            json!({"type": "mow", "active": "later"}),
            Some(Cover),
            "later",
        ),
        (
            json!({"type": "nav", "category": "water"}),
            Some(Cross),
            "is crossed",
        ),
        (json!({"type": "no_go"}), Some(KeepOut), "is kept out of"),
        (
            json!({"name": "Keep-out zone 2"}),
            Some(KeepOut),
            "is kept out of",
        ),
        (json!({"isObstacle": true}), Some(KeepOut), "isObstacle"),
        (
            json!({"type": "mow", "kind": "exclusion"}),
            Some(KeepOut),
            "kind",
        ),
    ] {
        let features = [
            square(json!({}), 0.0, 4.0),
            square(properties.clone(), 3.0, 6.0),
        ];
        let reading = read(&features, Cover);
        assert_eq!(kinds(&reading).get(1).copied(), kind, "{properties}");
        assert_eq!(
            reading.warnings.len(),
            usize::from(!words.is_empty()),
            "{properties}"
        );
        assert!(
            reading.warnings.concat().contains(words),
            "{:?}",
            reading.warnings
        );
    }
}

#[test]
fn only_known_words_take_an_area_out_of_a_keep_out_file() {
    for (properties, is_kept_out, warnings) in [
        (json!({"type": "no-go"}), true, 0),
        (json!({"name": "perimeter"}), true, 0),
        (json!({"name": "search wire"}), true, 0),
        (json!({"kind": "navigation"}), true, 1),
        (json!({"type": "tree"}), true, 1),
        (json!({"type": "mow"}), false, 0),
        (json!({"type": "draft"}), false, 1),
    ] {
        let features = [
            square(json!({}), 0.0, 1.0),
            square(properties.clone(), 3.0, 6.0),
        ];
        let reading = read(&features, KeepOut);
        let found = (reading.areas.len() == 2, reading.warnings.len());
        assert_eq!(found, (is_kept_out, warnings), "{properties}");
    }
}

#[test]
fn an_export_of_cassandra_has_no_walls_on_its_tracks() {
    let track = |name, corners| feature(json!({"name": name}), "LineString", corners);
    let export = [
        json!({"type": "Feature", "properties": {"name": "current map", "id": "a"}}),
        square(json!({"name": "perimeter"}), 0.0, 8.0),
        track("dockpoints", json!([[1, 1], [1, -2]])),
        track("search wire", json!([[1, 6], [7, 6], [7, 1]])),
        track("search wire", json!([])),
        square(json!({"name": "exclusion"}), 2.0, 4.0),
    ];
    for (usual, expected) in [(Cover, &[Cover, KeepOut][..]), (KeepOut, &[KeepOut])] {
        let reading = read(&export, usual);
        assert_eq!(
            (&kinds(&reading)[..], &reading.warnings[..]),
            (expected, &[][..])
        );
        assert_eq!(limits(&reading.areas).plan().keep_outs.area(), 4.0);
    }
}

#[test]
fn what_may_be_meant_as_a_keep_out_is_pointed_out() {
    let line = json!([[1, 1], [2, 2]]);
    for (other, words) in [
        (
            square(json!({"name": "Teich"}), 2.0, 4.0),
            r#""Teich" has no `type`"#,
        ),
        (
            feature(json!({}), "LineString", line.clone()),
            "make one a wall",
        ),
        (
            feature(json!({"type": "obstacle"}), "MultiPoint", line),
            "post with no width",
        ),
        (
            feature(json!({"type": "tree"}), "Point", json!([1, 1])),
            "is ignored",
        ),
    ] {
        let warnings = read(&[square(json!({}), 0.0, 8.0), other], Cover).warnings;
        assert!(
            warnings.len() == 1 && warnings[0].contains(words),
            "{warnings:?}"
        );
    }
    let many = Vec::from_iter((0..99).map(|k| square(json!({"type": k / 2}), 0.0, 8.0)));
    assert_eq!(read(&many, Cover).warnings.len(), 6);
}

#[test]
fn a_crs_is_believed_refused_or_doubted() {
    let named = |name| json!({"type": "name", "properties": {"name": name}});
    let (refused, doubted) = (Err::<&str, &str>, Ok::<&str, &str>);
    for (crs, in_degrees, expected) in [
        (Value::Null, false, Ok("")),
        (named("urn:ogc:def:crs:OGC:1.3:CRS84"), true, Ok("")),
        (named("EPSG:4326"), true, Ok("")),
        (named("urn:ogc:def:crs:EPSG::25832"), false, Ok("")),
        (named("epsg:28992+5709"), false, Ok("")),
        (named("EPSG:2154"), false, Ok("")),
        (
            named("urn:ogc:def:crs:EPSG:6.18:3857"),
            false,
            refused("true metres"),
        ),
        (
            named("http://www.opengis.net/def/crs/EPSG/0/3395"),
            true,
            refused("true metres"),
        ),
        (named("ESRI:102100"), false, refused("true metres")),
        (json!("EPSG:900913"), false, refused("true metres")),
        (
            json!({"type": "EPSG", "properties": {"code": 2263}}),
            false,
            refused("true metres"),
        ),
        (
            named("+proj=utm +zone=10 +units=ft"),
            false,
            refused("true metres"),
        ),
        (named("EPSG:4326"), false, refused("in degrees")),
        (named("EPSG:32631"), true, refused("give no datum")),
        (named("EPSG:4267"), true, doubted("not WGS 84")),
        (named("EPSG:3035"), false, doubted("some percent")),
        (named("EPSG:3034"), false, doubted("some percent")),
        (named("site grid"), false, doubted("taken to be in metres")),
        (json!([7]), true, doubted("taken to be in degrees")),
    ] {
        let datum = Datum::new(0.0, 0.0).ok().filter(|_| in_degrees);
        for place in ["", "/features/0", "/features/0/geometry"] {
            let mut all =
                json!({"type": "FeatureCollection", "features": [square(json!({}), 0.0, 1e-4)]});
            all.pointer_mut(place).unwrap()["crs"] = crs.clone();
            match (
                read_geojson(&all.to_string(), Cover, datum.as_ref()),
                expected,
            ) {
                (Ok(reading), Ok("")) => assert_eq!(reading.warnings, [""; 0]),
                (Ok(reading), Ok(words)) => assert!(reading.warnings[0].contains(words), "{crs}"),
                (Err(fault), Err(words)) => assert!(fault.to_string().contains(words), "{fault}"),
                (found, _) => panic!("{crs}: {found:?}"),
            }
        }
    }
}
