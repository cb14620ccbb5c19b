//! Short lists that are worked out a page at a time, as searches come to them.
//!
//! The file is laid out to be small, and a search wants its arcs side by side with their costs. With these lists
//! opening a file builds nothing, and a local search pays only for its surroundings.

use std::sync::OnceLock;

/// The lists in a page.
pub const PAGE: usize = 64;

struct Page<T> {
    /// By list, plus an end.
    first: [u32; PAGE + 1],
    items: Box<[T]>,
}

/// Every call must describe the same lists.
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

    /// `fill` appends the items of one of `count` lists. It is called for those of a page in order.
    pub fn make(&self, list: usize, count: usize, fill: &mut dyn FnMut(usize, &mut Vec<T>)) -> &[T] {
        let pages = self.pages.get_or_init(|| (0..count.div_ceil(PAGE)).map(|_| OnceLock::new()).collect());
        let page = pages[list / PAGE].get_or_init(|| {
            let (mut first, mut items) = ([0; PAGE + 1], Vec::with_capacity(4 * PAGE));
            for (list, end) in (list / PAGE * PAGE..count).zip(&mut first[1..]) {
                fill(list, &mut items);
                *end = items.len() as u32;
            }
            Page { first, items: items.into() }
        });
        page.get(list)
    }
}

impl<T> Page<T> {
    #[inline(always)]
    fn get(&self, list: usize) -> &[T] {
        &self.items[self.first[list % PAGE] as usize..self.first[list % PAGE + 1] as usize]
    }
}
