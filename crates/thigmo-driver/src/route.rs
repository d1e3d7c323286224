use crate::coordinates::{Bits, Coordinates, MOST_AXES, bits, written};
use std::io::{self, Write};
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Bearing, Sighting};

/// A code below this names a slot in the table of recent steps.
const SLOTS: u8 = 251;
/// A step that is not in the table follows in full.
const LITERAL: u8 = 251;
/// The position jumped during the move that follows.
const JUMPED: u8 = 252;
/// The move was blocked: its goal, a zone's axis and its spread follow its end.
const PRESSED: u8 = 253;
/// The move was blocked: its goal follows its end.
const STOPPED: u8 = 254;
/// The move was blocked: its goal and the contact point follow its end.
const TOUCHED: u8 = 255;

/// Every place where a move ended, and what was touched there, exactly.
///
/// A step that was taken lately costs one byte, so a walk of millions of moves on a lattice stays
/// small. The price is that a route is read from its start only.
#[derive(Clone, Debug)]
pub struct Route {
    start: Vec<f64>,
    codes: Vec<u8>,
    moves: usize,
    last: Bits,
    table: StepTable,
    /// One for each blocked move, up to the last that had any.
    details: Vec<Detail>,
    /// By their numbers, with whether each still holds.
    seen: Vec<(Seen, bool)>,
}

/// A point of an obstacle that the robot saw.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Seen {
    /// Where it is.
    pub point: Coordinates,
    /// Where the sensor was.
    pub from: Coordinates,
    /// How many moves had been answered by then.
    pub moves: usize,
}

/// What a robot that is no ball tells of a blocked move.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Detail {
    /// [`Answer::link`].
    pub link: Option<u16>,
    /// [`Answer::point`].
    pub point: Option<Point<3>>,
}

impl<const N: usize> From<&Answer<N>> for Detail {
    fn from(&Answer { link, point, .. }: &Answer<N>) -> Self {
        Self { link, point }
    }
}

/// The end of one move, or the start of a [`Route`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    dimension: usize,
    at: Bits,
    goal: Option<Bits>,
    sensed: Sensed,
    jumped: bool,
}

/// What the sensor told of an obstacle.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Sensed {
    Nothing,
    Contact(Bits),
    /// A unit axis, and the spread.
    Zone(Bits, f64),
}

/// Recent steps, as differences between bit patterns, which lose nothing to rounding.
#[derive(Clone, Debug)]
struct StepTable(Vec<Bits>);

impl StepTable {
    fn new() -> Self {
        Self(vec![[0; MOST_AXES]; SLOTS.into()])
    }

    #[inline]
    fn slot(step: &[u64]) -> u8 {
        (((mix(step.iter().copied()) >> 32) * u64::from(SLOTS)) >> 32) as u8
    }
}

