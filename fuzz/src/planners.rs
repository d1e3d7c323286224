//! Any planner, with any improvements, backend and sensor, in any world: the robot overlaps nothing,
//! the run ends, its verdict is true, and its route does not depend on the backend.

use crate::case::Case;
use crate::dice::{Dice, in_dimension};
use crate::oracle::fits_along;
use thigmo::geometry::Segment;
use thigmo::sensing::Exchange;
use thigmo::worlds::{SimulatedRobot, check_coverage};
use thigmo::{Goal, Outcome, Planner, PlannerBuilder, PlannerKind, Point, Robot, Step, Storage};

/// Far more than any case needs: a run that takes this many steps is taken for endless.
const MOST_STEPS: usize = 3_000_000;

/// The other backends are slower, so they repeat only this many moves.
const MOVES_REPEATED: usize = 3000;

/// Checks one input.
pub fn check(data: &[u8]) {
    let dice = &mut Dice::new(data);
    let dimension = [2, 3, 4][usize::from(dice.one_in(6)) * dice.pick(&[1, 1, 1, 2])];
    in_dimension!(dimension, [2, 3, 4], check_in(dice));
}

fn check_in<const N: usize>(dice: &mut Dice<'_>) {
    use PlannerKind::{Boxes, DStarLite, Feeler};
    let (kind, earlier) = (
        dice.pick(&[Feeler, Boxes, Feeler, Boxes, DStarLite]),
        dice.number(0..=7),
    );
    let Some(case) = Case::<N>::new(dice) else {
        return;
    };
    let mut builder = PlannerBuilder::new().kind(kind);
    if kind == Boxes {
        builder = builder.with(case.improvements(dice));
    } else if kind == DStarLite && case.task.target().is_none() {
        return;
    }
    let mut walk = Walk {
        robot: case.robot(),
        route: vec![case.task.start()],
        history: Vec::new(),
        label: format!("{builder}, {case}"),
        case: &case,
    };
    match earlier {
        _ if kind == DStarLite => {}
        6 => walk.stray(dice),
        7 => {
            let other = PlannerBuilder::new().kind(dice.pick(&[Feeler, Boxes]));
            walk.follow(&mut *walk.begin(&other, 0), dice.number(1..=200));
        }
        _ => {}
    }
    let adopted = walk.history.len();
    walk.label += &format!(", after {adopted} moves chosen elsewhere");
    let outcome = walk.follow(&mut *walk.begin(&builder, adopted), MOST_STEPS);
    walk.judge(outcome, kind != DStarLite);
    if kind == Boxes {
        let other = builder.storage(dice.pick(&[Storage::Sparse, Storage::RTree]));
        walk.repeat(&mut *walk.begin(&other, adopted), adopted);
    }
}

/// One robot's moves, whoever chose them.
struct Walk<'a, const N: usize> {
    case: &'a Case<N>,
    robot: SimulatedRobot<N>,
    /// Where the robot truly was.
    route: Vec<Point<N>>,
    history: Vec<Exchange<N>>,
    label: String,
}

impl<const N: usize> Walk<'_, N> {
    /// A planner that has taken over the first `adopted` moves.
    fn begin(&self, builder: &PlannerBuilder, adopted: usize) -> Box<dyn Planner<N>> {
        let mut planner = builder
            .build(&self.case.task)
            .expect("the planner suits the task");
        assert!(
            adopted == 0 || planner.take_over(&self.history[..adopted]),
            "{}",
            self.label
        );
        planner
    }

    fn go(&mut self, goal: Point<N>) -> Exchange<N> {
        let (Case { task, site, .. }, label) = (self.case, &self.label);
        assert!(
            task.bounds().is_none_or(|bounds| bounds.contains(goal)),
            "{goal} is out of bounds: {label}"
        );
        let from = self.robot.position();
        let exchange = Exchange::new(goal, self.robot.move_towards(goal).expect("a finite move"));
        let leg = Segment::new(from, self.robot.position());
        assert!(
            fits_along(&*site.world, leg, task.body().radius()),
            "overlap on {leg:?}: {label}"
        );
        self.route.push(leg.to);
        self.history.push(exchange);
        exchange
    }

    /// Makes moves that no planner would.
    fn stray(&mut self, dice: &mut Dice<'_>) {
        let region = self
            .case
            .task
            .bounds()
            .unwrap_or(self.case.site.world.bounds());
        for _ in 0..dice.number(1..=12) {
            self.go(dice.point_in(&region));
        }
    }

    fn follow(&mut self, planner: &mut dyn Planner<N>, most_steps: usize) -> Option<Outcome> {
        for _ in 0..most_steps {
            match planner.next_step() {
                Step::Move(goal) => planner.observe(&self.go(goal).answer),
                Step::Done(outcome) => return Some(outcome),
                _ => {}
            }
        }
        None
    }

    fn judge(&self, outcome: Option<Outcome>, is_complete: bool) {
        let (Case { task, site, .. }, label) = (self.case, &self.label);
        let is_at = |end: Point<N>| {
            self.robot.position().distance(end)
                <= 2.0 * task.tolerance() + task.body().clearance() / 100.0
        };
        match (outcome, task.goal()) {
            (Some(Outcome::Reached), Goal::Navigate(_) | Goal::Search) => {
                assert!(is_at(site.ends[1]), "not at the target: {label}");
            }
            (Some(Outcome::Unreachable(why)), Goal::Navigate(_) | Goal::Search) if is_complete => {
                assert!(
                    !self.case.is_surely_solvable(),
                    "wrongly unreachable, {why}: {label}"
                );
            }
            (Some(Outcome::Covered), Goal::Cover) => {
                assert!(is_at(task.start()), "not back at the start: {label}");
                let spacing = task.body().wide_radius() * N as f64 / 5.0;
                let missed =
                    check_coverage(&*site.world, task, &self.route, &site.path, spacing).missed;
                assert!(missed.is_empty(), "missed {}: {label}", missed[0]);
            }
            (Some(Outcome::Stopped(_)), _) if !is_complete => {}
            (Some(outcome), _) => panic!("{outcome:?}: {label}"),
            (None, _) => panic!("no end after {} moves: {label}", self.history.len()),
        }
    }

    /// Gives `planner` the answers after the first `adopted`, and expects the same moves.
    fn repeat(&self, planner: &mut dyn Planner<N>, adopted: usize) {
        for exchange in self.history[adopted..].iter().take(MOVES_REPEATED) {
            let step = (0..MOST_STEPS)
                .map(|_| planner.next_step())
                .find(|step| *step != Step::Think);
            assert_eq!(
                step,
                Some(Step::Move(exchange.goal)),
                "the backends differ: {}",
                self.label
            );
            planner.observe(&exchange.answer);
        }
    }
}
