//! The tasks behind the figures. docs/figures.md says where each map is published.

/// A file, by a word that its path has and the way that the path ends.
pub(super) type Map = (&'static str, &'static str);

/// A row's name, and its options.
pub(super) type Setting = (&'static str, &'static str);

/// A floor's name, map and start.
pub(super) const FLOORS: [(&str, Map, &str); 4] = [
    ("Sandbox", ("nav", "tb3_sandbox.yaml"), "-1.6,-0.6"),
    ("House", ("house", "map.yaml"), "-8.7,-4.3"),
    ("Basement", ("", "basement.yaml"), "3,1"),
    ("Depot", ("nav", "depot.yaml"), "2,2.5"),
];

pub(super) const VACUUM: &str =
    "--radius 0.17 --clearance 0.15 --errors wander --speed 0.3 --look-ahead 4";

/// Square things that no map has and no lidar sees: their side, and the distance from one to the next.
pub(super) const CLUTTER: (f64, usize) = (0.3, 4);

/// Options that end in `--prior` get the floor's map.
pub(super) const COVERS: [Setting; 7] = [
    ("A bumper alone", "--tolerance 0.03"),
    (
        "And an edge gap of 7.5 cm",
        "--tolerance 0.03 --edge-gap 0.075",
    ),
    ("A trusted map", "--tolerance 0.03 --trust-prior --prior"),
    (
        "And people in the way",
        "--tolerance 0.03 --visitors --changing --trust-prior --prior",
    ),
    (
        "A trusted map, 5 cm of error, best effort",
        "--tolerance 0.05 --best-effort --trust-prior --prior",
    ),
    (
        "A trusted lidar, no map",
        "--tolerance 0.03 --lidar 5 --sight-error 0.02,0.005",
    ),
    (
        "And people in the way",
        "--tolerance 0.03 --lidar 5 --sight-error 0.02,0.005 --visitors --changing",
    ),
];

pub(super) const MOWER: &str = "cover --radius 0.3 --clearance 0.1 --tool-radius 0.15 \
    --tolerance 0.02 --errors wander --speed 0.5 --look-ahead 4";

/// A lawn's name, zone and place.
pub(super) const LAWNS: [(&str, Map, &str); 2] = [
    (
        "Garden",
        ("", "test_map.geojson"),
        "--datum=-22.899969157,-43.199911847 --start=-2,-1.5",
    ),
    (
        "Field",
        ("", "test.json"),
        "--datum=51.51222,6.06371 --start=0,0",
    ),
];

pub(super) const MANNERS: [Setting; 2] = [
    ("Turns on the spot", ""),
    ("Laps, and arcs of 0.5 m", "--laps 3 --turn-radius 0.5"),
];

/// Each arm does the first problem of each scene.
pub(super) const ARMS: [(&str, Map, Map); 2] = [
    ("UR5", ("ur5", "ur5_spherized.urdf"), ("ur5", "ur5.srdf")),
    (
        "Panda",
        ("panda", "panda_spherized.urdf"),
        ("panda", "panda.srdf"),
    ),
];
pub(super) const SCENES: [&str; 3] = ["table_pick", "bookshelf_small", "cage"];

pub(super) const ARM_SENSORS: [Setting; 3] = [
    ("The point touched", "--sensor point"),
    ("The link", "--sensor link"),
    ("Only that it stopped", "--sensor stop"),
];

pub(super) const ERRANDS: [Setting; 5] = [
    ("A bumper, no map", "--sensor bumper"),
    ("One switch, no map", "--sensor stop"),
    (
        "A bumper, people in the way",
        "--sensor bumper --visitors --changing",
    ),
    ("A bumper, a stale map", "--sensor bumper --prior stale"),
    ("A bumper, a true map", "--sensor bumper --prior exact"),
];

/// A scenario file, and the step from one of its tasks to the next.
pub(super) const GRIDS: [(Map, usize); 3] = [
    (("", "den312d.map.scen"), 16),
    (("", "room-64-64-8-even-1.scen"), 16),
    (("", "warehouse-10-20-10-2-1-even-1.scen"), 24),
];

pub(super) const ON_GRIDS: [Setting; 4] = [
    ("Contact points, no map", "--sensor contact"),
    ("One switch, no map", "--sensor stop"),
    ("Contact points, a wrong map", "--prior wrong"),
    ("Contact points, a stale map", "--prior stale"),
];
