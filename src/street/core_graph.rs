//! A street graph contracted to a core that holds the places of a matrix, with the same costs between them.
//!
//! Most junctions are dead ends or have three streets, and can be bypassed with few shortcuts or none. Only the
//! streets around the places are contracted. A search that leaves them goes on in the whole graph.

use super::graph::StreetGraph;
use crate::{
    modes::StreetMode,
    network::{Bounds, EdgeId, Lists, Plane, VertexId},
    search::{Cost, Graph, Node, NodeMap, OutArc, UNREACHED},
};

/// The metres around the kept vertices within which streets are contracted. Few best paths stray further.
const MARGIN: f64 = 2000.0;
/// For each pass over the vertices: the most neighbours of one that is contracted.
const DEGREES: [usize; 8] = [1, 2, 3, 3, 4, 6, 9, 12];
/// How many more pairs of neighbours a contraction may join than it separates.
const GROWTH: usize = 2;
/// Up to this degree no contraction can exceed that growth.
const ALWAYS_CONTRACTED: usize = 4;

/// The vertices of the core come first. Every vertex of the streets follows them, for use outside the region.
pub type CoreNode = Node;

pub struct CoreGraph {
    /// By vertex: its node, if it is in the core.
    nodes: NodeMap<Option<CoreNode>, VertexId>,
    /// By node of the core: the head and the cost of each arc.
    arcs: Lists<(CoreNode, Cost)>,
}

impl CoreGraph {
    /// The costs of `graph` must not depend on time.
    pub fn new(graph: &StreetGraph, kept: &[VertexId]) -> Self {
        let mut region = Region::around(graph, kept);
        region.contract();

        let core: Vec<usize> = (0..region.vertices.len()).filter(|&index| region.is_in_core(index)).collect();
        let mut nodes = NodeMap::new(graph.vertex_count());
        for (node, &index) in (0..).zip(&core) {
            *nodes.get_mut(region.vertices[index]) = Some(node);
        }
        let node_of = |vertex| number(&nodes, core.len(), vertex);
        let mut arcs = Lists::default();
        for &index in &core {
            let inside = region.neighbours[index].iter().filter(|neighbour| neighbour.to < UNREACHED);
            let mut own: Vec<_> =
                inside.map(|neighbour| (node_of(region.vertices[neighbour.index]), neighbour.to)).collect();
            graph.for_each_arc(region.vertices[index], 0, |arc| {
                if region.index_of(arc.head).is_none() {
                    own.push((node_of(arc.head), arc.cost));
                }
            });
            arcs.push(own);
        }
        Self { nodes, arcs }
    }

    /// For a vertex that was kept, or that lies outside the region.
    #[inline]
    pub fn node_of(&self, vertex: VertexId) -> CoreNode {
        number(&self.nodes, self.arcs.count(), vertex)
    }

    /// `streets` is the graph that it was made from.
    pub fn with_streets<'a>(&'a self, streets: &'a StreetGraph<'a>) -> CoreAndStreets<'a> {
        CoreAndStreets { core: self, streets }
    }
}

#[inline]
fn number(nodes: &NodeMap<Option<CoreNode>, VertexId>, core_size: usize, vertex: VertexId) -> CoreNode {
    nodes.get(vertex).unwrap_or((core_size + vertex.index()) as CoreNode)
}

/// A core, and the streets outside its region.
pub struct CoreAndStreets<'a> {
    core: &'a CoreGraph,
    streets: &'a StreetGraph<'a>,
}

impl Graph for CoreAndStreets<'_> {
    type Node = CoreNode;
    /// A shortcut stands for no one street.
    type Arc = ();

    fn node_count(&self) -> usize {
        self.core.arcs.count() + self.streets.node_count()
    }

    #[inline]
    fn for_each_arc(&self, tail: CoreNode, cost: Cost, mut visit: impl FnMut(OutArc<()>)) {
        match (tail as usize).checked_sub(self.core.arcs.count()) {
            None => {
                for &(head, step) in self.core.arcs.get(tail as usize) {
                    visit(OutArc { id: (), head, cost: cost + step });
                }
            }
            Some(outside) => self.streets.for_each_arc(VertexId::new(outside), cost, |arc| {
                visit(OutArc { id: (), head: self.core.node_of(arc.head), cost: arc.cost })
            }),
        }
    }
}

/// Another vertex of the region, with the costs to it and from it. Either may be [`UNREACHED`].
#[derive(Clone, Copy)]
struct Adjacent {
    index: usize,
    to: Cost,
    from: Cost,
}

/// The vertices in a box, as they are being contracted. The three lists are by the same index.
struct Region {
    vertices: Vec<VertexId>,
    is_kept: Vec<bool>,
    neighbours: Vec<Vec<Adjacent>>,
    indices: NodeMap<Option<u32>, VertexId>,
}

