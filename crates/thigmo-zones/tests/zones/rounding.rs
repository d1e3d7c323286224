//! What a file forbids stays forbidden. The judge uses the file's numbers and no code of the reader.

use crate::limits;
use oorandom::Rand64;
use serde_json::{Value, json};
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::Zone;
use thigmo_zones::AreaKind::{Cover, KeepOut};
use thigmo_zones::{Datum, Limits, read_geojson};

type Xy = [f64; 2];

struct Dice(Rand64);

impl Dice {
    fn new(seed: u32) -> Self {
        Self(Rand64::new(seed.into()))
    }

    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.rand_float()
    }

    fn power(&mut self, low: f64, high: f64) -> f64 {
        10_f64.powf(self.between(low, high))
    }

    fn near(&mut self, place: Xy, reach: f64) -> Xy {
        place.map(|x| x + self.between(-reach, reach))
    }

    /// Turns by any angle, or half the time by none, and moves to `origin`.
    fn frame(&mut self, origin: Xy) -> impl Fn(&[Xy]) -> Vec<Xy> + use<> {
        let (sin, cos) = self.between(-6.3, 6.3).max(0.0).sin_cos();
        let place =
            move |&[x, y]: &Xy| [origin[0] + x * cos - y * sin, origin[1] + x * sin + y * cos];
        move |corners| corners.iter().map(place).collect()
    }
}

fn block([x0, y0]: Xy, [x1, y1]: Xy) -> Vec<Xy> {
    vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]]
}

fn mix(a: Xy, b: Xy, share: f64) -> Xy {
    [0, 1].map(|k| a[k] + share * (b[k] - a[k]))
}