/// A hash whose high bits are good, and which is the same in every run.
#[inline]
pub fn mix(words: impl Iterator<Item = u64>) -> u64 {
    words.fold(1, |hash: u64, word| {
        (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    })
}

impl Route {
    pub(crate) fn new(start: &[f64]) -> Self {
        Self {
            start: start.to_vec(),
            codes: Vec::new(),
            moves: 0,
            last: bits(start),
            table: StepTable::new(),
            details: Vec::new(),
            seen: Vec::new(),
        }
    }

    /// Adds a move that arrived.
    #[inline]
    pub(crate) fn push(&mut self, at: &[f64]) {
        self.encode(at);
        self.last = bits(at);
        self.moves += 1;
    }

    /// Adds a move towards `goal` that was blocked.
    pub(crate) fn push_blocked(&mut self, at: &[f64], goal: &[f64], contact: Option<&[f64]>) {
        self.codes.push(contact.map_or(STOPPED, |_| TOUCHED));
        self.push(at);
        self.encode(goal);
        if let Some(contact) = contact {
            self.encode(contact);
        }
    }

    /// Adds a move towards `goal` that pressed a zone round the unit vector `axis`.
    pub(crate) fn push_pressed(&mut self, at: &[f64], goal: &[f64], axis: &[f64], spread: f64) {
        self.codes.push(PRESSED);
        self.push(at);
        self.encode(goal);
        self.encode(axis);
        self.codes.extend(spread.to_le_bytes());
    }

    /// A few points of all that the robot saw, enough to show the obstacles, but for those that have gone.
    pub fn seen(&self) -> impl Iterator<Item = &Seen> {
        self.seen
            .iter()
            .filter_map(|(seen, holds)| holds.then_some(seen))
    }

    /// Those that have gone too.
    #[doc(hidden)]
    pub fn ever_seen(&self) -> impl Iterator<Item = &Seen> {
        self.seen.iter().map(|(seen, _)| seen)
    }

    pub(crate) fn note_seen<const N: usize>(&mut self, news: &[Sighting<N>]) {
        for it in news {
            let (point, from) = (Coordinates::new(&it.point.0), Coordinates::new(&it.from.0));
            if it.number == self.seen.len() {
                self.seen.push((
                    Seen {
                        point,
                        from,
                        moves: self.moves,
                    },
                    true,
                ));
            }
            self.seen[it.number].1 = it.holds();
        }
    }

    /// Notes what more is known of the blocked move that has this many before it.
    #[doc(hidden)]
    pub fn set_detail(&mut self, earlier: usize, detail: Detail) {
        self.details.resize(earlier, Detail::default());
        self.details.push(detail);
    }

    /// One for each blocked move, and then empty ones without end.
    #[doc(hidden)]
    pub fn details(&self) -> impl Iterator<Item = Detail> {
        (self.details.iter().copied()).chain(std::iter::repeat(Detail::default()))
    }

    /// Notes that the position jumped during the move that is added next.
    pub(crate) fn mark_jump(&mut self) {
        self.codes.push(JUMPED);
    }

    #[inline]
    fn encode(&mut self, point: &[f64]) {
        let mut step = [0; MOST_AXES];
        for ((step, x), last) in step.iter_mut().zip(point).zip(self.last) {
            *step = x.to_bits().wrapping_sub(last);
        }
        let used = &step[..point.len()];
        let slot = StepTable::slot(used);
        let known = &mut self.table.0[usize::from(slot)];
        if used.iter().zip(&*known).all(|(a, b)| a == b) {
            self.codes.push(slot);
        } else {
            *known = step;
            self.codes.push(LITERAL);
            self.codes.extend(used.iter().flat_map(|x| x.to_le_bytes()));
        }
    }

    /// The number of coordinates in each point.
    pub fn dimension(&self) -> usize {
        self.start.len()
    }

    /// The number of moves, which is one less than the number of vertices.
    pub fn moves(&self) -> usize {
        self.moves
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.codes.len() + size_of_val(&self.details[..]) + size_of_val(&self.seen[..])
    }

    /// The start, then the end of each move.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex> + '_ {
        let mut reader = Reader {
            codes: &self.codes,
            dimension: self.dimension(),
            last: bits(&self.start),
            table: StepTable::new(),
        };
        let start = reader.vertex(None, Sensed::Nothing, false);
        std::iter::once(start).chain(std::iter::from_fn(move || reader.next_vertex()))
    }

    /// Writes a header line, then one row of coordinates for each vertex.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let names: Vec<_> = (0..self.dimension())
            .map(|axis| match self.dimension() {
                ..=3 => ["x", "y", "z"][axis].to_owned(),
                _ => format!("x{}", axis + 1),
            })
            .collect();
        writeln!(out, "{}", names.join(","))?;
        self.vertices()
            .try_for_each(|vertex| writeln!(out, "{}", written(&vertex.at())))
    }
}

struct Reader<'a> {
    codes: &'a [u8],
    dimension: usize,
    last: Bits,
    table: StepTable,
}

impl Reader<'_> {
    fn next_vertex(&mut self) -> Option<Vertex> {
        let jumped = *self.codes.first()? == JUMPED;
        self.codes = &self.codes[usize::from(jumped)..];
        let prefix = *self.codes.first()?;
        if prefix >= PRESSED {
            self.codes = &self.codes[1..];
        }
        self.last = self.decode()?;
        let goal = (prefix >= PRESSED).then(|| self.decode()).flatten();
        let sensed = match prefix {
            TOUCHED => Sensed::Contact(self.decode()?),
            PRESSED => {
                let axis = self.decode()?;
                let spread = self.codes.split_off(..8)?.try_into().ok()?;
                Sensed::Zone(axis, f64::from_le_bytes(spread))
            }
            _ => Sensed::Nothing,
        };
        Some(self.vertex(goal, sensed, jumped))
    }

    fn decode(&mut self) -> Option<Bits> {
        let mut slot = *self.codes.split_off_first()?;
        if slot == LITERAL {
            let (words, _) = self.codes.split_off(..8 * self.dimension)?.as_chunks();
            let step: Bits =
                std::array::from_fn(|axis| words.get(axis).map_or(0, |&w| u64::from_le_bytes(w)));
            slot = StepTable::slot(&step[..self.dimension]);
            self.table.0[usize::from(slot)] = step;
        }
        let step = &self.table.0[usize::from(slot)];
        Some(std::array::from_fn(|axis| {
            self.last[axis].wrapping_add(step[axis])
        }))
    }

    fn vertex(&self, goal: Option<Bits>, sensed: Sensed, jumped: bool) -> Vertex {
        Vertex {
            dimension: self.dimension,
            at: self.last,
            goal,
            sensed,
            jumped,
        }
    }
}

