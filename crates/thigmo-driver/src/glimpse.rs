//! A [`View`] as a few bytes, so that hours of scans fit a journal. Planners get what those bytes hold,
//! and so the same when the run is resumed.
//!
//! The bytes are the robot's place; the number of beams, and for a scan its `from`, `first`, `step` and
//! `reach`; its ranges; the number of points seen; and their offsets from the place. Lengths after the
//! first are whole grains, each as its difference from the last, with 0 for no return.

use crate::Error;
use thigmo_geometry::{LARGEST_LENGTH, Point};
use thigmo_sensing::{Margins, Scan, Sight, Task, View};

/// A length of more grains than this is refused.
const MOST_GRAINS: f64 = 1e12;

/// A beam that ends between two others is taken to have been split by an edge, if their ranges differ
/// by more than this many times the gap between them. A wall that is met at 10° looks so too.
const SPLIT: f64 = 5.7;

/// What a robot saw from one place.
#[derive(Clone, Debug, PartialEq)]
pub struct Glimpse(pub Vec<u8>);

impl Glimpse {
    /// That of a `view` from `at`, or what is wrong with the view.
    pub(crate) fn new(view: &View, at: &[f64], grain: f64) -> Result<Self, String> {
        let mut out = Writer {
            bytes: Vec::new(),
            grain,
        };
        out.numbers(at);
        match &view.scan {
            Some(scan) if !scan.ranges.is_empty() => out.scan(scan, at)?,
            _ => out.count(0, "")?,
        }
        out.count(view.seen.len(), "`seen` has {} points")?;
        let mut last = vec![0; at.len()];
        for point in &view.seen {
            if point.len() != at.len() {
                let (found, dimension) = (point.len(), at.len());
                return Err(format!(
                    "a point of `seen` has {found} coordinates, but the dimension is {dimension}"
                ));
            }
            for ((x, origin), last) in point.iter().zip(at).zip(&mut last) {
                let grains = out.grains(x - origin).ok_or_else(|| {
                    format!("`seen` has the point {point:?}, which is no place in sight")
                })?;
                out.whole(grains - std::mem::replace(last, grains));
            }
        }
        Ok(Self(out.bytes))
    }

    /// Itself, unless it is damaged or of another task.
    pub fn checked<const N: usize>(self, task: &Task<N>) -> Result<Self, Error> {
        let damage =
            || Error::input("what was seen is damaged; remove the line, or name a new file");
        self.sights(task).map(|_| self).ok_or_else(damage)
    }

    /// The points that it shows, or `None` if the bytes are damaged. Those within the body are its own
    /// posts, and are left out, as are ranges of 0, by which many drivers mean no return.
    pub fn sights<const N: usize>(&self, task: &Task<N>) -> Option<Vec<Sight<N>>> {
        let (bytes, grain) = (&self.0[..], Margins::new(task).sight_grain());
        let mut input = Reader { bytes, grain };
        let at = Point(input.numbers()?);
        let mut sights = Vec::new();
        if let beams @ 1.. = input.count()? {
            sights.push(input.scan(beams)?);
        }
        let (mut points, mut offset) = (Vec::new(), Point::ORIGIN);
        for _ in 0..input.count()? {
            for axis in 0..N {
                offset[axis] += input.whole()? as f64;
            }
            points.push(at + offset * grain);
        }
        sights.extend((!points.is_empty()).then(|| Sight::new(at, points)));
        let radius = task.body().radius().max(2.0 * grain);
        (sights.iter_mut()).for_each(|sight| {
            sight
                .points
                .retain(|point| point.distance(at) >= radius && *point != sight.from)
        });
        input.bytes.is_empty().then_some(sights)
    }
}

struct Writer {
    bytes: Vec<u8>,
    grain: f64,
}

