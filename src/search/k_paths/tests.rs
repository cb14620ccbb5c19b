//! Holds the enumerations to worked examples, and to a brute force on small random graphs.

use fastrand::Rng;

use super::*;
use crate::search::{Constrained, Cost, Graph};

const AMPLE: Budget = Budget { steps: 50_000_000, bytes: 100_000_000 };

#[derive(Debug)]
struct TestArc {
    tail: usize,
    head: usize,
    letter: usize,
    duration: Cost,
    /// The only times at which it can be entered. Empty for any time.
    departures: Vec<Cost>,
}

/// Places times the states of an automaton over two letters. Letter 1 may be used `allowance` times.
#[derive(Debug)]
struct TestGraph {
    places: usize,
    arcs: Vec<TestArc>,
    transitions: Vec<[Option<usize>; 2]>,
    allowance: u32,
}

impl TestGraph {
    /// From text like `1>2:3`, where `-` goes both ways.
    fn parse(text: &str) -> Self {
        let arcs = text.split(' ').flat_map(|arc| {
            let numbers: Vec<usize> =
                arc.split(['>', '-', ':']).map(|number| number.parse().unwrap()).collect();
            let ends = [(numbers[0], numbers[1]), (numbers[1], numbers[0])];
            let duration = numbers[2] as Cost;
            let ways = ends.into_iter().take(if arc.contains('-') { 2 } else { 1 });
            ways.map(move |(tail, head)| TestArc { tail, head, letter: 0, duration, departures: Vec::new() })
        });
        Self { places: 6, arcs: arcs.collect(), transitions: vec![[Some(0); 2]], allowance: 0 }
    }

    /// With ties, parallel arcs, loops and zero costs.
    fn random(random: &mut Rng, has_timetables: bool) -> Self {
        let places = random.usize(3..7);
        let states = random.usize(1..4);
        let arcs = (0..random.usize(places..places * 4)).map(|_| {
            let runs = if has_timetables && random.bool() { random.usize(1..5) } else { 0 };
            let mut departures: Vec<Cost> = (0..runs).map(|_| random.i64(0..25)).collect();
            departures.sort_unstable();
            let (tail, head) = (random.usize(..places), random.usize(..places));
            // Arcs of no cost point one way, so that brute force meets no endless cycle.
            let duration = random.i64(i64::from(tail >= head)..5);
            TestArc { tail, head, letter: random.usize(..2), duration, departures }
        });
        let arcs = arcs.collect();
        // One transition in six is missing.
        let mut next = || {
            let state = random.usize(..states);
            if random.u8(..6) > 0 { Some(state) } else { None }
        };
        let transitions = (0..states).map(|_| [next(), next()]).collect();
        Self { places, arcs, transitions, allowance: [1, 2, 99][random.usize(..3)] }
    }

    fn arrival(arc: &TestArc, cost: Cost) -> Option<Cost> {
        if arc.departures.is_empty() {
            return Some(cost + arc.duration);
        }
        let departure = arc.departures.iter().find(|&&departure| departure >= cost)?;
        Some(departure + arc.duration)
    }

    /// Every path from node 1 to node 2 up to a cost, as its cost and arcs, by the rules of `algorithm`.
    fn brute_force(&self, algorithm: Algorithm, is_elementary: bool, limit: Cost) -> Vec<(Cost, Vec<usize>)> {
        let mut found = Vec::new();
        let mut open = vec![(vec![1], 0, 0, Vec::new())];
        while let Some((places, state, cost, arcs)) = open.pop() {
            let place = places[places.len() - 1];
            let used = arcs.iter().filter(|&&arc: &&usize| self.arcs[arc].letter == 1).count() as u32;
            let is_back_at_source = (place, state) == (1, 0) && !arcs.is_empty();
            if used > self.allowance || (is_back_at_source && algorithm != Algorithm::Eppstein) {
                continue;
            }
            if (place, state) == (2, 0) {
                found.push((cost, arcs.clone()));
                if matches!(algorithm, Algorithm::Iea { .. }) {
                    continue;
                }
            }
            for (index, arc) in self.arcs.iter().enumerate().filter(|(_, arc)| arc.tail == place) {
                if let (Some(state), Some(cost)) =
                    (self.transitions[state][arc.letter], Self::arrival(arc, cost))
                    && cost <= limit
                    && !(is_elementary && places.contains(&arc.head))
                {
                    open.push((
                        [&places[..], &[arc.head]].concat(),
                        state,
                        cost,
                        [&arcs[..], &[index]].concat(),
                    ));
                }
            }
        }
        found.sort();
        found
    }

