//! The algorithm of Bellman (1958) and Ford (1956). It is the only search here that allows arcs of negative cost.

use super::{Cost, Graph, Node, UNREACHED, observe};

pub enum PathOrCycle {
    /// The least cost, and the nodes from the source to the target.
    Path(Cost, Vec<Node>),
    /// A cycle of negative cost that the source can reach. Its first node is also its last.
    NegativeCycle(Vec<Node>),
    NoPath,
}

/// Relaxes every arc, round after round, until no cost improves. Costs must not depend on time.
pub fn bellman_ford(graph: &impl Graph<Node = Node>, source: Node, target: Node) -> PathOrCycle {
    let mut costs = vec![UNREACHED; graph.node_count()];
    let mut parents = vec![None; graph.node_count()];
    costs[source as usize] = 0;
    observe!(Improve { tail: None, head: source, cost: 0, key: 0 });
    let mut reached_count = 1;
    for round in 1.. {
        observe!(Round { round });
        let mut last_improved = None;
        for tail in 0..graph.node_count() as Node {
            if costs[tail as usize] == UNREACHED {
                continue;
            }
            graph.for_each_arc(tail, costs[tail as usize], |arc| {
                let head = arc.head as usize;
                if arc.cost >= costs[head] {
                    observe!(Keep { tail, head: arc.head, cost: arc.cost });
                    return;
                }
                if costs[head] == UNREACHED {
                    reached_count += 1;
                }
                costs[head] = arc.cost;
                parents[head] = Some(tail);
                last_improved = Some(arc.head);
                observe!(Improve { tail: Some(tail), head: arc.head, cost: arc.cost, key: arc.cost });
            });
        }
        let Some(improved) = last_improved else { break };
        // A path without a cycle has fewer arcs than there are nodes reached, so earlier rounds tried them all.
        if round >= reached_count {
            return PathOrCycle::NegativeCycle(cycle_behind(&parents, improved));
        }
    }
    if costs[target as usize] == UNREACHED {
        return PathOrCycle::NoPath;
    }
    let mut nodes: Vec<Node> = ancestors(&parents, target).collect();
    nodes.reverse();
    PathOrCycle::Path(costs[target as usize], nodes)
}

/// `node`, its parent, and so on. It never ends if the parents form a cycle.
fn ancestors(parents: &[Option<Node>], node: Node) -> impl Iterator<Item = Node> {
    std::iter::successors(Some(node), |&node| parents[node as usize])
}

/// The cycle that the parents of `node` lead into, in order of travel from its lowest node.
fn cycle_behind(parents: &[Option<Node>], node: Node) -> Vec<Node> {
    // After n steps the walk is on the cycle, and n more take it all the way round.
    let node_count = parents.len();
    let first = ancestors(parents, node).skip(node_count).take(node_count).min().unwrap_or(node);
    let mut nodes = vec![first];
    nodes.extend(ancestors(parents, first).skip(1).take_while(|&node| node != first));
    nodes.push(first);
    nodes.reverse();
    nodes
}
