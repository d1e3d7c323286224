//! The parts that need no robot. `thigmo-algorithms` tests the whole tactic.

use crate::buckets::Buckets;
use crate::gaps::{Gap, GapRecord};
use crate::terrain::Terrain;
use crate::trust::{Sign, Trust};
use std::sync::Arc;
use thigmo_feeler::BelievedMap;
use thigmo_geometry::{Aabb, Body, Dice, Point, Segment};
use thigmo_sensing::Task;
use thigmo_sensing::foreknowledge::{Foreknowledge, Map, PastBump, PastLeg};

/// A wall at x = 5, with a door of this width round y = 0. Beyond x = 9 all is unknown.
struct Door(f64);

impl Map<2> for Door {
    fn bounds(&self) -> Aabb<2> {
        Aabb::new([-9.0, -30.0], [9.0, 30.0])
    }

    fn nearest_solid(&self, point: Point<2>, within: f64) -> Option<Point<2>> {
        let aside = point[1].abs().max(self.0 / 2.0).copysign(point[1]);
        Some(Point([point[0].clamp(5.0, 5.2), aside])).filter(|it| it.distance(point) < within)
    }

    fn nearest_unknown(&self, point: Point<2>, within: f64) -> Option<Point<2>> {
        Some(Point([point[0].max(9.0), point[1]])).filter(|it| it.distance(point) < within)
    }
}

/// For a robot of r = 0.3 and ε = 0.2.
fn terrain(door: Option<f64>, bumps: &[PastBump<2>], legs: &[Segment<2>]) -> Terrain<2> {
    let mut known = Foreknowledge::default();
    known.map = door.map(|width| Arc::new(Door(width)) as _);
    known.bumps = bumps.to_vec();
    known.legs = legs.iter().map(|&leg| PastLeg::new(leg, 0.3)).collect();
    let task = Task::cover([0.0, 0.0], Body::new(0.3, 0.2).unwrap()).unwrap();
    Terrain::new(&task, &known)
}

fn across(height: f64) -> Segment<2> {
    Segment::new([2.0, height], [8.0, height])
}

#[test]
fn a_door_is_open_if_it_has_half_the_clearance() {
    assert!(terrain(Some(0.85), &[], &[]).is_open(across(0.0)));
    assert!(!terrain(Some(0.75), &[], &[]).is_open(across(0.0)));
    assert!(!terrain(Some(0.85), &[], &[]).is_open(across(3.0)));
}

#[test]
fn a_memory_overrules_the_map_where_it_went_through_a_wall() {
    let toll = |terrain: &Terrain<2>, leg: Segment<2>| {
        let (ends, mut cost) = (
            [leg.from, leg.to].map(|it| terrain.sound(it, 6.0)),
            <_>::default(),
        );
        terrain.charge(ends.each_ref(), 0.5, &mut cost);
        cost.mapped
    };
    let (old, new) = (
        terrain(Some(1.0), &[], &[]),
        terrain(Some(1.0), &[], &[across(10.0)]),
    );
    assert!(toll(&new, across(10.0)) < 1e-3 * toll(&old, across(10.0)));
    assert_eq!(toll(&new, across(-10.0)), toll(&old, across(-10.0)));
    assert!(old.is_map_spotless() && !new.is_map_spotless() && new.is_believed());
}

#[test]
fn the_nearest_solid_is_of_the_map_or_of_the_memory() {
    let mut bump = PastBump::new(Point([2.7, 3.0]), Point::unit(0), 0.3);
    bump.contact = Some(Point([3.0, 3.0]));
    let terrain = terrain(Some(1.0), &[bump], &[]);
    let nearest = |x: f64, within: f64| terrain.nearest_solid(Point([x, 3.0]), within);
    assert_eq!(nearest(3.9, 2.0), bump.contact);
    assert_eq!(nearest(4.1, 2.0), Some(Point([5.0, 3.0])));
    assert_eq!(nearest(4.0, 0.9), None);
    assert!(!terrain.is_open(Segment::new([3.0, 1.0], [3.0, 5.0])));
}

#[test]
fn ground_is_known_on_the_map_and_among_tracks_but_not_along_one() {
    let mapped = terrain(Some(1.0), &[], &[]);
    assert!(mapped.is_known(Point([8.0, 0.0])) && !mapped.is_known(Point([10.0, 0.0])));
    let place = Point([5.0, 0.0]);
    assert!(!terrain(None, &[], &[across(0.0)]).is_known(place));
    assert!(terrain(None, &[], &[across(0.0), across(1.5)]).is_known(place));
}

#[test]
fn trust_is_lost_by_mistakes_and_won_back_only_by_walls() {
    let mut trust = Trust::new();
    let spotless = trust.toll(false);
    assert!(trust.toll(true) < spotless);
    trust.note(Sign::Opening);
    assert!(trust.is_believed() && trust.toll(false) < Trust::new().toll(true));
    trust.note(Sign::Opening);
    trust.note(Sign::Floor(1e4));
    assert!(!trust.is_believed());
    (0..2).for_each(|_| trust.note(Sign::Wall));
    assert!(trust.is_believed() && !trust.is_spotless());
}

#[test]
fn a_shut_door_makes_those_like_it_dear() {
    let (middle, mut record) = (Point([5.1, 0.1]), GapRecord::default());
    let gap = |width: f64| Gap::at(middle, &Door(width), 0.5);
    assert!(gap(20.0).is_none());
    let [narrow, wide] = [1.2, 5.0].map(|width| gap(width).unwrap());
    assert_eq!(narrow.charge(&record.tolls(0.5)), 0.0);
    record.surprise(middle, Point::ORIGIN, &Door(1.2), 0.5);
    let tolls = record.tolls(0.5);
    assert!(wide.charge(&tolls) > 0.0 && narrow.charge(&tolls) > 10.0 * wide.charge(&tolls));
}

#[test]
fn buckets_find_what_looking_at_every_box_finds() {
    let mut dice = Dice::default();
    let mut point = || Point::<3>::from_fn(|_| 8.0 * dice.share());
    let (mut buckets, mut boxes) = (Buckets::new(1.0), Vec::new());
    for _ in 0..200 {
        boxes.push(Aabb::around(point(), 0.4));
        buckets.push(boxes[boxes.len() - 1]);
        for (place, distance) in [(point(), 1.0), (point(), 2.5)] {
            let mut found = Vec::new();
            buckets.near(place, distance, |number| found.push(number));
            found.sort_unstable();
            let near = (0..boxes.len()).filter(|&it| boxes[it].distance(place) <= distance);
            assert_eq!(found, Vec::from_iter(near));
        }
    }
}
