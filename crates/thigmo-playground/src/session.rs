//! One run, taken a little way at a time, so that a wall which is drawn ahead of the robot stops it.

use crate::sheet::{GLASS, Layer, Sheet, WALL};
use serde::Deserialize;
use serde_json::{Value, json};
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;
use thigmo::geometry::Ball;
use thigmo::worlds::SimulatedRobot;
use thigmo::{
    Answer, Driver, DynWorld, Error, ErrorPattern, Options, Point, Prior, Problem, Robot,
    Simulation, TaskKind,
};
use thigmo_records::journal::Transcript;

/// The robot's, in metres and seconds.
const SPEED: f64 = 0.3;
const LIDAR_RANGE: f64 = 4.0;
const SIGHT_ERROR: [f64; 2] = [0.01, 0.0];

/// A move takes at least as long as so much travel, so that a bump on the spot can be seen.
const LEAST_TRAVEL: f64 = 0.02;
const MOST_MEMORY_MIB: f64 = 512.0;

#[derive(Deserialize)]
pub(crate) struct Settings {
    task: String,
    /// With its improvements, as in `boxes+greedy`.
    planner: String,
    sensor: String,
    lidar: bool,
    map: Map,
    changing: bool,
    start: [f64; 2],
    target: [f64; 2],
    radius: f64,
    clearance: f64,
    error: f64,
}

/// What the planner is told of the walls as they are at the start.
#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Map {
    None,
    Believed,
    Trusted,
}

impl Settings {
    fn problem(&self) -> Result<Problem, Error> {
        let mut problem = Problem::new(self.task.parse()?)
            .with_start(self.start)
            .with_body(self.radius, self.clearance);
        (problem.tolerance, problem.changing, problem.speed) =
            (self.error, self.changing, Some(SPEED));
        problem.sight_error = self.lidar.then_some(SIGHT_ERROR);
        match problem.kind {
            TaskKind::Navigate => problem.target = Some(self.target.into()),
            TaskKind::Search => {}
            TaskKind::Cover => {
                problem.tool_radius = Some(self.radius);
                problem.edge_gap = Some(self.radius.min(self.clearance) / 2.0);
            }
        }
        Ok(problem)
    }
}

pub(crate) struct Session {
    sheet: Sheet,
    /// What stops the robot, and what its lidar sees.
    felt: Arc<Layer>,
    visible: Arc<Layer>,
    driver: Driver<2>,
    transcript: Transcript,
    /// As it was before the move under way.
    robot: SimulatedRobot<2>,
    underway: Option<Underway>,
    /// The body, on that move.
    body: Ball<2>,
    /// How many of the points seen the page has.
    seen: usize,
}

struct Underway {
    goal: Point<2>,
    /// As they will be, unless the world changes.
    robot: SimulatedRobot<2>,
    answer: Answer<2>,
}

impl Session {
    pub(crate) fn new(sheet: Sheet, cells: &[u8], settings: &Settings) -> Result<Self, Error> {
        let (problem, transcript) = (settings.problem()?, Transcript::default());
        let (task, walls) = (problem.task::<2>()?, sheet.scene(cells, &[WALL], None)?);
        let mut options = Options::default();
        (options.planner, options.transcript) =
            (settings.planner.parse()?, Some(transcript.clone()));
        options.budget.memory_mib = MOST_MEMORY_MIB;
        options.prior = (settings.map != Map::None)
            .then(|| Prior::new(DynWorld::new::<2>("map", walls.clone())));
        options.trust_prior = settings.map == Map::Trusted;

        let (felt, visible) = (
            Layer::new(sheet.scene(cells, &[WALL, GLASS], None)?),
            Layer::new(walls),
        );
        let blocked =
            |_| Error::input("the robot does not fit at the start; drag that to free floor");
        let mut robot = (SimulatedRobot::new(felt.clone(), &task).map_err(blocked)?).with_sensor(
            Simulation::default()
                .with_sensor_named(&settings.sensor)?
                .sensor,
        );
        if settings.lidar {
            robot = robot
                .with_lidar(visible.clone(), LIDAR_RANGE)
                .with_flawed_lidar(0);
        }
        if settings.error > 0.0 {
            robot = robot.with_errors(ErrorPattern::Wander, 0);
        }
        if problem.kind == TaskKind::Search {
            robot = robot.with_hidden_target(settings.target);
        }
        Ok(Self {
            sheet,
            felt,
            visible,
            driver: Driver::new(task, &options)?,
            transcript,
            robot,
            underway: None,
            body: Ball::new(settings.start, settings.radius),
            seen: 0,
        })
    }

