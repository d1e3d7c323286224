use crate::support::{read, resaved};
use thigmo_formats::{Format, load_scenarios, parse_scenarios};

const SCEN: &str = "version 1.0\n3 old/my hall.map 3 2 0 1 2 0 2.41\n";

#[test]
fn rows_give_cell_centres() {
    for bytes in resaved(SCEN)
        .into_iter()
        .chain([b"3 old/my hall.map 0 1 2 0 2.41".into()])
    {
        let row = parse_scenarios(&bytes).unwrap().remove(0).unwrap();
        assert_eq!(
            (row.start, row.target, row.grid_length),
            (vec![0.5, 1.5], vec![2.5, 0.5], 2.41)
        );
        assert_eq!(row.map.to_str(), Some("old/my hall.map"));
    }
    let rows = parse_scenarios(b"version 2\nA.3dmap\n1 2 3 4 5 6 5.2 1.0 7\n").unwrap();
    assert_eq!(rows[0].as_ref().unwrap().target, [4.5, 5.5, 6.5]);
}

#[test]
fn a_bad_row_spares_the_others() {
    let rows = parse_scenarios(format!("{SCEN}3 hall.map 3 2 0 1 2").as_bytes()).unwrap();
    assert!(rows[0].is_ok());
    assert_eq!(rows[1].as_ref().unwrap_err().line(), Some(3));
    assert!(parse_scenarios(b"version 1\n").is_err());
    assert!(parse_scenarios(b"type octile\nheight 2\n").is_err());
}

#[test]
fn the_map_is_found_and_checked() {
    let folder = tempfile::tempdir().unwrap();
    let (map, list) = (
        folder.path().join("my hall.map"),
        folder.path().join("hall.scen"),
    );
    std::fs::write(&map, "").unwrap();
    std::fs::write(&list, SCEN).unwrap();
    let row = load_scenarios(list).unwrap().remove(0).unwrap();
    assert_eq!(row.map, map);
    assert_eq!(
        row.check(&read("height 2\nwidth 3\nmap\n...\n...", Format::Map)),
        Ok(())
    );
    let other = row.check(&read("height 1\nwidth 3\nmap\n...", Format::Map));
    assert!(other.unwrap_err().to_string().contains("3 by 2"));
}
