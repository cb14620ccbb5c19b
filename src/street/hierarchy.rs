//! Customizes a hierarchy for the streets as one traveller sees them, when a search first needs it.

use std::sync::Arc;

use super::{graph::StreetGraph, order::Order, traffic::slowed};
use crate::{
    modes::StreetMode,
    network::{ArcId, NodeId, VertexId},
    search::{Cch, Cost, Direction, WeightedArc},
    traveller::{Avoided, Closures, Hierarchy, Metric},
};

/// Each method gives `None` for streets that no hierarchy suits. Only those at best know of traffic.
impl StreetGraph<'_> {
    /// The hierarchy that has this graph's weights.
    pub fn exact_hierarchy(&self) -> Option<Arc<Hierarchy>> {
        self.hierarchy_at_speeds(Vec::new())
    }

    /// The same with each street slowed to the speed of its traffic profile.
    pub fn hierarchy_at_speeds(&self, speeds: Vec<u8>) -> Option<Arc<Hierarchy>> {
        let mut metric = Metric { speeds, ..self.lasting_metric() };
        metric.avoided.areas.clone_from(&self.closures.avoided.areas);
        metric.avoided.gates.clone_from(&self.closures.avoided.gates);
        metric.avoided.conditions = self.closures.conditions_of(self.mode).to_vec();
        self.hierarchy_for(&metric)
    }

    /// The same with no street closed by the clock or by an area. Those change from one request to the next, and only
    /// add to a cost, so this one's costs are close lower bounds.
    pub fn bounding_hierarchy(&self) -> Option<Arc<Hierarchy>> {
        self.hierarchy_for(&self.lasting_metric())
    }

    /// Whether the bounding hierarchy has arcs that this graph lacks.
    pub fn has_passing_closures(&self) -> bool {
        self.closures.has_single_closures() || !self.closures.conditions_of(self.mode).is_empty()
    }

    /// For a car to which no street is closed, not even a high-occupancy road.
    pub fn driving_hierarchy(&self) -> Option<Arc<Hierarchy>> {
        self.hierarchy_for(&self.open_roads_metric())
    }

    /// The same with each street at its best speed of the time between two costs.
    pub fn driving_hierarchy_at_best(&self, from: Cost, until: Cost) -> Option<Arc<Hierarchy>> {
        let speeds = self.starting_at(from).best_speeds(until - from);
        self.hierarchy_for(&Metric { speeds, ..self.open_roads_metric() })
    }

    fn open_roads_metric(&self) -> Metric {
        let avoided =
            Avoided { has_passengers: self.closures.has_high_occupancy_roads, ..Avoided::default() };
        Metric { mode: StreetMode::Car, avoided, ..Metric::default() }
    }

    /// One with only plain vertices, in which each street keeps its best speed of the time between two costs. No drive
    /// in this graph is faster, if it lies within that time, even with passengers aboard.
    pub fn hierarchy_at_best(&self, from: Cost, until: Cost) -> Option<Arc<Hierarchy>> {
        let speeds = self.starting_at(from).best_speeds(until - from);
        let mut metric = Metric { ignores_rules: true, speeds, ..self.lasting_metric() };
        metric.avoided.has_passengers = self.closures.has_high_occupancy_roads;
        self.hierarchy_for(&metric)
    }

    fn lasting_metric(&self) -> Metric {
        let may_be_carried = self.mode != StreetMode::Car && !self.streets.ferries.is_empty();
        Metric {
            mode: self.mode,
            ignores_rules: false,
            avoided: self.closures.avoided.kinds_closed_to(self.mode),
            cycling: self.weighting,
            unit: may_be_carried.then_some(self.unit()),
            speeds: Vec::new(),
        }
    }

    fn hierarchy_for(&self, metric: &Metric) -> Option<Arc<Hierarchy>> {
        self.closures.hierarchies.get_or_make(metric, &|| {
            let closures = Closures::for_weights_only(self.streets, metric.avoided.clone());
            let graph =
                StreetGraph::new(self.network, &closures, metric.mode, self.paces, Direction::Forward);
            customize(&graph, metric)
        })
    }
}

fn customize(graph: &StreetGraph, metric: &Metric) -> Option<Cch> {
    let streets = graph.streets;
    let all_arcs = || (0..2 * streets.edges.len()).map(ArcId::new);
    let weigh = |arc| {
        let discomfort = metric.cycling.map_or(0, |cycling| cycling.discomfort(streets, arc));
        Some(graph.weight(arc)? + discomfort)
    };
    // Traffic slows the turn onto a street as well.
    let in_traffic = |arc, weight| {
        if metric.speeds.is_empty() {
            return weight;
        }
        let speed =
            graph.network.traffic.profile_index(streets, arc).and_then(|index| metric.speeds.get(index));
        speed.map_or(weight, |&speed| slowed(weight, speed))
    };
    let weights: Vec<Option<u32>> = all_arcs().map(weigh).collect();

    // Growing the list would copy it, and an edge has about this many.
    let mut arcs = Vec::with_capacity(6 * streets.edges.len());
    let mut add = |tail: VertexId, arc: ArcId, head: VertexId, turn: u32| {
        if let Some(weight) = weights[arc.index()] {
            arcs.push(WeightedArc {
                tail: tail.into(),
                head: head.into(),
                weight: in_traffic(arc, weight + turn),
                id: arc.into(),
            });
        }
    };
    if metric.ignores_rules {
        for arc in all_arcs() {
            add(VertexId::plain(streets.tail(arc)), arc, VertexId::plain(streets.head(arc)), 0);
        }
    } else {
        for node in (0..streets.node_count()).map(NodeId::new) {
            streets.for_each_vertex(metric.mode, node, |tail| {
                streets.for_each_move(metric.mode, tail, |arc, head, manoeuvre| {
                    if let Some(turn) = graph.turn_weight(manoeuvre, arc) {
                        add(tail, arc, head, turn);
                    }
                });
            });
        }
    }
    let passes_plain_vertices = metric.ignores_rules || metric.mode == StreetMode::Walk;
    let order = Order::new(streets, metric.mode, passes_plain_vertices);
    Cch::new(graph.vertex_count(), &arcs, order.position_count(), &|vertex| order.position(vertex.into()))
}
