//! One time for each node and virtual node.

use super::{
    labels::OneToAll,
    virtual_nodes::{QueryNode, TimeReporter, VirtualNodes},
};
use crate::{
    route::query::Query,
    search::{Budget, Capped, NodeMap},
    units::Seconds,
};

/// A time that is not negative, or none, in the room of one.
#[derive(Clone, Copy)]
struct TimeIfReached(Seconds);

impl Default for TimeIfReached {
    fn default() -> Self {
        Self(-Seconds::ONE)
    }
}

pub struct TravelTimes {
    /// In the order in which they were first reached.
    pub reached: Vec<QueryNode>,
    times: NodeMap<TimeIfReached, QueryNode>,
}

impl TravelTimes {
    pub fn empty(query_node_count: usize) -> Self {
        Self { reached: Vec::new(), times: NodeMap::new(query_node_count) }
    }

    /// What a route from the query's source to each node would cost, as far as `limit`.
    pub fn search(
        search: &mut dyn OneToAll,
        query: &Query,
        virtual_nodes: &VirtualNodes,
        limit: Seconds,
        budget: &mut Budget,
    ) -> Result<Self, Capped> {
        let mut times = Self::empty(virtual_nodes.query_node_count());
        let mut reporter =
            TimeReporter::new(query, virtual_nodes, limit, |node, time| times.improve(node, time));
        reporter.report_local_paths();
        search.search(query, limit.to_cost(), budget, &mut reporter)?;
        Ok(times)
    }

    #[inline]
    pub fn get(&self, node: QueryNode) -> Option<Seconds> {
        let TimeIfReached(time) = *self.times.get(node);
        (time >= Seconds::ZERO).then_some(time)
    }

    /// Keeps the lower time.
    #[inline]
    pub fn improve(&mut self, node: QueryNode, time: Seconds) {
        let TimeIfReached(known) = self.times.get_mut(node);
        if *known < Seconds::ZERO {
            self.reached.push(node);
            *known = time;
        } else {
            *known = time.min(*known);
        }
    }
}
