//! Reads and checks a request for a trace.

use serde_json::Value;

use super::listed::ListedArc;
use crate::{
    api::{
        Error,
        request::{
            fields::{Fields, FromFields, FromJson, choice, expected},
            limits::{at_most, from_one_to, within},
        },
    },
    search::{Cost, Node},
};

const LAST_NODE: Node = 999;
const MAX_ARCS: u32 = 5000;
const MAX_COST: f64 = 1e9;
const MAX_PATHS: u32 = 1000;
const MAX_LANDMARKS: u32 = 16;
const MAX_WEIGHT: f64 = 100.0;

#[derive(Clone, Copy, PartialEq)]
pub enum TraceAlgorithm {
    Dijkstra,
    BellmanFord,
    Bidirectional,
    AStar,
    Alt,
    Yen,
    Rea,
    Iea,
    Eppstein,
}

impl TraceAlgorithm {
    fn lists_paths(self) -> bool {
        matches!(self, Self::Yen | Self::Rea | Self::Iea | Self::Eppstein)
    }
}

/// A node of a small graph, checked to be at most [`LAST_NODE`].
pub struct GivenNode(pub Node);

/// Where a node is drawn, in any unit of length.
pub struct NodePosition {
    pub node: Node,
    pub at: [f64; 2],
}

pub struct TraceRequest {
    pub arcs: Vec<ListedArc>,
    pub from: Node,
    pub to: Node,
    pub algorithm: TraceAlgorithm,
    /// How many paths to list.
    pub k: usize,
    /// For IEA.
    pub cycle_cut: usize,
    /// For A*, whose potential is the straight line to the target.
    pub positions: Option<Vec<NodePosition>>,
    /// For A*: a factor on the potential. Above 1, the path found may not be the shortest.
    pub weight: f64,
    /// For ALT. `None` lets the search choose them.
    pub landmarks: Option<Vec<Node>>,
}

impl TraceRequest {
    /// The start, the target and the ends of every arc, in order and each once.
    pub fn nodes(&self) -> Vec<Node> {
        let mut is_used = [false; LAST_NODE as usize + 1];
        let ends = self.arcs.iter().flat_map(|arc| [arc.tail, arc.head]);
        for node in ends.chain([self.from, self.to]) {
            is_used[node as usize] = true;
        }
        (0..=LAST_NODE).filter(|&node| is_used[node as usize]).collect()
    }

    fn check(&self) -> Result<(), Error> {
        at_most("arcs", self.arcs.len() as u32, MAX_ARCS)?;
        if self.algorithm != TraceAlgorithm::BellmanFord
            && let Some(index) = self.arcs.iter().position(|arc| arc.cost < 0)
        {
            let ListedArc { tail, head, cost } = self.arcs[index];
            let message = format!(
                "The arc from {tail} to {head} costs {cost}. Only Bellman-Ford takes negative costs."
            );
            return Err(Error::invalid(&format!("arcs[{index}]"), message));
        }
        if self.from == self.to && self.algorithm.lists_paths() {
            return Err(Error::invalid("to", "To list paths, the start and the target must differ."));
        }
        let nodes = self.nodes();
        if let Some(landmarks) = &self.landmarks {
            at_most("landmarks", landmarks.len() as u32, MAX_LANDMARKS)?;
            if let Some(node) = landmarks.iter().find(|node| !nodes.contains(node)) {
                return Err(Error::invalid("landmarks", format!("The landmark {node} is on no arc.")));
            }
        }
        if let Some(positions) = &self.positions {
            for node in nodes {
                if !positions.iter().any(|position| position.node == node) {
                    return Err(Error::invalid("positions", format!("Node {node} has no position.")));
                }
            }
        }
        Ok(())
    }
}

impl FromFields for TraceRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        let algorithm = fields.optional("algorithm")?.unwrap_or(TraceAlgorithm::Dijkstra);
        let is_iea = algorithm == TraceAlgorithm::Iea;
        let is_astar = algorithm == TraceAlgorithm::AStar;
        let is_alt = algorithm == TraceAlgorithm::Alt;

        let k = from_one_to("k", fields.optional("k")?.unwrap_or(1), MAX_PATHS)?;
        let cycle_cut: u32 = only_for(fields, "cycleCut", is_iea, "iea")?.unwrap_or(0);
        let positions = only_for(fields, "positions", is_astar, "astar")?;
        let weight = only_for(fields, "weight", is_astar, "astar")?.unwrap_or(1.0);
        let weight = within("weight", weight, 0.0..=MAX_WEIGHT)?;
        let landmarks: Option<Vec<GivenNode>> = only_for(fields, "landmarks", is_alt, "alt")?;
        let request = Self {
            arcs: fields.required("arcs")?,
            from: fields.required::<GivenNode>("from")?.0,
            to: fields.required::<GivenNode>("to")?.0,
            algorithm,
            k: k as usize,
            cycle_cut: cycle_cut as usize,
            positions,
            weight,
            landmarks: landmarks.map(|numbers| numbers.into_iter().map(|number| number.0).collect()),
        };
        request.check()?;
        Ok(request)
    }
}

/// Reads an optional field that belongs to one `algorithm`, and refuses it unless that one `is_chosen`.
fn only_for<T: FromJson>(
    fields: &mut Fields,
    name: &'static str,
    is_chosen: bool,
    algorithm: &str,
) -> Result<Option<T>, Error> {
    let value = fields.optional(name)?;
    if value.is_some() && !is_chosen {
        return Err(Error::invalid(name, format!("{name} applies only to the algorithm {algorithm}.")));
    }
    Ok(value)
}

impl FromJson for TraceAlgorithm {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let algorithms = [
            ("dijkstra", Self::Dijkstra),
            ("bellmanFord", Self::BellmanFord),
            ("bidirectional", Self::Bidirectional),
            ("astar", Self::AStar),
            ("alt", Self::Alt),
            ("yen", Self::Yen),
            ("rea", Self::Rea),
            ("iea", Self::Iea),
            ("eppstein", Self::Eppstein),
        ];
        choice(value, &algorithms)
    }
}

impl FromJson for GivenNode {
    fn from_json(value: &Value) -> Result<Self, Error> {
        match u32::from_json(value) {
            Ok(node) if node <= LAST_NODE => Ok(Self(node)),
            _ => Err(expected(&format!("a node: a whole number from 0 to {LAST_NODE}"), value)),
        }
    }
}

/// Reads an array of three values. `shape` describes them in the error.
fn triple<'a>(value: &'a Value, shape: &str) -> Result<[&'a Value; 3], Error> {
    match value.as_array().map(Vec::as_slice) {
        Some([first, second, third]) => Ok([first, second, third]),
        _ => Err(expected(shape, value)),
    }
}

impl FromJson for ListedArc {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let [tail, head, cost] = triple(value, "[tail, head, cost]")?;
        let cost = match cost.as_f64() {
            Some(cost) if cost.fract() == 0.0 && cost.abs() <= MAX_COST => cost,
            _ => return Err(expected("a cost: a whole number of at most a billion", cost)),
        };
        Ok(Self {
            tail: GivenNode::from_json(tail)?.0,
            head: GivenNode::from_json(head)?.0,
            cost: cost as Cost,
        })
    }
}

impl FromJson for NodePosition {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let [node, x, y] = triple(value, "[node, x, y]")?;
        Ok(Self { node: GivenNode::from_json(node)?.0, at: [f64::from_json(x)?, f64::from_json(y)?] })
    }
}
