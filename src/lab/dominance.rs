//! The passenger's last search in a tiny carpool, under the exact rule of dominance or the heuristic one.
//!
//! A label's time is the passenger's, and its cost that time plus the driver's whole journey.

use serde::Serialize;

use super::{log::Log, request::GivenNode};
use crate::{
    api::{
        Error,
        request::{
            fields::{Fields, FromFields},
            limits::at_most,
        },
    },
    carpool::Dominance,
    search::{
        Constrained, Cost, Graph, Node, OutArc, ParetoSearch,
        k_paths::nodes_along,
        observe,
        observer::{Event, watch},
    },
};

const MAX_ARCS: u32 = 16;

struct CarpoolArc {
    tail: Node,
    head: Node,
    minutes: Cost,
    /// The minutes of the driver's whole journey, on a ride to a drop-off. It is 0 on any other arc.
    driver: Cost,
    /// The minutes at which it leaves. `None` for an arc that can be taken at any time.
    departures: Option<Vec<u32>>,
}

impl CarpoolArc {
    /// When a passenger who is at the tail at `time` sets off. `None` if the last departure has gone.
    fn next_departure(&self, time: Cost) -> Option<Cost> {
        let Some(departures) = &self.departures else { return Some(time) };
        departures.iter().map(|&at| Cost::from(at)).filter(|&at| at >= time).min()
    }
}

pub struct TinyCarpool {
    arcs: Vec<CarpoolArc>,
    from: Node,
    to: Node,
    rule: Dominance,
}

#[derive(Clone, Copy, Default)]
pub struct TimeAndCost {
    time: Cost,
    cost: Cost,
}

#[derive(Serialize)]
pub struct DominanceTrace {
    events: Vec<Event>,
}

impl TinyCarpool {
    /// The last event is the cheapest path, if there is one.
    pub fn search(&self) -> Result<DominanceTrace, Error> {
        let (log, ()) = watch(Log::default(), || {
            let mut search = ParetoSearch::default();
            let mut best = None;
            search.start(self.node_count(), self.from, 0, TimeAndCost::default());
            while let Some((label, arc, totals)) = search.settle() {
                if arc.head == self.to && best.is_none_or(|(cost, _)| totals.cost < cost) {
                    best = Some((totals.cost, label));
                }
                search.scan(self, label, |arc, _| Some(arc.cost));
            }
            if let Some((cost, label)) = best {
                observe!(Path { nodes: nodes_along(self.from, &search.path(label)), cost });
            }
        });
        Ok(DominanceTrace { events: log.finish()? })
    }
}

impl Graph for TinyCarpool {
    type Node = Node;
    type Arc = usize;

    fn node_count(&self) -> usize {
        self.arcs.iter().map(|arc| arc.head).fold(self.from, Node::max) as usize + 1
    }

    fn for_each_arc(&self, tail: Node, time: Cost, mut visit: impl FnMut(OutArc<usize>)) {
        for (id, arc) in self.arcs.iter().enumerate().filter(|(_, arc)| arc.tail == tail) {
            if let Some(leaves) = arc.next_departure(time) {
                visit(OutArc { id, head: arc.head, cost: leaves + arc.minutes });
            }
        }
    }
}

impl Constrained for TinyCarpool {
    type Resources = TimeAndCost;

    fn consume(&self, used: TimeAndCost, _: Node, time: Cost, arc: &OutArc<usize>) -> Option<TimeAndCost> {
        let passenger = arc.cost - time;
        let driver = self.arcs[arc.id].driver;
        Some(TimeAndCost { time: arc.cost, cost: used.cost + passenger + driver })
    }

    /// The search has already checked that `a` is no later. An earlier passenger may only wait longer, so the exact
    /// rule compares the driver's part alone, which is `cost - time`.
    fn dominates(&self, a: TimeAndCost, b: TimeAndCost) -> bool {
        match self.rule {
            Dominance::Exact => a.cost - a.time <= b.cost - b.time,
            Dominance::Heuristic => a.cost <= b.cost,
        }
    }
}

impl FromFields for CarpoolArc {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            driver: fields.optional::<u32>("driver")?.unwrap_or(0).into(),
            departures: fields.optional("departures")?,
            tail: fields.required::<GivenNode>("tail")?.0,
            head: fields.required::<GivenNode>("head")?.0,
            minutes: fields.required::<u32>("minutes")?.into(),
        })
    }
}

impl FromFields for TinyCarpool {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        let arcs: Vec<CarpoolArc> = fields.required("links")?;
        at_most("links", arcs.len() as u32, MAX_ARCS)?;
        Ok(Self {
            arcs,
            from: fields.required::<GivenNode>("from")?.0,
            to: fields.required::<GivenNode>("to")?.0,
            rule: fields.required("dominance")?,
        })
    }
}
