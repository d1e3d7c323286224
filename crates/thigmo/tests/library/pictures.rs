//! The prior in pictures.

use crate::dstar_lite::believing;
use crate::{room, task, with_planner};
use thigmo::{DynWorld, ErrorPattern, Options, PictureFormat, Problem, Sensor, Simulation};

/// Whether the legend has the prior, a touch in the open, and a wall that has gone.
fn legend(options: &Options) -> [bool; 3] {
    let legends = [
        (Sensor::Contact, None),
        (Sensor::Stop, Some(ErrorPattern::ReportOffset)),
    ]
    .map(|(sensor, errors)| {
        let (mut problem, mut robot) = (Problem::from(&task()), Simulation::default());
        (problem.tolerance, robot.sensor, robot.errors) =
            (errors.map_or(0.0, |_| 0.01), sensor, errors);
        let run = DynWorld::new("room", room())
            .simulate(&problem, options, &robot)
            .unwrap();
        let svg = String::from_utf8(run.picture(PictureFormat::Svg)).unwrap();
        ["prior map", "touched, but", "passed, but"].map(|label| svg.contains(label))
    });
    assert_eq!(legends[0], legends[1]);
    legends[0]
}

#[test]
fn a_picture_marks_just_the_mistakes_of_its_prior() {
    // Boxes ignores the prior, so it touches the walls that are right too.
    let wall = [4.0, 0.0, 4.5, 4.0];
    assert_eq!(legend(&with_planner("boxes")), [false; 3]);
    assert_eq!(legend(&believing("boxes", &[wall])), [true, false, false]);
    assert_eq!(legend(&believing("boxes", &[])), [true, true, false]);
    assert_eq!(
        legend(&believing("boxes", &[wall, [7.0, 0.0, 7.0, 6.0]])),
        [true, false, true]
    );
}
