use crate::support::{assert_refused, assert_robust, distance, read};
use thigmo_formats::{Format, LoadOptions, Unknown, load, parse};

const MAP: &str = "type octile\nheight 3\nwidth 5\nmap\n.@..G\n...TS\nW....\n";
const VOXELS: &str = "voxel 4 3 5\n1 0 2\n3 2 4\n1 1 2\n";

#[test]
fn a_map_has_its_rows_along_y() {
    let map = read(MAP, Format::Map);
    assert!(map.y_down());
    assert_eq!(map.bounds()[1], [5.0, 3.0]);
    let solid =
        (0..15).filter(|i| distance(&map, [f64::from(i % 5) + 0.5, f64::from(i / 5) + 0.5]) == 0.0);
    assert_eq!(solid.collect::<Vec<_>>(), [1, 8, 10]);
    assert_robust(MAP, Format::Map);
}

#[test]
fn a_damaged_map_names_the_line() {
    for (from, to, words) in [
        ("W....\n", "", "line 6: the map ends after 2 of its 3 rows"),
        ("W....\n", "W..", "line 7: the row has 3 cells"),
        ("height 3", "height 2", "line 7: the map goes on"),
        ("width 5", "width 4", "line 5: the row has 5 cells"),
        (
            "height 3",
            "height 99999999999999999999999",
            "line 2: a side of",
        ),
        (
            "height 3",
            "height -3",
            "line 2: `-3` is not a whole number",
        ),
        (
            "width 5",
            "widht 5",
            "line 3: expected `width W`, found `widht 5`",
        ),
        ("TS", "T#", "line 6: column 5"),
    ] {
        assert_refused(MAP.replace(from, to), Format::Map, words);
    }
}

#[test]
fn voxels_are_listed_as_solid_or_as_free() {
    let listed = [[1, 0, 2], [3, 2, 4], [1, 1, 2]];
    let (plain, reversed) = (
        read(VOXELS, Format::Voxels),
        read(format!("rev_{VOXELS}"), Format::Voxels),
    );
    for cell in (0..60).map(|i| [i % 4, i / 4 % 3, i / 12]) {
        let centre = cell.map(|k| f64::from(k) + 0.5);
        assert_eq!(distance(&plain, centre) == 0.0, listed.contains(&cell));
        assert_eq!(distance(&reversed, centre) > 0.0, listed.contains(&cell));
    }
    assert_robust(VOXELS, Format::Voxels);
    assert_refused(
        format!("{VOXELS}2 1"),
        Format::Voxels,
        "line 5: expected a voxel",
    );
    assert_refused(
        format!("{VOXELS}4 0 0"),
        Format::Voxels,
        "line 5: the voxel [4, 0, 0] is outside",
    );
}

#[test]
fn a_vast_grid_costs_only_its_cells() {
    let vast = read("rev_voxel 65536 65536 65536\n7 8 9\n", Format::Voxels);
    assert_eq!(distance(&vast, [7.5, 8.5, 9.5]), 0.5);
    assert_refused("voxel 65537 1 1", Format::Voxels, "limit");
}

/// Eight cells of 0.5 from the origin up. The cell at x = 1 is occupied, that at y = 1 unknown,
/// and the others free.
fn octomap(nodes: u32) -> Vec<u8> {
    let header =
        format!("# Octomap OcTree binary file\n# note\nid OcTree\nres 0.5\nsize {nodes}\ndata\n");
    let tree = [[0, 0b1100_0000]]
        .into_iter()
        .chain([[0b11, 0]; 14])
        .chain([[0b0100_1001, 0b0101_0101]]);
    header.bytes().chain(tree.flatten()).collect()
}

#[test]
fn an_octomap_is_in_metres_and_knows_unknown_cells() {
    let map = read(octomap(23), Format::OctoMap);
    assert_eq!(map.bounds(), [vec![0.0; 3], vec![1.0; 3]]);
    let cells = [
        [0.25, 0.25, 0.25],
        [0.75, 0.25, 0.25],
        [0.25, 0.75, 0.25],
        [0.25, 0.25, 0.75],
    ];
    assert_eq!(
        cells.map(|cell| distance(&map, cell)),
        [0.25, 0.0, 0.0, 0.25]
    );
    let options = LoadOptions::default().with_unknown(Unknown::Free);
    let open = parse(&octomap(23), Format::OctoMap, &options).unwrap();
    assert_eq!(
        cells.map(|cell| distance(&open, cell)),
        [0.25, 0.0, 0.25, 0.25]
    );
}

#[test]
fn a_full_tree_under_the_binary_name_is_explained() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("map.BT");
    std::fs::write(
        &file,
        b"# Octomap OcTree file\nid OcTree\nsize 1\nres 0.1\ndata\n\0\0\0\0\0",
    )
    .unwrap();
    let message = load(&file, &LoadOptions::default())
        .unwrap_err()
        .to_string();
    assert!(message.contains("convert_octree"), "{message}");
}

#[test]
fn a_damaged_octomap_is_explained() {
    let whole = octomap(23);
    assert_refused(&whole[..whole.len() - 1], Format::OctoMap, "cut off");
    assert_refused(octomap(24), Format::OctoMap, "has 23 nodes");
    assert_refused(octomap(0), Format::OctoMap, "empty");
    let endless = [&whole[..whole.len() - 32], &[0xFF; 999]].concat();
    assert_refused(endless, Format::OctoMap, "deeper");
}

#[test]
fn the_emitters_of_a_warehouse_map_are_open_ground() {
    let map = read("type octile\nheight 1\nwidth 4\nmap\nES.@\n", Format::Map);
    assert_eq!(distance(&map, [0.5, 0.5]), 0.5);
}
