//! Walks that spread out from many stops, each with its own last moment.

use super::sites::{Site, Taps};
use crate::{
    network::ArcId,
    route::street::{StreetGraph, WalkBuckets},
    search::{Buckets, Cost, Dijkstra, Graph, Node, NodeMap, UNREACHED},
};

/// Being at a node at `time`, free to walk on until `expiry`.
#[derive(Clone, Copy, PartialEq)]
pub struct Walker {
    pub time: Cost,
    pub expiry: Cost,
}

impl Walker {
    #[inline]
    fn beats(self, other: Self) -> bool {
        self.time <= other.time && self.expiry >= other.expiry
    }
}

#[derive(Clone, Copy)]
struct Marks {
    earliest: Walker,
    last_taken: Walker,
}

impl Default for Marks {
    fn default() -> Self {
        let nobody = Walker { time: UNREACHED, expiry: -UNREACHED };
        Self { earliest: nobody, last_taken: nobody }
    }
}

/// A later walker may still go further, so a node can have several. The marks outlast a run, so that the next
/// one spreads only where it does better.
pub struct Spread {
    marks: NodeMap<Marks>,
    queue: Buckets<(Node, Walker)>,
    /// If set, a walker matters only where its time plus this cost is at most 0.
    confines: Option<Dijkstra<ArcId>>,
}

impl Spread {
    pub fn new(node_count: usize) -> Self {
        Self { marks: NodeMap::new(node_count), queue: WalkBuckets::default().0, confines: None }
    }

    /// Keeps the walks to those that can reach one of `goals`, each a node and the negated time to be there by.
    /// `graph` runs the opposite way to the walks, and none is longer than `longest`.
    pub fn confine(&mut self, graph: &StreetGraph, goals: &[(Node, Cost)], longest: Cost, limit: Cost) {
        let search = self.confines.insert(Dijkstra::default());
        search.reset(graph.node_count());
        goals.iter().for_each(|&(node, cost)| search.seed(node, cost, 0));
        let limit = goals.iter().map(|&(_, cost)| cost + longest).max().unwrap_or(0).min(limit);
        search.flood(graph, limit, &mut WalkBuckets::default().0, |_| {});
    }

    #[inline(always)]
    pub fn offer(&mut self, node: Node, walker: Walker) {
        if walker.time > walker.expiry
            || self.confines.as_ref().is_some_and(|goals| walker.time + goals.cost(node) > 0)
        {
            return;
        }
        let marks = self.marks.get_mut(node);
        if !marks.earliest.beats(walker) && !marks.last_taken.beats(walker) {
            if walker.time <= marks.earliest.time {
                marks.earliest = walker;
            }
            self.queue.push(walker.time, (node, walker));
        }
    }

    /// The next walker that none so far beats, who is sent on. They come roughly in order of time.
    #[inline]
    pub fn take(&mut self, graph: &StreetGraph) -> Option<(Node, Walker)> {
        loop {
            let (node, walker @ Walker { time, expiry }) = self.queue.pop()?;
            let marks = self.marks.get_mut(node);
            if !marks.last_taken.beats(walker) && (marks.earliest == walker || !marks.earliest.beats(walker))
            {
                marks.last_taken = walker;
                graph.for_each_hop(
                    node,
                    time,
                    #[inline(always)]
                    |hop| self.offer(hop.head, Walker { time: hop.cost, expiry }),
                );
                return Some((node, walker));
            }
        }
    }

    /// Reports each time that a walker reaches a site, and returns how many nodes were taken.
    pub fn run(&mut self, graph: &StreetGraph, taps: &Taps, mut reach: impl FnMut(Site, Cost)) -> usize {
        let mut taken = 0;
        while let Some((node, Walker { time, expiry })) = self.take(graph) {
            taken += 1;
            reach(node, time);
            for (site, anchor) in taps.at(node, graph.mode).filter(|(_, anchor)| time + anchor.cost <= expiry)
            {
                reach(site, time + anchor.cost);
            }
        }
        taken
    }
}
