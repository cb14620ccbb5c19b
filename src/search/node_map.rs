//! A value for every node, at a price that depends only on the nodes touched.

use super::graph::Node;

const PAGE_BITS: u32 = 6;
const PAGE: usize = 1 << PAGE_BITS;

/// Pages of consecutive nodes are made on first write. Nearby places have nearby numbers, so a local search
/// touches few pages, even in a product graph with hundreds of millions of nodes.
pub struct NodeMap<T> {
    /// By page: where it starts in `values`. Unwritten pages share the blank page at 0.
    starts: Vec<u32>,
    written: Vec<u32>,
    values: Vec<T>,
}

impl<T: Copy + Default> Default for NodeMap<T> {
    fn default() -> Self {
        Self { starts: Vec::new(), written: Vec::new(), values: vec![T::default(); PAGE] }
    }
}

impl<T: Copy + Default> NodeMap<T> {
    pub fn new(node_count: usize) -> Self {
        let mut map = Self::default();
        map.reset(node_count);
        map
    }

    /// Gives every node below `node_count` the default value.
    pub fn reset(&mut self, node_count: usize) {
        for page in self.written.drain(..) {
            self.starts[page as usize] = 0;
        }
        self.values.truncate(PAGE);
        if self.starts.len() < node_count.div_ceil(PAGE) {
            self.starts = vec![0; node_count.div_ceil(PAGE)];
        }
    }

    #[inline(always)]
    pub fn get(&self, node: Node) -> &T {
        &self.values[self.starts[(node >> PAGE_BITS) as usize] as usize + node as usize % PAGE]
    }

    #[inline(always)]
    pub fn get_mut(&mut self, node: Node) -> &mut T {
        let start = match self.starts[(node >> PAGE_BITS) as usize] {
            0 => self.add_page(node >> PAGE_BITS),
            start => start as usize,
        };
        &mut self.values[start + node as usize % PAGE]
    }

    /// Every node that was written, and some beside them, in order.
    pub fn written(&self) -> impl Iterator<Item = (Node, &T)> {
        let pages = (0..).zip(&self.starts).filter(|(_, start)| **start != 0);
        pages.flat_map(|(page, &start)| (page << PAGE_BITS..).zip(&self.values[start as usize..][..PAGE]))
    }

    #[cold]
    fn add_page(&mut self, page: u32) -> usize {
        let start = self.values.len();
        self.values.resize(start + PAGE, T::default());
        self.starts[page as usize] = start as u32;
        self.written.push(page);
        start
    }
}
