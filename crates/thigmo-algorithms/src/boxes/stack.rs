use super::cell::difference;
use hashbrown::HashMap;
use thigmo_geometry::lattice::Index;

/// In a half-byte: more half-bytes of the same number lie below.
const MORE: u8 = 0b1000;

/// The stack of the depth-first search, at half a byte a step where there are up to eight kinds.
///
/// Each kind of step is numbered when first seen, and the numbers are stored three bits at a time.
pub(super) struct Stack<const N: usize> {
    here: Index<N>,
    bytes: Vec<u8>,
    halves: usize,
    steps: Vec<Index<N>>,
    numbers: HashMap<Index<N>, usize>,
}

impl<const N: usize> Stack<N> {
    pub(super) fn new(root: Index<N>) -> Self {
        Self {
            here: root,
            bytes: Vec::new(),
            halves: 0,
            steps: Vec::new(),
            numbers: HashMap::new(),
        }
    }

    #[inline]
    pub(super) fn here(&self) -> Index<N> {
        self.here
    }

    pub(super) fn push(&mut self, next: Index<N>) {
        let step = difference(next, self.here);
        let mut number = *self.numbers.entry(step).or_insert_with(|| {
            self.steps.push(step);
            self.steps.len() - 1
        });
        let mut more = 0;
        while more == 0 || number > 0 {
            self.push_half((number & 0b111) as u8 | more);
            (number, more) = (number >> 3, MORE);
        }
        self.here = next;
    }

    /// Steps back; `None` at the root.
    pub(super) fn pop(&mut self) -> Option<Index<N>> {
        let (mut number, mut half) = (0, MORE);
        while half & MORE != 0 {
            self.halves = self.halves.checked_sub(1)?;
            half = self.bytes[self.halves / 2] >> (self.halves % 2 * 4);
            number = number << 3 | usize::from(half & 0b111);
        }
        self.here = difference(self.here, self.steps[number]);
        Some(self.here)
    }

    fn push_half(&mut self, half: u8) {
        let at = self.halves / 2;
        if at == self.bytes.len() {
            // Doubling could leave as much unused as the whole stack needs.
            let length = at + at / 8 + 64;
            self.bytes.reserve_exact(length - at);
            self.bytes.resize(length, 0);
        }
        self.bytes[at] = if self.halves.is_multiple_of(2) {
            half
        } else {
            self.bytes[at] & 0xf | half << 4
        };
        self.halves += 1;
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.bytes.capacity() + size_of_val(&self.steps[..]) + self.numbers.allocation_size()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_of_many_kinds_come_back_in_order() {
        let places: Vec<[i64; 2]> = (0..700).map(|k| [k * k, k % 3]).collect();
        let mut stack = Stack::new(places[0]);
        places[1..].iter().for_each(|&place| stack.push(place));
        for &place in places.iter().rev().skip(1) {
            assert_eq!(stack.pop(), Some(place));
        }
        assert_eq!(stack.pop(), None);
    }
}
