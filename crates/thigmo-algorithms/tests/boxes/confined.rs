//! `Confined` round a planner that follows a script. The conformance suite runs real ones.

use std::sync::{Arc, Mutex};
use thigmo_algorithms::Confined;
use thigmo_geometry::{Aabb, Body, Point, Segment};
use thigmo_sensing::{Answer, Cause, Outcome, Planner, Sight, Step, Task, Trace, Zone};
use thigmo_worlds::{Scene, Shape, World};

/// The square from -10 to 10, less a keep-out from 2 to 8.
struct Lawn(Scene<2>);

impl Zone<2> for Lawn {
    fn bounds(&self) -> Aabb<2> {
        self.0.bounds()
    }

    fn nearest_outside(&self, point: Point<2>, within: f64) -> Option<Point<2>> {
        Some(self.0.nearest(point)).filter(|outside| outside.distance(point) < within)
    }

    fn stop(&self, leg: Segment<2>, radius: f64) -> Option<Point<2>> {
        Some(self.0.sweep(leg, radius)?.at)
    }
}

type Heard = Arc<Mutex<Vec<Answer<2>>>>;

/// Takes its steps in turn, and the last for ever.
struct Script(Vec<Step<2>>, Heard);

impl Planner<2> for Script {
    fn next_step(&mut self) -> Step<2> {
        self.0[self.1.lock().unwrap().len().min(self.0.len() - 1)].clone()
    }

    fn observe(&mut self, answer: &Answer<2>) {
        self.1.lock().unwrap().push(*answer);
    }

    fn see(&mut self, sight: &Sight<2>) {
        self.0 = vec![Step::Move(sight.from)];
    }

    fn ahead(&self, most: usize) -> Vec<Point<2>> {
        let later = self.0.iter().skip(self.1.lock().unwrap().len() + 1);
        let goals = later.map_while(|step| match step {
            Step::Move(goal) => Some(*goal),
            _ => None,
        });
        goals.take(most).collect()
    }
}

fn confine(task: &Task<2>, steps: Vec<Step<2>>) -> (Confined<2>, Heard) {
    let pond = Shape::Box(Aabb::new([2.0; 2], [8.0; 2]));
    let lawn = Lawn(Scene::new(Aabb::new([-10.0; 2], [10.0; 2]), vec![pond]).unwrap());
    let heard = Heard::default();
    let script = Box::new(Script(steps, heard.clone()));
    (Confined::new(script, task, Arc::new(lawn)), heard)
}

fn to(x: f64, y: f64) -> Step<2> {
    Step::Move(Point([x, y]))
}

/// It must keep 1.25 from the outside.
fn search(start: [f64; 2]) -> Task<2> {
    let task = Task::search(start, Body::new(1.125, 1.0).unwrap()).unwrap();
    task.with_tolerance(0.125).unwrap()
}

#[test]
fn a_move_is_cut_short_and_then_told_as_a_touch_with_the_target_felt() {
    let steps = vec![to(0.75, 4.0), to(0.75, 5.0), to(-16.0, 5.0), to(-17.0, 5.0)];
    let (mut planner, heard) = confine(&search([0.75, 0.0]), steps);
    let blocked = Answer::stopped([0.7, 3.0]);
    for (step, answer) in [
        (to(0.75, 4.0), Answer::arrived([0.8, 4.1])),
        (to(0.75, 5.0), Answer::arrived([0.7, 5.0])),
        (
            to(-8.75, 5.0),
            Answer::arrived([-8.7, 5.1]).with_target([0.0, 5.5]),
        ),
    ] {
        assert_eq!(planner.next_step(), step);
        planner.observe(&answer);
    }
    assert_eq!(planner.next_step(), Step::Think);
    let touch = Answer::touched([-8.75, 5.0], [-10.0, 5.0]);
    let expected = [
        Answer::arrived([0.75, 5.0]),
        touch.with_target([0.0, 5.5]),
        touch,
    ];
    assert_eq!(heard.lock().unwrap()[1..], expected);
    // No move is waiting for this.
    planner.observe(&blocked);
    assert_eq!(heard.lock().unwrap().len(), 4);
}

#[test]
fn after_a_block_beside_a_corner_only_moves_that_are_safe_from_all_of_the_line_pass() {
    // The robot reports itself 0.2 nearer to the corner than its line is, which only just keeps clear.
    for (goal, is_safe) in [
        (to(0.75, -3.0), true),
        (to(-3.0, 2.0), true),
        (to(2.5, 0.7), false),
    ] {
        let (mut planner, heard) =
            confine(&search([0.75, -3.0]), vec![to(0.75, 5.0), goal.clone()]);
        assert_eq!(planner.next_step(), to(0.75, 5.0));
        planner.observe(&Answer::stopped([0.95, 2.0]));
        assert_eq!(
            planner.next_step(),
            if is_safe { goal } else { Step::Think }
        );
        assert_eq!(heard.lock().unwrap().len(), if is_safe { 1 } else { 2 });
    }
}

