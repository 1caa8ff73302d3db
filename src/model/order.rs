//! A stable sort that is compiled once. Each use of the standard one adds some 10 kB to the page, so that
//! is kept for the few sorts that are long and hot.

use std::cmp::Ordering;

/// Up to this length, sorting by insertion is quicker, and allocates nothing.
const SHORT: usize = 12;

pub(crate) trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let mut items = Items(self, compare);
        sort(items.0.len(), &mut items);
    }
}

trait Sortable {
    fn compare(&self, a: usize, b: usize) -> Ordering;
    fn swap(&mut self, a: usize, b: usize);
}

struct Items<'a, T, F>(&'a mut [T], F);

impl<T, F: Fn(&T, &T) -> Ordering> Sortable for Items<'_, T, F> {
    fn compare(&self, a: usize, b: usize) -> Ordering {
        self.1(&self.0[a], &self.0[b])
    }

    fn swap(&mut self, a: usize, b: usize) {
        self.0.swap(a, b);
    }
}

#[inline(never)]
fn sort(length: usize, items: &mut dyn Sortable) {
    if length <= SHORT {
        for mut at in 1..length {
            while at > 0 && items.compare(at - 1, at).is_gt() {
                items.swap(at - 1, at);
                at -= 1;
            }
        }
        return;
    }
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_unstable_by(|&a, &b| items.compare(a, b).then(a.cmp(&b)));
    // Each cycle of the permutation is followed once, and marked as done on the way.
    for start in 0..length {
        let mut at = start;
        while sources[at] != start {
            let source = std::mem::replace(&mut sources[at], at);
            if source == at {
                break;
            }
            items.swap(at, source);
            at = source;
        }
        sources[at] = at;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        for length in 0..200 {
            let mut items: Vec<(usize, usize)> = (0..length)
                .map(|index| ((index * index * 31 + length) % 17, index))
                .collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            items.arrange_by(|a, b| a.0.cmp(&b.0));
            assert_eq!(items, expected);
        }
    }
}
