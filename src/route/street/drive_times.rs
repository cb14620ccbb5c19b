//! Driving times between one place and any other, worked out only where asked: lazy RPHAST (Strasser and
//! Zeitz, 2021).

use super::path::Anchor;
use crate::{
    network::{Hierarchy, Link, VertexId},
    route::options::{Direction, TENTH},
    search::{Cost, Dijkstra, Hop, Node, NodeMap, UNREACHED},
};

pub struct DriveTimes {
    /// The search up the hierarchy from the place.
    climb: Dijkstra<()>,
    /// By state: one more than its time, or 0 until that is known.
    known: NodeMap<Cost>,
    /// The direction of the links that come down to a state, as seen from the place.
    descent: u32,
    /// States whose time waits on higher ones, each with its next link and its best time so far.
    waiting: Vec<(Node, usize, Cost)>,
}

impl DriveTimes {
    /// Times will be from the nearest of `roots` going forward, and to it going backward. Each has its own cost.
    pub fn new(
        hierarchy: &Hierarchy,
        roots: impl IntoIterator<Item = (Node, Cost)>,
        direction: Direction,
    ) -> Self {
        let (ascent, descent) = direction.order(Link::UP, Link::DOWN);
        let mut climb = Dijkstra::default();
        climb.reset(hierarchy.vertex_count());
        roots.into_iter().for_each(|(state, cost)| climb.seed(state, cost, 0));
        while let Some((node, cost)) = climb.take_below(UNREACHED) {
            for link in hierarchy.links(VertexId::new(node as usize)).iter().filter(|link| link.goes(ascent))
            {
                let head = link.higher.index() as Node;
                climb.offer(
                    node,
                    Hop { arc: (), head, cost: cost + Cost::from(link.weight()) * TENTH },
                    |_| 0,
                );
            }
        }
        Self { climb, known: NodeMap::new(hierarchy.vertex_count()), descent, waiting: Vec::new() }
    }

    /// For the terminal whose anchors by car these are.
    pub fn from_anchors(hierarchy: &Hierarchy, anchors: &[Anchor], direction: Direction) -> Self {
        Self::new(hierarchy, anchors.iter().map(|anchor| (anchor.state, anchor.cost)), direction)
    }

    /// The time between the place and `state`, or [`UNREACHED`].
    #[inline]
    pub fn at(&mut self, hierarchy: &Hierarchy, state: Node) -> Cost {
        match *self.known.get(state) {
            0 => self.work_out(hierarchy, state),
            known => known - 1,
        }
    }

    fn work_out(&mut self, hierarchy: &Hierarchy, state: Node) -> Cost {
        self.waiting.push((state, 0, self.climb.cost(state)));
        'states: while let Some((state, next, mut best)) = self.waiting.pop() {
            for (index, link) in hierarchy.links(VertexId::new(state as usize)).iter().enumerate().skip(next)
            {
                if !link.goes(self.descent) {
                    continue;
                }
                let higher = link.higher.index() as Node;
                match *self.known.get(higher) {
                    0 => {
                        self.waiting.push((state, index, best));
                        self.waiting.push((higher, 0, self.climb.cost(higher)));
                        continue 'states;
                    }
                    known => best = best.min(known - 1 + Cost::from(link.weight()) * TENTH),
                }
            }
            *self.known.get_mut(state) = best + 1;
        }
        *self.known.get(state) - 1
    }
}
