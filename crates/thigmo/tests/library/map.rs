//! Giving back what was felt.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use tempfile::TempDir;
use thigmo::formats::{Description, Frame, load};
use thigmo::worlds::{Scene, Shape, World};
use thigmo::{Aabb, DynWorld, ErrorPattern, FeltMap, MapOptions, Memory, Options, Outcome, Point};
use thigmo::{Problem, Reply, Run, Sensor, Simulation, TaskKind};

const WALL: u8 = 0;
const UNKNOWN: u8 = 205;
const FREE: u8 = 254;

/// A map that was written, as its image says.
struct Image {
    frame: Frame,
    greys: Vec<u8>,
}

impl Image {
    fn read(yaml: &Path) -> Self {
        let frame = load(yaml, &Default::default()).unwrap().frame().unwrap();
        let bytes = fs::read(yaml.with_extension("pgm")).unwrap();
        let count = (frame.size[0] * frame.size[1]) as usize;
        let greys = bytes[bytes.len() - count..].to_vec();
        Self { frame, greys }
    }

    fn of(felt: impl Into<FeltMap>, prior: Option<Description>) -> Self {
        let (folder, mut options) = (TempDir::new().unwrap(), MapOptions::default());
        options.prior = prior;
        let yaml = folder.path().join("it's #1: \"a\" map.yaml");
        felt.into().save(&yaml, &options).unwrap();
        Self::read(&yaml)
    }

    fn at(&self, point: [f64; 2]) -> u8 {
        let [x, y] = self.frame.to_cells(Point(point)).0.map(|x| x as u32);
        self.greys[((self.frame.size[1] - 1 - y) * self.frame.size[0] + x) as usize]
    }

    fn centers(&self, grey: u8) -> Vec<Point<2>> {
        let [columns, rows] = self.frame.size;
        let cells = (0..rows).flat_map(|y| (0..columns).map(move |x| [x, y]));
        let centers =
            cells.map(|cell| self.frame.to_world(Point(cell.map(|k| f64::from(k) + 0.5))));
        Vec::from_iter(centers.filter(|center| self.at(center.0) == grey))
    }

    fn has_wall_near(&self, point: [f64; 2], within: f64) -> bool {
        let walls = self.centers(WALL);
        walls
            .iter()
            .any(|wall| wall.distance(Point(point)) < within)
    }
}

fn room(boxes: &[[f64; 4]]) -> Arc<dyn World<2>> {
    let shapes = boxes
        .iter()
        .map(|&[a, b, c, d]| Shape::Box(Aabb::new([a, b], [c, d])));
    Arc::new(Scene::new(Aabb::new([0.0, 0.0], [6.0, 4.0]), shapes.collect()).unwrap())
}

/// A wall with a door from y = 1.5 to 2.5.
const DOORWAY: [[f64; 4]; 2] = [[3.0, 0.0, 3.2, 1.5], [3.0, 2.5, 3.2, 4.0]];

/// Exact, biased and rounding robots, with each sensor.
fn robots() -> impl Iterator<Item = (Simulation, f64)> {
    let errors = [
        None,
        Some(ErrorPattern::ReportOffset),
        Some(ErrorPattern::Grid),
    ];
    [Sensor::Contact, Sensor::Bumper, Sensor::Stop]
        .into_iter()
        .flat_map(move |sensor| {
            errors.map(|errors| {
                let mut robot = Simulation::default();
                (robot.sensor, robot.errors) = (sensor, errors);
                (robot, errors.map_or(0.0, |_| 0.005))
            })
        })
}

fn cover(
    world: Arc<dyn World<2>>,
    radius: f64,
    robot: (Simulation, f64),
    options: &Options,
) -> Run {
    let mut problem = Problem::new(TaskKind::Cover)
        .with_start([1.0, 1.0])
        .with_body(radius, 0.15);
    problem.tolerance = robot.1;
    let run = DynWorld::new("room", world)
        .simulate(&problem, options, &robot.0)
        .unwrap();
    assert_eq!(run.summary().outcome, Outcome::Covered);
    run
}

/// A robot of radius 0.25 that went to these places, and touched those contacts.
fn walk(places: &[([f64; 2], Option<[f64; 2]>)]) -> Run {
    let problem = Problem::new(TaskKind::Cover)
        .with_start(places[0].0)
        .with_body(0.25, 0.15);
    let replies = places[1..].iter().map(|&(at, contact)| {
        Reply::from(&contact.map_or(thigmo::Answer::arrived(at), |point| {
            thigmo::Answer::touched(at, point)
        }))
    });
    Run::from_replies(&problem, "script", Outcome::Covered, None, replies).unwrap()
}