    fn enumerate(
        &self,
        algorithm: Algorithm,
        is_elementary: bool,
        budget: Budget,
    ) -> impl Iterator<Item = Result<(Cost, Vec<usize>), Capped>> {
        let mut paths = Enumeration::new(algorithm, [1, 2], is_elementary, budget);
        std::iter::from_fn(move || paths.next(self).transpose()).map(|arcs| {
            arcs.map(|arcs| (arcs[arcs.len() - 1].cost, arcs.iter().map(|crossed| crossed.id).collect()))
        })
    }

    fn costs(&self, algorithm: Algorithm, count: usize) -> Vec<Cost> {
        self.enumerate(algorithm, false, AMPLE).take(count).map(|path| path.unwrap().0).collect()
    }
}

impl Graph for TestGraph {
    type Node = Node;
    type Arc = usize;

    fn node_count(&self) -> usize {
        self.places * self.transitions.len()
    }

    fn for_each_arc(&self, tail: Node, cost: Cost, mut visit: impl FnMut(OutArc<usize>)) {
        let (state, place) = (tail as usize / self.places, tail as usize % self.places);
        for (index, arc) in self.arcs.iter().enumerate().filter(|(_, arc)| arc.tail == place) {
            if let (Some(state), Some(cost)) = (self.transitions[state][arc.letter], Self::arrival(arc, cost))
            {
                visit(OutArc { id: index, head: (state * self.places + arc.head) as Node, cost });
            }
        }
    }
}

impl Constrained for TestGraph {
    type Resources = u32;

    fn consume(&self, used: u32, _: Node, _: Cost, crossed: &OutArc<usize>) -> Option<u32> {
        let used = used + self.arcs[crossed.id].letter as u32;
        (used <= self.allowance).then_some(used)
    }

    fn dominates(&self, a: u32, b: u32) -> bool {
        a <= b
    }
}

impl PathGraph for TestGraph {
    fn place(&self, node: Node) -> Option<Node> {
        Some(node % self.places as Node)
    }

    fn stays(&self, _: Node, _: &OutArc<usize>) -> bool {
        false
    }

    fn reverse(&self, _: Node, _: Cost, crossed: &OutArc<usize>, deadline: Cost) -> Crossing {
        let arc = &self.arcs[crossed.id];
        let fixed = Crossing::fixed(arc.duration, deadline);
        let last = arc.departures.iter().copied().rfind(|&departure| departure <= fixed.latest_entry);
        Crossing { latest_entry: last.unwrap_or(fixed.latest_entry), ..fixed }
    }
}

const G1: &str = "1>2:3 1>3:6 1>4:7 3>2:1 3>5:2 4>5:3 5>3:2 5>4:3 5>2:4";
const G2: &str = "1>2:1 1>3:4 1>4:2 2-3:2 2-5:3 3-5:2 4-5:1";
const IEA: Algorithm = Algorithm::Iea { cycle_cut: 0 };

#[test]
fn the_worked_examples() {
    let g3 = TestGraph::parse(&G1.replace("5>2:4", "5>2:6"));
    assert_eq!(TestGraph::parse(G1).costs(Algorithm::Yen, 9), [3, 7, 12, 13, 14]);
    assert_eq!(TestGraph::parse(G2).costs(Algorithm::Rea, 6), [1, 5, 6, 6, 7, 7]);
    assert_eq!(TestGraph::parse(G2).costs(Algorithm::Eppstein, 6), [1, 5, 6, 6, 7, 7]);
    assert_eq!(g3.costs(Algorithm::Yen, 9), [3, 7, 13, 14, 16]);
    assert_eq!(g3.costs(IEA, 7), [3, 7, 11, 13, 14, 15, 16]);
    assert_eq!(g3.costs(Algorithm::Iea { cycle_cut: 1 }, 5), [3, 7, 14, 13, 16]);
}

