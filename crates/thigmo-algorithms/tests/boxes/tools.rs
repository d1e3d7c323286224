//! CBoxes with a tool that is smaller or larger than the body.

use crate::trial::{Job, Trial, body, dot};
use thigmo_algorithms::boxes::Boxes;
use thigmo_geometry::Aabb;
use thigmo_sensing::Outcome;
use thigmo_worlds::{ErrorPattern, SimulatedRobot, check_coverage};

#[test]
fn the_tool_passes_over_all_that_is_required_with_any_improvement_that_skips_ground() {
    let room = Aabb::new([0.0, 0.0], [7.0, 5.0]);
    let trial =
        Trial::new(room, vec![dot([4.0, 2.4])], [[1.6, 1.7]; 2], body(1.0, 0.4)).job(Job::Cover);
    let sets = [
        "wide-open",
        "subdivision",
        "sampling",
        "wide-open,subdivision,maximal-coloring",
    ];
    let mut patterns = ErrorPattern::ALL.iter().cycle();
    for names in sets {
        for (tool, share) in [(0.2, 0.0), (0.6, 0.0), (0.6, 1.0), (3.0, 0.5)] {
            let task = trial.task().with_tool_radius(tool).unwrap();
            let task = task.with_tolerance(share * task.most_tolerance()).unwrap();
            let mut boxes = Boxes::builder(&task)
                .with(trial.with(names).with)
                .build()
                .unwrap();
            let robot = SimulatedRobot::new(trial.world.clone(), &task).unwrap();
            let run = trial.drive(
                &mut boxes,
                &mut robot.with_errors(*patterns.next().unwrap(), 1),
            );
            let label = format!("{names}, {task:?}");
            assert_eq!(run.outcome, Outcome::Covered, "{label}");
            let missed = check_coverage(&*trial.world, &task, &run.route, &[], 0.1).missed;
            assert_eq!(missed, [], "{label}");
            assert_eq!(
                thigmo_verify::verify(&task, &run.history, &run.outcome),
                Ok(()),
                "{label}"
            );
        }
    }
}