#[track_caller]
fn assert_shows_doorway(image: &Image, error: f64, what: &str) {
    let (world, cell) = (room(&DOORWAY), image.frame.resolution);
    for center in image.centers(WALL) {
        assert!(world.distance(center) < error, "{what}: a wall at {center}");
    }
    for center in image.centers(FREE) {
        let mut near = [
            [cell, 0.0],
            [-cell, 0.0],
            [0.0, cell],
            [0.0, -cell],
            [cell, cell],
            [-cell, -cell],
            [cell, -cell],
            [-cell, cell],
        ]
        .into_iter();
        assert!(
            near.any(|step| world.distance(center + Point(step)) > 0.0),
            "{what}: free at {center}"
        );
    }
    let walls = image.centers(WALL);
    for x in (10..50).map(|k| 0.05 * f64::from(k)) {
        let is_drawn = walls
            .iter()
            .any(|wall| wall.distance(Point([x, 0.0])) < 0.1);
        assert!(is_drawn, "{what}: a gap at x = {x}");
    }
    assert!(!image.has_wall_near([3.1, 2.0], 0.35), "{what}: the door");
}

#[test]
fn a_cover_gives_the_walls_joined_and_the_door_open() {
    for (radius, robot) in [0.25, 0.0]
        .into_iter()
        .flat_map(|r| robots().map(move |one| (r, one)))
    {
        let run = cover(room(&DOORWAY), radius, robot, &Options::default());
        assert_shows_doorway(
            &Image::of(&run, None),
            0.15,
            &format!("r {radius}, {robot:?}"),
        );
    }
}

#[test]
fn a_memory_gives_the_same_walls() {
    // With errors, the few legs that are kept may not show which side a glancing bare stop is on.
    let is_telling = |robot: &(Simulation, f64)| robot.0.sensor != Sensor::Stop || robot.1 == 0.0;
    for robot in robots().filter(is_telling) {
        let (memory, mut options) = (Memory::new(), Options::default());
        options.memory = Some(memory.clone());
        cover(room(&DOORWAY), 0.25, robot, &options);
        // A memory keeps few legs, so the guess at a bare stop has less to go by.
        let error = if robot.0.sensor != Sensor::Contact {
            0.25
        } else {
            0.15
        };
        assert_shows_doorway(&Image::of(&memory, None), error, &format!("{robot:?}"));
    }
}

#[test]
fn travelled_ground_is_as_wide_as_the_body_and_the_rest_unknown() {
    let image = Image::of(
        &walk(&[([1.0, 1.0], None), ([3.0, 1.0], None), ([3.0, 2.0], None)]),
        None,
    );
    let greys = [
        [2.0, 0.78],
        [2.0, 1.22],
        [2.0, 1.28],
        [3.0, 2.1],
        [1.0, 2.0],
    ]
    .map(|point| image.at(point));
    assert_eq!(greys, [FREE, FREE, UNKNOWN, FREE, UNKNOWN]);
}

#[test]
fn newer_facts_win() {
    let (home, bump, beyond) = (
        ([1.0, 1.0], None),
        ([2.0, 1.0], Some([2.25, 1.0])),
        ([4.0, 1.0], None),
    );
    assert!(
        Image::of(&walk(&[home, bump, home, beyond]), None)
            .centers(WALL)
            .is_empty()
    );
    let closed = Image::of(&walk(&[home, beyond, home, bump]), None);
    assert!(closed.has_wall_near([2.25, 1.0], 0.06));
}

#[test]
fn newer_facts_win_over_bare_stops_too() {
    for radius in [0.25, 0.0] {
        let image = |places: [(f64, bool); 3]| {
            let problem = Problem::new(TaskKind::Cover)
                .with_start([1.0, 1.0])
                .with_body(radius, 0.15);
            let replies = places.map(|(x, blocked)| Reply::new([x, 1.0], blocked));
            Image::of(
                &Run::from_replies(&problem, "script", Outcome::Covered, None, replies).unwrap(),
                None,
            )
        };
        let opened = image([(2.0, true), (1.0, false), (4.0, false)]);
        assert!(opened.centers(WALL).is_empty());
        let closed = image([(4.0, false), (1.0, false), (2.0, true)]);
        assert!(closed.has_wall_near([2.0 + radius, 1.0], 0.06));
    }
}

