//! The nodes that some path within the allowed stretch passes, with the best paths to and from each.

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use crate::{
    network::{ArcId, Network, Plane},
    route::{
        Direction, StreetMode,
        street::{Anchor, DriveTimes, Piece, StraightLine, StreetGraph, StreetPath},
    },
    search::{Cost, Dijkstra, Graph, Node},
};

/// The cosine of the angle between the two streets of a hairpin turn: 25 degrees.
const HAIRPIN: f64 = 0.906;

#[derive(Default)]
pub struct Trees {
    /// From the start.
    pub forward: Dijkstra<ArcId>,
    /// From the end: a node's parent is the next on its way there.
    pub backward: Dijkstra<ArcId>,
    /// The nodes inside, nearest the end first.
    pub nodes: Vec<Node>,
}

pub struct Ellipse<'a> {
    pub network: &'a Network<'a>,
    pub graph: StreetGraph<'a>,
    /// At the start and at the end.
    pub ends: [Vec<Anchor>; 2],
    pub best: StreetPath,
    pub limit: Cost,
    pub trees: &'a Trees,
}

impl<'a> Ellipse<'a> {
    pub fn grow(
        network: &'a Network<'a>,
        graph: StreetGraph<'a>,
        ends: [Vec<Anchor>; 2],
        best: StreetPath,
        limit: Cost,
        trees: &'a mut Trees,
    ) -> Self {
        let Trees { forward, backward, nodes } = trees;
        let hierarchy = &network.car_hierarchy;
        let ahead: Box<dyn Fn(Node) -> Cost> = if graph.mode == StreetMode::Car {
            // Without traffic or closures these bounds are exact, so the search never leaves the ellipse.
            let times = RefCell::new(DriveTimes::from_anchors(hierarchy, &ends[1], Direction::Backward));
            Box::new(move |node| times.borrow_mut().at(hierarchy, node))
        } else {
            let bound = StraightLine::towards(network, &graph, &ends[1]);
            Box::new(move |node| bound.from(node))
        };
        forward.reset(graph.node_count());
        ends[0].iter().for_each(|anchor| forward.seed(anchor.state, anchor.cost, ahead(anchor.state)));
        while let Some((node, cost)) = forward.take_below(limit + 1) {
            forward.expand(&graph, node, cost, &ahead);
        }

        let reversed = StreetGraph { direction: Direction::Backward, ..graph };
        backward.reset(graph.node_count());
        nodes.clear();
        for anchor in ends[1].iter().filter(|anchor| forward.cost(anchor.state) + anchor.cost <= limit) {
            backward.seed(anchor.state, anchor.cost, 0);
        }
        while let Some((node, cost)) = backward.take_below(limit + 1) {
            nodes.push(node);
            reversed.for_each_hop(node, cost, |hop| {
                if forward.cost(hop.head) + hop.cost <= limit {
                    backward.offer(node, hop, |_| 0);
                }
            });
        }
        Self { network, graph, ends, best, limit, trees }
    }

    /// The path along `arcs`, from an anchor in state `first` to one in state `last`. `None` if it goes round in
    /// a circle, doubles back, or passes its own start or end.
    pub fn path(&self, first: Node, arcs: Vec<ArcId>, last: Node, cost: Cost) -> Option<StreetPath> {
        let (first, last) = (Anchor::best_at(&self.ends[0], first)?, Anchor::best_at(&self.ends[1], last)?);
        let split = [first, last].map(|anchor| anchor.piece.map(|piece| piece.arc.edge()));
        let mut passed = FxHashSet::from_iter([self.graph.node_of(first.state)]);
        let is_simple = arcs
            .iter()
            .all(|&arc| passed.insert(self.graph.streets.head(arc)) && !split.contains(&Some(arc.edge())));
        (is_simple && !arcs.windows(2).any(|pair| self.doubles_back(pair[0], pair[1])))
            .then(|| StreetPath::join(&self.graph, first, arcs, last, cost))
    }

    /// Whether a car turns from one carriageway onto the other, which the best route does not.
    fn doubles_back(&self, from: ArcId, to: ArcId) -> bool {
        let streets = self.graph.streets;
        let is_one_way = |arc: ArcId| streets.drive_time(arc.reversed()).is_none();
        if self.graph.mode != StreetMode::Car || !is_one_way(from) || !is_one_way(to) {
            return false;
        }
        let plane = Plane::around(streets.point(streets.tail(to)));
        let [back, onward] = [from.reversed(), to].map(|arc| {
            let mut line = Vec::new();
            Piece::whole(streets, arc).trace(streets, &mut line);
            plane.project(line[1])
        });
        let cosine =
            (back.x * onward.x + back.y * onward.y) / (back.x.hypot(back.y) * onward.x.hypot(onward.y));
        cosine > HAIRPIN && !self.best.pieces.windows(2).any(|pair| [pair[0].arc, pair[1].arc] == [from, to])
    }
}
