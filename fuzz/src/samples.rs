//! A small valid input for each reader, from which the fuzzer begins.

use crate::parsers::Reader;
use thigmo::formats::Format;

const WORLD: &[u8] = br#"{"format":1,"dimension":2,"bounds":{"min":[0,0],"max":[10,6]},
"obstacles":[{"ball":{"center":[3,3],"radius":1}},{"box":{"min":[6,0],"max":[6.5,4]}},
{"capsule":{"from":[8,6],"to":[8,3],"radius":0}},{"polygon":[[1,5],[2,5],[1.5,5.8]]}],
"start":[1,1],"target":[9,5],"radius":0.3,"clearance":0.1}"#;

const SHELL: &[u8] = br#"{"format": 1, "dimension": 3,
 "bounds": {"min": [-9, -9, -9], "max": [9, 9, 9]},
 "obstacles": [{"shell": {"center": [0, 0, 0], "radius": 5, "hole_direction": [0, 0, 1], "hole_radius": 3}}]}
"#;
const CORRIDORS: &[u8] = br#"{"format": 1, "dimension": 3,
 "bounds": {"min": [-2.5, -1.25, -1.25], "max": [12.5, 11.25, 11.25]},
 "obstacles": [{"corridors": {"length": 10, "radius": 1, "clearance": 0.25, "open": 10}}]}
"#;
const JOURNAL: &[u8] = br#"{"journal":"thigmo","format":1,"task":"nav","start":[1.0,1.0],"target":[9.0,1.0],"radius":0.25,"clearance":0.25,"tolerance":0.0,"planner":"feeler"}
{"move":[9.0,1.0]}
{"at":[3.75,1.0],"blocked":true,"contact":[4.0,1.0]}
{"move":[2.0,1.0]}
{"at":[2.0,1.0],"blocked":false}
{"take_over":true}
{"move":[2.0,8.0]}
{"at":[2.0,5.75],"blocked":true}
{"outcome":"stopped","reason":"interrupted"}
{"move":[2.0,3.0]}
"#;

const JOURNAL_WITH_COPIES: &[u8] =
    include_bytes!("../../crates/thigmo/tests/fixtures/journal-with-copies.jsonl");

/// Its last four bytes are the checksum.
const MEMORY: &[u8] = include_bytes!("../../crates/thigmo/tests/fixtures/format-1.memory");

const JOURNAL_WITH_SIGHT: &[u8] =
    include_bytes!("../../crates/thigmo/tests/fixtures/journal-format-2.jsonl");

const MEMORY_WITH_SIGHT: &[u8] =
    include_bytes!("../../crates/thigmo/tests/fixtures/format-1-with-sight.memory");

const ARM_JOURNAL: &[u8] =
    include_bytes!("../../crates/thigmo/tests/fixtures/journal-with-arm.jsonl");

const ARM_MEMORY: &[u8] =
    include_bytes!("../../crates/thigmo/tests/fixtures/format-1-with-arm.memory");

const URDF: &[u8] = include_bytes!("../../crates/thigmo-formats/worlds/finch.urdf");

const SRDF: &[u8] = br#"<robot><disable_collisions link1="wrist" link2="hand"/></robot>"#;

const MOVEIT: &[u8] = b"world:\n collision_objects:\n  - id: can\n    \
primitives: [{type: cylinder, dimensions: [0.4, 0.08]}]\n    \
primitive_poses: [{position: [2, 0, 0], orientation: [0, 0.6, 0, 0.8]}]\n";

/// The YAML, a zero byte, and the image.
const ROS: &[u8] =
    b"image: map.pgm\nmode: trinary\nresolution: 0.05\norigin: [-1, 2, 0.3]\nnegate: 0\n\
occupied_thresh: 0.65\nfree_thresh: 0.196\n\0P5\n3 2\n255\n\xfe\xfe\x00\xcd\xfe\xfe";

