use crate::Corridors;
use crate::prism::Prism;
use thigmo_geometry::{Aabb, Body, Point, Segment};
use thigmo_worlds::{Bracket, Contact, Enclosure, Fill, Shape, World};

/// Above the plane, a picture shows no more corridors than this.
const MOST_DRAWN: u64 = 5_000;

impl<const N: usize> Corridors<N> {
    /// Gives `query` the walls of the tubes, and then the plane of the flaps.
    fn prisms<T>(&self, mut query: impl FnMut(&Prism<N>) -> T) -> [T; 2] {
        let walls = Prism {
            extent: [0.0, self.length()],
            section: &|point| self.section.nearest_wall(point),
            room: &|from, to| self.section.room_between(from, to),
        };
        let flaps = Prism {
            extent: [self.length(); 2],
            section: &|point| self.section.nearest_at_end(point),
            room: &|_, _| 0.0,
        };
        [query(&walls), query(&flaps)]
    }

    /// The top or bottom line of a corridor, and a rectangle in the flap on that side.
    fn draw_side(&self, corridor: u64, side: f64, visit: &mut dyn FnMut(&Shape<N>, Fill)) {
        let (section, up) = (&self.section, Point::unit(N - 1) * side);
        let mouth = section.axis(corridor);
        let end = mouth + Point::unit(0) * self.length();
        visit(
            &Shape::capsule(mouth + up * section.wide, end + up * section.wide, 0.0),
            Fill::Solid,
        );
        if self.open() != Some(corridor) {
            let reach = section.flap_reach / (N as f64).sqrt();
            let half = Point::from_fn(|i| if i == 0 || i == N - 1 { 0.0 } else { reach });
            let flap = Segment::new(
                end + up * section.slit - half,
                end + up * section.wide + half,
            );
            visit(&Shape::Box(flap.bounds()), Fill::Solid);
        }
    }
}

thigmo_geometry::precompile!(world);

fn world<const N: usize>(body: Body) -> Option<Box<dyn World<N>>> {
    Some(Box::new(Corridors::new(1.0, body).ok()?))
}

impl<const N: usize> World<N> for Corridors<N> {
    fn bounds(&self) -> Aabb<N> {
        self.outer_wall()
    }

    #[inline(never)]
    fn nearest(&self, point: Point<N>) -> Point<N> {
        let nearer = |a: Point<N>, b: Point<N>| {
            if a.distance(point) <= b.distance(point) {
                a
            } else {
                b
            }
        };
        let outer = Enclosure(self.outer_wall()).nearest(point);
        self.prisms(|prism| prism.nearest(point))
            .into_iter()
            .fold(outer, nearer)
    }

    #[inline(never)]
    fn sweep(&self, path: Segment<N>, radius: f64) -> Option<Contact<N>> {
        let mut first = Enclosure(self.outer_wall()).sweep(path, radius);
        let reach = self.reach(radius);
        self.prisms(|prism| {
            let rest = Segment::new(path.from, first.map_or(path.to, |contact| contact.at));
            first = prism.sweep(rest, reach).or(first);
        });
        first
    }

    #[inline(never)]
    fn shapes(&self, visit: &mut dyn FnMut(&Shape<N>, Fill)) {
        let stride = if N == 2 {
            1
        } else {
            self.count().div_ceil(MOST_DRAWN)
        };
        for corridor in (0..self.count()).step_by(stride as usize) {
            self.draw_side(corridor, -1.0, visit);
            self.draw_side(corridor, 1.0, visit);
        }
    }

    fn known_optimum(&self, ends: Segment<N>, radius: f64) -> Option<Bracket> {
        let own_ends = ends == Segment::new(self.start(), self.target());
        (own_ends && radius == self.body().wide_radius()).then(|| self.optimal_length())
    }
}
