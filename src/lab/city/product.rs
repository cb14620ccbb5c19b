//! Search on graph x automaton: plain, which is DRegLC, and with landmarks that depend on the state, which is SDALT
//! (Kirchler, Liberti, Pajor and Wolfler Calvo, 2011).

use serde::Serialize;

use super::{
    Memory, Trip, itineraries,
    relaxed::{Kinds, RIDES, kind_of, stop_node, targets},
    space::{Space, Steps},
};
use crate::{
    api::{Error, ErrorCode, Itinerary},
    modes::{Automaton, State, Symbol},
    network::{Network, NodeId, StopId, VertexId},
    route::{
        Direction, RouteError, StreetMode,
        multimodal::{DESTINATION, Move, MultimodalGraph, ORIGIN, Phase, journey},
        whole_seconds,
    },
    search::{Cost, Dijkstra, Graph, Hop, Node, UNREACHED, observer::watch},
};

/// About 100 MB.
const MAX_SETTLED: usize = 3_000_000;

#[derive(Serialize)]
struct Runner {
    seconds: Option<i32>,
    /// Grouped by the automaton's state.
    space: Space,
}

#[derive(Serialize)]
pub struct Diagram {
    /// By state. The first is the start.
    accepting: Vec<bool>,
    transitions: Vec<(State, String, State)>,
}

#[derive(Serialize)]
pub struct Product {
    /// Without landmarks, and with.
    runners: Vec<Runner>,
    landmarks: Vec<[f64; 2]>,
    /// What the second found.
    itineraries: Vec<Itinerary>,
}

impl Memory {
    pub fn product(&mut self, network: &Network, trip: Trip) -> Result<Product, Error> {
        let query = &self.query(network, trip)?;
        self.route(query)?;
        let (automaton, streets) = (&query.modes.forward, &mut self.router.streets);
        streets.explore(query, Direction::Backward);
        let graph = MultimodalGraph::new(query, Some(streets.reach(Direction::Backward)), 1);
        let graph = &graph.ok_or(RouteError::TooLarge)?;

        let kinds = kinds_by_state(automaton);
        self.relaxed.prepare(query, &kinds);
        let tables: Vec<_> = kinds.iter().map(|&kinds| self.relaxed.get(kinds)).collect();
        let bounds: Vec<_> = tables
            .iter()
            .zip(&kinds)
            .map(|(&table, &kinds)| Some(table?.towards(&targets(query, kinds))))
            .collect();
        let state = |node: Node| usize::from(graph.numbering.layer(node).state);
        let ahead = |node: Node| match (&bounds[state(node)], graph.numbering.layer(node).phase) {
            (None, _) | (_, Phase::Terminal | Phase::Seated) => 0,
            (Some(bound), _) => relaxed_node(graph, node).map_or(0, bound),
        };

        let point_of = |node: Node| match (node as usize).checked_sub(network.streets.node_count()) {
            None => network.streets.point(NodeId::new(node as usize)),
            Some(stop) => network.timetable.stop(StopId::new(stop)).point,
        };
        let end = |node: Node| if node == ORIGIN { query.start.place.point } else { query.end.place.point };
        let (mut runners, mut best) = (Vec::new(), None);
        for ahead in [&(|_| 0_i64) as &dyn Fn(Node) -> Cost, &ahead] {
            let (mut steps, hops) = watch(Steps::default(), || search(graph, ahead));
            best = hops?;
            steps.regroup(|node| state(node) as u32);
            // A ride is one arc from boarding to alighting, and thousands of those would hide the map.
            steps.detach(|node| graph.numbering.layer(node).phase.street_mode().is_none());
            runners.push(Runner {
                seconds: best.as_ref().and_then(|hops| hops.last()).map(|hop| whole_seconds(hop.cost)),
                space: steps.draw(|node| relaxed_node(graph, node).map_or_else(|| end(node), point_of)),
            });
        }
        let parts = graph
            .parts(&best.ok_or_else(|| Error::new(ErrorCode::NoRoute, "No journey fits the expression."))?);
        let first_table = tables.iter().flatten().next().map_or(&[][..], |table| &table.nodes);
        Ok(Product {
            runners,
            landmarks: first_table.iter().map(|&node| [point_of(node).lat(), point_of(node).lon()]).collect(),
            itineraries: itineraries(query, &[journey(parts, query, streets)]),
        })
    }

    pub fn automaton(&mut self, network: &Network, trip: Trip) -> Result<Diagram, Error> {
        let modes = self.query(network, trip)?.modes;
        let (automaton, alphabet) = (&modes.forward, &modes.alphabet);
        let transitions =
            automaton.transitions().map(|(tail, symbol, head)| (tail, alphabet.name(symbol), head));
        Ok(Diagram {
            accepting: (0..automaton.state_count() as State)
                .map(|state| automaton.is_accepting(state))
                .collect(),
            transitions: transitions.collect(),
        })
    }
}

fn search(
    graph: &MultimodalGraph,
    ahead: &dyn Fn(Node) -> Cost,
) -> Result<Option<Vec<Hop<Move>>>, RouteError> {
    let mut search = Dijkstra::default();
    search.reset(graph.node_count());
    search.seed(ORIGIN, 0, 0);
    for _ in 0..MAX_SETTLED {
        match search.take_below(UNREACHED) {
            None => return Ok(None),
            Some((DESTINATION, _)) => {
                let hop = |head| Some(Hop { arc: search.parent(head)?.1, head, cost: search.cost(head) });
                return Ok(Some(search.nodes_to(DESTINATION).into_iter().filter_map(hop).collect()));
            }
            Some((node, cost)) => search.expand(graph, node, cost, ahead),
        }
    }
    Err(RouteError::TooLarge)
}

/// `None` for the two ends.
fn relaxed_node(graph: &MultimodalGraph, node: Node) -> Option<Node> {
    let (query, place) = (graph.query, graph.numbering.place(node));
    match graph.numbering.layer(node).phase {
        Phase::Terminal => None,
        Phase::Waiting | Phase::Alighted => Some(stop_node(query, StopId::new(place))),
        Phase::Seated => Some(stop_node(query, query.view(Direction::Forward).stop(place as u32, 0))),
        _ => Some(query.network.streets.turns.node(VertexId::new(place)).index() as Node),
    }
}

/// By state: the kinds of leg that can be under way in it, or come later. The fewer, the better its bounds.
fn kinds_by_state(automaton: &Automaton) -> Vec<Kinds> {
    let kind = |symbol: Symbol| {
        StreetMode::ALL.into_iter().find(|mode| mode.symbol() == symbol).map_or(RIDES, kind_of)
    };
    let mut kinds = vec![0; automaton.state_count()];
    for _ in 0..kinds.len() {
        for (tail, symbol, head) in automaton.transitions() {
            kinds[usize::from(tail)] |= kind(symbol) | kinds[usize::from(head)];
        }
    }
    for (_, symbol, head) in automaton.transitions().filter(|(_, symbol, _)| !symbol.is_ride()) {
        kinds[usize::from(head)] |= kind(symbol);
    }
    kinds
}
