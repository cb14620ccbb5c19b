//! A street graph cut down to the nodes that matter to a matrix, with the same costs between them.
//!
//! Only the streets around the matrix are cut down. A search that leaves them goes on in the whole graph.

use crate::{
    network::{ArcId, Bounds, EdgeId, Plane},
    route::{StreetMode, street::StreetGraph},
    search::{Cost, Graph, Hop, Node, NodeMap, UNREACHED},
};

/// Metres around the kept nodes within which streets are cut down. Few best paths stray further.
const MARGIN: f64 = 2000.0;
/// For each pass over the nodes: the most neighbours of one that is removed.
const DEGREES: [usize; 8] = [1, 2, 3, 3, 4, 6, 9, 12];
/// How many more links a removal may add than it takes away.
const GROWTH: usize = 2;

#[derive(Clone, Copy)]
struct Link {
    other: Node,
    /// To the other node, and from it. Either may be [`UNREACHED`].
    costs: [Cost; 2],
}

/// Most junctions are dead ends or have three streets, and can be bypassed with few arcs or none.
///
/// Its first nodes are those left inside. Every state of the streets outside follows them.
pub struct Skeleton {
    /// By state of the streets: one more than its node here, if it is left inside.
    numbers: NodeMap<Node>,
    /// By node inside, plus an end.
    first_arc: Vec<u32>,
    arcs: Vec<(Node, Cost)>,
}

impl Skeleton {
    /// The costs of `graph` do not depend on time.
    pub fn new(graph: &StreetGraph, kept: &[Node]) -> Self {
        let Region { states, places, mut is_kept } = Region::around(graph, kept);
        let place_of = |state: Node| places.get(state).checked_sub(1);
        kept.iter().filter_map(|&state| place_of(state)).for_each(|place| is_kept[place as usize] = true);
        let mut links: Vec<Vec<Link>> = vec![Vec::new(); states.len()];
        for (tail, &state) in (0..).zip(&states) {
            graph.for_each_hop(state, 0, |hop| {
                place_of(hop.head).inspect(|&head| join(&mut links, tail, head, [hop.cost, UNREACHED]));
            });
        }
        for most in DEGREES {
            for node in (0..links.len()).filter(|&node| !is_kept[node]) {
                if (1..=most).contains(&links[node].len()) && is_worth_bypassing(&links, node) {
                    bypass(&mut links, node);
                }
            }
        }

        let left: Vec<usize> =
            (0..links.len()).filter(|&node| is_kept[node] || !links[node].is_empty()).collect();
        let mut numbers = NodeMap::new(graph.node_count());
        left.iter().zip(1..).for_each(|(&place, number)| *numbers.get_mut(states[place]) = number);
        let (mut first_arc, mut arcs) = (vec![0], Vec::new());
        for &place in &left {
            for link in links[place].iter().filter(|link| link.costs[0] < UNREACHED) {
                arcs.push((*numbers.get(states[link.other as usize]) - 1, link.costs[0]));
            }
            graph.for_each_hop(states[place], 0, |hop| {
                arcs.extend(
                    place_of(hop.head).is_none().then_some((left.len() as Node + hop.head, hop.cost)),
                );
            });
            first_arc.push(arcs.len() as u32);
        }
        Self { numbers, first_arc, arcs }
    }

    #[inline]
    fn inside_count(&self) -> Node {
        self.first_arc.len() as Node - 1
    }

    /// For a state that is kept, or lies outside.
    #[inline]
    pub fn node_of(&self, state: Node) -> Node {
        self.numbers.get(state).checked_sub(1).unwrap_or(self.inside_count() + state)
    }

    /// `streets` is the graph that it was made from.
    pub fn within<'a>(&'a self, streets: &'a StreetGraph<'a>) -> CutDown<'a> {
        CutDown { skeleton: self, streets }
    }
}

/// The states in a box.
struct Region {
    states: Vec<Node>,
    /// By state: one more than its place among them, or 0.
    places: NodeMap<Node>,
    /// By place. Those with a street to the outside must stay.
    is_kept: Vec<bool>,
}

