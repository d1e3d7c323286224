use crate::support::{assert_refused, assert_robust, distance, read};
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
