//! Finds the arcs that each turn restriction speaks of.

use rustc_hash::FxHashMap;
use waymeet::network::{ArcId, Lists};

use super::graph::{Graph, Rule};
use crate::{
    osm::{Flaw, Map, Restriction, Via},
    report::{Outcome, Report},
};

/// Arcs tried for one restriction. Real ones need a few dozen.
const MAX_STEPS: usize = 2000;
const MAX_RULE_LENGTH: usize = 200;

const DISJOINT: Flaw = (Outcome::Dropped, "turn restrictions whose members do not meet");
const AMBIGUOUS: Flaw = (Outcome::Dropped, "turn restrictions that could mean several turns");
const IMPOSSIBLE: Flaw = (Outcome::Dropped, "turn restrictions that demand a turn closed to cars");
const PARTIAL: Flaw = (Outcome::Repaired, "turn restrictions obeyed without a member that does not fit");

/// Comes while the graph's nodes are still those of the map.
pub fn add_rules(graph: &mut Graph, map: &Map, report: &mut Report) {
    let mut arcs_of: FxHashMap<i64, Vec<ArcId>> = FxHashMap::default();
    for arc in graph.arcs() {
        arcs_of.entry(graph.edge(arc).source).or_default().push(arc);
    }
    let finder = Finder { graph, map, leaving: graph.leaving(|_| true), arcs_of };
    let mut rules = Vec::new();
    let mut kept = 0;
    for restriction in &map.restrictions {
        let (paths, flaw) = finder.paths(restriction);
        kept += usize::from(!paths.is_empty());
        if let Some((outcome, kind)) = flaw.map(|flaw| if paths.is_empty() { flaw } else { PARTIAL }) {
            report.add(outcome, kind, &map.name, None, format!("relation {}", restriction.id));
        }
        rules.extend(paths.into_iter().map(|arcs| Rule {
            only: restriction.only,
            arcs,
            when: restriction.when,
        }));
    }
    report.keep("turn restrictions", kept);
    graph.rules = rules;
}

struct Finder<'a> {
    graph: &'a Graph,
    map: &'a Map,
    leaving: Lists<ArcId>,
    /// By OpenStreetMap way.
    arcs_of: FxHashMap<i64, Vec<ArcId>>,
}

impl Finder<'_> {
    /// There are no paths if the restriction lies off the map, or forbids what no car could do anyway.
    fn paths(&self, restriction: &Restriction) -> (Vec<Vec<ArcId>>, Option<Flaw>) {
        let is_mapped = |way: &&i64| self.arcs_of.contains_key(way);
        let via_is_mapped = match &restriction.via {
            Via::Node(id) => {
                self.map.node_ids.binary_search(id).is_ok_and(|node| !self.leaving.get(node).is_empty())
            }
            Via::Ways(ways) => ways.iter().all(|way| is_mapped(&way)),
            Via::Unstated => true,
        };
        let (mut paths, mut flaw) = (Vec::new(), None);
        for &from in restriction.from.iter().filter(is_mapped).filter(|_| via_is_mapped) {
            for &to in restriction.to.iter().filter(is_mapped) {
                match self.path(restriction, from, to) {
                    Ok(path) => paths.extend(path),
                    Err(cause) => flaw = Some(cause),
                }
            }
        }
        (paths, flaw)
    }

    fn path(&self, restriction: &Restriction, from: i64, to: i64) -> Result<Option<Vec<ArcId>>, Flaw> {
        let mut paths = self.candidates(from, &restriction.via, to)?;
        if from == to && !matches!(restriction.via, Via::Ways(_)) {
            paths.retain(|path| (path[1] == path[0].reversed()) == restriction.is_u_turn);
        }
        if paths.is_empty() {
            return Err(DISJOINT);
        }
        // Members should end at the junction. Where they run through it, one-ways may still leave one reading.
        let can_begin = paths.iter().any(|path| self.graph.is_drivable(path[0]));
        paths.retain(|path| path.iter().all(|&arc| self.graph.is_drivable_with_passengers(arc)));
        // A reading that is open to a lone driver comes first, and no rule forces one onto a high-occupancy road.
        let needs_no_passengers = |path: &Vec<ArcId>| path.iter().all(|&arc| self.graph.is_drivable(arc));
        if paths.iter().any(needs_no_passengers) || (restriction.only && can_begin) {
            paths.retain(needs_no_passengers);
        }
        match paths.len() {
            0 if restriction.only && can_begin => Err(IMPOSSIBLE),
            0 | 1 => Ok(paths.pop()),
            _ => Err(AMBIGUOUS),
        }
    }

    /// Every walk from an arc of `from`, through all of `via`, onto an arc of `to`.
    fn candidates(&self, from: i64, via: &Via, to: i64) -> Result<Vec<Vec<ArcId>>, Flaw> {
        let (graph, source) = (self.graph, |arc: ArcId| self.graph.edge(arc).source);
        let via_ways: &[i64] = if let Via::Ways(ways) = via { ways } else { &[] };
        let may_begin = |arc: &&ArcId| match via {
            Via::Node(id) => self.map.node_ids.get(graph.head(**arc).index()) == Some(id),
            _ => true,
        };
        let mut open: Vec<Vec<ArcId>> =
            self.arcs_of[&from].iter().filter(may_begin).map(|&arc| vec![arc]).collect();
        let mut found = Vec::new();
        for _ in 0..MAX_STEPS {
            let Some(path) = open.pop() else { return Ok(found) };
            let is_through = via_ways.iter().all(|&way| path[1..].iter().any(|&arc| source(arc) == way));
            for &next in self.leaving.get(graph.head(path[path.len() - 1]).index()) {
                let longer = || [&path[..], &[next]].concat();
                if is_through && source(next) == to {
                    found.push(longer());
                } else if via_ways.contains(&source(next))
                    && path.len() < MAX_RULE_LENGTH
                    && path.iter().all(|arc| arc.edge() != next.edge())
                {
                    open.push(longer());
                }
            }
        }
        Err(AMBIGUOUS)
    }
}