impl Region {
    fn around(graph: &StreetGraph, kept: &[Node]) -> Self {
        let streets = graph.streets;
        let tight = Bounds::around(kept.iter().map(|&state| streets.point(graph.node_of(state))));
        let widened = |corner| Plane::around(corner).bounds(MARGIN);
        let area =
            if kept.is_empty() { tight } else { widened(tight.south_west).union(widened(tight.north_east)) };
        let mut region =
            Self { states: Vec::new(), places: NodeMap::new(graph.node_count()), is_kept: Vec::new() };
        let states_per_node = if graph.mode == StreetMode::Car { usize::MAX } else { 1 };
        streets.index.candidates(area, |edge| {
            let edge = streets.edge(EdgeId::new(edge));
            for node in [edge.from, edge.to] {
                if *region.places.get(node.index() as Node) != 0 || !area.contains(streets.point(node)) {
                    continue;
                }
                let mut is_border = false;
                streets.for_each_arc(node, |_, head, _| is_border |= !area.contains(streets.point(head)));
                for state in streets.turns.vertices_at(node).take(states_per_node) {
                    region.states.push(state.index() as Node);
                    region.is_kept.push(is_border);
                    *region.places.get_mut(state.index() as Node) = region.states.len() as Node;
                }
            }
        });
        region
    }
}

fn join(links: &mut [Vec<Link>], a: Node, b: Node, [there, back]: [Cost; 2]) {
    if a == b || there.min(back) >= UNREACHED {
        return;
    }
    for (node, other, costs) in [(a, b, [there, back]), (b, a, [back, there])] {
        let links = &mut links[node as usize];
        match links.iter_mut().find(|link| link.other == other) {
            Some(link) => link.costs = [0, 1].map(|way| link.costs[way].min(costs[way])),
            None => links.push(Link { other, costs: costs.map(|cost| cost.min(UNREACHED)) }),
        }
    }
}

fn pairs(links: &[Link]) -> impl Iterator<Item = (&Link, &Link)> {
    links.iter().enumerate().flat_map(|(index, a)| links[..index].iter().map(move |b| (a, b)))
}

fn is_worth_bypassing(links: &[Vec<Link>], node: usize) -> bool {
    let is_new = |(a, b): &(&Link, &Link)| links[a.other as usize].iter().all(|link| link.other != b.other);
    links[node].len() <= 4 || pairs(&links[node]).filter(is_new).nth(links[node].len() + GROWTH).is_none()
}

fn bypass(links: &mut [Vec<Link>], node: usize) {
    let own = std::mem::take(&mut links[node]);
    own.iter().for_each(|link| links[link.other as usize].retain(|back| back.other != node as Node));
    for (a, b) in pairs(&own) {
        join(links, a.other, b.other, [a.costs[1] + b.costs[0], b.costs[1] + a.costs[0]]);
    }
}

/// A skeleton, and the streets outside it.
pub struct CutDown<'a> {
    skeleton: &'a Skeleton,
    streets: &'a StreetGraph<'a>,
}

impl Graph for CutDown<'_> {
    /// Its arcs stand for no one street.
    type Arc = ArcId;

    fn node_count(&self) -> usize {
        self.skeleton.inside_count() as usize + self.streets.node_count()
    }

    #[inline]
    fn for_each_hop(&self, tail: Node, cost: Cost, mut visit: impl FnMut(Hop<ArcId>)) {
        let Skeleton { first_arc, arcs, .. } = self.skeleton;
        if let Some(state) = tail.checked_sub(self.skeleton.inside_count()) {
            return self.streets.for_each_hop(state, cost, |hop| {
                visit(Hop { head: self.skeleton.node_of(hop.head), ..hop })
            });
        }
        for &(head, step) in &arcs[first_arc[tail as usize] as usize..first_arc[tail as usize + 1] as usize] {
            visit(Hop { arc: ArcId::default(), head, cost: cost + step });
        }
    }
}
