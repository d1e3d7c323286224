//! Runs in which obstacles come and go, and the position jumps.

use crate::{assert_confirmed, journal_of, journaled, places, remembering, robot, room};
use crate::{scripted, task, with_planner};
use std::f64::consts::PI;
use std::fs;
use thigmo::geometry::Segment;
use thigmo::{Answer, Cause, Driver, DynWorld, Error, FeltMap, Memory, Options, Outcome};
use thigmo::{PictureFormat, PlannerKind, Point, Problem, Robot, RobotError, Run, Sensor};
use thigmo::{Setting, Simulation, Task, Visitors};

const STORED: &str = include_str!("../fixtures/journal-with-zones.jsonl");

fn changing() -> Task<2> {
    task().with_changing(true)
}

/// Takes a scripted planner through these moves, and on to its verdict.
fn play(task: Task<2>, options: &Options, moves: &[([f64; 2], Answer<2>)]) -> Driver<2> {
    let script = scripted(&Vec::from_iter(moves.iter().map(|&(goal, _)| goal)));
    let mut driver = Driver::with_planner(task, options, script).unwrap();
    for (_, answer) in moves {
        driver.next_move().unwrap();
        if let Err(fault) = driver.observe(answer) {
            driver.stop(&fault.to_string());
            return driver;
        }
    }
    drop(driver.next_move());
    driver
}

fn free(goal: [f64; 2]) -> ([f64; 2], Answer<2>) {
    (goal, Answer::arrived(goal))
}

#[test]
fn a_jump_is_no_travel_no_turning_and_no_ground() {
    let moves = [
        free([2.0, 1.0]),
        ([2.0, 2.0], Answer::arrived([6.0, 1.0])),
        free([7.0, 1.0]),
    ];
    let ((folder, path), memory) = (journal_of(""), Memory::new());
    let mut options = remembering(&memory);
    options.journal = Some(path.clone());
    let run = play(changing(), &options, &moves).finish();
    for run in [&run, &Run::from_journal(&path).unwrap()] {
        let summary = run.summary();
        assert_eq!(
            (summary.travel, summary.turning, summary.moves),
            (2.0, 0.0, 3)
        );
        let jumps = Vec::from_iter(run.route().vertices().map(|vertex| vertex.jumped()));
        assert_eq!(jumps, [false, false, true, false]);
    }
    let legs = memory.recall::<2>().unwrap().legs;
    let legs = Vec::from_iter(legs.iter().map(|leg| [leg.path.from[0], leg.path.to[0]]));
    assert_eq!(legs, [[1.0, 2.0], [6.0, 7.0]]);

    let unbroken = [free([2.0, 1.0]), free([6.0, 1.0]), free([7.0, 1.0])];
    let unbroken = play(changing(), &Options::default(), &unbroken).finish();
    let free_cells = |run: &Run| {
        let yaml = folder.path().join("felt.yaml");
        FeltMap::from(run).save(&yaml, &Default::default()).unwrap();
        let image = fs::read(yaml.with_extension("pgm")).unwrap();
        image.iter().filter(|&&grey| grey == 254).count()
    };
    assert!(free_cells(&run) * 2 < free_cells(&unbroken));
    let lines = |run: &Run| {
        let svg = String::from_utf8(run.picture(PictureFormat::Svg)).unwrap();
        svg.matches("<path").count() + svg.matches("<polyline").count()
    };
    assert!(lines(&run) > lines(&unbroken));
}

/// The robot touches something on ground that it has travelled.
fn contradiction() -> [([f64; 2], Answer<2>); 3] {
    let touch = Answer::touched([2.0, 1.0], [2.25, 1.0]);
    [free([3.0, 1.0]), free([1.0, 1.0]), ([3.0, 1.0], touch)]
}

#[test]
fn a_contradiction_is_news() {
    let driver = play(changing(), &Options::default(), &contradiction());
    assert_eq!(driver.summary().cause, Some(Cause::NoPath));
}

#[test]
fn messages_advise_what_is_left_to_try_and_nothing_else() {
    let stuck = vec![([3.0, 1.0], Answer::stopped([1.0, 1.0])); 1000];
    let off_line = [([3.0, 1.0], Answer::stopped([2.0, 2.0]))];
    let advice = |task: Task<2>, moves: &[_], cause| {
        let summary = play(task, &Options::default(), moves).summary();
        let summary = summary.naming(|setting| setting.name().to_uppercase());
        assert_eq!(summary.cause, Some(cause));
        let reason = summary.outcome.reason().unwrap();
        ["drift", "changing world (CHANGING)", "TOLERANCE"].map(|words| reason.contains(words))
    };
    let at_limit = task().with_tolerance(task().most_tolerance()).unwrap();
    for (moves, cause) in [
        (&stuck[..], Cause::Stuck),
        (&contradiction(), Cause::Contradiction),
    ] {
        assert_eq!(advice(task(), moves, cause), [true; 3]);
        assert_eq!(advice(at_limit, moves, cause), [true, true, false]);
    }
    assert_eq!(
        advice(changing(), &stuck, Cause::Stuck),
        [false, false, true]
    );
    assert_eq!(
        advice(task(), &off_line, Cause::ImpossibleAnswer),
        [true, true, false]
    );
}

