//! Lower bounds on the driving between any node and each of the driver's ends, with any stops on the way.

use std::{cell::RefCell, sync::Arc};

use super::drives::micros;
use crate::{
    modes::StreetMode,
    network::NodeId,
    route::Query,
    search::{Cost, Direction, Potential},
    street::NodePotential,
    traveller::Hierarchy,
};

pub struct EndPotentials {
    /// It knows no turns, and in traffic has each street's best speed of the driver's hours.
    pub hierarchy: Option<Arc<Hierarchy>>,
    /// By the direction of a search from that end.
    potentials: [RefCell<NodePotential>; 2],
}

impl EndPotentials {
    /// For the driver with `query`, who is on the road for at most `until` seconds from the given time.
    pub fn new(query: &Query, until: i32) -> Self {
        let graph = query.streets(StreetMode::Car, query.direction);
        let hierarchy = graph.hierarchy_at_best(0, micros(until));
        let potentials = Direction::BOTH.map(|end| {
            let arcs = query.source(end).arcs(StreetMode::Car);
            NodePotential::from_arcs(hierarchy.clone(), &graph.going(end), arcs).into()
        });
        Self { hierarchy, potentials }
    }

    /// Between `node` and the end that a search in `from_end` sets out from. It is above any real drive if there is no way.
    #[inline]
    pub fn at(&self, from_end: Direction, node: NodeId) -> Cost {
        self.potentials[from_end as usize].borrow_mut().lower_bound(node)
    }
}