const OCTOMAP: &[u8] =
    b"# Octomap OcTree binary file\nid OcTree\nsize 6\nres 0.1\ndata\n\x03\x00\x0d\x00\x09\x00";

const STL: &[u8] =
    b"solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 1\n\
endloop\nendfacet\nendsolid a\n";

const PLY: &[u8] = b"ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n\
property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n\
0 0 0\n4 0 0\n1 1 1\n0 4 0\n4 0 1 2 3\n";

const BINARY_PLY: &[u8] = b"ply\nformat binary_big_endian 1.0\nelement vertex 2\nproperty char x\n\
property short y\nproperty list uchar uchar tags\nend_header\n\x01\x00\x02\x00\x05\x00\x07\x01\x09";

const GEOJSON: &[u8] = br#"{"type":"Feature","properties":{"type":"operation"},"geometry":
{"type":"Polygon","coordinates":[[[0,0],[8,0],[8,5],[0,5]],[[3,2],[5,2],[5,3],[3,3]]]}}"#;

const KEEP_OUTS: &[u8] = br#"{"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:25832"}},
"features":[{"type":"Feature","properties":{"name":"perimeter","active":true},"geometry":
{"type":"MultiPolygon","coordinates":[[[[0,0],[4,0],[4,5],[0,5]]],[[[4.01,0],[8,0],[4,4]]]]}},
{"type":"Feature","properties":{"name":"exclusion","kind":"no-go"},"geometry":
{"type":"LineString","coordinates":[[2,-1],[2,3],[3,3]]}},
{"type":"Feature","properties":{"type":"obstacle"},"geometry":{"type":"Point","coordinates":[1,4]}}]}"#;

const KML: &[u8] = b"<kml><Folder><name>a</name><Placemark><ExtendedData><Data name='type'><value>mow</value></Data>\
</ExtendedData><Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 0.0001,0 0.0001,0.0001,3</coordinates>\
</LinearRing></outerBoundaryIs></Polygon></Placemark></Folder></kml>";

const OPEN_MOWER: &[u8] = br#"{"areas":[{"properties":{"type":"mow"},"outline":[{"x":0.1,"y":0},{"x":8,"y":0},{"x":0,"y":8},
{"x":0,"y":0.1},{"x":0.4,"y":0.1},{"x":0.4,"y":-0.3}]}],"docking_stations":[{"position":{"x":1,"y":1}}]}"#;

const SUNRAY: &[u8] = br#"[{"perimeter":[{"X":0,"Y":0},{"X":8,"Y":0},{"X":0,"Y":8}],
"exclusions":[[{"X":1,"Y":1},{"X":2,"Y":1},{"X":1,"Y":2}]],"dockpoints":[{"X":3,"Y":1}]}]"#;

const COLLADA: &[u8] = b"<COLLADA><asset><unit meter='0.1'/></asset><geometry id='g'><mesh><source id='s'>\
<float_array>0 0 0 1 0 0 0 1 1</float_array></source><vertices id='v'><input semantic='POSITION' source='#s'/></vertices>\
<polylist><input semantic='VERTEX' source='#v' offset='0'/><vcount>3</vcount><p>0 1 2</p></polylist></mesh></geometry>\
<library_visual_scenes><visual_scene><node><rotate>0 0 1 30</rotate><instance_geometry url='#g'/></node></visual_scene>\
</library_visual_scenes></COLLADA>";

const ANSWERS: &[u8] = br#"{"at":[1.1,1],"blocked":true,"contact":[1.35,1]}
{"at":[1,1],"blocked":false,"paused":true,"scan":{"first":0,"step":0.1,"reach":5,"ranges":[2,null,0.5]}}
{"at":[1,1],"blocked":false,"carried":true,"range":40,"seen":[[2,2]]}
{"at":[1,1],"blocked":false,"target":[1.2,1]}
{"at":[1,1],"blocked":true}
"#;

