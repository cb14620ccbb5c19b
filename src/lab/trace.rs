//! Runs one of the engine's searches on a small graph, and gives every step that it took.

use serde::Serialize;

use super::{
    listed::ListedGraph,
    log::{Focus, Log, too_long},
    request::{TraceAlgorithm, TraceRequest},
};
use crate::{
    api::Error,
    search::{
        Budget, Capped, Cost, Dijkstra, Graph, Node, Potential, UNREACHED,
        bellman_ford::{PathOrCycle, bellman_ford},
        bidirectional::bidirectional,
        k_paths::{Algorithm, Enumeration, nodes_along},
        landmarks::{Landmarks, least_pace},
        observe,
        observer::{Event, watch},
    },
};

const BUDGET: Budget = Budget { steps: 10_000_000, bytes: 64 << 20 };
const DEFAULT_LANDMARK_COUNT: usize = 2;
/// What the budget is charged for each node that A* settles.
const STEPS_PER_NODE: usize = 100;
/// The cap on lower bounds. It is above the cost of any path, and a JavaScript number holds it exactly.
const NO_WAY: Cost = 1_000_000_000_000_000;

#[derive(Serialize)]
pub struct TracedPath {
    cost: Cost,
    nodes: Vec<Node>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Trace {
    paths: Vec<TracedPath>,
    #[serde(skip_serializing_if = "Option::is_none")]
    negative_cycle: Option<TracedPath>,
    events: Vec<Event>,
}

/// Fails if the search takes more steps than a trace can hold.
pub fn trace(request: &TraceRequest) -> Result<Trace, Error> {
    let nodes = request.nodes();
    let node_count = nodes.last().map_or(0, |&last| last as usize + 1);
    let graph = ListedGraph::new(node_count, request.arcs.clone());
    let (landmarks, bounds) = match request.algorithm {
        TraceAlgorithm::AStar => (Vec::new(), straight_line_bounds(request, &graph)),
        TraceAlgorithm::Alt => landmark_bounds(request, &graph),
        _ => (Vec::new(), Vec::new()),
    };
    let focus = match request.algorithm {
        TraceAlgorithm::Yen => Focus::Branches,
        TraceAlgorithm::Eppstein => Focus::FromBackwardSearch,
        _ => Focus::All,
    };
    let (log, outcome) = watch(Log::new(focus), || {
        for node in landmarks {
            observe!(Landmark { node });
        }
        if !bounds.is_empty() {
            observe!(Bounds { bounds: nodes.iter().map(|&node| (node, bounds[node as usize])).collect() });
        }
        search(request, &graph, &bounds)
    });
    outcome.map_err(|Capped| too_long())?;

    let mut trace = Trace { paths: Vec::new(), negative_cycle: None, events: log.finish()? };
    for event in &trace.events {
        match event {
            Event::Path { nodes, cost } => trace.paths.push(TracedPath { cost: *cost, nodes: nodes.clone() }),
            Event::Cycle { nodes, cost } => {
                trace.negative_cycle = Some(TracedPath { cost: *cost, nodes: nodes.clone() })
            }
            _ => {}
        }
    }
    Ok(trace)
}

/// Runs the search, and reports the paths that it finds as events. `bounds` holds a lower bound for each node, or is
/// empty if the algorithm uses none.
fn search(request: &TraceRequest, graph: &ListedGraph, bounds: &[Cost]) -> Result<(), Capped> {
    let &TraceRequest { from, to, cycle_cut, .. } = request;
    let best = match request.algorithm {
        TraceAlgorithm::Yen => return enumerate(request, graph, Algorithm::Yen),
        TraceAlgorithm::Rea => return enumerate(request, graph, Algorithm::Rea),
        TraceAlgorithm::Iea => return enumerate(request, graph, Algorithm::Iea { cycle_cut }),
        TraceAlgorithm::Eppstein => return enumerate(request, graph, Algorithm::Eppstein),
        TraceAlgorithm::Bidirectional => {
            bidirectional([graph, &graph.reversed()], [&[(from, 0)], &[(to, 0)]])
        }
        TraceAlgorithm::Dijkstra | TraceAlgorithm::AStar | TraceAlgorithm::Alt => {
            a_star(graph, [from, to], |node: Node| bounds.get(node as usize).copied().unwrap_or(0))?
        }
        TraceAlgorithm::BellmanFord => match bellman_ford(graph, from, to) {
            PathOrCycle::Path(cost, nodes) => Some((cost, nodes)),
            PathOrCycle::NoPath => None,
            PathOrCycle::NegativeCycle(nodes) => {
                observe!(Cycle { cost: graph.cost_along(&nodes), nodes });
                None
            }
        },
    };
    if let Some((cost, nodes)) = best {
        observe!(Path { nodes, cost });
    }
    Ok(())
}

/// The cost and the nodes of the path that A* finds. With a potential of 0, it is Dijkstra's algorithm.
fn a_star(
    graph: &ListedGraph,
    [from, to]: [Node; 2],
    mut potential: impl Potential,
) -> Result<Option<(Cost, Vec<Node>)>, Capped> {
    let mut search = Dijkstra::new(graph.node_count());
    let mut budget = BUDGET;

    search.add_source_towards(from, 0, &mut potential);
    while let Some((node, cost)) = search.settle_below(UNREACHED) {
        if node == to {
            // If the potential overestimates, a node on the path may have improved since `cost` was computed.
            let nodes = search.nodes_to(to);
            return Ok(Some((graph.cost_along(&nodes), nodes)));
        }
        // A potential that overestimates can also have each node settled very many times.
        budget.work(STEPS_PER_NODE)?;
        search.scan_towards(graph, node, cost, &mut potential);
    }
    Ok(None)
}

fn enumerate(request: &TraceRequest, graph: &ListedGraph, algorithm: Algorithm) -> Result<(), Capped> {
    let elementary_only = false;
    let mut paths = Enumeration::new(algorithm, [request.from, request.to], elementary_only, BUDGET);
    for _ in 0..request.k {
        let Some(arcs) = paths.next(graph)? else { break };
        observe!(Path {
            nodes: nodes_along(request.from, &arcs),
            cost: arcs.last().map_or(0, |arc| arc.cost),
        });
    }
    Ok(())
}

/// By node: the straight line to the target, times the least cost per unit of length, times the weight.
fn straight_line_bounds(request: &TraceRequest, graph: &ListedGraph) -> Vec<Cost> {
    let mut points = vec![[0.0; 2]; graph.node_count()];
    for position in request.positions.iter().flatten() {
        if let Some(point) = points.get_mut(position.node as usize) {
            *point = position.at;
        }
    }
    let distance = |a: Node, b: Node| {
        let [x, y] = points[a as usize];
        let [other_x, other_y] = points[b as usize];
        (x - other_x).hypot(y - other_y)
    };
    let pace = least_pace(graph, distance) * request.weight;
    (0..graph.node_count() as Node)
        .map(|node| ((distance(node, request.to) * pace) as Cost).min(NO_WAY))
        .collect()
}

/// The landmarks, and the lower bound that they give for each node.
fn landmark_bounds(request: &TraceRequest, graph: &ListedGraph) -> (Vec<Node>, Vec<Cost>) {
    let graphs = [graph, &graph.reversed()];
    let landmarks = match &request.landmarks {
        Some(nodes) => Landmarks::at(graphs, nodes.clone()),
        None => Landmarks::farthest(graphs, request.from, DEFAULT_LANDMARK_COUNT),
    };
    let mut potential = landmarks.towards(&[(request.to, 0)]);
    let bounds =
        (0..graph.node_count() as Node).map(|node| potential.lower_bound(node).min(NO_WAY)).collect();
    (landmarks.nodes.clone(), bounds)
}
