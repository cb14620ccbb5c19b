//! Short lists that are worked out a page at a time, as searches come to them.
//!
//! The file is laid out to be small, and a search wants its arcs side by side with their costs. With these lists
//! opening a file builds nothing, and a local search pays only for its surroundings.

use std::{ops::Range, sync::OnceLock};

/// The number of lists in a page.
pub const PAGE: usize = 64;
const USUAL_LIST_LENGTH: usize = 4;

struct Page<T> {
    /// List `i` of the page is `items[first[i]..first[i + 1]]`.
    first: [u32; PAGE + 1],
    items: Box<[T]>,
}

/// A cache of lists. Every call to [`Self::make`] must describe the same ones.
pub struct LazyLists<T> {
    pages: OnceLock<Vec<OnceLock<Page<T>>>>,
}

impl<T> Default for LazyLists<T> {
    fn default() -> Self {
        Self { pages: OnceLock::new() }
    }
}

impl<T> LazyLists<T> {
    /// `None` until the page of `list` is made.
    #[inline(always)]
    pub fn known(&self, list: usize) -> Option<&[T]> {
        Some(self.pages.get()?[list / PAGE].get()?.get(list))
    }

    /// Returns `list`, one of `count`, after making its page if need be.
    ///
    /// `fill` appends the items of a list. It is called for each list of the page, in order.
    pub fn make(&self, list: usize, count: usize, fill: &mut dyn FnMut(usize, &mut Vec<T>)) -> &[T] {
        let pages = self.pages.get_or_init(|| (0..count.div_ceil(PAGE)).map(|_| OnceLock::new()).collect());
        let page = list / PAGE;
        let lists = page * PAGE..count.min((page + 1) * PAGE);
        pages[page].get_or_init(|| Page::new(lists, fill)).get(list)
    }
}

impl<T> Page<T> {
    fn new(lists: Range<usize>, fill: &mut dyn FnMut(usize, &mut Vec<T>)) -> Self {
        let mut first = [0; PAGE + 1];
        let mut items = Vec::with_capacity(USUAL_LIST_LENGTH * PAGE);
        for (index, list) in lists.enumerate() {
            fill(list, &mut items);
            first[index + 1] = items.len() as u32;
        }
        Self { first, items: items.into() }
    }

    #[inline(always)]
    fn get(&self, list: usize) -> &[T] {
        let index = list % PAGE;
        &self.items[self.first[index] as usize..self.first[index + 1] as usize]
    }
}
