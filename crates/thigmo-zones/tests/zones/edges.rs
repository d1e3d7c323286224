use crate::{area, limits, rectangle};
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Body, Point, Segment};
use thigmo_sensing::{Task, Zone};
use thigmo_worlds::{Enclosure, Fill, Grid, Scene, Shape, World, optimal_length};
use thigmo_zones::AreaKind::{Cover, Cross, KeepOut};
use thigmo_zones::{Area, Layout, Limits};

fn room_at<const N: usize>(zone: &Limits<N>, point: [f64; N]) -> f64 {
    let outside = zone.nearest_outside(Point(point), f64::INFINITY);
    outside.unwrap().distance(Point(point))
}

fn of_worlds<const N: usize>(
    room: Option<Arc<dyn World<N>>>,
    keep_outs: &[Arc<dyn World<N>>],
) -> Limits<N> {
    Limits::new(Layout::new(&[]).unwrap(), room, keep_outs).unwrap()
}

#[test]
fn shared_overlapped_and_cracked_edges_are_no_edges() {
    let across = Segment::new([1.0, 2.0], [7.0, 2.0]);
    for (seam, is_open, warns) in [
        (3.0, true, false),
        (4.0, true, false),
        (4.000_001, true, false),
        (4.015, true, true),
        (4.03, false, false),
    ] {
        let areas = [
            area(Cover, [0.0, 0.0], [4.0, 4.0]),
            area(Cover, [seam, 1.0], [8.0, 3.5]),
        ];
        assert_eq!(
            limits(&areas).stop(across, 0.9).is_none(),
            is_open,
            "{seam}"
        );
        assert!((room_at(&limits(&areas), [6.0, 2.0]) - 1.0).abs() < 1e-6);
        assert_eq!(
            Layout::new(&areas).unwrap().warnings().len(),
            usize::from(warns)
        );
    }
}

#[test]
fn thin_holes_and_keep_outs_stay() {
    let wire = rectangle([2.0, 1.0], [2.001, 3.0]);
    let [lawn, other] = [0.0, 4.0].map(|x| area(Cover, [x, 0.0], [x + 3.999, 4.0]));
    for areas in [
        vec![lawn.clone().with_hole(wire), other.clone()],
        vec![lawn, other, Area::new(KeepOut, wire)],
    ] {
        let stop = limits(&areas).stop(Segment::new([1.0, 2.0], [7.0, 2.0]), 0.5);
        assert!(stop.unwrap().distance(Point([1.5, 2.0])) < 1e-6);
    }
}

#[test]
fn a_wall_is_open_between_its_ends_and_parts_the_ground() {
    let lawn = area(Cover, [0.0; 2], [8.0; 2]);
    let hook = Area::wall([[2.0, -1.0], [2.0, 9.0], [5.0, 9.0], [5.0, 6.0]]);
    let zone = limits(&[lawn, hook, Area::wall([[6.0, 2.0]])]);
    let rooms = [[3.5, 2.5], [5.0, 5.0], [6.5, 2.0]].map(|at| room_at(&zone, at));
    assert_eq!(rooms, [1.5, 1.0, 0.5]);
    assert!(zone.keeps_out(Point([2.0, 4.0])));
    let plan = zone.plan();
    assert_eq!(
        (plan.to_cover.unwrap().area(), plan.patches.len()),
        (64.0, 2)
    );
}

#[test]
fn the_way_of_a_ring_to_its_hole_is_no_wall() {
    let mut ring = Vec::from(rectangle([0.0; 2], [9.0; 2]));
    ring.extend([
        [0.0; 2],
        [6.0; 2],
        [6.0, 7.0],
        [7.0; 2],
        [7.0, 6.0],
        [6.0; 2],
        [3.0; 2],
    ]);
    assert_eq!(room_at(&limits(&[Area::new(Cover, ring)]), [2.0; 2]), 2.0);
}

#[test]
fn holes_that_overlap_leave_no_wall_in_a_keep_out() {
    let holed = area(KeepOut, [0.0; 2], [9.0; 2])
        .with_hole(rectangle([1.0, 2.0], [5.0, 6.0]))
        .with_hole(rectangle([4.0, 3.0], [12.0, 5.0]));
    let zone = limits(&[holed]);
    assert_eq!(zone.stop(Segment::new([3.0, 4.0], [20.0, 4.0]), 0.9), None);
    assert_eq!(
        [[7.0, 4.0], [7.0, 6.0]].map(|at| room_at(&zone, at)),
        [1.0, 0.0]
    );
}

#[test]
fn a_hole_is_outside_until_another_area_fills_it() {
    let ring = area(Cover, [0.0; 2], [9.0; 2]).with_hole(rectangle([3.0; 2], [6.0; 2]));
    let island = area(Cross, [3.0; 2], [6.0; 2]);
    assert_eq!(room_at(&limits(std::slice::from_ref(&ring)), [4.5; 2]), 0.0);
    assert_eq!(room_at(&limits(&[ring, island]), [4.5; 2]), 4.5);
}

