use super::{finch, sensing, shelf, shelf_task};
use thigmo::{Arm, DynDriver, DynWorld, Error, Options, Problem, Reply, Setting, TaskKind};

#[test]
fn a_task_that_does_not_suit_the_arm_names_its_setting() {
    let mut search = shelf_task();
    search.kind = TaskKind::Search;
    for (problem, setting, words) in [
        (
            shelf_task().with_start([0.0; 4]),
            Setting::Start,
            "pan, shoulder, elbow, pitch, roll",
        ),
        (
            shelf_task().with_target([0.0, 2.0, 0.0, 0.0, 0.0]),
            Setting::Target,
            "`shoulder` at 2.0; give a value from -1.7 to 1.7",
        ),
        (
            shelf_task().with_start([0.0, f64::NAN, 0.0, 0.0, 0.0]),
            Setting::Start,
            "`shoulder` at NaN",
        ),
        (
            shelf_task().with_start([0.0, 1.0, 2.6, 0.6, 0.0]),
            Setting::Start,
            "the links `base` and `",
        ),
        (
            shelf_task().with_body(0.1, 0.05),
            Setting::Radius,
            "leave it out",
        ),
        (search, Setting::Arm, "only navigates"),
    ] {
        let refusal = finch().complete(&problem).unwrap_err();
        assert!(
            refusal.settings == [setting] && refusal.to_string().contains(words),
            "{refusal:?}"
        );
    }
    let rooms = DynWorld::load("rooms", &Default::default()).unwrap();
    assert!(
        rooms
            .prepare(&shelf_task(), &finch(), &sensing("stop"))
            .unwrap_err()
            .to_string()
            .contains("dimension 3")
    );
    let own = Problem::new(TaskKind::Navigate);
    for (world, sensor) in [(rooms, "link"), (shelf(), "bumper")] {
        assert_eq!(
            world
                .prepare(&own, &Options::default(), &sensing(sensor))
                .unwrap_err()
                .settings,
            [Setting::Sensor]
        );
    }
    let joints = ["pan", "knee"].map(str::to_owned);
    assert_eq!(
        Arm::open("finch", None, Some(&joints))
            .unwrap_err()
            .settings,
        [Setting::Joints]
    );
}

#[test]
fn bounds_keep_to_the_limits_but_give_way_to_a_rounded_end() {
    let mut problem = shelf_task().with_target([3.0001, 0.0, 0.0, 0.0, 0.0]);
    problem.bounds = Some((vec![-2.0; 5], vec![9.0; 5]));
    let full = finch().complete(&problem).unwrap();
    let wanted = (
        vec![-2.0, -1.7, -2.0, -2.0, -2.0],
        vec![3.0001, 1.7, 2.6, 2.0, 3.0],
    );
    assert_eq!(full.bounds, Some(wanted));
    assert_eq!(finch().complete(&full).unwrap(), full);
}

#[test]
fn a_touch_that_cannot_be_is_refused_and_changes_nothing() {
    let answer = |options: &Options, link: &str, point: &[f64]| {
        let mut driver = DynDriver::new(&shelf_task(), options).unwrap();
        driver.next_move().unwrap();
        let mut reply = Reply::new(&*driver.position(), true);
        (reply.link, reply.point) = (Some(link.to_owned()), Some(point.to_vec()));
        let result = driver.observe(&reply);
        assert_eq!(driver.summary().moves, u64::from(result.is_ok()));
        result
    };
    for (link, point, words) in [
        (
            "gripper",
            &[0.0, 0.0, 0.3][..],
            "no link `gripper`; name one as the URDF does, such as turret,",
        ),
        ("hand", &[0.0, 0.0], "not three numbers"),
        ("hand", &[0.0, f64::NAN, 0.0], "not three numbers"),
        (
            "hand",
            &[40.0, -550.0, 300.0],
            "in metres, in the frame of the link `base`",
        ),
    ] {
        let Err(Error::Robot(message)) = answer(&finch(), link, point) else {
            panic!("{words}")
        };
        assert!(message.contains(words), "{message}");
        assert_eq!(answer(&Options::default(), link, point), Ok(()));
    }
}
