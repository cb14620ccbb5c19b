//! Lower bounds on a passenger's journey. They do not depend on the driver, so matching makes them once.

use std::{cell::RefCell, rc::Rc};

use super::meeting_points::{MeetingPoints, is_meeting_node};
use crate::{
    modes::Symbol,
    network::{NodeId, Point},
    route::{
        Direction, Query, SECOND, StreetMode,
        fan::{OptimisticFan, Site},
        street::{DriveTimes, direct_path},
    },
    search::{Cost, Node},
};

/// Lower bounds on the part between a site and one of the passenger's terminals.
#[derive(Clone)]
pub struct Optimism {
    /// Copies share it, so it may have grown beyond the radius.
    nodes: Option<Rc<RefCell<OptimisticFan>>>,
    node_count: usize,
    kerbs: Vec<i32>,
    /// The bound for the nodes beyond the fan.
    pub radius: i32,
}

impl Optimism {
    /// For the terminal that a search in `direction` sets out from. It knows no kerbs yet.
    pub fn new(query: &Query, direction: Direction, radius: i32) -> Self {
        // With a vehicle of their own, a passenger can be about as fast as the carpool.
        let is_slow = !query.modes.forward.uses(|symbol| symbol == Symbol::BIKE || symbol == Symbol::CAR);
        Self {
            nodes: is_slow.then(|| Rc::new(RefCell::new(OptimisticFan::new(query, direction, radius)))),
            node_count: query.network.streets.node_count(),
            kerbs: Vec::new(),
            radius: if is_slow { radius } else { 0 },
        }
    }

    /// `query` and `direction` are those that it was made for.
    pub fn with_kerbs(&self, query: &Query, direction: Direction, kerbs: &[Point]) -> Self {
        let (graph, terminal) = (query.streets(StreetMode::Walk, direction), query.terminals(direction).0);
        let bound = |&point: &Point| {
            let kerb = query.terminal_at(point, direction.opposite());
            let anchors = kerb.anchors(StreetMode::Walk).iter();
            let through_nodes =
                anchors.map(|anchor| self.seconds(anchor.state) + (anchor.cost / SECOND) as i32);
            let direct = direct_path(&graph, terminal, &kerb).map(|path| (path.cost / SECOND) as i32);
            through_nodes.chain(direct).fold(self.radius, i32::min)
        };
        Self { kerbs: kerbs.iter().map(bound).collect(), ..self.clone() }
    }

    /// The same with a larger radius and no kerbs, if that can say more.
    pub fn widened(&self, query: &Query, radius: i32) -> Option<Self> {
        self.nodes.as_ref()?.borrow_mut().grow(query, radius);
        Some(Self { nodes: self.nodes.clone(), node_count: self.node_count, kerbs: Vec::new(), radius })
    }

    /// Every node whose bound may be less than the radius.
    pub fn add_nodes_to(&self, nodes: &mut Vec<Site>) {
        self.nodes.iter().for_each(|grown| nodes.extend(&grown.borrow().fan.sites));
    }

    #[inline]
    pub fn seconds(&self, site: Site) -> i32 {
        match (site as usize).checked_sub(self.node_count) {
            Some(kerb) => self.kerbs[kerb],
            None => self
                .nodes
                .as_ref()
                .and_then(|grown| grown.borrow().fan.get(site))
                .map_or(self.radius, |seconds| seconds.min(self.radius)),
        }
    }
}

/// What lies ahead of a passenger in the car, for a search in one direction.
pub struct Prospect {
    /// For the part after the ride.
    pub last_part: Optimism,
    /// From a car's state: riding on to a junction, then that part.
    onward: RefCell<DriveTimes>,
    /// The bound for the states that `onward` says more of.
    cap: Cost,
}

impl Prospect {
    /// `drive` is about how many seconds a car takes between the passenger's terminals.
    pub fn new(query: &Query, points: &MeetingPoints, direction: Direction, drive: i32) -> Self {
        let (streets, back) = (query.network.streets, direction.opposite());
        let last_part = Optimism::new(query, back, drive + drive / 2 + 120);
        let cap = drive.min(last_part.radius);
        let mut roots = Vec::new();
        for site in last_part.nodes.iter().flat_map(|grown| grown.borrow().fan.sites.clone()) {
            let seconds = last_part.seconds(site);
            if seconds < cap && is_meeting_node(streets, NodeId::new(site as usize)) {
                points
                    .for_each_root(site, back, |state, _| roots.push((state, Cost::from(seconds) * SECOND)));
            }
        }
        let onward = RefCell::new(DriveTimes::new(&query.network.car_hierarchy, roots, back));
        Self { last_part, onward, cap: Cost::from(cap) * SECOND }
    }

    /// Holds for rides that end at a junction.
    #[inline]
    pub fn ahead(&self, query: &Query, state: Node) -> Cost {
        self.onward.borrow_mut().at(&query.network.car_hierarchy, state).min(self.cap)
    }
}