#[test]
fn a_start_without_room_is_only_left() {
    for (goal, is_safe) in [
        (to(-2.0, 6.0), true),
        (to(0.875, 7.0), false),
        (to(0.8, 5.0), false),
    ] {
        let (mut planner, _) = confine(&search([0.875, 5.0]), vec![goal.clone()]);
        assert_eq!(
            planner.next_step(),
            if is_safe { goal } else { Step::Think }
        );
    }
}

#[test]
fn a_start_that_cannot_be_left_is_a_touch_whether_or_not_the_world_changes() {
    let (start, along_the_edge) = ([0.875, 5.0], Aabb::new([0.875, 4.0], [0.875, 6.0]));
    for is_changing in [false, true] {
        let task = search(start).with_bounds(along_the_edge).unwrap();
        let (mut planner, heard) = confine(&task.with_changing(is_changing), vec![to(0.875, 6.0)]);
        assert_eq!(planner.next_step(), Step::Think);
        assert_eq!(
            heard.lock().unwrap()[..],
            [Answer::touched(start, [2.0, 5.0])]
        );
    }
}

#[test]
fn a_point_stays_on_its_own_side() {
    let task = Task::cover([0.0, 5.0], Body::new(0.0, 1.0).unwrap()).unwrap();
    let (mut planner, heard) = confine(&task, vec![to(9.0, 5.0)]);
    let Step::Move(goal) = planner.next_step() else {
        panic!()
    };
    assert!((1.99..2.0).contains(&goal[0]));
    planner.observe(&Answer::arrived(goal));
    assert_eq!(heard.lock().unwrap()[..], [Answer::touched(goal, goal)]);
}

#[test]
fn a_robot_that_jumps_into_a_keep_out_is_led_back_the_short_way() {
    let task = search([0.0, 0.0]).with_changing(true);
    let (mut planner, heard) = confine(&task, vec![to(-1.0, 0.0), to(5.0, -5.0)]);
    assert_eq!(planner.next_step(), to(-1.0, 0.0));
    planner.observe(&Answer::arrived([2.5, 6.0]));
    let Step::Move(haven) = planner.next_step() else {
        panic!()
    };
    assert!(
        haven[0] <= 0.75 && haven.distance(Point([2.5, 6.0])) < 2.2,
        "{haven}"
    );
    planner.observe(&Answer::arrived(haven));
    assert_eq!(heard.lock().unwrap()[1], Answer::arrived(haven));
}

#[test]
fn what_cannot_go_on_is_stopped() {
    let trace = Step::Trace(Trace::new(true, Point::ORIGIN, None));
    for (start, step, cause) in [
        ([0.0, 0.0], trace, Cause::GaveUp),
        ([5.0, 5.0], to(0.0, 0.0), Cause::Stuck),
        ([0.75, 5.0], to(5.0, 5.0), Cause::Stuck),
    ] {
        let (mut planner, _) = confine(&search(start), vec![step]);
        let last = (0..1_000_000)
            .map(|_| planner.next_step())
            .find(|step| *step != Step::Think);
        assert!(
            matches!(last, Some(Step::Done(Outcome::Stopped(_)))),
            "{last:?}"
        );
        assert_eq!(planner.cause(), Some(cause));
    }
}

#[test]
fn no_move_is_told_ahead_that_would_be_cut_short_or_follows_one() {
    let steps = vec![to(0.0, 5.0), to(-1.0, 5.0), to(9.0, 5.0), to(0.0, 0.0)];
    let (mut planner, _) = confine(&search([0.0, 0.0]), steps);
    for ahead in [vec![Point([-1.0, 5.0])], vec![], vec![]] {
        let Step::Move(goal) = planner.next_step() else {
            panic!("no move")
        };
        assert_eq!(planner.ahead(9), ahead);
        planner.observe(&Answer::arrived(goal));
    }
}

#[test]
fn what_is_seen_is_passed_on() {
    let (mut planner, _) = confine(&search([0.0, 0.0]), vec![to(0.0, 5.0)]);
    planner.see(&Sight::new([-3.0, 0.0], []));
    assert_eq!(planner.next_step(), to(-3.0, 0.0));
}
