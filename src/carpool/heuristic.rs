//! The heuristic dominance rule: where two walks from drop-offs meet, the later is dropped unless it is cheaper.
//!
//! The rule forgets that the earlier walker may only wait longer for the same vehicle.

use crate::{
    modes::StreetMode,
    network::VertexId,
    route::{Query, one_to_all::QueryNode},
    search::{Cost, Direction, Graph, NodeMap, Queue},
    units::SECOND,
};

/// A passenger set down at a site.
pub struct DropOff {
    pub site: QueryNode,
    pub time: i32,
    /// Everyone's cost so far, the driver's in full.
    pub cost: i32,
}

/// By label: whether its walk comes to a stop unbeaten. Those set down between nodes always count.
pub fn survivors(query: &Query, direction: Direction, labels: &[DropOff]) -> Vec<bool> {
    let graph = query.streets(StreetMode::Walk, direction);

    let mut survives: Vec<bool> =
        labels.iter().map(|label| label.site.node(graph.streets).is_none()).collect();
    // By node: the least cost of those taken, which are all earlier. It counts down from the maximum, so that 0 is none.
    let mut cheapest: NodeMap<Cost, VertexId> = NodeMap::new(graph.vertex_count());
    let mut queue: Queue<(VertexId, usize)> = Queue::default();
    for (index, label) in labels.iter().enumerate() {
        let Some(node) = label.site.node(graph.streets) else { continue };
        queue.push(Cost::from(label.time) * SECOND, (VertexId::plain(node), index));
    }
    while let Some((time, (node, index))) = queue.pop() {
        let walked = time - Cost::from(labels[index].time) * SECOND;
        let merit = Cost::MAX - (Cost::from(labels[index].cost) * SECOND + walked);
        if merit > *cheapest.get(node) && walked <= query.options.max_walk {
            *cheapest.get_mut(node) = merit;
            survives[index] |= !query.network.timetable.stops_at(graph.node_of(node)).is_empty();
            graph.for_each_arc(node, time, |arc| {
                if merit - (arc.cost - time) > *cheapest.get(arc.head) {
                    queue.push(arc.cost, (arc.head, index));
                }
            });
        }
    }
    survives
}
