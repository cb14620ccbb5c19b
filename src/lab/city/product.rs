//! Search on graph x automaton: plain, which is DRegLC, and with landmarks that depend on the state, which is SDALT
//! (Kirchler, Liberti, Pajor and Wolfler Calvo, 2011).

use serde::Serialize;

use super::{
    memory::{LessonJourney, Memory, itineraries},
    relaxed::{Kinds, RIDES, kind_of, stop_node, targets},
    space::{Space, Strokes},
};
use crate::{
    api::{Error, ErrorCode, Itinerary},
    modes::{Automaton, State, StreetMode, Symbol},
    network::{Network, NodeId, StopId},
    route::{
        RouteError,
        multimodal::{Move, MultimodalGraph, Phase, SOURCE, TARGET, grow_last_walks},
    },
    search::{
        Dijkstra, Direction, Graph, Node, OutArc, Potential, UNREACHED, ZeroPotential, observer::watch,
    },
    street::StreetTree,
    units::Seconds,
};

/// About 100 MB.
const MAX_SETTLED: usize = 3_000_000;

#[derive(Serialize)]
struct ProductRunner {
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
    runners: Vec<ProductRunner>,
    landmarks: Vec<[f64; 2]>,
    /// What the second found.
    itineraries: Vec<Itinerary>,
}

impl Memory {
    pub fn product(&mut self, network: &Network, journey: LessonJourney) -> Result<Product, Error> {
        let query = &self.query(network, journey)?;
        self.route(query)?;
        let automaton = &query.modes.forward;
        let mut last_walks = StreetTree::default();
        grow_last_walks(&mut last_walks, query);
        let graph = &MultimodalGraph::new(query, Some(&last_walks), 1)?;

        let kinds = kinds_by_state(automaton);
        self.relaxed.prepare(query, &kinds);
        let tables: Vec<_> = kinds.iter().map(|&kinds| self.relaxed.get(kinds)).collect();
        let mut by_state: Vec<_> = tables
            .iter()
            .zip(&kinds)
            .map(|(&table, &kinds)| Some(table?.towards(&targets(query, kinds))))
            .collect();
        let state = |node: Node| usize::from(graph.numbering.layer(node).state);
        let mut by_landmarks =
            |node: Node| match (&mut by_state[state(node)], graph.numbering.layer(node).phase) {
                (None, _) | (_, Phase::AtEnd | Phase::Seated) => 0,
                (Some(potential), _) => {
                    relaxed_node(graph, node).map_or(0, |node| potential.lower_bound(node))
                }
            };

        let point_of = |node: Node| match (node as usize).checked_sub(network.streets.node_count()) {
            None => network.streets.point(NodeId::new(node as usize)),
            Some(stop) => network.timetable.stop(StopId::new(stop)).point,
        };
        let end = |node: Node| if node == SOURCE { query.origin.point() } else { query.destination.point() };
        let mut runners = Vec::new();
        let mut best = None;
        let potentials: [&mut dyn Potential; 2] = [&mut ZeroPotential, &mut by_landmarks];
        for potential in potentials {
            let (mut strokes, path) = watch(Strokes::default(), || search(graph, potential));
            best = path?;
            strokes.regroup(|node| state(node) as u32);
            // A ride is one arc from boarding to alighting, and thousands of those would hide the map.
            strokes.detach(|node| graph.numbering.layer(node).phase.street_mode().is_none());
            runners.push(ProductRunner {
                seconds: best.as_ref().and_then(|path| path.last()).map(|arc| Seconds::ceil(arc.cost).get()),
                space: strokes.draw(|node| relaxed_node(graph, node).map_or_else(|| end(node), point_of)),
            });
        }
        let path = best.ok_or_else(|| Error::new(ErrorCode::NoRoute, "No journey fits the expression."))?;
        let first_table = tables.iter().flatten().next().map_or(&[][..], |table| &table.nodes);
        Ok(Product {
            runners,
            landmarks: first_table.iter().map(|&node| [point_of(node).lat(), point_of(node).lon()]).collect(),
            itineraries: itineraries(query, &[graph.journey(&path, &mut self.router.streets)]),
        })
    }

    pub fn automaton(&mut self, network: &Network, journey: LessonJourney) -> Result<Diagram, Error> {
        let modes = self.query(network, journey)?.modes;
        let automaton = &modes.forward;
        let transitions =
            automaton.transitions().map(|(tail, symbol, head)| (tail, modes.alphabet.name(symbol), head));
        Ok(Diagram {
            accepting: automaton.states().map(|state| automaton.is_accepting(state)).collect(),
            transitions: transitions.collect(),
        })
    }
}

fn search(
    graph: &MultimodalGraph,
    potential: &mut dyn Potential,
) -> Result<Option<Vec<OutArc<Move>>>, RouteError> {
    let mut search = Dijkstra::new(graph.node_count());
    search.add_source(SOURCE, 0);
    for _ in 0..MAX_SETTLED {
        match search.settle_below(UNREACHED) {
            None => return Ok(None),
            Some((TARGET, _)) => {
                let arc = |head| Some(OutArc { id: search.parent(head)?.1, head, cost: search.cost(head) });
                return Ok(Some(search.nodes_to(TARGET).into_iter().filter_map(arc).collect()));
            }
            Some((node, cost)) => search.scan_towards(graph, node, cost, potential),
        }
    }
    Err(RouteError::TooLarge)
}

/// `None` for the two ends.
fn relaxed_node(graph: &MultimodalGraph, node: Node) -> Option<Node> {
    let query = graph.query;
    match graph.numbering.layer(node).phase {
        Phase::AtEnd => None,
        Phase::Waiting | Phase::Alighted => Some(stop_node(query, graph.numbering.stop(node))),
        Phase::Seated => {
            Some(stop_node(query, query.view(Direction::Forward).stop(graph.numbering.run(node), 0)))
        }
        _ => Some(query.network.streets.turns.node(graph.numbering.vertex(node)).into()),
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