#[test]
fn only_feeler_allows_for_change() {
    for &kind in PlannerKind::ALL {
        let built = with_planner(kind.name()).planner.build(&changing());
        let refusal = built.err().map(|error| error.to_string());
        assert_eq!(
            refusal.is_some_and(|text| text.contains("choose `feeler`")),
            kind != PlannerKind::Feeler
        );
    }
}

#[test]
fn the_stored_journal_with_zones_and_a_jump_opens() {
    let (_folder, path) = journal_of(STORED);
    let replayed = Run::from_journal(&path).unwrap();
    assert!(replayed.problem().changing);
    let mut driver = Driver::new(changing(), &journaled("feeler", &path)).unwrap();
    for summary in [replayed.summary(), &driver.summary()] {
        assert_eq!((summary.travel, summary.turning), (3.75, PI / 2.0));
    }
    let at_end = Task::cover(driver.position(), task().body()).unwrap();
    let mut robot = thigmo::worlds::SimulatedRobot::new(room(), &at_end).unwrap();
    driver.drive(&mut robot).unwrap();
    assert_eq!(driver.finish().summary().outcome, Outcome::Reached);
    assert_confirmed(&path);
}

/// A robot whose position is out by `shift` from its move number `after` on.
struct Relocalising<R> {
    robot: R,
    after: u32,
    shift: Point<2>,
}

impl<R: Robot<2>> Robot<2> for Relocalising<R> {
    fn move_towards(&mut self, goal: Point<2>) -> Result<Answer<2>, RobotError> {
        let shift = |after: u32| {
            if after == 0 {
                self.shift
            } else {
                Point::ORIGIN
            }
        };
        let mut answer = self.robot.move_towards(goal - shift(self.after))?;
        self.after = self.after.saturating_sub(1);
        answer.at += shift(self.after);
        answer.contact = answer.contact.map(|point| point + shift(self.after));
        Ok(answer)
    }
}

#[test]
fn a_run_that_a_jump_stopped_goes_on_once_it_allows_for_change() {
    let (_folder, path) = journal_of("");
    let options = journaled("feeler", &path);
    let (after, shift) = (3, Point([0.2, 0.3]));
    let mut robot = Relocalising {
        robot: robot(),
        after,
        shift,
    };
    let mut driver = Driver::new(task(), &options).unwrap();
    driver.drive(&mut robot).unwrap_err();
    assert_eq!(
        driver.finish().summary().cause,
        Some(Cause::ImpossibleAnswer)
    );

    for _ in 0..2 {
        let mut driver = Driver::new(changing(), &options).unwrap();
        driver.drive(&mut robot).unwrap();
        assert_eq!(driver.finish().summary().outcome, Outcome::Reached);
        assert_confirmed(&path);
    }
    let text = fs::read_to_string(&path).unwrap();
    assert_eq!(text.matches("{\"changing\":true}\n").count(), 1);
    let refusal = Driver::new(task(), &options).err().unwrap();
    assert!(refusal.to_string().contains("allow for a changing world"));
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
}

#[test]
fn so_does_one_that_a_visitor_stopped() {
    let rooms = DynWorld::load("rooms", &Default::default()).unwrap();
    let (_folder, path) = journal_of("");
    let mut options = journaled("feeler", &path);
    options.budget.moves = Some(200_000);
    let (mut simulation, mut visitors) = (Simulation::default(), Visitors::default());
    (visitors.spacing, simulation.sensor) = (50.0, Sensor::Bumper);
    simulation.visitors = Some(visitors);
    let mut cover = Problem::new(thigmo::TaskKind::Cover);
    let stopped = rooms.simulate(&cover, &options, &simulation).unwrap();
    let cause = stopped.summary().cause;
    assert!(
        matches!(cause, Some(Cause::Contradiction | Cause::Stuck)),
        "{cause:?}"
    );
    cover.changing = true;
    let resumed = rooms.simulate(&cover, &options, &simulation).unwrap();
    assert_eq!(resumed.summary().outcome, Outcome::Covered);
    assert_confirmed(&path);
}

