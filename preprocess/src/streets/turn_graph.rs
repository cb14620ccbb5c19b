//! Builds the car's [`Turns`]: few vertices, yet exactly the fastest times of the full model.
//!
//! Restrictions become forbidden sequences of arcs. An approach is a *history*: a proper beginning of such a
//! sequence, and as in Aho and Corasick's automaton a car is in the longest one that its last arcs spell.
//!
//! Plain vertices let a car turn round for free. Such a spur only helps if it leaves a restricted junction X by an
//! arc X→a, and comes back to take another turn there. Turning at a is then allowed and costs [`U_TURN_TIME`],
//! so the free turn gains nothing unless the round trip from a is cheaper than that. The last arcs of those few
//! spurs get histories too, in which the U-turn has its price.

use std::{cmp::Reverse, collections::BinaryHeap};

use rustc_hash::{FxHashMap, FxHashSet};
use waymeet::network::{Approach, ArcId, Lists, Turn, Turns, U_TURN_TIME, VertexId, first_indices};

use super::graph::Graph;

/// The vertices that a car moves between, and the turns that join them.
pub struct TurnGraph {
    pub turns: Turns,
    /// By arc: the vertex that it leads to from a plain vertex.
    entered: Vec<VertexId>,
}

impl TurnGraph {
    pub fn new(graph: &Graph) -> Self {
        let leaving = graph.leaving(|arc| graph.is_drivable(arc));
        let forbidden = forbidden_sequences(graph, &leaving);
        let spurs = spur_arcs(graph, &leaving);
        let beginnings = forbidden.iter().flat_map(|arcs| (1..arcs.len()).map(|length| &arcs[..length]));
        let mut histories: Vec<&[ArcId]> = beginnings.chain(spurs.chunks(1)).collect();
        let last = |history: &[ArcId]| history[history.len() - 1];
        histories.sort_unstable_by_key(|&history| (graph.head(last(history)), history));
        histories.dedup();

        let node_count = graph.points.len();
        let vertices: FxHashMap<&[ArcId], VertexId> =
            histories.iter().copied().zip((node_count..).map(VertexId::new)).collect();
        let vertex_after = |driven: &[ArcId]| {
            let longest = (0..driven.len()).find_map(|start| vertices.get(&driven[start..]).copied());
            longest.unwrap_or(VertexId::plain(graph.head(last(driven))))
        };
        let turn = |history: &[ArcId], arc: ArcId| {
            let driven = [history, &[arc]].concat();
            let penalty = if arc == last(history).reversed() { U_TURN_TIME } else { 0 };
            let is_open = (0..history.len()).all(|start| !forbidden.contains(&driven[start..]));
            is_open.then(|| Turn { arc, next: vertex_after(&driven), penalty })
        };
        let mut approaches = Vec::new();
        let mut allowed = Lists::default();
        for &history in &histories {
            let node = graph.head(last(history));
            approaches
                .push(Approach { node, entry: if let [entry] = *history { entry } else { ArcId::NONE } });
            allowed.push(leaving.get(node.index()).iter().filter_map(|&arc| turn(history, arc)));
        }
        let first_approach =
            first_indices(node_count, approaches.iter().map(|approach| approach.node.index()));
        let entered = graph.arcs().map(|arc| vertex_after(&[arc])).collect();
        Self { turns: Turns { first_approach, approaches, allowed }, entered }
    }

    pub fn vertex_count(&self) -> usize {
        self.turns.first_approach.len() - 1 + self.turns.approaches.len()
    }

    /// Every turn out of every vertex.
    pub fn moves(&self, graph: &Graph) -> impl Iterator<Item = (VertexId, Turn)> {
        let plain = graph.arcs().filter(|&arc| graph.is_drivable(arc)).map(|arc| {
            (VertexId::plain(graph.tail(arc)), Turn { arc, next: self.entered[arc.index()], penalty: 0 })
        });
        let listed = (0..self.turns.approaches.len()).flat_map(|approach| {
            let vertex = VertexId::new(graph.points.len() + approach);
            self.turns.allowed.get(approach).iter().map(move |&turn| (vertex, turn))
        });
        plain.chain(listed)
    }
}

/// An `only` rule forbids every way of straying from it. Where several begin alike, any of them may be followed.
fn forbidden_sequences(graph: &Graph, leaving: &Lists<ArcId>) -> FxHashSet<Vec<ArcId>> {
    let mut forbidden: FxHashSet<Vec<ArcId>> =
        graph.rules.iter().filter(|rule| !rule.only).map(|rule| rule.arcs.clone()).collect();
    let demanded: FxHashSet<&[ArcId]> = (graph.rules.iter().filter(|rule| rule.only))
        .flat_map(|rule| (2..=rule.arcs.len()).map(|length| &rule.arcs[..length]))
        .collect();
    for (&next, before) in demanded.iter().filter_map(|arcs| arcs.split_last()) {
        let choices = leaving.get(graph.tail(next).index()).iter().map(|&arc| [before, &[arc]].concat());
        forbidden.extend(choices.filter(|arcs| !demanded.contains(&arcs[..])));
    }
    forbidden
}

/// The arcs at whose heads a free U-turn could help to dodge a restriction.
fn spur_arcs(graph: &Graph, leaving: &Lists<ArcId>) -> Vec<ArcId> {
    let restricted = graph.restricted_nodes();
    let is_two_way = |arc: ArcId| graph.is_drivable(arc) && graph.is_drivable(arc.reversed());
    let firsts = graph.arcs().filter(|&arc| restricted[graph.tail(arc).index()] && is_two_way(arc));
    let mut queue: BinaryHeap<Reverse<(u32, ArcId)>> = firsts.map(|arc| Reverse((0, arc))).collect();
    let mut is_spur = vec![false; graph.edges.len() * 2];
    while let Some(Reverse((round_trip, arc))) = queue.pop() {
        if std::mem::replace(&mut is_spur[arc.index()], true) {
            continue;
        }
        for &next in leaving.get(graph.head(arc).index()).iter().filter(|&&next| next != arc.reversed()) {
            if let (Some(out), Some(back)) = (graph.drive_time(next), graph.drive_time(next.reversed()))
                && round_trip + out + back <= U_TURN_TIME
            {
                queue.push(Reverse((round_trip + out + back, next)));
            }
        }
    }
    graph.arcs().filter(|arc| is_spur[arc.index()]).collect()
}