fn binary_stl() -> Vec<u8> {
    let numbers = [0_f32, 0., 1., 0., 0., 0., 1., 0., 0., 0., 1., 1.].map(f32::to_le_bytes);
    [
        &[b' '; 80],
        &1_u32.to_le_bytes()[..],
        numbers.as_flattened(),
        &[0, 0],
    ]
    .concat()
}

fn samples() -> Vec<(Reader, Vec<u8>)> {
    let world = |format, text: &[u8]| (Reader::World(format), text.to_vec());
    vec![
        world(Format::Json, WORLD),
        world(Format::Json, SHELL),
        world(Format::Json, CORRIDORS),
        world(
            Format::Map,
            b"type octile\nheight 3\nwidth 3\nmap\n.@.\n...\nT..\n",
        ),
        world(Format::Voxels, b"voxel 5 5 5\n0 1 2\n1 1 2\n"),
        world(Format::Ros, ROS),
        world(
            Format::Image,
            b"P2\n# a map\n3 2\n1000\n1000 1000 0\n800 1000 1000\n",
        ),
        world(Format::OctoMap, OCTOMAP),
        world(Format::Stl, STL),
        world(Format::Stl, &binary_stl()),
        world(
            Format::Obj,
            b"v 0 0 0\nv 1 0 0\nv 0 1 1\nv 1 1 2\nf 1/1 2//1 3 -1\n",
        ),
        (
            Reader::Scenarios,
            b"version 1\n0\ta.map\t9\t9\t1\t2\t3\t4\t2.8\n".to_vec(),
        ),
        (
            Reader::Scenarios,
            b"version 1\na.3dmap\n1 2 3 4 5 6 5.2 1.0\n".to_vec(),
        ),
        (Reader::Journal, JOURNAL.to_vec()),
        (Reader::Protocol, ANSWERS.to_vec()),
        (Reader::Journal, JOURNAL_WITH_COPIES.to_vec()),
        (Reader::Memory, MEMORY[..MEMORY.len() - 4].to_vec()),
        world(Format::MoveIt, MOVEIT),
        world(Format::Ply, PLY),
        world(Format::Ply, BINARY_PLY),
        (Reader::Zone, GEOJSON.to_vec()),
        (Reader::Zone, KEEP_OUTS.to_vec()),
        (Reader::Zone, KML.to_vec()),
        (Reader::Zone, OPEN_MOWER.to_vec()),
        (Reader::Zone, SUNRAY.to_vec()),
        world(Format::Collada, COLLADA),
        (Reader::Arm, [URDF, &[0], SRDF].concat()),
        (Reader::Journal, ARM_JOURNAL.to_vec()),
        (Reader::Memory, ARM_MEMORY[..ARM_MEMORY.len() - 4].to_vec()),
        (Reader::Journal, JOURNAL_WITH_SIGHT.to_vec()),
        (
            Reader::Memory,
            MEMORY_WITH_SIGHT[..MEMORY_WITH_SIGHT.len() - 4].to_vec(),
        ),
    ]
}

/// Each sample as it is, and then each again and again with one byte changed or its end cut off.
pub(crate) fn seed(number: u64) -> Vec<u8> {
    let (mut samples, mut random) = (samples(), fastrand::Rng::with_seed(number));
    let (round, position) = (
        number as usize / samples.len(),
        number as usize % samples.len(),
    );
    let (reader, mut text) = samples.swap_remove(position);
    let at = random.usize(..text.len());
    match round {
        0 => {}
        _ if round % 3 == 0 => text.truncate(at),
        _ => text[at] = b"09-e \n\xff"[random.usize(..7)],
    }
    let reader = Reader::all().iter().position(|&known| known == reader);
    [
        vec![reader.expect("every reader is listed") as u8, round as u8],
        text,
    ]
    .concat()
}

#[test]
fn the_sample_worlds_open() {
    use thigmo::formats::{LoadOptions, parse};
    for (reader, text) in samples() {
        if let Reader::World(format) = reader
            && !matches!(format, Format::Ros | Format::Image)
        {
            parse(&text, format, &LoadOptions::default()).unwrap();
        }
    }
}
