//! A small world, with a start and a target in it.

use super::Dice;
use super::oracle::{self, way_through};
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Body, Point, Segment};
use thigmo_lower_bound::Corridors;
use thigmo_worlds::{Kind, Recipe, Scene, Shape, World, generate};

pub(crate) struct Site<const N: usize> {
    pub(crate) world: Arc<dyn World<N>>,
    pub(crate) ends: [Point<N>; 2],
    /// An (r + ε)-path between the ends, or empty if none is known.
    pub(crate) path: Vec<Point<N>>,
    /// The bounds that the site was made for, if any.
    pub(crate) bounds: Option<Aabb<N>>,
    pub(crate) label: String,
}

impl<const N: usize> Site<N> {
    /// In 2 to 4 dimensions.
    pub(crate) fn any(body: Body, dice: &mut Dice<'_>) -> Self {
        match dice.number(0..=5) {
            0 | 1 if N < 4 => Self::generated(body, dice),
            2 if N < 4 => Self::corridors(body, dice),
            _ => Self::drawn(body, dice),
        }
    }

    fn generated(body: Body, dice: &mut Dice<'_>) -> Self {
        let recipe = Recipe::new(body, dice.seed())
            .with_size(8.0 * body.wide_radius())
            .with_offset(dice.offset(body));
        let kind = dice.pick(Kind::ALL);
        let problem = generate(kind, &recipe).expect("a valid recipe");
        Self {
            world: problem.world,
            ends: [problem.start, problem.target],
            path: problem.path,
            bounds: None,
            label: format!("{kind:?}, {recipe:?}"),
        }
    }

    fn corridors(body: Body, dice: &mut Dice<'_>) -> Self {
        let length = body.wide_radius() * dice.between(2.0, 12.0 / N as f64);
        let blocked = Corridors::new(length, body).expect("a valid space");
        let open = dice.seed() % (blocked.count() + 1);
        let space = blocked.with_open(open).unwrap_or(blocked);
        Self {
            world: Arc::new(space),
            ends: [space.start(), space.target()],
            path: space
                .open()
                .map_or(Vec::new(), |open| way_through(&space, open)),
            bounds: None,
            label: format!("{space:?}"),
        }
    }

    /// Shapes that the fuzzer places itself. Mostly they must leave a path that it has drawn.
    fn drawn(body: Body, dice: &mut Dice<'_>) -> Self {
        let wide = body.wide_radius();
        let room = Aabb::around(Point([dice.offset(body); N]), wide * [4.0, 3.0, 2.0][N - 2]);
        let planted = !dice.one_in(3);
        let inner = room.grown(-if planted { wide } else { body.radius() });
        let mut path: Vec<_> = (0..dice.number(2..=5))
            .map(|_| dice.point_in(&inner))
            .collect();
        let ends = [path[0], path[path.len() - 1]];
        let scene = |shapes| Scene::new(room, shapes).expect("valid shapes");
        let mut shapes: Vec<_> = (0..dice.number(0..=16))
            .map(|_| shape(&room, wide, dice))
            .collect();
        shapes.retain(|shape| {
            let alone = scene(vec![shape.clone()]);
            if planted {
                oracle::is_clear(&alone, &path, wide)
            } else {
                alone.fits(ends[0], body.radius())
            }
        });
        if !planted {
            path.clear();
        }
        Self {
            bounds: None,
            label: format!("{room:?}, {shapes:?}"),
            world: Arc::new(scene(shapes)),
            ends,
            path,
        }
    }

