//! The arcs that leave each node, laid out for searching.
//!
//! The file is laid out to be small: it holds each street once, and a search would gather a node's arcs from five
//! arrays and work out their costs anew. These lists hold the result. They are made a page at a time, as searches
//! come to them, so opening a file builds nothing and a local search pays only for its surroundings.

use std::{ops::Range, sync::OnceLock};

use crate::{network::ArcId, search::Node};

const PAGE: usize = 256;

/// An arc that a search may cross from some node.
#[derive(Clone, Copy)]
pub struct Exit {
    pub arc: ArcId,
    pub head: Node,
    /// The cost, in a unit that depends on the traveller's pace. Or else [`Exit::IRREGULAR`].
    pub weight: u32,
}

impl Exit {
    /// The cost is no multiple of the unit, as on a ferry, or too large.
    pub const IRREGULAR: u32 = u32::MAX;
}

struct Page {
    /// By node, plus an end.
    first: [u32; PAGE + 1],
    exits: Vec<Exit>,
}

/// Every call must describe the same graph.
#[derive(Default)]
pub struct Adjacency {
    pages: OnceLock<Vec<OnceLock<Box<Page>>>>,
}

impl Adjacency {
    /// `None` until the page of `node` is made.
    #[inline(always)]
    pub fn known(&self, node: Node) -> Option<&[Exit]> {
        Some(self.pages.get()?[node as usize / PAGE].get()?.exits(node))
    }

    /// `list` appends the exits of any node.
    pub fn make(&self, node: Node, node_count: usize, list: &dyn Fn(Node, &mut Vec<Exit>)) -> &[Exit] {
        let pages =
            self.pages.get_or_init(|| (0..node_count.div_ceil(PAGE)).map(|_| OnceLock::new()).collect());
        let start = node as usize / PAGE * PAGE;
        pages[start / PAGE].get_or_init(|| Page::of(start..node_count.min(start + PAGE), list)).exits(node)
    }
}

impl Page {
    fn of(nodes: Range<usize>, list: &dyn Fn(Node, &mut Vec<Exit>)) -> Box<Self> {
        let mut page = Box::new(Self { first: [0; PAGE + 1], exits: Vec::with_capacity(4 * PAGE) });
        for (node, end) in nodes.zip(&mut page.first[1..]) {
            list(node as Node, &mut page.exits);
            *end = page.exits.len() as u32;
        }
        page.exits.shrink_to_fit();
        page
    }

    #[inline(always)]
    fn exits(&self, node: Node) -> &[Exit] {
        let index = node as usize % PAGE;
        &self.exits[self.first[index] as usize..self.first[index + 1] as usize]
    }
}