#[test]
fn a_jump_stays_one_when_the_blocks_are_forgotten() {
    let header = STORED
        .lines()
        .next()
        .unwrap()
        .replace("\"planner", "\"changing\":true,\"planner");
    let lines = r#"{"move":[9.0,1.0]}
{"at":[3.0,4.0],"blocked":true}
{"outcome":"stopped","cause":"stuck","reason":"stuck"}"#;
    let (_folder, path) = journal_of(format!("{header}\n{lines}\n"));

    /// Goes to where the one move that it takes over was sent.
    struct Heir(Point<2>);
    impl thigmo::Planner<2> for Heir {
        fn next_step(&mut self) -> thigmo::Step<2> {
            thigmo::Step::Move(self.0)
        }
        fn observe(&mut self, _: &Answer<2>) {}
        fn take_over(&mut self, history: &[thigmo::sensing::Exchange<2>]) -> bool {
            self.0 = history[0].goal;
            !history[0].answer.blocked
        }
    }
    let options = journaled("feeler", &path);
    let mut driver = Driver::with_planner(changing(), &options, |_| Heir(Point::ORIGIN)).unwrap();
    assert_eq!(driver.next_move().unwrap(), Some(Point([9.0, 1.0])));
}

/// A robot at this place, which nothing lets past x = 3.
struct Held(Point<2>);

impl Robot<2> for Held {
    fn move_towards(&mut self, goal: Point<2>) -> Result<Answer<2>, RobotError> {
        let way = Segment::new(self.0, goal);
        let is_blocked = goal[0] > 3.0;
        self.0 = match is_blocked {
            true => way.from.lerp(
                goal,
                ((3.0 - way.from[0]) / (goal[0] - way.from[0])).max(0.0),
            ),
            false => goal,
        };
        Ok(if is_blocked {
            Answer::stopped(self.0)
        } else {
            Answer::arrived(goal)
        })
    }
}

#[test]
fn waiting_and_trying_again_is_not_being_stuck() {
    let wait = (1..=40).map(|step| [3.0 - 0.005 * f64::from(step), 1.0]);
    let round = Vec::from_iter([[9.0, 1.0]].into_iter().chain(wait));
    let script = scripted(&round.repeat(100));
    let mut driver = Driver::with_planner(changing(), &Options::default(), script).unwrap();
    driver.drive(&mut Held(task().start())).unwrap();
    let summary = driver.summary();
    assert_eq!(
        (summary.cause, summary.contacts),
        (Some(Cause::NoPath), 100)
    );
}

fn among_visitors(task: Task<2>, sensor: Sensor, options: &Options) -> Result<Run, Error> {
    let (mut simulation, mut visitors) = (Simulation::default(), Visitors::default());
    visitors.spacing = 60.0;
    (simulation.sensor, simulation.visitors) = (sensor, Some(visitors));
    DynWorld::new("room", room()).simulate(&Problem::from(&task), options, &simulation)
}

#[test]
fn feeler_gets_past_visitors_and_resumes_among_them() {
    let cover = Task::cover(task().start(), task().body())
        .unwrap()
        .with_changing(true);
    for (task, outcome) in [(changing(), Outcome::Reached), (cover, Outcome::Covered)] {
        for sensor in [Sensor::Contact, Sensor::Bumper, Sensor::Stop] {
            let (_folder, path) = journal_of("");
            let mut options = Options::default();
            options.budget.moves = Some(200_000);
            let unbroken = among_visitors(task, sensor, &options).unwrap();
            assert_eq!(unbroken.summary().outcome, outcome, "{sensor:?}");
            assert!(unbroken.warnings().is_empty());

            options.journal = Some(path.clone());
            let most = options.budget.moves.replace(unbroken.summary().moves / 2);
            among_visitors(task, sensor, &options).unwrap();
            options.budget.moves = most;
            let resumed = among_visitors(task, sensor, &options).unwrap();
            assert_eq!(places(resumed.route()), places(unbroken.route()));
            assert_confirmed(&path);
        }
    }
}

#[test]
fn unexpected_visitors_bring_a_warning_and_an_audit() {
    // The visitor stops the second move, and has left by the last.
    let goals = [vec![[1.0, 5.0]], vec![[3.0, 5.0]; 11]].concat();
    let mut options = Options::default();
    options.planner =
        thigmo::PlannerBuilder::custom_in("script", move |task| Ok(scripted(&goals)(task)));
    let run = among_visitors(task(), Sensor::Contact, &options).unwrap();
    assert_eq!(run.summary().cause, Some(Cause::Contradiction));
    let named = run
        .summary()
        .naming(|setting| setting.name().to_uppercase());
    assert!(named.warnings[0].ends_with("(CHANGING)"));

    let refusal = among_visitors(task(), Sensor::Contact, &with_planner("bug1")).unwrap_err();
    assert!(refusal.to_string().contains("visitors"));
}

#[test]
fn visitors_that_never_come_or_stay_are_refused() {
    for (spacing, stay, setting) in [
        (0.0, 1, Setting::VisitorSpacing),
        (f64::NAN, 1, Setting::VisitorSpacing),
        (1.0, 0, Setting::VisitorStay),
    ] {
        let (mut simulation, mut visitors) = (Simulation::default(), Visitors::default());
        (visitors.spacing, visitors.stay) = (spacing, stay);
        simulation.visitors = Some(visitors);
        let refusal = simulation.check(&Problem::from(&task())).unwrap_err();
        assert_eq!(refusal.settings, [setting]);
    }
}