#[test]
fn a_right_prior_comes_back_as_it_was() {
    let folder = TempDir::new().unwrap();
    let yaml = folder.path().join("old.yaml");
    let rows = (0..40).rev().flat_map(|y| {
        (0..60).map(move |x| match (x, y) {
            (30..32, ..15 | 25..) => WALL,
            (50.., 30..) => UNKNOWN,
            _ => FREE,
        })
    });
    fs::write(
        yaml.with_extension("pgm"),
        Vec::from_iter(b"P5 60 40 255\n".iter().copied().chain(rows)),
    )
    .unwrap();
    let keys = "resolution: 0.1\norigin: [0.3, -0.4, 0.3]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196";
    fs::write(&yaml, format!("image: old.pgm\n{keys}")).unwrap();
    let (old, prior) = (
        Image::read(&yaml),
        load(&yaml, &Default::default()).unwrap(),
    );
    for robot in robots() {
        let run = cover(prior.world().unwrap(), 0.25, robot, &Options::default());
        let new = Image::of(&run, Some(prior.clone()));
        assert_eq!(new.frame, old.frame);
        for (index, pair) in old.greys.iter().zip(&new.greys).enumerate() {
            // The simulated robot bumps into unknown cells, which shows them to be walls.
            let is_felt = pair == (&UNKNOWN, &WALL)
                || (*pair.1 == WALL && index % 60 >= 48 && index / 60 < 12);
            assert!(
                pair.0 == pair.1 || is_felt,
                "{robot:?}: pixel {index} is {pair:?}"
            );
        }
        assert_eq!(new.greys[55], UNKNOWN);
    }
}

#[test]
fn a_stale_prior_gains_glass_and_loses_the_wall_that_was_driven_through() {
    let glass = [1.0, 3.0, 2.5, 3.02];
    let shut = Description::new(room(&[[3.0, 0.0, 3.2, 4.0]]));
    for robot in robots() {
        let run = cover(
            room(&[DOORWAY[0], DOORWAY[1], glass]),
            0.25,
            robot,
            &Options::default(),
        );
        let image = Image::of(&run, Some(shut.clone()));
        assert!(!image.has_wall_near([3.1, 2.0], 0.25), "{robot:?}");
        assert!(
            [1.3, 1.75, 2.2]
                .iter()
                .all(|&x| image.has_wall_near([x, 3.0], 0.1)),
            "{robot:?}"
        );
        for y in (0..80)
            .map(|k| 0.025 + 0.05 * f64::from(k))
            .filter(|y| !(1.5..2.5).contains(y))
        {
            assert_eq!(
                [3.025, 3.175].map(|x| image.at([x, y])),
                [WALL; 2],
                "{robot:?}: {y}"
            );
        }
    }
}

#[test]
fn a_grid_grows_by_whole_cells_to_hold_what_lies_outside() {
    let grid = b"type octile\nheight 2\nwidth 3\nmap\n.@.\n...\n";
    let prior =
        thigmo::formats::parse(grid, thigmo::formats::Format::Map, &Default::default()).unwrap();
    let image = Image::of(
        &walk(&[([0.5, 1.5], None), ([-2.5, 1.5], None)]),
        Some(prior),
    );
    assert_eq!(
        (image.frame.origin, image.frame.size),
        (Point([-5.0, 0.0]), [8, 2])
    );
    let greys = [[1.5, 0.5], [2.5, 0.5], [-1.5, 1.5], [-1.5, 0.5]].map(|point| image.at(point));
    assert_eq!(greys, [WALL, FREE, FREE, UNKNOWN]);
}

#[test]
fn points_have_normals_and_say_what_the_prior_shows() {
    let run = walk(&[
        ([1.0, 1.0], None),
        ([1.0, 0.25], Some([1.0, 0.0])),
        ([2.0, 1.0], Some([2.25, 1.0])),
    ]);
    let (folder, mut options) = (TempDir::new().unwrap(), MapOptions::default());
    options.prior = Some(Description::new(room(&[])));
    let [csv, ply] = ["a.csv", "a.ply"].map(|name| {
        let saved = FeltMap::from(&run)
            .save(folder.path().join(name), &options)
            .unwrap();
        assert_eq!((saved.touches, saved.unmapped), (2, Some(1)));
        fs::read_to_string(&saved.files[0]).unwrap()
    });
    assert_eq!(csv, "x,y,nx,ny,mapped\n1,0,0,1,1\n2.25,1,-1,0,0\n");
    assert!(
        ply.contains("element vertex 2\n")
            && ply.ends_with("end_header\n1 0 0 0 1 0 1\n2.25 1 0 -1 0 0 0\n")
    );
}
