//! How a prior is read, and what is said of one that does not fit.

use crate::{simulate, task, write_ros_map};
use std::fs;
use std::sync::Arc;
use tempfile::TempDir;
use thigmo::formats::{LoadOptions, Unknown};
use thigmo::worlds::Scene;
use thigmo::{Aabb, Driver, DynWorld, Options, Outcome, Point, Prior, Setting};

#[test]
fn unknown_cells_stay_unknown() {
    let folder = TempDir::new().unwrap();
    let freeing = LoadOptions::default().with_unknown(Unknown::Free);
    let prior = Prior::open(write_ros_map(folder.path(), 0.0), &freeing).unwrap();
    let (map, corner) = (prior.map().unwrap(), Point([9.0, 5.0]));
    assert_eq!(map.nearest_unknown(corner, 0.1), Some(corner));
    assert_eq!(map.nearest_solid(corner, 0.5), None);
}

#[test]
fn an_image_needs_a_resolution_of_its_own_and_may_be_all_unknown() {
    let folder = TempDir::new().unwrap();
    let (path, mut options) = (folder.path().join("grey.pgm"), Options::default());
    fs::write(&path, b"P5 1 1 255 \xcd").unwrap();
    let refusal = options
        .open_prior(&path, &LoadOptions::default())
        .unwrap_err();
    assert_eq!(refusal.settings, [Setting::PriorResolution]);
    options
        .open_prior(&path, &LoadOptions::default().with_resolution(10.0))
        .unwrap();
    assert!(simulate(&options).unwrap().warnings().is_empty());
}

#[test]
fn one_of_another_dimension_is_refused() {
    let mut options = Options::default();
    options
        .open_prior("house", &LoadOptions::default())
        .unwrap();
    let refusal = simulate(&options).unwrap_err().to_string();
    assert!(
        refusal.contains("house has dimension 3, and the task has 2"),
        "{refusal}"
    );
}

#[test]
fn one_that_does_not_reach_the_start_is_warned_of() {
    let far = Scene::new(Aabb::new([20.0, 20.0], [0.1 * 303.0, 25.0]), Vec::new()).unwrap();
    let mut options = Options::default();
    options.prior = Some(Prior::new(DynWorld::new("far", Arc::new(far))));
    let run = simulate(&options).unwrap();
    assert_eq!(run.summary().outcome, Outcome::Reached);
    assert!(run.warnings()[0].contains("spans 20,20 to 30.3,25, and the world spans 0,0 to 10,6"));
    let driven = Driver::new(task(), &options).unwrap().summary();
    assert!(driven.warnings[0].contains("the task spans 1,1 to 9,1"));
}