fn apart(a: Xy, b: Xy) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// A geometry of the file. Its rings are closed.
struct Drawn(&'static str, Vec<Vec<Xy>>);

impl Drawn {
    fn polygon(ring: Vec<Xy>) -> Self {
        Self("Polygon", vec![ring])
    }

    fn feature(&self, kind: &str) -> Value {
        let coordinates = match self.0 {
            "Point" => json!(self.1[0][0]),
            _ => json!(self.1),
        };
        json!({"type": "Feature", "properties": {"type": kind},
               "geometry": {"type": self.0, "coordinates": coordinates}})
    }

    fn sides(&self) -> impl Iterator<Item = (Xy, Xy)> {
        (self.1.iter().flat_map(|ring| ring.windows(2))).map(|ends| (ends[0], ends[1]))
    }

    fn holds(&self, [x, y]: Xy) -> bool {
        let is_east = |&(a, b): &(Xy, Xy)| {
            (a[1] > y) != (b[1] > y) && x < mix(a, b, (y - a[1]) / (b[1] - a[1]))[0]
        };
        self.0 == "Polygon" && self.sides().filter(is_east).count() % 2 == 1
    }

    fn to_edge(&self, at: Xy) -> f64 {
        let to_side = |(a, b): (Xy, Xy)| {
            let along = (at[0] - a[0]) * (b[0] - a[0]) + (at[1] - a[1]) * (b[1] - a[1]);
            let share = along / apart(a, b).powi(2).max(f64::MIN_POSITIVE);
            apart(at, mix(a, b, share.clamp(0.0, 1.0)))
        };
        self.sides().map(to_side).fold(f64::INFINITY, f64::min)
    }

    fn distance(&self, at: Xy) -> f64 {
        if self.holds(at) {
            0.0
        } else {
            self.to_edge(at)
        }
    }
}

fn least(distances: impl IntoIterator<Item = f64>) -> f64 {
    distances.into_iter().fold(f64::INFINITY, f64::min)
}

fn read(zone: &[Drawn], keep_outs: &[Drawn], datum: Option<&Datum>) -> Limits<2> {
    let features = (zone.iter().map(|it| it.feature("operation")))
        .chain(keep_outs.iter().map(|it| it.feature("exclusion")));
    let text = json!({"type": "FeatureCollection", "features": Vec::from_iter(features)});
    let usual = if zone.is_empty() { KeepOut } else { Cover };
    limits(&read_geojson(&text.to_string(), usual, datum).unwrap().areas)
}

fn room(zone: &Limits<2>, at: Xy) -> f64 {
    apart(
        zone.nearest_outside(Point(at), f64::INFINITY).unwrap().0,
        at,
    )
}

#[test]
fn thin_tiny_huge_and_far_keep_outs_are_where_the_file_has_them() {
    let mut stops = 0;
    for seed in 0..120 {
        let mut dice = Dice::new(seed);
        let middle = [[0.0; 2], [637e3, 5762e3]][usize::from(seed % 4 == 3)];
        let slack = 1e-13 + 1e-15 * middle[1];
        let mut keep_outs = Vec::from_iter((0..5).map(|shape| {
            let origin = dice.near(middle, 6.0);
            let (put, thin) = (dice.frame(origin), 100.0 * slack + dice.power(-12.0, -2.0));
            match shape {
                0 => Drawn::polygon(put(&block([0.0; 2], [5.0, thin]))),
                1 => Drawn::polygon(put(&block([0.0; 2], [thin; 2]))),
                2 => {
                    let rings = [block([0.0; 2], [3.0; 2]), block([thin; 2], [3.0 - thin; 2])];
                    Drawn("Polygon", rings.map(|ring| put(&ring)).into())
                }
                3 => Drawn(
                    "MultiLineString",
                    vec![(0..4).map(|_| dice.near(origin, 2.0)).collect()],
                ),
                _ => Drawn("Point", vec![vec![origin; 2]]),
            }
        }));
        let far = dice.power(3.0, 11.5);
        let is_beside = seed % 3 == 0;
        keep_outs.push(Drawn::polygon(match is_beside {
            true => block([middle[0] + 9.0, -far], [far + 1e7; 2]),
            false => block([-far - 5.0; 2], [-far; 2]),
        }));
        let lawn = block(middle.map(|x| x - 12.0), middle.map(|x| x + 12.0));
        let lawn = Vec::from_iter((seed % 5 < 3).then(|| Drawn::polygon(lawn)));
        let zone = read(&lawn, &keep_outs, None);
        let wanted = |at| {
            least(
                (keep_outs.iter().map(|it| it.distance(at)))
                    .chain(lawn.iter().map(|it| it.to_edge(at))),
            )
        };
        for _ in 0..25 {
            let [from, to] = [(); 2].map(|()| dice.near(middle, 11.0));
            // A point on a long edge is placed only as well as the ends of that edge.
            let slack = slack + if is_beside { 1e-15 * (far + 1e7) } else { 0.0 };
            assert!(
                (room(&zone, from) - wanted(from)).abs() < slack,
                "{seed}: {from:?}"
            );
            if wanted(from) > 0.3 {
                let stop = zone.stop(Segment::new(from, to), 0.3);
                let end = stop.map_or(to, |it| it.0);
                let way = (0..=40).map(|k| wanted(mix(from, end, f64::from(k) / 40.0)));
                assert!(
                    least(way) > 0.3 - 1e-9 - 30.0 * slack,
                    "{seed}: {from:?} {to:?}"
                );
                assert!(
                    stop.is_none() || wanted(end) < 0.3 + 1e-9 + 30.0 * slack,
                    "{seed}"
                );
                stops += u32::from(stop.is_some());
            }
        }
    }
    assert!(stops > 1000, "{stops}");
}

#[test]
fn joining_opens_the_seams_of_a_zone_and_nothing_else() {
    for seed in 0..80 {
        let mut dice = Dice::new(seed);
        let origin = dice.near([0.0; 2], 30.0);
        let (put, thin) = (dice.frame(origin), dice.power(-11.0, -2.0));
        let crack = [0.0, -0.5, dice.power(-9.0, -1.8)][seed as usize % 3];
        #[rustfmt::skip]
        let (notched, tailed) = (
            [[0.0, 0.0], [1.0, 0.0], [1.0, 3.0], [1.0 + thin, 3.0], [1.0 + thin, 0.0], [8.0, 0.0], [8.0, 8.0], [0.0, 8.0], [0.0, 0.0]],
            [[2.0, 2.0], [4.0, 2.0], [4.0, 3.0], [6.0, 3.0], [6.0, 3.0 + thin], [4.0, 3.0 + thin], [4.0, 4.0], [2.0, 4.0], [2.0, 2.0]],
        );
        let slit = block([2.0, 6.0], [6.0, 6.0 + thin]);
        let far = dice.power(2.0, 11.0);
        let mut areas = vec![
            Drawn("Polygon", vec![put(&notched), put(&tailed), put(&slit)]),
            Drawn::polygon(put(&block([8.0 + crack, 1.0], [14.0, 7.0]))),
            // Inside the first, and flush with its edge.
            Drawn::polygon(put(&block([1.0, 7.0], [5.0, 8.0]))),
        ];
        areas.extend((seed % 2 == 0).then(|| Drawn::polygon(block([far; 2], [far + 9.0; 2]))));
        let zone = read(&areas, &[], None);
        let first = Vec::from_iter(areas[0].sides());
        let edges = first.iter().filter(|side| **side != first[5]);
        for (&(a, b), _) in edges.flat_map(|side| (0..3).map(move |k| (side, k))) {
            let on_edge = mix(a, b, dice.between(0.0, 1.0));
            assert!(room(&zone, on_edge) < 1e-13, "{seed}: {on_edge:?}");
        }
        for _ in 0..40 {
            let at = put(&[dice.near([7.0, 4.0], 8.0)])[0];
            let depth = (areas.iter().filter(|it| it.holds(at))).map(|it| it.to_edge(at));
            let depth = depth.fold(0.0, f64::max);
            assert!(room(&zone, at) >= depth - 1e-5, "{seed}: {at:?}");
            let is_outside = least(areas.iter().map(|it| it.distance(at))) > 0.02;
            assert!(!is_outside || room(&zone, at) == 0.0, "{seed}: {at:?}");
        }
        let [from, on_seam, to] = put(&[[7.0, 4.5], [8.0 + crack / 2.0, 4.5], [12.0, 4.5]])[..]
        else {
            unreachable!()
        };
        assert_eq!(zone.stop(Segment::new(from, to), 0.9), None, "{seed}");
        assert!(room(&zone, on_seam) > 2.0, "{seed}");
    }
}

#[test]
fn a_ragged_seam_leaves_nothing_in_the_way() {
    for seed in 0..40 {
        let mut dice = Dice::new(seed);
        let put = dice.frame([3.0, -2.0]);
        let areas = [-4.0, 4.0].map(|far_side| {
            let mut ring = vec![[far_side, 3.0], [far_side, 0.0]];
            ring.extend((0..=60).map(|k| dice.near([0.0, 0.05 * f64::from(k)], 0.007)));
            ring.push(ring[0]);
            Drawn::polygon(put(&ring))
        });
        let (zone, way) = (read(&areas, &[], None), put(&[[-2.0, 1.5], [2.0, 1.5]]));
        assert_eq!(zone.stop(Segment::new(way[0], way[1]), 1.4), None, "{seed}");
    }
}

#[test]
fn an_edge_in_degrees_is_straight_in_degrees() {
    for seed in 0..40 {
        let mut dice = Dice::new(seed);
        let (north, east) = (dice.between(-75.0, 75.0), dice.between(-179.0, 179.0));
        let (datum, half) = (Datum::new(north, east).unwrap(), dice.power(-5.0, -1.3));
        let put = dice.frame([east, north]);
        let outline = Drawn::polygon(put(&block([-half; 2], [half; 2])));
        let line = Drawn("MultiLineString", vec![put(&[[-half, 0.0], [half, 0.0]])]);
        let drawn = [outline, line];
        for (zone, keep_outs) in [drawn.split_at(1), drawn.split_at(0)] {
            let zone = read(zone, keep_outs, Some(&datum));
            for (a, b) in drawn.iter().flat_map(Drawn::sides) {
                let on_edge = datum.to_metres(mix(a, b, dice.between(0.0, 1.0)));
                assert_eq!(room(&zone, on_edge), 0.0, "{seed}");
                let beyond = datum.to_metres(mix([east, north], mix(a, b, 0.5), 1.01));
                let is_free = keep_outs.len() == 2 && apart(beyond, [0.0; 2]) > 1e-3;
                let gap = apart(beyond, datum.to_metres(mix(a, b, 0.5)));
                assert!(!is_free || room(&zone, beyond) > 0.2 * gap, "{seed}");
            }
        }
    }
}