impl Vertex {
    /// Where the robot's centre was.
    pub fn at(&self) -> Coordinates {
        Coordinates::from_bits(self.at, self.dimension)
    }

    /// Whether an obstacle ended the move.
    pub fn blocked(&self) -> bool {
        self.goal.is_some()
    }

    /// The obstacle point that ended the move, where the sensor could tell.
    pub fn contact(&self) -> Option<Coordinates> {
        match self.sensed {
            Sensed::Contact(point) => Some(Coordinates::from_bits(point, self.dimension)),
            _ => None,
        }
    }

    /// Where a bumper told only a zone, the unit vector from the centre to its middle.
    pub fn toward(&self) -> Option<Coordinates> {
        Some(Coordinates::new(&self.zone()?.toward.0[..self.dimension]))
    }

    /// Half the width of that zone, in radians.
    pub fn spread(&self) -> Option<f64> {
        Some(self.zone()?.spread)
    }

    /// Whether the position jumped, so that the line from the vertex before was not travelled.
    pub fn jumped(&self) -> bool {
        self.jumped
    }

    #[doc(hidden)]
    pub fn zone(&self) -> Option<Bearing<MOST_AXES>> {
        match self.sensed {
            Sensed::Zone(axis, spread) => Some(Bearing::new(axis.map(f64::from_bits), spread)),
            _ => None,
        }
    }

    /// Where a blocked move was heading.
    #[doc(hidden)]
    pub fn missed_goal(&self) -> Option<Coordinates> {
        Some(Coordinates::from_bits(self.goal?, self.dimension))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_bit_comes_back() {
        let point = |k: u32| [f64::from(k).sin() * 1e6, -0.0, 0.1 * f64::from(k % 7)];
        let mut route = Route::new(&point(0));
        for k in 1..3000 {
            if k % 5 == 1 {
                route.mark_jump();
            }
            match k % 4 {
                0 => route.push(&point(k)),
                1 => route.push_blocked(&point(k), &point(k + 5), None),
                2 => route.push_pressed(&point(k), &point(k + 5), &point(k + 9), k.into()),
                _ => route.push_blocked(&point(k), &point(k + 5), Some(&point(k + 9))),
            }
        }
        assert_eq!(route.vertices().count(), 3000);
        for (k, vertex) in (0..).zip(route.vertices()) {
            assert_eq!(vertex.at, bits(&point(k)));
            assert_eq!(vertex.goal, (k % 4 > 0).then(|| bits(&point(k + 5))));
            let sensed = match k % 4 {
                2 => Sensed::Zone(bits(&point(k + 9)), k.into()),
                3 => Sensed::Contact(bits(&point(k + 9))),
                _ => Sensed::Nothing,
            };
            assert_eq!((vertex.sensed, vertex.jumped), (sensed, k % 5 == 1));
        }
    }

    #[test]
    fn a_lattice_walk_takes_about_a_byte_a_move() {
        let place = |row: u32, column: u32| [row, column].map(|k| 20.55 + 0.1 * f64::from(k));
        let mut route = Route::new(&place(0, 0));
        for row in 0..300 {
            for k in 0..300 {
                route.push(&place(row, if row % 2 == 0 { k } else { 299 - k }));
            }
        }
        assert!(route.memory_bytes() < route.moves() * 3 / 2);
    }

    #[test]
    fn csv_has_a_header_and_the_start() {
        let mut route = Route::new(&[1.0, -2.5]);
        route.push(&[3.0, 0.1]);
        let mut text = Vec::new();
        route.write_csv(&mut text).unwrap();
        assert_eq!(text, b"x,y\n1,-2.5\n3,0.1\n");
    }
}
