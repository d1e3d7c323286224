use std::{collections::HashSet, sync::Arc};
use thigmo_algorithms::boxes::{Boxes, Improvements, Storage};
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Goal, Outcome, Planner, Robot, Step, Task};
use thigmo_worlds::{Scene, SimulatedRobot};

/// A simulated run of Boxes, kept so that the planner can be timed without the simulator.
#[derive(Debug)]
pub struct Recording<const N: usize> {
    task: Task<N>,
    with: Improvements,
    /// By move number, the answers that were more than a plain arrival.
    events: Vec<(u64, Answer<N>)>,
    /// The number of moves.
    pub moves: u64,
    /// The number of blocked moves.
    pub contacts: u64,
    /// The length of the route.
    pub travel: f64,
}

impl<const N: usize> Recording<N> {
    /// Runs `task` to its end. A search looks for `target`.
    pub fn new(world: Arc<Scene<N>>, task: Task<N>, target: Point<N>, with: Improvements) -> Self {
        let mut robot = SimulatedRobot::new(world, &task).expect("the robot fits at the start");
        if task.goal() == Goal::Search {
            robot = robot.with_hidden_target(target);
        }
        let mut run = Self {
            task,
            with,
            events: Vec::new(),
            moves: 0,
            contacts: 0,
            travel: 0.0,
        };
        let mut planner = run.planner(Storage::Dense);
        loop {
            match planner.next_step() {
                Step::Move(goal) => {
                    let from = robot.position();
                    let answer = robot.move_towards(goal).expect("the move is finite");
                    planner.observe(&answer);
                    if answer != Answer::arrived(goal) {
                        run.events.push((run.moves, answer));
                    }
                    run.moves += 1;
                    run.contacts += u64::from(answer.blocked);
                    run.travel += from.distance(answer.at);
                }
                Step::Done(Outcome::Stopped(reason)) => panic!("the run stopped: {reason}"),
                Step::Done(_) => return run,
                _ => {}
            }
        }
    }

    /// Plans the whole run again, set-up included.
    pub fn replay(&self, storage: Storage) {
        self.watch(storage, |_, _| {});
    }

    /// The most bytes that the planner held, its stack included.
    pub fn peak_bytes(&self, storage: Storage) -> usize {
        let mut peak = 0;
        self.watch(storage, |planner, _| {
            peak = planner.memory_bytes().max(peak)
        });
        peak
    }

    /// How many different cells the robot was sent to.
    pub fn explored_cells(&self) -> usize {
        let mut goals = HashSet::new();
        self.watch(Storage::Dense, |_, goal| {
            goals.insert(goal.0.map(f64::to_bits));
        });
        goals.len()
    }

    fn planner(&self, storage: Storage) -> Boxes<N> {
        let builder = Boxes::builder(&self.task).with(self.with).storage(storage);
        builder.build().expect("the improvements apply")
    }

    fn watch(&self, storage: Storage, mut on_move: impl FnMut(&Boxes<N>, Point<N>)) {
        let (mut planner, mut events) = (self.planner(storage), self.events.iter().peekable());
        let mut moves = 0;
        loop {
            match planner.next_step() {
                Step::Move(goal) => {
                    on_move(&planner, goal);
                    let event = events.next_if(|(number, _)| *number == moves);
                    planner.observe(&event.map_or(Answer::arrived(goal), |&(_, answer)| answer));
                    moves += 1;
                }
                Step::Done(_) => return assert_eq!(moves, self.moves, "the run repeats"),
                _ => {}
            }
        }
    }
}
