//! A robot whose answers contradict the model causes no panic, no loop, no false `unreachable`,
//! and no verdict that its answers do not bear out.

use std::collections::HashSet;
use thigmo::geometry::Segment;
use thigmo::sensing::Exchange;
use thigmo::worlds::SimulatedRobot;
use thigmo::{Answer, Driver, Error, Options, Outcome, PlannerKind, Point, Robot};
use thigmo_conformance::cases::{Case, Dice};
use thigmo_soak::improvements;
use thigmo_verify::{Objection, verify};

/// Far more than any case needs: a run that takes this many moves is taken for endless.
const MOST_MOVES: u64 = 2_000_000;

/// Checks one input.
pub fn check(data: &[u8]) {
    let dice = &mut Dice::new(data);
    let pattern = dice.pattern();
    let (plain, lasting) = (dice.one_in(2), dice.one_in(4));
    let lies: Vec<_> = (0..dice.number(1..=6)).map(|_| Lie::new(dice)).collect();
    let Some(case) = Case::<2>::new(pattern, dice) else {
        return;
    };
    let mut options = Options::default();
    if !plain {
        options.planner = options
            .planner
            .kind(PlannerKind::Boxes)
            .with(improvements(case.task.goal(), dice));
    }
    let label = format!("{}, {lies:?}, lasting {lasting}, {case:?}", options.planner);
    let mut liar = Liar {
        robot: case.robot(),
        radius: case.task.body().radius(),
        travelled: HashSet::new(),
        place: case.task.start(),
        wait: lies[0].after,
        lies,
        lasting,
        has_stopped_falsely: false,
    };
    let mut driver = Driver::new(case.task, &options).expect("the planner suits the task");
    let (mut history, mut false_stops) = (Vec::new(), Vec::new());
    let mut run = || -> Result<(), Error> {
        while let Some(goal) = driver.next_move()? {
            assert!(driver.progress().moves < MOST_MOVES, "no end: {label}");
            let answer = liar.answer(goal);
            driver.observe(&answer)?;
            if std::mem::take(&mut liar.has_stopped_falsely) {
                false_stops.push(history.len());
            }
            history.push(Exchange::new(goal, answer));
        }
        Ok(())
    };
    let (Ok(()), Some(outcome)) = (run(), driver.outcome()) else {
        return;
    };
    let mut verdict = verify(&case.task, &history, outcome);
    if matches!(verdict, Err(Objection::Contradiction { .. })) && !false_stops.is_empty() {
        // Planners forgive an imprecise robot a bare stop on travelled ground, which the verifier
        // may refute by narrowing it. The verdict must then hold without any such stop.
        for index in false_stops {
            let at = history[index].answer.at;
            let goal = case.task.bounds().map_or(at, |bounds| bounds.nearest(at));
            (history[index].goal, history[index].answer.blocked) = (goal, false);
        }
        verdict = verify(&case.task, &history, outcome);
    }
    if let Err(objection) = verdict {
        panic!("{outcome:?}, but {objection}: {label}");
    }
    if let Outcome::Unreachable(why) = outcome {
        assert!(
            !case.is_surely_solvable(),
            "wrongly unreachable, {why}: {label}"
        );
    }
}

/// A false block on unknown ground cannot be told from a wall, so there is none among these.
#[derive(Clone, Copy, Debug)]
enum Fault {
    /// A stop this far along a move that the robot has made before, with or without a contact.
    Block(f64, bool),
    /// An arrival at this many times the move's length to its side.
    Beside(f64),
    /// A contact this many times the move's length ahead of the body.
    FarContact(f64),
}

#[derive(Clone, Copy, Debug)]
struct Lie {
    /// How many true answers come first.
    after: usize,
    fault: Fault,
}

impl Lie {
    fn new(dice: &mut Dice<'_>) -> Self {
        let far = dice.pick(&[1e3, -1e9, 1e300, f64::INFINITY, f64::NAN]);
        let fault = match dice.number(0..=15) {
            14 => Fault::Beside(far),
            15 => Fault::FarContact(far),
            _ => Fault::Block(dice.between(0.0, 0.75), dice.one_in(2)),
        };
        Self {
            after: dice.number(0..=15).pow(2),
            fault,
        }
    }
}

struct Liar {
    robot: SimulatedRobot<2>,
    radius: f64,
    travelled: HashSet<[[u64; 2]; 2]>,
    /// The goal of the last move, or where it was blocked.
    place: Point<2>,
    wait: usize,
    lies: Vec<Lie>,
    /// Whether the lies come round again for ever.
    lasting: bool,
    /// Whether the last answer was a bare stop that is false.
    has_stopped_falsely: bool,
}

impl Liar {
    fn answer(&mut self, goal: Point<2>) -> Answer<2> {
        let leg = Segment::new(self.place, goal);
        let mut ends = [leg.from, leg.to].map(|end| end.0.map(f64::to_bits));
        ends.sort_unstable();
        let answer = self
            .lie(leg, self.travelled.contains(&ends))
            .unwrap_or_else(|| self.go(goal));
        if !answer.blocked {
            self.travelled.insert(ends);
        }
        self.place = if answer.blocked { answer.at } else { goal };
        answer
    }

    fn go(&mut self, goal: Point<2>) -> Answer<2> {
        self.robot.move_towards(goal).expect("a finite move")
    }

    fn lie(&mut self, leg: Segment<2>, is_travelled: bool) -> Option<Answer<2>> {
        self.wait = self.wait.saturating_sub(1);
        let lie = *self.lies.first().filter(|_| self.wait == 0)?;
        let step = leg.to - leg.from;
        let heading = step.normalized()?;
        let answer = match lie.fault {
            Fault::Block(..) if !is_travelled => return None,
            Fault::Block(share, touching) => {
                let mut answer = self.go(leg.from.lerp(leg.to, share));
                if !answer.blocked {
                    answer.blocked = true;
                    self.has_stopped_falsely = !touching;
                    answer.contact = touching.then_some(answer.at + heading * self.radius);
                }
                answer
            }
            Fault::Beside(far) => Answer::arrived(leg.to + Point([-step[1], step[0]]) * far),
            Fault::FarContact(far) => {
                Answer::touched(leg.from, leg.from + heading * self.radius + step * far)
            }
        };
        self.lies.rotate_left(1);
        if !self.lasting {
            self.lies.pop();
        }
        self.wait = self.lies.first().map_or(0, |next| next.after);
        Some(answer)
    }
}
