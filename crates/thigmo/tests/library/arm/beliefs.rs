use super::{finch, planar, reach, sensing, shelf, swing, wall, with_arm};
use std::fs;
use tempfile::TempDir;
use thigmo::{DynWorld, FeltMap, Memory, Outcome, Prior};

#[test]
fn a_right_prior_spares_the_touches_and_a_wrong_one_only_steers() {
    let mut options = finch();
    options.prior = Some(Prior::new(shelf()));
    assert_eq!(reach(&options, "stop").summary().contacts, 0);

    let mut options = with_arm(&planar(false));
    options.prior = Some(Prior::new(wall(0.0)));
    let run = wall(0.7)
        .simulate(&swing(), &options, &sensing("link"))
        .unwrap();
    assert_eq!(run.summary().outcome, Outcome::Reached);
    options.prior = Some(Prior::new(wall(1.5)));
    let run = wall(0.3)
        .simulate(&swing(), &options, &sensing("point"))
        .unwrap();
    assert!(matches!(run.summary().outcome, Outcome::Unreachable(_)));
}

#[test]
fn a_second_reach_needs_hardly_a_touch() {
    for sensor in ["point", "link"] {
        let folder = TempDir::new().unwrap();
        let contacts = [(); 2].map(|()| {
            let mut options = finch();
            options.memory = Some(Memory::open(folder.path().join("shelf.memory")).unwrap());
            reach(&options, sensor).summary().contacts
        });
        assert!(
            contacts[0] >= 2 && contacts[1] <= 1,
            "{sensor}: {contacts:?}"
        );
    }
}

#[test]
fn a_memory_of_a_scene_that_has_changed_gives_way() {
    let mut options = with_arm(&planar(false));
    options.memory = Some(Memory::new());
    for near in [1.5, 0.7, 1.5, 0.8, 0.65] {
        let run = wall(near)
            .simulate(&swing(), &options, &sensing("link"))
            .unwrap();
        let summary = run.summary();
        assert!(
            summary.outcome == Outcome::Reached && summary.contacts < 20,
            "{near}: {summary:?}"
        );
    }
}

#[test]
fn the_memories_of_arms_and_of_balls_stay_apart() {
    let (house, mut options) = (
        DynWorld::load("house", &Default::default()).unwrap(),
        finch(),
    );
    let (task, memory) = (
        thigmo::Problem::new(thigmo::TaskKind::Navigate),
        Memory::new(),
    );
    options.memory = Some(memory.clone());
    reach(&options, "point");
    options.arm = None;
    let message = house
        .simulate(&task, &options, &Default::default())
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("is an arm's") && memory.recall::<3>().is_none(),
        "{message}"
    );
    options.memory = Some(Memory::new());
    house
        .simulate(&task, &options, &Default::default())
        .unwrap();
    let message = shelf()
        .simulate(&task, &options, &Default::default())
        .unwrap_err()
        .to_string();
    assert!(message.contains("is a ball's"), "{message}");
}

#[test]
fn a_map_has_the_touches_in_the_workspace() {
    let (folder, mut options) = (TempDir::new().unwrap(), finch());
    let (path, memory) = (folder.path().join("felt.csv"), Memory::new());
    options.memory = Some(memory.clone());
    let run = reach(&options, "point");
    for map in [FeltMap::from(&run), FeltMap::from(&memory)] {
        let saved = map.save(&path, &Default::default()).unwrap();
        assert_eq!(saved.touches as u64, run.summary().contacts);
        for row in fs::read_to_string(&path).unwrap().lines().skip(1) {
            let numbers = Vec::from_iter(row.split(',').map(|it| it.parse::<f64>().unwrap()));
            let out = [0, 1, 2].map(|axis| numbers[axis] + 0.005 * numbers[axis + 3]);
            assert!(
                shelf().distance(&numbers[..3]).unwrap() < 1e-5
                    && shelf().distance(&out).unwrap() > 0.0,
                "{row}"
            );
        }
    }
    let refusal = FeltMap::from(&run).save(folder.path().join("felt.yaml"), &Default::default());
    assert!(refusal.unwrap_err().to_string().contains(".ply or .csv"));
}
