//! What the core tells its driver and its plug-ins, and how it prices a turn.

use std::sync::{Arc, Mutex};
use thigmo_feeler::{
    Belief, Core, Evidence, Fate, Guess, Guesses, Plan, Proposal, Report, Situation, Tactic,
};
use thigmo_geometry::{Aabb, Ball, Body, Point, Segment};
use thigmo_sensing::{Answer, Exchange, Outcome, Pace, Planner, Robot, Sight, Step, Task};
use thigmo_worlds::{Kind, Recipe, Scene, Shape, SimulatedRobot, generate};

fn body() -> Body {
    Body::new(0.3, 0.2).unwrap()
}

fn across() -> Task<2> {
    Task::navigate([1.0, 5.0], [9.0, 5.0], body()).unwrap()
}

fn room(shapes: Vec<Shape<2>>) -> Arc<Scene<2>> {
    Arc::new(Scene::new(Aabb::new([0.0; 2], [10.0; 2]), shapes).unwrap())
}

fn core(
    task: &Task<2>,
    beliefs: Vec<Box<dyn Belief<2>>>,
    tactics: Vec<Box<dyn Tactic<2>>>,
) -> Core<2> {
    Core::new(task, None, beliefs, tactics, |_| {
        panic!("the guard has fired")
    })
}

/// Runs to an end that the verifier bears out. `before_move` is shown the planner with a move pending.
fn run(
    mut core: Core<2>,
    task: &Task<2>,
    world: Arc<Scene<2>>,
    mut before_move: impl FnMut(&Core<2>),
) -> Vec<Exchange<2>> {
    let (mut robot, mut history) = (SimulatedRobot::new(world, task).unwrap(), Vec::new());
    loop {
        match core.next_step() {
            Step::Move(goal) => {
                before_move(&core);
                let answer = robot.move_towards(goal).unwrap();
                core.observe(&answer);
                history.push(Exchange::new(goal, answer));
            }
            Step::Done(outcome) => {
                assert!(
                    matches!(outcome, Outcome::Reached | Outcome::Covered),
                    "{outcome:?}"
                );
                thigmo_verify::verify(task, &history, &outcome).unwrap();
                return history;
            }
            _ => {}
        }
    }
}

#[test]
fn the_moves_told_ahead_are_those_that_follow_until_a_bump() {
    let mut borne_out = 0;
    for seed in 0..8 {
        let maze = generate::<2>(Kind::Maze, &Recipe::new(body(), seed).with_size(8.0)).unwrap();
        let task = Task::navigate(maze.start, maze.target, body()).unwrap();
        let mut told = Vec::new();
        let history = run(
            core(&task, vec![], vec![]),
            &task,
            maze.world.clone(),
            |core| {
                told.push(core.ahead(3));
            },
        );
        for (number, ahead) in told.iter().enumerate() {
            assert!(ahead.len() <= 3);
            let free = (history[number..].windows(2)).take_while(|pair| !pair[0].answer.blocked);
            for (pair, &goal) in free.zip(ahead) {
                assert_eq!(pair[1].goal, goal, "seed {seed}, after move {number}");
                borne_out += 1;
            }
        }
        assert_eq!(
            history,
            run(core(&task, vec![], vec![]), &task, maze.world, |_| {})
        );
    }
    assert!(borne_out > 100, "{borne_out}");
}

/// Proposes its plans, the last first, and keeps what it hears.
struct Script {
    plans: Vec<Plan<2>>,
    heard: Arc<Mutex<Vec<Report>>>,
}

impl Tactic<2> for Script {
    fn name(&self) -> &'static str {
        "script"
    }

    fn propose(&mut self, _: &Situation<'_, 2>) -> Proposal<2> {
        self.plans.pop().map_or(Proposal::Pass, Proposal::Try)
    }

    fn plan_ended(&mut self, _: &Situation<'_, 2>, report: &Report) {
        self.heard.lock().unwrap().push(report.clone());
    }

    fn see(&mut self, _: &Situation<'_, 2>, sight: &Sight<2>) {
        self.plans.push(Plan::through(sight.open.clone()));
    }
}

fn scripted(task: &Task<2>, mut plans: Vec<Plan<2>>) -> (Core<2>, Arc<Mutex<Vec<Report>>>) {
    plans.reverse();
    let heard = Arc::<Mutex<_>>::default();
    let script = Script {
        plans,
        heard: heard.clone(),
    };
    (core(task, vec![], vec![Box::new(script)]), heard)
}

fn through(goals: &[[f64; 2]]) -> Plan<2> {
    Plan::through(Vec::from_iter(goals.iter().copied().map(Point)))
}

