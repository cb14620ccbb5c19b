//! Lower bounds in traffic on the driving from anywhere, at any time, to the driver's far location.
//!
//! A drive that ends within some quarter hours cannot beat their best speeds, and one that does not ends after
//! them. The bounds ignore turn rules, so they also hold for a car that stops on the way.

use crate::{
    modes::StreetMode,
    network::NodeId,
    route::Query,
    search::{Cost, Dijkstra, OutArc, UNREACHED},
    street::{QUARTER, StreetGraph},
};

/// A drive over more quarter hours than this is bounded by the speeds without traffic.
const MOST_QUARTERS: i64 = 4;
/// Each holds a value for every node that it has reached.
const MOST_TREES: usize = 24;

/// Some quarter hours, counted from the one with the driver's given time: the first, and how many.
pub type Span = (i64, i64);

const ANY_TIME: Span = (0, 0);

/// A search back from the far location at the best speeds of a span, grown only as far as asked.
struct SpanTree<'a> {
    span: Span,
    graph: StreetGraph<'a>,
    search: Dijkstra<(), NodeId>,
}

/// Costs count from the driver's given time.
pub struct Homing<'a> {
    query: &'a Query<'a>,
    /// How far into its quarter hour that time lies.
    phase: Cost,
    trees: Vec<SpanTree<'a>>,
}

impl<'a> Homing<'a> {
    pub fn new(query: &'a Query<'a>) -> Self {
        let phase = query
            .streets(StreetMode::Car, query.direction)
            .clock
            .map_or(0, |clock| clock.time_into_quarter());
        Self { query, phase, trees: Vec::new() }
    }

    /// Ever longer spans from the quarter hour of `start`, each with the cost at which it ends.
    pub fn spans(&self, start: Cost) -> impl Iterator<Item = (Span, Cost)> + use<> {
        let (first, phase) = ((start + self.phase).div_euclid(QUARTER), self.phase);
        let limited =
            (1..=MOST_QUARTERS).map(move |count| ((first, count), (first + count) * QUARTER - phase));
        limited.chain([(ANY_TIME, Cost::MAX)])
    }

    /// No car that is at `node` at `start` arrives before this. [`UNREACHED`] or more if none can.
    pub fn least_arrival(&mut self, node: NodeId, start: Cost) -> Cost {
        let mut least = start;
        for (span, end) in self.spans(start) {
            let arrival = start + self.least_within(span, node);
            if arrival <= end || arrival >= UNREACHED {
                return arrival.max(least);
            }
            least = end;
        }
        least
    }

    /// The least cost from `node` of a drive within `span`.
    #[inline]
    pub fn least_within(&mut self, span: Span, node: NodeId) -> Cost {
        let index = self.trees.iter().rposition(|tree| tree.span == span).unwrap_or_else(|| self.plant(span));
        let (SpanTree { graph, search, .. }, node) = (&mut self.trees[index], node);
        while let Some((tail, cost)) = search.settle_below(search.cost(node)) {
            graph.streets.for_each_arc(tail, |outward, head, _| {
                let arc = graph.direction.pick(outward.reversed(), outward);
                if let Some(cost) = graph.cost(arc).map(|normal| graph.cost_after(arc, cost, normal)) {
                    search.relax(tail, OutArc { id: (), head, cost });
                }
            });
        }
        search.cost(node)
    }

    fn plant(&mut self, span: Span) -> usize {
        let (query, direction) = (self.query, self.query.direction);
        if self.trees.len() >= MOST_TREES && span != ANY_TIME {
            return self
                .trees
                .iter()
                .position(|tree| tree.span == ANY_TIME)
                .unwrap_or_else(|| self.plant(ANY_TIME));
        }
        let graph = query.streets(StreetMode::Car, direction);
        let clock = graph.clock.filter(|_| span != ANY_TIME).map(|clock| clock.at_best_in(span.0, span.1));
        let (graph, mut search) = (StreetGraph { clock, ..graph }, Dijkstra::default());
        search.reset(graph.streets.node_count());
        for arc in query.target(direction).arcs(StreetMode::Car) {
            let cost = arc.piece.and_then(|piece| Some(graph.cost_after(piece.arc, 0, piece.cost(&graph)?)));
            search.add_source(graph.node_of(arc.vertex), cost.unwrap_or(0));
        }
        self.trees.push(SpanTree { span, graph, search });
        self.trees.len() - 1
    }
}
