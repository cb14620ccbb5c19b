//! Many short lists in two flat arrays.

use std::ops::Range;

use rkyv::{Archive, Serialize};

/// List `i` is `items[first[i]..first[i + 1]]`.
#[derive(Archive, Serialize, Clone, Debug, PartialEq)]
pub struct Lists<T> {
    pub first: Vec<u32>,
    pub items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { first: vec![0], items: Vec::new() }
    }
}

impl<T> Lists<T> {
    /// Sorts `(list, item)` pairs into `count` lists, keeping their order within each.
    pub fn grouped(count: usize, pairs: Vec<(usize, T)>) -> Self {
        let first = first_indices(count, pairs.iter().map(|&(list, _)| list));
        let mut next_slot = first.clone();
        let mut slots: Vec<Option<T>> = pairs.iter().map(|_| None).collect();
        for (list, item) in pairs {
            slots[next_slot[list] as usize] = Some(item);
            next_slot[list] += 1;
        }
        Self { first, items: slots.into_iter().flatten().collect() }
    }

    /// Appends a list and returns its index.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) -> usize {
        self.items.extend(list);
        self.first.push(self.items.len() as u32);
        self.count() - 1
    }

    /// The number of lists.
    pub fn count(&self) -> usize {
        self.first.len() - 1
    }

    /// Where a list lies in `items`.
    #[inline(always)]
    pub fn range(&self, list: usize) -> Range<usize> {
        self.first[list] as usize..self.first[list + 1] as usize
    }

    #[inline(always)]
    pub fn get(&self, list: usize) -> &[T] {
        &self.items[self.range(list)]
    }
}

impl<T, L: IntoIterator<Item = T>> FromIterator<L> for Lists<T> {
    fn from_iter<I: IntoIterator<Item = L>>(source: I) -> Self {
        let mut lists = Self::default();
        for list in source {
            lists.push(list);
        }
        lists
    }
}

impl<T: Archive> ArchivedLists<T> {
    pub fn count(&self) -> usize {
        self.first.len().saturating_sub(1)
    }

    #[inline(always)]
    pub fn range(&self, list: usize) -> Range<usize> {
        range_at(&self.first, list)
    }

    #[inline(always)]
    pub fn get(&self, list: usize) -> &[T::Archived] {
        &self.items[self.range(list)]
    }
}

/// Where each of `count` groups starts in an array sorted by group, and where the last one ends.
pub fn first_indices(count: usize, groups: impl IntoIterator<Item = usize>) -> Vec<u32> {
    let mut first = vec![0; count + 1];
    for group in groups {
        first[group + 1] += 1;
    }
    for group in 0..count {
        first[group + 1] += first[group];
    }
    first
}

/// The indices of one group, given where each group starts.
#[inline(always)]
pub(super) fn range_at(first: &[rkyv::Archived<u32>], group: usize) -> Range<usize> {
    first[group].to_native() as usize..first[group + 1].to_native() as usize
}
