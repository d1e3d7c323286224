use crate::support::{assert_refused, assert_robust, distance, read, resaved};
use thigmo_formats::{Format, LoadOptions, parse};

const STL: &str = "solid my outer part\n facet normal nan -1.#IND 0\n  outer loop\n   vertex 0 0 0\n   \
                   vertex 1.0e+001 0 0\n   vertex 0 10 0\n  endloop\n endfacet\nendsolid my outer part\n";

/// An L, which a fan from its first corner would fill in.
const OBJ: &str = "# an L\nmtllib none.mtl\nv 10 2 0\nv 2 2 0\nv 2 10 0\nv 0 10 0\nv 0 0 0\nv 10 0 0\n\
                   vn 0 0 1\nf 1//1 2/1/1 3 \\\n -3 -2 -1 # one face\n";

fn binary(comment: &str, count: u32) -> Vec<u8> {
    let numbers = [0_f32, 0., 0., 0., 0., 0., 10., 0., 0., 0., 10., 0.];
    let record = numbers.into_iter().flat_map(f32::to_le_bytes).chain([0, 0]);
    format!("{comment:80}")
        .bytes()
        .chain(count.to_le_bytes())
        .chain(record)
        .collect()
}

#[test]
fn every_spelling_of_an_stl_is_the_same_mesh() {
    let mesh = read(STL, Format::Stl);
    assert_eq!(mesh.bounds(), [vec![-1.0; 3], vec![11.0, 11.0, 1.0]]);
    assert_eq!(distance(&mesh, [2.0, 2.0, 0.25]), 0.25);
    let one_line = STL.replace("\n  ", " ").replace("\n end", " end");
    let texts = [
        STL.replace("endsolid", "end solid"),
        STL.replace("endloop", "end loop"),
        one_line,
    ];
    let padded = [binary("", 1), vec![0; 70]].concat();
    for bytes in texts
        .map(String::into_bytes)
        .into_iter()
        .chain([binary("solid part", 1), padded])
    {
        assert_eq!(read(bytes, Format::Stl).to_json(), mesh.to_json());
    }
    assert_robust(STL, Format::Stl);
    assert_eq!(
        read(STL.repeat(2), Format::Stl)
            .to_json()
            .matches("triangle")
            .count(),
        2
    );
}

#[test]
fn no_blank_or_line_end_in_a_text_stl_loses_a_facet() {
    let facet = |z| {
        format!(
            "facet normal 0 0 1 outer loop vertex 0 0 {z} vertex 9 0 {z} vertex 0 9 {z} endloop endfacet"
        )
    };
    let [low, middle, high] = [0, 5, 10].map(facet);
    for (name, end) in [
        ("", ""),
        ("a", "b"),
        ("my solid vertex facet", "my solid vertex facet"),
    ] {
        let text = format!(
            "solid {name} {low} {high} endsolid {end} solid {name} {middle} endsolid {end}"
        );
        let text = text.replace("  ", " ");
        for blank in [" ", "  ", "\t", "\n", " \r\n "] {
            let spelt = text
                .replace(' ', blank)
                .replace(&format!("my{blank}solid"), "my solid");
            let mesh = read(&spelt, Format::Stl);
            assert_eq!(mesh.to_json().matches("triangle").count(), 3, "{spelt}");
            assert_eq!(distance(&mesh, [2.0, 2.0, 5.5]), 0.5);
        }
    }
    assert_refused(
        STL.replace("endsolid my outer part", "endsolid my outer part solid b"),
        Format::Stl,
        "cut off",
    );
}

