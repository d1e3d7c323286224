use crate::support::{assert_refused, assert_robust, distance, read};
use thigmo_formats::Format;

const HEADER: &str = "ply\nformat ascii 1.0\ncomment a square\nelement vertex 4\nproperty uchar red\n\
    property float y\nproperty float x\nproperty double z\nelement face 1\n\
    property list uchar int vertex_indices\nend_header\n";
const ROWS: &str = "9 0 0 1\n9 0 10. 1\n9 4 1e1 1\n9 4 0 1\n4 0 1 2 3\n";

fn binary(is_big: bool) -> Vec<u8> {
    let order = |mut bytes: Vec<u8>| {
        if is_big {
            bytes.reverse();
        }
        bytes
    };
    let format = ["binary_little_endian", "binary_big_endian"][usize::from(is_big)];
    let mut bytes = HEADER.replace("ascii", format).into_bytes();
    for place in [[0_f32, 0.], [0., 10.], [4., 10.], [4., 0.]] {
        bytes.push(b'\n');
        bytes.extend(place.iter().flat_map(|x| order(x.to_le_bytes().into())));
        bytes.extend(order(1_f64.to_le_bytes().into()));
    }
    bytes.push(4);
    bytes.extend((0..4_i32).flat_map(|index| order(index.to_le_bytes().into())));
    bytes
}

#[test]
fn text_and_both_byte_orders_are_the_same_mesh() {
    let text = format!("{HEADER}{ROWS}");
    let mesh = read(&text, Format::Ply);
    assert_eq!(mesh.bounds(), [vec![-1.0, -1.0, 0.0], vec![11.0, 5.0, 2.0]]);
    assert_eq!(distance(&mesh, [8.0, 1.0, 1.25]), 0.25);
    assert_robust(&text, Format::Ply);
    for bytes in [binary(false), binary(true)] {
        assert_eq!(read(&bytes, Format::Ply).to_json(), mesh.to_json());
        assert_refused(&bytes[..bytes.len() - 1], Format::Ply, "cut off");
        assert_refused([&bytes[..], &[0]].concat(), Format::Ply, "goes on");
    }
}

#[test]
fn points_are_obstacles_and_flat_ones_are_in_the_plane() {
    let header = HEADER.replace("face 1", "face 0");
    let cloud = read(
        format!("{header}9 0 0 0\n9 10 10 10\n9 5 4 3\n9 nan nan nan\n"),
        Format::Ply,
    );
    assert_eq!(distance(&cloud, [4.0, 5.0, 3.5]), 0.5);
    assert!(cloud.warnings()[0].contains("1 points are not finite"));
    let flat = read(
        format!("{header}9 0 0 0\n9 10 10 0\n9 5 4 0\n9 5 6 0\n"),
        Format::Ply,
    );
    assert_eq!(distance(&flat, [5.0, 5.0]), 1.0);
}

#[test]
fn a_damaged_file_is_explained() {
    for (from, to, words) in [
        ("ply\n", "obj\n", "line 1: expected `ply`"),
        ("end_header\n", "", "no line `end_header`"),
        ("float x", "real x", "line 7: expected"),
        ("float x", "float u", "no vertices with `x`"),
        ("vertex_indices", "corners", "no list"),
        ("vertex 4", "vertex 3", "a row of `face`"),
        ("face 1", "face 0", "goes on"),
        ("face 1", "face 2", "cut off"),
        ("face 1", "face 999999999999", "over the limit"),
        (
            "9 4 0 1",
            "9 4 0 1 7",
            "line 15: expected a row of `vertex`",
        ),
        ("9 4 0 1", "9 4 nan 1", "coordinates must be numbers"),
        ("2 3\n", "2 4\n", "the corner 4"),
        ("2 3\n", "2 -1\n", "the corner -1"),
        ("4 0 1 2", "4e99 0 1 2", "a row of `face`"),
    ] {
        assert_refused(
            format!("{HEADER}{ROWS}").replace(from, to),
            Format::Ply,
            words,
        );
    }
    let endless = HEADER.replace("end_header", "element nothing 999999999999999\nend_header");
    assert_eq!(read(endless + ROWS, Format::Ply).dimension(), 3);
}

#[test]
fn a_row_may_take_two_lines_and_a_name_any_sign() {
    let text = "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\nproperty float z\n\
                property uchar scalar_Dip(°)\nproperty uchar 2nd.echo\nend_header\n0 0 1\n7 8\n4 4 5\n7 8\n";
    assert_eq!(distance(&read(text, Format::Ply), [4.0, 4.0, 4.75]), 0.25);
}