#[test]
fn queries_agree_with_a_scene_of_the_same_polygons() {
    let star = |[x, y]: [f64; 2]| {
        Vec::from_iter((0..14).map(|k| {
            let (sin, cos) = (f64::from(k) * std::f64::consts::TAU / 14.0).sin_cos();
            let reach = [2.5, 1.0][k as usize % 2];
            [x + reach * cos, y + reach * sin]
        }))
    };
    let stars = [[3.0, 3.0], [5.0, 4.0], [9.5, 8.0]].map(star);
    let solids =
        (stars.iter()).map(|star| Shape::Polygon(star.iter().map(|&at| at.into()).collect()));
    let scene = Scene::new(Aabb::new([0.0; 2], [10.0; 2]), solids.collect()).unwrap();
    let mut areas = Vec::from(stars.map(|star| Area::new(KeepOut, star)));
    areas.push(area(Cover, [0.0; 2], [10.0; 2]));
    let zone = limits(&areas);
    let place = |k: u32| [2_f64, 3.0].map(|n| 12.0 * (f64::from(k) * n.sqrt()).fract() - 1.0);
    let mut stops = 0;
    for k in 0..2000 {
        let leg = Segment::new(place(k), place(7 * k + 1));
        assert!((room_at(&zone, leg.from.0) - scene.distance(leg.from)).abs() < 1e-7);
        if scene.fits(leg.from, 0.3) {
            let exact = scene.sweep(leg, 0.3).map_or(leg.to, |contact| contact.at);
            assert!(zone.stop(leg, 0.3).unwrap_or(leg.to).distance(exact) < 1e-5);
            stops += u32::from(exact != leg.to);
        }
    }
    assert!(stops > 300, "{stops}");
}

#[test]
fn what_is_only_crossed_is_not_required() {
    let lawn = area(Cover, [0.0, 0.0], [4.0, 4.0]);
    let zone = limits(&[lawn.clone(), area(Cross, [3.0, 1.0], [9.0, 3.0])]);
    let requires = |x| zone.may_require(Ball::new([x, 2.0], 0.5));
    assert_eq!([3.5, 4.4, 4.6].map(requires), [true, true, false]);
    assert!(limits(&[lawn]).may_require(Ball::new([20.0, 2.0], 0.5)));
    let plan = zone.plan();
    assert_eq!(
        (plan.to_cover.unwrap().area(), plan.to_cross.area()),
        (16.0, 10.0)
    );
}

#[test]
fn a_mask_keeps_out_of_its_solid_cells_alone() {
    let mut grid = Grid::new([10, 10]);
    grid.fill([4, 0], [6, 2], Fill::Solid).unwrap();
    grid.fill([0, 5], [10, 10], Fill::Unknown).unwrap();
    let mask: Arc<dyn World<2>> = Arc::new(grid.build(Point::ORIGIN, 1.0, 0.0).unwrap());
    let kept_out = of_worlds(None, std::slice::from_ref(&mask));
    let rooms = [[5.0, 1.0], [5.0, 7.0], [-3.0, 1.0]].map(|at| room_at(&kept_out, at));
    assert_eq!(rooms, [0.0, 5.0, 7.0]);
    assert_eq!(kept_out.extent(), None);
    assert_eq!(kept_out.bounds(), Aabb::new([4.0, 0.0], [6.0, 2.0]));
    assert_eq!(
        of_worlds(Some(mask), &[]).plan().to_cover.unwrap().area(),
        46.0
    );
}

#[test]
fn worlds_serve_in_any_dimension() {
    let hall = Aabb::new([0.0; 4], [10.0; 4]);
    let pillar = Scene::new(hall, vec![Shape::Ball(Ball::new([5.0; 4], 1.0))]).unwrap();
    let zone = of_worlds::<4>(Some(Arc::new(Enclosure(hall))), &[Arc::new(pillar)]);
    let stop = |x| zone.stop(Segment::new([2.0, 5.0, 5.0, 5.0], [x, 5.0, 5.0, 5.0]), 0.5);
    assert_eq!([9.0, -9.0].map(|x| stop(x).unwrap()[0]), [3.5, 0.5]);
}

#[test]
fn the_optimum_goes_round_a_keep_out() {
    let zone = Arc::new(limits(&[area(KeepOut, [-1.0, -9.0], [1.0, 0.0])]));
    let world = zone.confine(Arc::new(Enclosure(Aabb::around(Point::ORIGIN, 5.0))));
    let task = Task::navigate([-2.0, 0.0], [2.0, 0.0], Body::new(0.5, 0.5).unwrap()).unwrap();
    let length = optimal_length(&*world, &task, Point([2.0, 0.0])).exact();
    assert!((length.unwrap() - 2.0 - std::f64::consts::PI).abs() < 1e-6);
}