#[test]
fn yen_lists_every_elementary_path_in_order() {
    let mut total = 0;
    for seed in 0..6000 {
        let graph = TestGraph::random(&mut Rng::with_seed(seed), seed % 2 == 0);
        let mut found: Vec<_> = graph.enumerate(Algorithm::Yen, false, AMPLE).map(Result::unwrap).collect();
        assert!(found.is_sorted_by_key(|path| path.0), "seed {seed}: {found:?}");
        found.sort();
        assert_eq!(found, graph.brute_force(Algorithm::Yen, true, Cost::MAX), "seed {seed}: {graph:?}");
        total += found.len();
    }
    assert!(total > 4000, "only {total} paths");
}

#[test]
fn the_other_exact_methods_list_every_path_up_to_a_cost() {
    const LIMIT: Cost = 9;
    let mut total = 0;
    for seed in 0..3600 {
        let has_timetables = seed % 2 == 0;
        let graph = TestGraph::random(&mut Rng::with_seed(seed), has_timetables);
        let mut algorithms = vec![Algorithm::Rea, IEA];
        if !has_timetables {
            algorithms.push(Algorithm::Eppstein);
        }
        for algorithm in algorithms {
            let is_elementary = seed % 3 == 0;
            // Filtering an endless list can only end at the cap, long after the limit is passed.
            let paths = graph.enumerate(algorithm, is_elementary, Budget { steps: 300_000, ..AMPLE });
            let expected = graph.brute_force(algorithm, is_elementary, LIMIT);
            let unlimited =
                TestGraph { allowance: 99, ..TestGraph::random(&mut Rng::with_seed(seed), has_timetables) };
            if unlimited.brute_force(algorithm, false, LIMIT).len() > 300 {
                continue;
            }
            let mut found: Vec<_> = paths.map_while(Result::ok).take_while(|path| path.0 <= LIMIT).collect();
            assert!(found.is_sorted_by_key(|path| path.0), "seed {seed}, {algorithm:?}: {found:?}");
            found.sort();
            assert_eq!(found, expected, "seed {seed}, {algorithm:?}: {graph:?}");
            total += found.len();
        }
    }
    assert!(total > 20_000, "only {total} paths");
}

#[test]
fn a_full_cycle_cut_gives_only_elementary_paths_each_once() {
    let mut total = 0;
    for seed in 0..1000 {
        let graph = TestGraph::random(&mut Rng::with_seed(seed), seed % 2 == 0);
        let mut unfound = graph.brute_force(IEA, true, Cost::MAX);
        for path in
            graph.enumerate(Algorithm::Iea { cycle_cut: usize::MAX }, false, AMPLE).map(Result::unwrap)
        {
            unfound.remove(unfound.binary_search(&path).unwrap_or_else(|_| panic!("seed {seed}: {path:?}")));
            total += 1;
        }
    }
    assert!(total > 800, "only {total} paths");
}

#[test]
fn a_cycle_of_no_cost_gives_distinct_paths_until_the_cap() {
    let graph = TestGraph::parse("1>3:1 3-4:0 3>2:1 1>2:5");
    assert_eq!(graph.costs(Algorithm::Yen, 9), [2, 5]);
    for algorithm in [Algorithm::Rea, IEA, Algorithm::Eppstein] {
        for budget in [Budget { steps: 5000, ..AMPLE }, Budget { bytes: 5000, ..AMPLE }] {
            let mut paths = graph.enumerate(algorithm, false, budget);
            let found: Vec<_> = paths.by_ref().map_while(Result::ok).collect();
            assert!(found.len() > 5 && found.iter().all(|path| path.0 == 2), "{algorithm:?}: {found:?}");
            assert!(
                (1..found.len()).all(|later| !found[..later].contains(&found[later])),
                "{algorithm:?}: {found:?}"
            );
            assert_eq!(paths.next(), Some(Err(Capped)));
        }
    }
}