impl Region {
    fn around(graph: &StreetGraph, kept: &[VertexId]) -> Self {
        let mut region = Self {
            vertices: Vec::new(),
            is_kept: Vec::new(),
            neighbours: Vec::new(),
            indices: NodeMap::new(graph.vertex_count()),
        };
        if kept.is_empty() {
            return region;
        }
        let tight = Bounds::around(kept.iter().map(|&vertex| graph.streets.point(graph.node_of(vertex))));
        let widened = |corner| Plane::around(corner).bounds(MARGIN);
        region.add_vertices(graph, widened(tight.south_west).union(widened(tight.north_east)));
        for &vertex in kept {
            if let Some(index) = region.index_of(vertex) {
                region.is_kept[index] = true;
            }
        }
        for tail in 0..region.vertices.len() {
            graph.for_each_arc(region.vertices[tail], 0, |arc| {
                if let Some(index) = region.index_of(arc.head) {
                    region.join(tail, Adjacent { index, to: arc.cost, from: UNREACHED });
                }
            });
        }
        region
    }

    fn add_vertices(&mut self, graph: &StreetGraph, area: Bounds) {
        let streets = graph.streets;
        let vertices_per_node = if graph.mode == StreetMode::Car { usize::MAX } else { 1 };
        streets.index.candidates(area, |edge| {
            let edge = streets.edge(EdgeId::new(edge));
            for node in [edge.from, edge.to] {
                if self.index_of(VertexId::plain(node)).is_some() || !area.contains(streets.point(node)) {
                    continue;
                }
                // A search comes back from outside through these, so they must stay.
                let mut is_on_border = false;
                streets.for_each_arc(node, |_, head, _| is_on_border |= !area.contains(streets.point(head)));
                for vertex in streets.turns.vertices_at(node).take(vertices_per_node) {
                    *self.indices.get_mut(vertex) = Some(self.vertices.len() as u32);
                    self.vertices.push(vertex);
                    self.is_kept.push(is_on_border);
                    self.neighbours.push(Vec::new());
                }
            }
        });
    }

    fn index_of(&self, vertex: VertexId) -> Option<usize> {
        self.indices.get(vertex).map(|index| index as usize)
    }

    fn is_in_core(&self, index: usize) -> bool {
        self.is_kept[index] || !self.neighbours[index].is_empty()
    }

    fn contract(&mut self) {
        for most_neighbours in DEGREES {
            for index in 0..self.vertices.len() {
                let degree = self.neighbours[index].len();
                if !self.is_kept[index]
                    && (1..=most_neighbours).contains(&degree)
                    && self.is_worth_bypassing(index)
                {
                    self.bypass(index);
                }
            }
        }
    }

    fn is_worth_bypassing(&self, index: usize) -> bool {
        let own = &self.neighbours[index];
        let are_strangers = |(first, second): &(&Adjacent, &Adjacent)| {
            self.neighbours[first.index].iter().all(|known| known.index != second.index)
        };
        let most_shortcuts = own.len() + GROWTH;
        own.len() <= ALWAYS_CONTRACTED || pairs(own).filter(are_strangers).nth(most_shortcuts).is_none()
    }

    fn bypass(&mut self, index: usize) {
        let own = std::mem::take(&mut self.neighbours[index]);
        for neighbour in &own {
            self.neighbours[neighbour.index].retain(|back| back.index != index);
        }
        for (first, second) in pairs(&own) {
            let through =
                Adjacent { index: second.index, to: first.from + second.to, from: second.from + first.to };
            self.join(first.index, through);
        }
    }

    /// Makes two vertices neighbours of each other, or lowers the costs between them.
    fn join(&mut self, index: usize, other: Adjacent) {
        if index == other.index || other.to.min(other.from) >= UNREACHED {
            return;
        }
        let back = Adjacent { index, to: other.from, from: other.to };
        for (owner, new) in [(index, other), (other.index, back)] {
            let neighbours = &mut self.neighbours[owner];
            match neighbours.iter_mut().find(|known| known.index == new.index) {
                Some(known) => {
                    known.to = known.to.min(new.to);
                    known.from = known.from.min(new.from);
                }
                None => neighbours.push(Adjacent {
                    to: new.to.min(UNREACHED),
                    from: new.from.min(UNREACHED),
                    ..new
                }),
            }
        }
    }
}

/// Each unordered pair once.
fn pairs(neighbours: &[Adjacent]) -> impl Iterator<Item = (&Adjacent, &Adjacent)> {
    let with_those_before = |(index, first)| neighbours[..index].iter().map(move |second| (first, second));
    neighbours.iter().enumerate().flat_map(with_those_before)
}
