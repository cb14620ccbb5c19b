//! Values by node, at a price that depends only on the nodes touched.

use std::marker::PhantomData;

use super::graph::{Node, NodeNumber};

const PAGE_BITS: u32 = 6;
const PAGE: usize = 1 << PAGE_BITS;

/// A value for every node, which is the default until it is written.
///
/// Pages of consecutive nodes are made on first write. Nearby places have nearby numbers, so a local search touches
/// few pages, even in a product graph with hundreds of millions of nodes.
pub struct NodeMap<T, N = Node> {
    /// By page: where it starts in `values`. Unwritten pages share the blank page at 0.
    starts: Vec<u32>,
    written_pages: Vec<u32>,
    values: Vec<T>,
    key: PhantomData<N>,
}

impl<T: Copy + Default, N> Default for NodeMap<T, N> {
    fn default() -> Self {
        Self { starts: Vec::new(), written_pages: Vec::new(), values: Vec::new(), key: PhantomData }
    }
}

impl<T: Copy + Default, N: NodeNumber> NodeMap<T, N> {
    pub fn new(node_count: usize) -> Self {
        let mut map = Self::default();
        map.reset(node_count);
        map
    }

    /// Gives every node below `node_count` the default value.
    pub fn reset(&mut self, node_count: usize) {
        for page in self.written_pages.drain(..) {
            self.starts[page as usize] = 0;
        }
        self.values.resize(PAGE, T::default());
        if self.starts.len() < node_count.div_ceil(PAGE) {
            self.starts = vec![0; node_count.div_ceil(PAGE)];
        }
    }

    #[inline(always)]
    pub fn get(&self, node: N) -> &T {
        let number: u32 = node.into();
        let start = self.starts[(number >> PAGE_BITS) as usize] as usize;
        &self.values[start + number as usize % PAGE]
    }

    #[inline(always)]
    pub fn get_mut(&mut self, node: N) -> &mut T {
        let number: u32 = node.into();
        let start = match self.starts[(number >> PAGE_BITS) as usize] {
            0 => self.add_page(number >> PAGE_BITS),
            start => start as usize,
        };
        &mut self.values[start + number as usize % PAGE]
    }

    /// Every node of the pages that were written, in order.
    pub fn written(&self) -> impl Iterator<Item = (N, &T)> {
        let pages = (0_u32..).zip(&self.starts).filter(|(_, start)| **start != 0);
        pages.flat_map(|(page, &start)| {
            let nodes = (page << PAGE_BITS..).map(N::from);
            nodes.zip(&self.values[start as usize..][..PAGE])
        })
    }

    #[cold]
    fn add_page(&mut self, page: u32) -> usize {
        let start = self.values.len();
        self.values.resize(start + PAGE, T::default());
        self.starts[page as usize] = start as u32;
        self.written_pages.push(page);
        start
    }
}

/// A list of items for every node, which is empty until something is pushed.
pub struct NodeLists<T, N = Node> {
    /// By node: the link to its newest item.
    newest: NodeMap<ItemLink, N>,
    /// Each with the link to the item before it at the same node.
    items: Vec<(T, ItemLink)>,
}

/// One more than an index into the items, or 0 at the end of a list.
type ItemLink = u32;

impl<T, N> Default for NodeLists<T, N> {
    fn default() -> Self {
        Self { newest: NodeMap::default(), items: Vec::new() }
    }
}

impl<T, N: NodeNumber> NodeLists<T, N> {
    /// Empties the list of every node below `node_count`.
    pub fn reset(&mut self, node_count: usize) {
        self.newest.reset(node_count);
        self.items.clear();
    }

    /// The number of items at all nodes together.
    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn push(&mut self, node: N, item: T) {
        let newest = self.newest.get_mut(node);
        self.items.push((item, *newest));
        *newest = self.items.len() as ItemLink;
    }

    #[inline]
    pub fn newest_mut(&mut self, node: N) -> Option<&mut T> {
        let index = self.newest.get(node).checked_sub(1)?;
        Some(&mut self.items[index as usize].0)
    }

    /// The items of `node`, newest first.
    #[inline]
    pub fn at(&self, node: N) -> impl Iterator<Item = &T> {
        let mut link = *self.newest.get(node);
        std::iter::from_fn(move || {
            let (item, older) = &self.items[link.checked_sub(1)? as usize];
            link = *older;
            Some(item)
        })
    }

    /// The items of all nodes, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.items.iter().map(|(item, _)| item)
    }
}
