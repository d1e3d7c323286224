//! KML, the maps of mowers, and outlines as they are recorded.

use serde_json::json;
use thigmo_geometry::Point;
use thigmo_sensing::Zone;
use thigmo_zones::AreaKind::{Cover, KeepOut};
use thigmo_zones::{AreaKind, Datum, Layout, Limits, Reading, ZoneError, holds_areas, read_areas};

fn read(text: &str, usual: AreaKind) -> Result<Reading, ZoneError> {
    assert!(holds_areas(text));
    read_areas(text, usual, None)
}

fn limits(reading: &Reading) -> Limits<2> {
    Limits::new(Layout::new(&reading.areas).unwrap(), None, &[]).unwrap()
}

fn area(reading: &Reading) -> f64 {
    (limits(reading).plan().to_cover.unwrap().area() * 10.0).round() / 10.0
}

fn square(low: f64, high: f64, [x, y]: [&str; 2]) -> serde_json::Value {
    json!(
        [[low, low], [high, low], [high, high], [low, high]].map(|it| json!({x: it[0], y: it[1]}))
    )
}

#[test]
fn an_open_mowers_map_is_in_metres_whatever_the_datum() {
    let outline = |low, high| square(low, high, ["x", "y"]);
    let text = json!({"areas": [
        {"properties": {"type": "mow", "name": "front", "outline_count": 3}, "outline": outline(0.0, 8.0)},
        {"properties": {"type": "obstacle"}, "outline": outline(2.0, 4.0)},
        {"properties": {"type": "mow", "active": false}, "outline": outline(9.0, 12.0)},
        {"outline": outline(20.0, 22.0)},
    ], "docking_stations": [{"position": {"x": 1, "y": -0.5}, "heading": 1.5}]});
    for datum in [None, Datum::new(52.0, 5.0).ok()] {
        let map = read_areas(&text.to_string(), Cover, datum.as_ref()).unwrap();
        assert_eq!(
            (area(&map), map.dock, map.is_in_degrees),
            (60.0, Some([1.0, -0.5]), false)
        );
        assert_eq!(
            (map.areas[0].name.as_deref(), map.warnings.len()),
            (Some("front"), 0)
        );
    }
    let fault = read(&text.to_string().replace(r#""x":2.0"#, r#""x":"2""#), Cover).unwrap_err();
    assert!(fault.to_string().contains("a corner lacks"), "{fault}");
}

#[test]
fn sunrays_maps_are_areas_by_their_numbers() {
    let ring = |low, high| square(low, high, ["X", "Y"]);
    let text = json!([
        {"perimeter": ring(0.0, 8.0), "exclusions": [ring(2.0, 4.0), []], "dockpoints": [{"X": 1, "Y": 1}, {"X": 1, "Y": 0}]},
        {"perimeter": [], "exclusions": []},
        {"perimeter": ring(10.0, 12.0)},
    ]);
    let map = read(&text.to_string(), Cover).unwrap();
    assert_eq!((area(&map), map.dock), (64.0, Some([1.0, 0.0])));
    assert!(map.warnings[0].contains("2 maps") && map.areas[2].name.as_deref() == Some("map 3"));
}

#[test]
fn kml_has_holes_and_keep_outs_by_type_or_by_folder() {
    let datum = Datum::new(52.0, 5.0).unwrap();
    let ring = |low: f64, high: f64| {
        let corners =
            [[low, low], [high, low], [high, high], [low, high]].map(|it| datum.to_degrees(it));
        let words = corners
            .map(|[east, north]| format!("{east}, {north},0"))
            .join("\n\t");
        format!("<LinearRing><coordinates>{words}</coordinates></LinearRing>")
    };
    let polygon = |low, high| {
        format!(
            "<Polygon><outerBoundaryIs>{}</outerBoundaryIs></Polygon>",
            ring(low, high)
        )
    };
    let text = format!(
        r#"<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>
        <Placemark><name>R&amp;D</name><Polygon><outerBoundaryIs>{}</outerBoundaryIs><innerBoundaryIs>{}</innerBoundaryIs></Polygon></Placemark>
        <Placemark><ExtendedData><Data name="type"><value>exclusion</value></Data></ExtendedData><MultiGeometry>{}</MultiGeometry></Placemark>
        <Folder><name>No-go zones</name><Placemark>{}</Placemark></Folder></Document></kml>"#,
        ring(0.0, 10.0),
        ring(1.0, 2.0),
        polygon(3.0, 5.0),
        polygon(6.0, 9.0)
    );
    let field = read_areas(&text, Cover, Some(&datum)).unwrap();
    assert_eq!(
        (area(&field), field.areas[0].name.as_deref()),
        (86.0, Some("R&D"))
    );
    assert!(matches!(read(&text, Cover), Err(ZoneError::Datum(_))));
    assert!(read_areas(&text.replace("Folder", "NetworkLink"), Cover, Some(&datum)).is_err());
}

#[test]
fn a_small_loop_is_cut_off_and_never_driven_on() {
    let outwards = vec![
        [0.1, 0.0],
        [8.0, 0.0],
        [8.0, 8.0],
        [0.0, 8.0],
        [0.0, 0.1],
        [0.4, 0.1],
        [0.4, -0.3],
    ];
    let inwards = vec![
        [0.0, 0.0],
        [4.2, 0.0],
        [4.2, 0.3],
        [3.8, 0.3],
        [4.0, -0.1],
        [8.0, 0.0],
        [8.0, 8.0],
        [0.0, 8.0],
    ];
    for (mut ring, in_the_loop) in [(outwards, [0.35, -0.1]), (inwards, [4.1, 0.2])] {
        for turn in 0..2 * ring.len() {
            ring.rotate_left(1);
            if turn == ring.len() {
                ring.reverse();
            }
            for kind in [Cover, KeepOut] {
                let reading = read(
                    &json!({"type": "Polygon", "coordinates": [ring]}).to_string(),
                    kind,
                )
                .unwrap();
                let is_out = |place| {
                    limits(&reading)
                        .nearest_outside(Point(place), 1e-9)
                        .is_some()
                };
                assert!(
                    is_out(in_the_loop) && is_out([5.0, 5.0]) == (kind == KeepOut),
                    "{ring:?}"
                );
                assert!(reading.warnings[0].contains("small loop"));
            }
        }
    }
}

#[test]
fn very_many_nested_rings_are_refused_before_they_are_joined() {
    let squares = (1..30_000)
        .map(f64::from)
        .map(|it| [[[-it, -it], [it, -it], [it, it], [-it, it]].map(|it| it.map(|x| x / 64.0))]);
    let text = json!({"type": "MultiPolygon", "coordinates": Vec::from_iter(squares)}).to_string();
    assert!(
        read(&text, Cover)
            .unwrap_err()
            .to_string()
            .contains("too crowded")
    );
}
