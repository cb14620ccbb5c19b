//! A stable sort whose code is shared by all types.
//!
//! The standard sort is compiled anew for each type and each key, and every copy adds about 2 kB to the gzipped wasm
//! module. This one sorts indices through a single copy. It is slower, so inner loops still use the standard one.

use std::cmp::Ordering;

pub trait SharedSort<T> {
    fn shared_sort(&mut self)
    where
        T: Ord;

    /// It works out each key once.
    fn shared_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> SharedSort<T> for [T] {
    fn shared_sort(&mut self)
    where
        T: Ord,
    {
        let order = sorted_indices(self.len(), &|first, second| self[first].cmp(&self[second]));
        rearrange(order, &mut |first, second| self.swap(first, second));
    }

    fn shared_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        let order = sorted_indices(keys.len(), &|first, second| keys[first].cmp(&keys[second]));
        rearrange(order, &mut |first, second| self.swap(first, second));
    }
}

#[inline(never)]
fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&first, &second| compare(first, second));
    indices
}

/// Brings the item at `order[position]` to each `position`, by following each cycle of the permutation.
#[inline(never)]
fn rearrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut position = start;
        while order[position] != start {
            let next = order[position];
            swap(position, next);
            order[position] = position;
            position = next;
        }
        order[position] = position;
    }
}

#[cfg(test)]
mod tests {
    use super::SharedSort;

    #[test]
    fn it_gives_the_order_of_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let items: Vec<(u8, u8)> = (0..length).map(|_| (random.u8(..20), random.u8(..))).collect();

            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            let mut sorted = items.clone();
            sorted.shared_sort_by_key(|item| item.0);
            assert_eq!(sorted, expected);

            expected.sort();
            let mut sorted = items;
            sorted.shared_sort();
            assert_eq!(sorted, expected);
        }
    }
}
