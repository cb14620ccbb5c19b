//! Builds the [`Turns`] of a graph, with an approach for each way into a junction that a restriction speaks of.
//!
//! Restrictions become forbidden sequences of arcs. An approach is a *history*: a proper beginning of such a
//! sequence, and as in Aho and Corasick's automaton a car is in the longest one that its last arcs spell.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use waymeet::network::{
    Approach, ApproachId, ArcId, ConditionId, Lists, NodeId, Turn, Turns, junction_flags,
};

use super::{
    graph::{Graph, Rule},
    junction_kinds,
};

pub struct TurnGraph {
    pub turns: Turns,
    /// By arc: the approach that it alone leads to, or `NONE`.
    entered: Vec<ApproachId>,
}

/// An arc that a car may drive, and the state that it is then in. The nodes are the first states, and the approaches
/// follow them.
pub struct Move {
    pub arc: ArcId,
    pub next: NodeId,
}

/// The times at which something is forbidden.
#[derive(Clone, Copy, PartialEq)]
enum Ban {
    Always,
    When(ConditionId),
}

impl Ban {
    fn of(rule: &Rule) -> Self {
        if rule.when == ConditionId::NEVER { Self::Always } else { Self::When(rule.when) }
    }

    /// A turn has room for one condition. With two, the safe reading is that it is never allowed.
    fn and(self, other: Self) -> Self {
        if self == other { self } else { Self::Always }
    }
}

impl TurnGraph {
    pub fn new(graph: &Graph, drives_on_left: bool) -> Self {
        let leaving = graph.leaving(|arc| graph.is_drivable_with_passengers(arc));
        let forbidden = forbidden_sequences(graph, &leaving);
        let beginnings = forbidden.keys().flat_map(|arcs| (1..arcs.len()).map(|length| &arcs[..length]));
        let mut histories: Vec<&[ArcId]> = beginnings.collect();
        let last = |history: &[ArcId]| history[history.len() - 1];
        histories.sort_unstable_by_key(|&history| (graph.head(last(history)), history));
        histories.dedup();

        let ids: FxHashMap<&[ArcId], ApproachId> =
            histories.iter().copied().zip((0..).map(ApproachId::new)).collect();
        let approach_after = |driven: &[ArcId]| {
            let longest = (0..driven.len()).find_map(|start| ids.get(&driven[start..]).copied());
            longest.unwrap_or(ApproachId::NONE)
        };
        let turn = |history: &[ArcId], arc: ArcId| {
            let driven = [history, &[arc]].concat();
            let bans = (0..history.len()).filter_map(|start| forbidden.get(&driven[start..]).copied());
            let forbidden_when = match bans.reduce(Ban::and) {
                None => ConditionId::NEVER,
                Some(Ban::When(condition)) => condition,
                Some(Ban::Always) => return None,
            };
            Some(Turn { arc, next: approach_after(&driven), forbidden_when })
        };
        let mut turns = Turns {
            junctions: junction_kinds::flags(graph),
            seclusions: junction_kinds::seclusions(graph),
            headings: junction_kinds::headings(graph),
            drives_on_left,
            ..Turns::default()
        };
        for &history in &histories {
            let node = graph.head(last(history));
            turns.junctions[node.index()] |= junction_flags::RESTRICTED;
            turns.approaches.push(Approach { node, arc: last(history), is_entry: history.len() == 1 });
            turns.allowed.push(leaving.get(node.index()).iter().filter_map(|&arc| turn(history, arc)));
        }
        Self { turns, entered: graph.arcs().map(|arc| approach_after(&[arc])).collect() }
    }

    /// The number of states.
    pub fn vertex_count(&self) -> usize {
        self.turns.junctions.len() + self.turns.approaches.len()
    }

    /// Every move of a lone driver out of every state, at some time and for some journey.
    pub fn moves(&self, graph: &Graph) -> impl Iterator<Item = (NodeId, Move)> {
        let state_of = |approach: usize| NodeId::new(graph.points.len() + approach);
        let along = move |arc: ArcId, next: ApproachId| Move {
            arc,
            next: next.some().map_or(graph.head(arc), |approach| state_of(approach.index())),
        };
        let drivable = graph.arcs().filter(|&arc| graph.is_drivable(arc));
        let from_nodes = drivable.map(move |arc| (graph.tail(arc), along(arc, self.entered[arc.index()])));
        let from_approaches = (0..self.turns.approaches.len()).flat_map(move |approach| {
            let allowed = self.turns.allowed.get(approach).iter().filter(|turn| graph.is_drivable(turn.arc));
            allowed.map(move |turn| (state_of(approach), along(turn.arc, turn.next)))
        });
        from_nodes.chain(from_approaches)
    }
}

/// An `only` rule forbids every way of straying from it. Where several begin alike, any of them may be followed.
fn forbidden_sequences(graph: &Graph, leaving: &Lists<ArcId>) -> BTreeMap<Vec<ArcId>, Ban> {
    let mut forbidden: BTreeMap<Vec<ArcId>, Ban> = BTreeMap::new();
    let mut forbid = |arcs: Vec<ArcId>, ban: Ban| {
        forbidden.entry(arcs).and_modify(|known| *known = known.and(ban)).or_insert(ban);
    };
    let beginnings =
        |rule: &'_ Rule| (2..=rule.arcs.len()).map(|length| rule.arcs[..length].to_vec()).collect::<Vec<_>>();
    let demanded: FxHashSet<Vec<ArcId>> =
        graph.rules.iter().filter(|rule| rule.only).flat_map(beginnings).collect();
    for rule in &graph.rules {
        if !rule.only {
            forbid(rule.arcs.clone(), Ban::of(rule));
            continue;
        }
        for length in 1..rule.arcs.len() {
            for &arc in leaving.get(graph.tail(rule.arcs[length]).index()) {
                let choice = [&rule.arcs[..length], &[arc]].concat();
                if !demanded.contains(&choice) {
                    forbid(choice, Ban::of(rule));
                }
            }
        }
    }
    forbidden
}