    /// Bounds that are long on one axis, wide on another, and thin or flat on the rest, which keeps
    /// a run short in any dimension. Balls crowd a bent path, and a wall may cut it.
    pub(crate) fn duct(body: Body, dice: &mut Dice<'_>) -> Self {
        let (wide, low) = (body.wide_radius(), Point([dice.offset(body); N]));
        let long = dice.number(0..=N - 1);
        let broad = (long + dice.number(1..=N - 1)) % N;
        let mut size = Point::from_fn(|_| body.clearance() * dice.pick(&[0.0, 0.0, 0.03]));
        // With more thick axes than this, sealing the duct takes minutes.
        for _ in 0..2 {
            size[dice.number(0..=N - 1)] = body.clearance() * dice.between(0.0, 0.7);
        }
        (size[long], size[broad]) = (4.0 * wide, wide * dice.between(0.0, 2.0));
        let bounds = Aabb::new(low, low + size);
        let mut path = [(); 3].map(|()| dice.point_in(&bounds)).to_vec();
        (path[0][long], path[2][long]) = (bounds.min[long], bounds.max[long]);
        (path[0][broad], path[1][broad]) = (bounds.min[broad], bounds.max[broad]);
        let (ends, room) = (
            [path[0], path[2]],
            bounds.grown(wide * dice.between(1.01, 3.0)),
        );
        let balls = (0..12).filter_map(|_| {
            let mut center = dice.point_in(&bounds.grown(wide / N as f64));
            center[broad] -= wide * dice.between(0.0, 2.0);
            let gap = |end| Segment::new(path[1], end).distance(center);
            let radius = gap(ends[0]).min(gap(ends[1])) - 1.001 * wide;
            (radius >= 0.0).then_some(Shape::Ball(Ball::new(center, radius)))
        });
        let mut shapes = Vec::from_iter(balls);
        if dice.one_in(2) {
            let (mut wall, place) = (room, low[long] + wide * dice.between(1.1, 2.9));
            (wall.min[long], wall.max[long]) = (place, place);
            shapes.push(Shape::Box(wall));
            path.clear();
        }
        Self {
            bounds: Some(bounds),
            label: format!("{room:?}, {shapes:?}"),
            world: Arc::new(Scene::new(room, shapes).expect("valid shapes")),
            ends,
            path,
        }
    }

    /// Slides the start along an axis until a wall stops it, and perhaps along more, into a corner.
    pub(crate) fn corner_start(&mut self, body: Body, dice: &mut Dice<'_>) {
        let room_left = dice.pick(&[0.0, 0.01, 0.5, 1.0, 1.0]);
        let radius = body.radius() + room_left * body.clearance();
        if room_left < 1.0 {
            self.path.clear();
        }
        let limits = self.bounds.unwrap_or(self.world.bounds());
        for axis in 0..dice.number(1..=N) {
            let (start, mut far) = (self.ends[0], self.ends[0]);
            far[axis] = dice.pick(&[limits.min[axis], limits.max[axis]]);
            if !self.world.fits(start, radius) {
                return;
            }
            let contact = self.world.sweep(Segment::new(start, far), radius);
            self.ends[0] = limits.nearest(contact.map_or(far, |contact| contact.at));
            if !self.path.is_empty() {
                self.path.insert(0, self.ends[0]);
            }
        }
    }
}

pub(crate) fn shape<const N: usize>(room: &Aabb<N>, wide: f64, dice: &mut Dice<'_>) -> Shape<N> {
    let first = dice.point_in(room);
    let (near, radius) = (
        Aabb::around(first, 4.0 * wide),
        wide * dice.between(-0.5, 1.5).max(0.0),
    );
    match dice.number(0..=4) {
        0 => Shape::Ball(Ball::new(first, radius)),
        1 => Shape::capsule(first, dice.point_in(&near), radius / 4.0),
        2 if N == 2 => Shape::Polygon(vec![first, dice.point_in(&near), dice.point_in(&near)]),
        2 => Shape::Triangle([first, dice.point_in(&near), dice.point_in(&near)]),
        _ => {
            let mut block =
                Aabb::around(first, 0.0).union(&Aabb::around(dice.point_in(&near), 0.0));
            let thin = dice.number(0..=N - 1);
            block.max[thin] = block.min[thin] + radius;
            Shape::Box(block)
        }
    }
}
