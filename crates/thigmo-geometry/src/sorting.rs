//! One sort for all callers. Each use of the standard one adds 5 KB of code in each dimension.

/// Sorting by a number that is worked out once for each item.
pub trait SortByNumber<T> {
    /// The least comes first, and equals keep their order.
    fn sort_by_number(&mut self, number: impl FnMut(&T) -> f64);
}

impl<T> SortByNumber<T> for [T] {
    fn sort_by_number(&mut self, number: impl FnMut(&T) -> f64) {
        if self.len() > 1 {
            let mut order = Vec::from_iter(self.iter().map(number).zip(0..));
            sort(&mut order, &mut |a, b| self.swap(a, b));
        }
    }
}

/// `order` has each item's number and place.
#[inline(never)]
fn sort(order: &mut [(f64, usize)], swap: &mut dyn FnMut(usize, usize)) {
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    for first in 0..order.len() {
        let mut place = first;
        while order[place].1 != first {
            let from = std::mem::replace(&mut order[place].1, place);
            swap(place, from);
            place = from;
        }
        order[place].1 = place;
    }
}

#[test]
fn it_sorts_as_the_standard_library_does() {
    for count in 0..60 {
        let mut items = Vec::from_iter((0..count).map(|k| (f64::from(k * k * count % 11), k)));
        let mut wanted = items.clone();
        wanted.sort_by(|a, b| b.0.total_cmp(&a.0));
        items.sort_by_number(|it| -it.0);
        assert_eq!(items, wanted);
    }
}
