use crate::support::{assert_refused, assert_robust, distance, read};
use thigmo_formats::{Description, Format, LoadOptions, built_in_worlds, load};
use thigmo_geometry::Body;
use thigmo_worlds::{Kind, Recipe, generate};

const PLANE: &str = include_str!("../fixtures/world-format-1.json");
const SHELL: &str = include_str!("../fixtures/shell-format-1.json");
const CORRIDORS: &str = include_str!("../fixtures/corridors-format-1.json");

#[test]
fn files_of_format_1_open() {
    let plane = read(PLANE, Format::Json);
    assert_eq!(
        (plane.start(), plane.radius()),
        (Some(&[1.0, 1.0][..]), Some(0.3))
    );
    let probes = [
        [4.5, 4.0],
        [6.25, 3.0],
        [9.5, 6.0],
        [2.0, 6.5],
        [9.0, 2.5],
        [11.75, 3.0],
    ];
    assert_eq!(
        probes.map(|probe| distance(&plane, probe)),
        [0.5, 0.25, 0.25, 0.0, 0.5, 0.25]
    );
    assert!(plane.world::<3>().is_none());

    let shell = read(SHELL, Format::Json);
    assert_eq!(
        [4.0, -4.0].map(|z| distance(&shell, [0.0, 0.0, z])),
        [3.0, 1.0]
    );

    let corridors = read(CORRIDORS, Format::Json);
    assert_eq!(corridors.target(), Some(&[11.25, 5.0, 5.0][..]));
    assert_eq!(distance(&corridors, [10.0, 5.0, 2.5]), 1.25);
    assert!(distance(&corridors, [10.0, 5.0, 5.0]) < 1.0);
}

#[test]
fn what_is_written_reads_back_the_same() {
    let recipe = Recipe::new(Body::new(0.3, 0.1).unwrap(), 5);
    let generated = Kind::ALL.iter().flat_map(|&kind| {
        let plane = Description::from(&generate::<2>(kind, &recipe).unwrap());
        [
            plane,
            Description::from(&generate::<4>(kind, &recipe).unwrap()),
        ]
    });
    for description in
        generated.chain([PLANE, SHELL, CORRIDORS].map(|text| read(text, Format::Json)))
    {
        let text = description.to_json();
        assert_eq!(read(&text, Format::Json).to_json(), text);
    }
    assert!(
        read(CORRIDORS, Format::Json)
            .to_json()
            .contains(r#""open": 10"#)
    );
}

#[test]
fn any_encoding_will_do() {
    assert_robust(PLANE, Format::Json);
}

#[test]
fn faults_are_named() {
    for (from, to, words) in [
        (
            "\"clearance\"",
            "\"clearence\"",
            "line 8: unknown key `clearence`",
        ),
        ("\"center\"", "\"centre\"", "line 3: unknown key `centre`"),
        ("\"ball\"", "\"sphere\"", "unknown obstacle `sphere`"),
        ("\"format\": 1,", "", "missing key `format`"),
        (
            "\"format\": 1",
            "\"format\": 2, \"gravity\": 9",
            "has format 2",
        ),
        ("\"dimension\": 2", "\"dimension\": 9", "give 2 to 8"),
        ("[3, 4]", "[3, 4, 5]", "obstacle 1 has 3 coordinates"),
        ("[11, 7]", "[11]", "`target` has 1 coordinates"),
        ("0.25", "-1", "obstacle 3 has the radius -1"),
        ("0.25", "NaN", "line 5: expected value at `NaN"),
        ("0.1}", "0}", "the clearance is 0"),
        ("0.1}", "0.1", "cut off"),
        ("[12, 8]", "[12, 0]", "no width"),
    ] {
        assert_refused(PLANE.replace(from, to), Format::Json, words);
    }
    assert_refused(
        CORRIDORS.replace("12.5", "13"),
        Format::Json,
        "need the bounds",
    );
    assert_refused("", Format::Json, "empty");
    assert_refused(b"\x1F\x8B\x08\0", Format::Json, "gzip");
}

#[test]
fn files_are_found_by_name_or_content() {
    let options = LoadOptions::default();
    for (dimension, name) in (2..).zip(built_in_worlds()) {
        assert_eq!(load(name, &options).unwrap().dimension(), dimension);
    }
    let folder = tempfile::tempdir().unwrap();
    for name in ["a.JSON", "b.json.txt", "c"] {
        std::fs::write(folder.path().join(name), PLANE).unwrap();
        assert_eq!(
            load(folder.path().join(name), &options).unwrap().format(),
            Some(Format::Json)
        );
    }
    let message =
        |source: &std::path::Path, options| load(source, &options).unwrap_err().to_string();
    assert!(message("roms".as_ref(), options).contains("rooms, house, tesseract"));
    assert!(message(folder.path(), options).contains("folder"));
    assert!(message("rooms".as_ref(), options.with_scale(2.0)).contains("only a mesh"));
    let huge = folder.path().join("huge.stl");
    std::fs::File::create(&huge)
        .unwrap()
        .set_len(600 << 20)
        .unwrap();
    assert!(message(&huge, options).contains("512 MiB"));
}

#[test]
fn an_obstacle_with_a_key_too_many_or_too_few_is_not_blamed_on_quotes() {
    let world = |obstacle: &str| {
        format!(
            r#"{{"format": 1, "dimension": 2, "bounds": {{"min": [0, 0], "max": [9, 9]}}, "obstacles": [{obstacle}]}}"#
        )
    };
    let ball = r#""ball": {"center": [5, 3], "radius": 1}"#;
    for (obstacle, words) in [
        (
            format!(r#"{{{ball}, "name": "tree"}}"#),
            "unknown key `name`",
        ),
        (format!(r#"{{"name": "tree", {ball}}}"#), "`name`"),
        (format!("{{{ball}, {ball}}}"), "just one of the keys"),
        ("{}".into(), "just one of the keys"),
        ("7".into(), "just one of the keys"),
        (
            format!("{{{ball}}}").replace(": 1}", ": 1e999}"),
            "too large",
        ),
    ] {
        assert_refused(world(&obstacle), Format::Json, words);
    }
}
