//! Any bytes, as a world, a zone, an arm, a scenario file, a journal, a memory or a robot's side of the drive
//! protocol, give a result that can be used or a one-line error.

use std::{fmt::Display, io::Write};
use thigmo::formats::{
    Description, Format, LoadOptions, Unknown, parse, parse_ros, parse_scenarios,
};
use thigmo::geometry::Segment;
use thigmo::kinematics::{Arm, DAffine3, DVec3, cuboid};
use thigmo::protocol::Link;
use thigmo::{
    AreaKind, Datum, DynDriver, Error, Memory, Options, PlannerKind, Problem, Reply, Run, TaskKind,
    Zone,
};
use thigmo_conformance::in_dimension;

/// What an input is read as. Its first byte chooses.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reader {
    World(Format),
    Scenarios,
    Journal,
    Protocol,
    Memory,
    Arm,
    Zone,
}

impl Reader {
    pub(crate) fn all() -> Vec<Self> {
        let worlds = Format::ALL.iter().map(|&format| Self::World(format));
        [Self::Scenarios, Self::Journal, Self::Protocol]
            .into_iter()
            .chain(worlds)
            .chain([Self::Memory, Self::Arm, Self::Zone])
            .collect()
    }
}

/// Checks one input: a byte for the reader, a byte for its options, and the text.
pub fn check(data: &[u8]) {
    let [reader, switches, text @ ..] = data else {
        return;
    };
    let readers = Reader::all();
    match readers[usize::from(*reader) % readers.len()] {
        Reader::World(format) => world(format, *switches, text),
        Reader::Scenarios => {
            let rows = accepted(parse_scenarios(text)).unwrap_or_default();
            for row in rows.into_iter().filter_map(accepted) {
                assert!(row.start.iter().chain(&row.target).all(|x| x.is_finite()));
                assert_eq!(row.start.len(), row.target.len());
            }
        }
        Reader::Journal => journal(*switches, text),
        Reader::Memory => memory(*switches, text),
        Reader::Arm => arm(text),
        Reader::Zone => zone(*switches, text),
        Reader::Protocol => drop(accepted(drive(*switches, text))),
    }
}

fn accepted<T>(result: Result<T, impl Display>) -> Option<T> {
    let check = |message: String| {
        assert!(
            !message.is_empty() && !message.contains(char::is_control),
            "not one line: {message:?}"
        );
    };
    result.map_err(|error| check(error.to_string())).ok()
}

fn world(format: Format, switches: u8, text: &[u8]) {
    let unknown = [Unknown::Solid, Unknown::Free][usize::from(switches % 2)];
    let options = LoadOptions::default().with_unknown(unknown);
    let parsed = match format {
        Format::Image => parse(text, format, &options.with_resolution(0.05)),
        Format::Ros => {
            let mut files = text.splitn(2, |&byte| byte == 0);
            parse_ros(
                files.next().unwrap_or_default(),
                files.next().unwrap_or_default(),
                &options,
            )
        }
        _ => parse(text, format, &options),
    };
    let Some(description) = accepted(parsed) else {
        return;
    };
    in_dimension!(
        description.dimension(),
        [2, 3, 4, 5, 6, 7, 8],
        query(&description)
    );
    if format == Format::Json {
        let written = description.to_json();
        let again = parse(written.as_bytes(), format, &options).expect("what we write, we read");
        assert_eq!(again.to_json(), written);
    }
}

/// A world that opens must answer queries.
fn query<const N: usize>(description: &Description) {
    let world = description.world::<N>().expect("the dimension is right");
    let bounds = world.bounds();
    let center = bounds.center();
    let room = world.distance(center);
    assert!(
        room.is_finite() && bounds.size().is_finite(),
        "{description:?}"
    );
    if world.fits(center, room / 2.0) {
        let contact = world.sweep(Segment::new(center, bounds.max), room / 2.0);
        assert!(
            contact.is_some_and(|contact| contact.at.is_finite()),
            "through the wall: {description:?}"
        );
    }
}