impl Writer {
    fn scan(&mut self, scan: &Scan, at: &[f64]) -> Result<(), String> {
        let &[x, y] = at else {
            return Err("a `scan` is for the plane; give the points as `seen`".to_owned());
        };
        let (
            &Scan {
                first, step, reach, ..
            },
            [x, y],
        ) = (scan, scan.from.unwrap_or([x, y]));
        if ![x, y, first, step, reach]
            .iter()
            .all(|it| it.abs() <= LARGEST_LENGTH)
            || reach <= 0.0
        {
            return Err("the scan's `from`, `first`, `step` and `reach` must be finite, and the reach above 0".to_owned());
        }
        self.count(scan.ranges.len(), "the scan has {} beams")?;
        self.numbers(&[x, y, first, step, reach]);
        let mut last = 0;
        for (beam, &range) in scan.ranges.iter().enumerate() {
            let sound = |range| self.grains(range).filter(|_| range >= 0.0).map(|it| it + 1);
            let Some(grains) = range.map_or(Some(0), sound) else {
                let range = range.unwrap_or_default();
                return Err(format!(
                    "beam {beam} of the scan has the range {range:?}; give a length of 0 or more, or null for no return"
                ));
            };
            self.whole(grains - std::mem::replace(&mut last, grains));
        }
        Ok(())
    }

    /// `excess` says what has too many, with `{}` for the count.
    fn count(&mut self, count: usize, excess: &str) -> Result<(), String> {
        if count > View::MOST_POINTS {
            let (excess, most) = (excess.replace("{}", &count.to_string()), View::MOST_POINTS);
            return Err(format!("{excess}, and the most is {most}; leave some out"));
        }
        self.whole(count as i64);
        Ok(())
    }

    fn grains(&self, length: f64) -> Option<i64> {
        let grains = (length / self.grain).round();
        (grains.abs() <= MOST_GRAINS).then_some(grains as i64)
    }

    fn numbers(&mut self, numbers: &[f64]) {
        self.bytes
            .extend(numbers.iter().flat_map(|it| it.to_le_bytes()));
    }

    /// Seven bits to a byte, the lowest first, with the sign lowest of all.
    fn whole(&mut self, number: i64) {
        let mut bits = ((number << 1) ^ (number >> 63)) as u64;
        while bits >= 0x80 {
            self.bytes.push(bits as u8 | 0x80);
            bits >>= 7;
        }
        self.bytes.push(bits as u8);
    }
}

struct Reader<'a> {
    bytes: &'a [u8],
    grain: f64,
}

impl Reader<'_> {
    fn scan<const N: usize>(&mut self, beams: usize) -> Option<Sight<N>> {
        let [x, y, first, step, reach] = self.numbers()?;
        let (from, mut grains) = (Point::from_slice(&[x, y])?, 0.0);
        let mut ranges = Vec::with_capacity(beams);
        for _ in 0..beams {
            grains += self.whole()? as f64;
            ranges.push((grains > 0.0).then_some((grains - 1.0) * self.grain));
        }
        let is_split = |beam: usize, range: f64| {
            let beside = |beam: usize| *ranges.get(beam)?;
            let (before, after) = (beside(beam.wrapping_sub(1))?, beside(beam + 1)?);
            let is_edge = (before - after).abs() > 2.0 * (SPLIT * step.abs() * range + self.grain);
            Some(is_edge && before.min(after) < range && range < before.max(after))
        };
        let mut sight = Sight::new(from, []);
        for (beam, &range) in ranges.iter().enumerate() {
            let (sin, cos) = (first + beam as f64 * step).sin_cos();
            let along = Point::from_slice(&[cos, sin])?;
            match range {
                None => sight.open.push(from + along * reach),
                Some(range) if is_split(beam, range) == Some(true) => {
                    sight.open.push(from + along * range)
                }
                Some(range) => sight.points.push(from + along * range),
            }
        }
        Some(sight)
    }

    fn count(&mut self) -> Option<usize> {
        usize::try_from(self.whole()?)
            .ok()
            .filter(|&it| it <= View::MOST_POINTS)
    }

    fn numbers<const COUNT: usize>(&mut self) -> Option<[f64; COUNT]> {
        let mut numbers = [0.0; COUNT];
        for number in &mut numbers {
            let (bytes, rest) = self.bytes.split_first_chunk()?;
            (*number, self.bytes) = (f64::from_le_bytes(*bytes), rest);
        }
        numbers
            .iter()
            .all(|it| it.abs() <= 1e3 * LARGEST_LENGTH)
            .then_some(numbers)
    }

    fn whole(&mut self) -> Option<i64> {
        let length = self
            .bytes
            .iter()
            .take(8)
            .position(|byte| byte & 0x80 == 0)?
            + 1;
        let (bytes, rest) = self.bytes.split_at(length);
        let bits = bytes
            .iter()
            .rev()
            .fold(0, |bits, byte| bits << 7 | i64::from(byte & 0x7f));
        self.bytes = rest;
        Some((bits >> 1) ^ -(bits & 1))
    }
}
