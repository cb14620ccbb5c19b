//! Two searches that grow towards each other (Nicholson, 1966; Pohl, 1971).

use super::{
    dijkstra::Dijkstra,
    graph::{Cost, Graph, UNREACHED},
    hook::observe,
};

/// The forward search and the backward one, with the best path that they have joined so far.
struct BothSides<G: Graph> {
    searches: [Dijkstra<G::Arc, G::Node>; 2],
    best_cost: Cost,
    meeting_node: Option<G::Node>,
}

impl<G: Graph> BothSides<G> {
    fn try_meeting_at(&mut self, node: G::Node) {
        let cost = self.searches[0].cost(node) + self.searches[1].cost(node);
        if cost < self.best_cost {
            self.best_cost = cost;
            self.meeting_node = Some(node);
            observe!(Meet { node: node.into(), cost });
        }
    }
}

/// The cost and the nodes of a best path. The second graph is the first reversed, and costs must not depend on
/// time. `sources` are where each side starts, and at what cost.
pub fn bidirectional<G: Graph>(
    graphs: [&G; 2],
    sources: [&[(G::Node, Cost)]; 2],
) -> Option<(Cost, Vec<G::Node>)> {
    let searches = graphs.map(|graph| Dijkstra::new(graph.node_count()));
    let mut both = BothSides::<G> { searches, best_cost: UNREACHED, meeting_node: None };
    for (side, search) in both.searches.iter_mut().enumerate() {
        observe!(Side { backward: side == 1 });
        for &(node, cost) in sources[side] {
            search.add_source(node, cost);
        }
    }
    for &(node, _) in sources[0] {
        both.try_meeting_at(node);
    }
    loop {
        // The first meeting need not be the best, but any path still unseen must cross both frontiers.
        let keys = both.searches.each_ref().map(Dijkstra::least_key);
        if keys[0] + keys[1] >= both.best_cost {
            break;
        }
        let side = usize::from(keys[1] < keys[0]);
        observe!(Side { backward: side == 1 });
        let Some((node, cost)) = both.searches[side].settle_below(keys[side] + 1) else { continue };
        graphs[side].for_each_arc(node, cost, |arc| {
            both.searches[side].relax(node, arc);
            both.try_meeting_at(arc.head);
        });
    }
    let meeting_node = both.meeting_node?;
    let mut nodes = both.searches[0].nodes_to(meeting_node);
    nodes.extend(both.searches[1].nodes_to(meeting_node).into_iter().rev().skip(1));
    Some((both.best_cost, nodes))
}
