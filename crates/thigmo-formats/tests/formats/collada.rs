use crate::support::{assert_refused, distance, read, resaved};
use thigmo_formats::Format;

/// A square of 100 cm, lying at z = 0, and again stood on its edge and moved.
const SQUARES: &str = r##"<COLLADA><asset><unit meter="0.01"/><up_axis>Y_UP</up_axis></asset>
<library_geometries><geometry id="square"><mesh>
<source id="places"><float_array>0 0 0 100 0 0 100 100 0 0 100 0</float_array></source>
<vertices id="corners"><input semantic="POSITION" source="#places"/></vertices>
<polylist><input semantic="NORMAL" source="#none" offset="0"/><input semantic="VERTEX" source="#corners" offset="1"/>
<vcount>4</vcount><p>9 0 9 1 9 2 9 3</p></polylist>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="all">
<node id="flat"><instance_geometry url="#square"/></node>
<node><matrix>1 0 0 300 0 1 0 0 0 0 1 0 0 0 0 1</matrix>
<node><rotate>1 0 0 90</rotate><scale>1 2 1</scale><instance_node url="#flat"/></node></node>
</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#all"/></scene></COLLADA>"##;

#[test]
fn each_instance_is_where_its_nodes_put_it_in_metres() {
    let strip = SQUARES
        .replace("polylist", "tristrips")
        .replace("9 2 9 3", "9 3 9 2");
    for text in [
        SQUARES.to_owned(),
        SQUARES.replace("polylist", "trifans"),
        SQUARES.replace("polylist", "polygons"),
        strip,
    ] {
        for bytes in resaved(&text) {
            let mesh = read(bytes, Format::Collada);
            assert_eq!(
                [
                    distance(&mesh, [0.1, 0.8, 0.2]),
                    distance(&mesh, [3.9, 0.1, 1.9])
                ],
                [0.2, 0.1]
            );
        }
    }
}

#[test]
fn what_cannot_be_placed_is_refused() {
    for (old, new, words) in [
        ("9 3<", "9 4<", "a vertex that is missing"),
        ("#square", "other.dae#square", "which is not in it"),
        ("#square", "#all", "in a circle"),
        ("0.01", "0,01", "`0,01` is no usable number"),
        ("</COLLADA>", "", "cut off"),
    ] {
        assert_refused(SQUARES.replace(old, new), Format::Collada, words);
    }
}

#[test]
fn a_format_that_is_not_read_is_named_whatever_it_is_taken_for() {
    for (text, words) in [
        (
            "<!-- a model --><mujoco><worldbody><body/></worldbody></mujoco>",
            "MuJoCo",
        ),
        (
            r#"<a xmlns:gml="http://www.opengis.net/gml"/>"#,
            "ogr2ogr -f GeoJSON",
        ),
        ("# .PCD v0.7\nVERSION 0.7\n", "pcl_pcd2ply"),
        ("<?xml version='1.0'?><kml/>", "as a zone"),
    ] {
        [Format::Collada, Format::Map]
            .into_iter()
            .for_each(|format| assert_refused(text, format, words));
    }
}