#[test]
fn a_tactic_hears_once_how_each_plan_ended() {
    let plans = vec![
        through(&[[1.0, 5.0], [2.0, 6.0], [2.0, 5.0]]),
        through(&[[6.0, 5.0], [7.0, 5.0]]),
        through(&[[2.0, 5.0], [6.0, 5.0]]),
        Plan::by_way_of(Point([4.0, 5.0])),
    ];
    let (core, heard) = scripted(&across(), plans);
    let pillar = Shape::Ball(Ball::new([5.0, 5.0], 1.0));
    run(core, &across(), room(vec![pillar]), |_| {});
    let heard = Vec::from_iter(heard.lock().unwrap().iter().map(|report| {
        let moves = report.moves.iter().map(|it| (it.goal, it.exchange));
        (report.fate, Vec::from_iter(moves))
    }));
    let expected = [
        (Fate::Done, vec![(0, 0), (1, 1), (2, 2)]),
        (Fate::Blocked, vec![(0, 3)]),
        (Fate::Dropped, vec![(0, 4)]),
        (Fate::NoWay, vec![]),
    ];
    assert_eq!(heard, expected);
}

#[test]
fn a_plan_is_interrupted_when_a_search_feels_its_target() {
    let task = Task::search([1.0, 5.0], body()).unwrap();
    let (mut core, heard) = scripted(&task, vec![through(&[[3.0, 5.0], [3.0, 6.0]])]);
    let next_move = |core: &mut Core<2>| {
        std::iter::repeat_with(|| core.next_step()).find(|step| *step != Step::Think)
    };
    next_move(&mut core);
    assert_eq!(core.ahead(5), [Point([3.0, 6.0])]);
    core.observe(&Answer::arrived([3.0, 5.0]).with_target([2.0, 5.2]));
    assert_eq!(next_move(&mut core), Some(Step::Move(Point([2.0, 5.2]))));
    assert_eq!(heard.lock().unwrap()[0].fate, Fate::Interrupted);
}

/// Believes in a disc round each point that is seen.
struct Eyes;

struct Disc(Ball<2>);

impl Belief<2> for Eyes {
    fn learn(&mut self, _: &Evidence<2>, _: &mut Guesses<2>) {}

    fn see(&mut self, sight: &Sight<2>, _: &Evidence<2>, guesses: &mut Guesses<2>) {
        for &point in &sight.points {
            guesses.add(Disc(Ball::new(point, 1.0)));
        }
    }
}

impl Guess<2> for Disc {
    fn bounds(&self) -> Aabb<2> {
        self.0.bounds()
    }

    fn charge(&self, leg: &Segment<2>) -> f64 {
        let inside = |(enter, leave): (f64, f64)| leave.min(1.0) - enter.max(0.0);
        100.0 * leg.length() * self.0.span_of(leg).map_or(0.0, inside)
    }
}

#[test]
fn what_is_seen_steers_and_proves_nothing() {
    let having_seen = |points: Vec<Point<2>>, shapes| {
        let mut core = core(&across(), vec![Box::new(Eyes)], vec![]);
        core.see(&Sight::new([1.0, 5.0], points));
        run(core, &across(), room(shapes), |_| {})
    };
    let post = || vec![Shape::Ball(Ball::new([5.0, 5.0], 0.2))];
    let bumps = |history: Vec<Exchange<2>>| history.iter().filter(|it| it.answer.blocked).count();
    assert!(bumps(having_seen(vec![], post())) > 0);
    assert_eq!(bumps(having_seen(vec![Point([5.0, 5.0])], post())), 0);
    // The target is reached, though an obstacle was seen on it.
    having_seen(vec![Point([9.0, 5.0])], vec![]);
}

#[test]
fn a_tactic_is_shown_what_is_seen() {
    let (mut core, _) = scripted(&across(), vec![]);
    let mut sight = Sight::new([1.0, 5.0], []);
    sight.open.push(Point([3.0, 7.0]));
    core.see(&sight);
    assert_eq!(
        run(core, &across(), room(vec![]), |_| {})[0].goal,
        sight.open[0]
    );
}

#[test]
fn a_cover_with_dear_turns_turns_less_and_is_quicker_at_that_pace() {
    let (task, pace) = (
        Task::cover([1.0, 5.0], body()).unwrap(),
        Pace::new(1.0, 1.0).unwrap(),
    );
    let [free, dear] = [task, task.with_pace(pace)].map(|task| {
        let history = run(core(&task, vec![], vec![]), &task, room(vec![]), |_| {});
        let legs = Vec::from_iter(
            history
                .windows(2)
                .map(|it| it[1].answer.at - it[0].answer.at),
        );
        let turns: f64 = legs.windows(2).map(|it| pace.turn(it[0], it[1])).sum();
        (
            turns,
            turns + legs.iter().map(|leg| leg.norm()).sum::<f64>(),
        )
    });
    assert!(
        dear.0 < 0.9 * free.0 && dear.1 < free.1,
        "{dear:?}, {free:?}"
    );
}