/// The text is a URDF, and after a zero byte an SRDF. An arm that opens must answer queries.
fn arm(text: &[u8]) {
    let text = String::from_utf8_lossy(text);
    let (urdf, srdf) = (text.split_once('\0')).map_or((&*text, None), |(a, b)| (a, Some(b)));
    let mut meshes = |_: &str| Ok(cuboid(DVec3::splat(0.1), DAffine3::IDENTITY));
    let Some(arm) = accepted(Arm::from_urdf(urdf, srdf, None, &mut meshes)) else {
        return;
    };
    let [from, to] = [0.0, 1.0].map(|value| vec![value; arm.joints().len()]);
    assert!(
        arm.self_stop(&from, &to, 0.01)
            .is_none_or(|share| (0.0..1.0).contains(&share))
    );
    assert!(
        arm.beads()
            .iter()
            .all(|bead| bead.center.is_finite() && bead.core <= bead.radius)
    );
    assert_eq!(Arm::from_bytes(arm.as_bytes()), Some(arm));
}

/// The text is GeoJSON, KML or a mower's map, in metres or in degrees. A zone that opens must have a sound area, and
/// open again from its copy.
fn zone(switches: u8, text: &[u8]) {
    let text = String::from_utf8_lossy(text);
    let datum = Datum::new(0.0, 0.0)
        .ok()
        .filter(|_| switches % 4 == 3 || text.starts_with('<'));
    let kind = [AreaKind::Cover, AreaKind::KeepOut][usize::from(switches % 2)];
    let builder = accepted(Zone::builder(datum).geojson("zone", &text, kind));
    if let Some(zone) = builder.and_then(|builder| accepted(builder.build())) {
        assert!(
            zone.area()
                .is_none_or(|area| area >= 0.0 && area.is_finite())
        );
        accepted(zone.open_ground());
        let again = Zone::from_bytes(zone.as_bytes()).expect("a zone's copy opens");
        assert_eq!(again.as_bytes(), zone.as_bytes());
    }
}

/// The task of the sample journal, or with other switches another.
fn setting(switches: u8) -> (Problem, Options) {
    let kinds = [
        TaskKind::Navigate,
        TaskKind::Navigate,
        TaskKind::Search,
        TaskKind::Cover,
    ];
    let mut problem = Problem::new(kinds[usize::from(switches >> 1) % 4])
        .with_start([1.0, 1.0])
        .with_body(0.25, 0.25);
    problem.target = (problem.kind == TaskKind::Navigate).then(|| vec![9.0, 1.0]);
    let mut options = Options::default();
    if switches % 2 == 1 {
        options.planner = options.planner.kind(PlannerKind::Boxes);
    }
    (problem, options)
}

fn journal(switches: u8, text: &[u8]) {
    let mut file = tempfile::NamedTempFile::new().expect("a temporary file");
    file.write_all(text).expect("room on the disk");
    accepted(Run::from_journal(file.path()));
    let (problem, mut options) = setting(switches);
    options.journal = Some(file.path().into());
    // A recorded move may be any length, and then the plan for the next may take any time.
    options.budget.seconds = Some(0.2);
    if let Some(mut driver) = accepted(DynDriver::new(&problem, &options)) {
        let goal = accepted(driver.next_move()).flatten();
        assert!(goal.is_none_or(|goal| goal.iter().all(|x| x.is_finite())));
    }
}

/// Mostly the checksum is added here, since no fuzzer would find it.
fn memory(switches: u8, text: &[u8]) {
    let mut file = tempfile::NamedTempFile::new().expect("a temporary file");
    let checksum = (switches % 8 != 7).then(|| crc32fast::hash(text).to_le_bytes());
    let bytes = [text, checksum.as_slice().as_flattened()].concat();
    file.write_all(&bytes).expect("room on the disk");
    let (problem, mut options) = setting(switches);
    options.budget.seconds = Some(0.2);
    options.memory = accepted(Memory::open(file.path()));
    if let Some(mut driver) = accepted(DynDriver::new(&problem, &options))
        && let Some(goal) = accepted(driver.next_move()).flatten()
        && options.memory.is_some()
    {
        driver
            .observe(&Reply::new(&*goal, false))
            .expect("an arrival is possible");
        drop(driver);
        Memory::read(file.path()).expect("what we write, we read");
    }
}

fn drive(switches: u8, answers: &[u8]) -> Result<(), Error> {
    let (problem, options) = setting(switches);
    let mut driver = DynDriver::new(&problem, &options).expect("a valid task");
    let mut link = Link::new(answers, std::io::sink());
    while let Some(goal) = driver.next_move()? {
        driver.observe(&link.exchange(&goal)?)?;
    }
    Ok(())
}