    pub(crate) fn paint(&mut self, cells: &[u8]) -> Result<(), Error> {
        // A wall that the body touches stays.
        let body = Some(Ball::new(self.body.center, self.body.radius * (1.0 - 1e-9)));
        self.visible.contents().scene = self.sheet.scene(cells, &[WALL], body)?;
        self.felt.contents().scene = self.sheet.scene(cells, &[WALL, GLASS], body)?;
        self.felt.contents().passed = Some(self.body.center);
        let again = self
            .underway
            .as_ref()
            .map(|it| self.set_out(it.goal))
            .transpose();
        self.felt.contents().passed = None;
        again.map(|it| self.underway = it)
    }

    /// Goes on by so much `travel`, and gives the news.
    pub(crate) fn advance(&mut self, mut travel: f64) -> Result<Value, Error> {
        let mut halts = Vec::new();
        while travel > 0.0
            && let Some(mut underway) = self.next_move()?
        {
            let (from, end) = (self.body.center, underway.robot.position());
            if from.distance(end) > travel {
                (self.body.center, self.underway) =
                    (from.lerp(end, travel / from.distance(end)), Some(underway));
                break;
            }
            travel -= from.distance(end).max(LEAST_TRAVEL);
            if let Err(fault) = self
                .driver
                .observe_seeing(&underway.answer, &underway.robot.look())
            {
                self.driver.stop(&fault.to_string());
            }
            (self.robot, self.body.center) = (underway.robot, end);
            let progress = self.driver.progress();
            halts.push(json!({
                "at": end.0, "moves": progress.moves, "contacts": progress.contacts, "touch": self.touch(&underway.answer),
            }));
        }
        let seen = self.driver.route().ever_seen().skip(self.seen);
        let seen = Vec::from_iter(seen.map(|it| json!({"at": *it.point, "moves": it.moves})));
        self.seen += seen.len();
        let summary = self
            .driver
            .outcome()
            .map(|_| self.driver.summary().to_json());
        Ok(json!({"halts": halts, "at": self.body.center.0, "seen": seen, "summary": summary}))
    }

    pub(crate) fn journal(&self) -> String {
        String::from_utf8_lossy(&self.transcript.bytes()).into_owned()
    }

    /// An error of the driver's ends the run, whose summary then has it.
    fn next_move(&mut self) -> Result<Option<Underway>, Error> {
        match self.underway.take() {
            None => self
                .driver
                .next_move()
                .unwrap_or_default()
                .map(|goal| self.set_out(goal))
                .transpose(),
            underway => Ok(underway),
        }
    }

    fn set_out(&self, goal: Point<2>) -> Result<Underway, Error> {
        let mut robot = self.robot.clone();
        let answer = robot.move_towards(goal).map_err(Error::input)?;
        Ok(Underway {
            goal,
            robot,
            answer,
        })
    }

    /// Where the obstacle of a blocked move is, and within how many radii.
    fn touch(&self, answer: &Answer<2>) -> Option<([f64; 2], f64)> {
        let (toward, spread) = answer
            .bearing
            .map_or((Point::ORIGIN, FRAC_PI_2), |it| (it.toward, it.spread));
        let middle = answer.at + toward * (self.body.radius * spread.cos());
        answer.blocked.then(|| {
            answer
                .contact
                .map_or((middle.0, spread.sin()), |it| (it.0, 0.0))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The contacts of a straight errand along a hall, which gets glass in this `column` half way.
    fn contacts_with_glass_in(column: usize) -> u64 {
        let sheet =
            serde_json::from_value(json!({"columns": 60, "rows": 20, "cell": 0.1})).unwrap();
        let settings = json!({
            "task": "nav", "planner": "feeler", "sensor": "bumper", "lidar": false, "map": "none", "changing": true,
            "start": [0.5, 1], "target": [5.5, 1], "radius": 0.2, "clearance": 0.1, "error": 0.02,
        });
        let mut cells = [0; 60 * 20];
        let mut session =
            Session::new(sheet, &cells, &serde_json::from_value(settings).unwrap()).unwrap();
        session.advance(2.5).unwrap();
        (8..12).for_each(|row| cells[60 * row + column] = GLASS);
        session.paint(&cells).unwrap();
        assert!(
            session.advance(100.0).unwrap()["summary"]
                .as_str()
                .unwrap()
                .contains("reached")
        );
        assert!(session.journal().ends_with("{\"outcome\":\"reached\"}\n"));
        session.driver.progress().contacts
    }

    #[test]
    fn only_what_is_drawn_ahead_of_the_robot_stops_it() {
        assert_eq!(contacts_with_glass_in(15), 0);
        assert!(contacts_with_glass_in(45) > 0);
    }
}