#[test]
fn stray_bytes_in_a_binary_stl_never_move_a_corner() {
    let (whole, mut refused) = (binary("", 1), 0);
    for (place, count) in (84..=whole.len()).flat_map(|place| [1, 2, 3].map(|count| (place, count)))
    {
        let bytes = [&whole[..place], &vec![b'\r'; count], &whole[place..]].concat();
        match parse(&bytes, Format::Stl, &LoadOptions::default()) {
            Ok(mesh) => assert_eq!(
                mesh.bounds(),
                read(&whole, Format::Stl).bounds(),
                "{count} at {place}"
            ),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 100);
}

#[test]
fn a_name_that_ends_in_a_backslash_swallows_nothing() {
    let clean = read(OBJ, Format::Obj).to_json();
    for name in [
        &b"usemtl \x95\x5c"[..],
        b"o \x83\x5c",
        b"mtllib C:\\models\\",
    ] {
        for next in ["v 10 2 0", "f 1//1"] {
            let (before, after) = OBJ.as_bytes().split_at(OBJ.find(next).unwrap());
            assert_eq!(
                read([before, name, b"\n", after].concat(), Format::Obj).to_json(),
                clean
            );
        }
    }
}

#[test]
fn a_face_with_no_surface_gets_a_warning() {
    let mesh = read(format!("{OBJ}f 1 2\nf 3\n"), Format::Obj);
    assert_eq!(mesh.to_json(), read(OBJ, Format::Obj).to_json());
    assert!(mesh.warnings()[0].contains("2 faces have under 3 corners"));
}

#[test]
fn what_is_no_world_is_named_whatever_it_is_called() {
    let pages = [
        "<!doctype html>\n<p>",
        "\n<HTML><p>",
        "<?xml version=\"1.0\"?>\n<!-- x --><html>",
    ];
    for &format in Format::ALL {
        for page in pages.iter().flat_map(|page| resaved(page)) {
            assert_refused(page, format, "is a web page");
        }
        assert_refused(b"glTF\x02\0\0\0\x40\0\0\0", format, "is glTF");
    }
    assert_refused(
        r#"{"asset": {"version": "2.0"}, "meshes": []}"#,
        Format::Json,
        "is glTF",
    );
    for kind in ["FeatureCollection", "MultiPolygon"] {
        assert_refused(
            format!(r#"{{"type": "{kind}"}}"#),
            Format::Json,
            "is GeoJSON",
        );
    }
}

#[test]
fn a_damaged_stl_is_explained() {
    assert_refused(
        binary("solid part", u32::MAX),
        Format::Stl,
        "has 1 of its 4294967295 triangles",
    );
    assert_refused(
        &binary("solid part", 1)[..100],
        Format::Stl,
        "has 0 of its 1 triangles",
    );
    assert_refused(&binary("solid part", 1)[..90], Format::Stl, "cut off");
    assert_refused(binary("", 0), Format::Stl, "counts 0 triangles");
    assert_refused(
        &STL[..STL.find("endsolid").unwrap()],
        Format::Stl,
        "line 8: the file ends before",
    );
    assert_refused(
        STL.replace("vertex 0 0 0", ""),
        Format::Stl,
        "has 2 vertices",
    );
    assert_refused(
        STL.replace("0 10 0", "0 nan 0"),
        Format::Stl,
        "line 6: `nan`",
    );
}

#[test]
fn a_concave_face_keeps_its_notch() {
    let mesh = read(OBJ, Format::Obj);
    assert_eq!(distance(&mesh, [1.0, 8.0, 0.0]), 0.0);
    assert_eq!(distance(&mesh, [2.5, 4.0, 0.0]), 0.5);
    assert!(mesh.warnings().is_empty());
    assert_robust(OBJ, Format::Obj);
    let small = parse(
        OBJ.as_bytes(),
        Format::Obj,
        &LoadOptions::default().with_scale(0.001),
    )
    .unwrap();
    assert_eq!(distance(&small, [0.0025, 0.004, 0.0]), 0.0005);
}

#[test]
fn a_damaged_obj_is_explained() {
    assert_refused(
        format!("{OBJ}f 1 2 7"),
        Format::Obj,
        "line 12: the corner `7`",
    );
    assert_refused(format!("{OBJ}f 0 1 2"), Format::Obj, "count from 1");
    assert_refused(format!("{OBJ}f 1 2"), Format::Obj, "cut off");
    assert_refused("v 1,5 2 3", Format::Obj, "a point for decimals");
    assert_refused("v 1 2 3", Format::Obj, "no faces");
    assert!(read(format!("{OBJ}surf 0 1"), Format::Obj).warnings()[0].contains("`surf`"));
}
