//! The shared ride: one search by car, seeded at every pick-up.

use super::meeting_points::MeetingPoints;
use crate::{
    carpool::rounding::whole_seconds,
    modes::StreetMode,
    network::VertexId,
    route::one_to_all::QueryNode,
    search::{Budget, Capped, Cost, Graph, NodeMap, Queue, observe},
    street::StreetGraph,
    units::SECOND,
};

/// Everyone is at `site` at `time`. Going backward it is the drop-off, and all that follows is mirrored.
#[derive(Clone, Copy)]
pub struct Seed {
    pub site: QueryNode,
    pub time: i32,
    /// The seconds that the driver has driven.
    pub driven: i32,
    /// The whole cost of those whose given time lies at the other end, which this time settles.
    pub settled: i32,
}

/// A ride from a seed to another site.
#[derive(Clone, Copy)]
pub struct SharedRide {
    pub seed: Seed,
    pub site: QueryNode,
    pub seconds: i32,
}

impl SharedRide {
    pub fn end(&self) -> i32 {
        self.seed.time + self.seconds
    }
}

/// What a label must be no worse in, besides its time, to rule out another.
#[derive(Clone, Copy)]
pub struct Criteria {
    /// The driver's cost grows with the time, so a later label can never be cheaper by less than it is late.
    pub driver_leads: bool,
    /// A limit on the detour makes a later label useful if it has driven less.
    pub counts_driving: bool,
    /// The share of its lead that an earlier label is sure to keep: below 1 if traffic can clear.
    pub lead_kept: f64,
}

/// Where a lead can shrink, rounding the ride and the last part to seconds can take this much more of it.
const ROUNDING: Cost = 2 * SECOND;

#[derive(Clone, Copy)]
struct Taken {
    source: QueryNode,
    /// The label taken before it at the same vertex, counting from 1.
    earlier: u32,
    time: Cost,
    /// The seconds that are settled, and those driven less the time: both stay the same along a ride.
    settled: i32,
    unwaited: i32,
    /// The least [`RideLabels::driven`] of this label and those before it.
    least_driven: Cost,
}

struct RideLabels {
    criteria: Criteria,
    last: NodeMap<u32, VertexId>,
    taken: Vec<Taken>,
    /// Comparisons made since the budget was last told.
    work: usize,
}

impl RideLabels {
    #[inline]
    fn label(&self, seed: &Seed, vertex: VertexId, time: Cost) -> Taken {
        let unwaited = if self.criteria.counts_driving { seed.driven - seed.time } else { 0 };
        Taken {
            source: seed.site,
            earlier: *self.last.get(vertex),
            time,
            settled: seed.settled,
            unwaited,
            least_driven: 0,
        }
    }

    /// No label beats one for which this is lower.
    #[inline]
    fn driven(&self, label: &Taken) -> Cost {
        Cost::from(label.unwaited) * SECOND + (label.time as f64 * self.criteria.lead_kept) as Cost
    }

    #[inline]
    fn before(&self, label: &Taken) -> Option<&Taken> {
        label.earlier.checked_sub(1).map(|index| &self.taken[index as usize])
    }

    fn take(&mut self, vertex: VertexId, label: Taken) {
        let least_driven =
            self.before(&label).map_or(Cost::MAX, |other| other.least_driven).min(self.driven(&label));
        self.taken.push(Taken { least_driven, ..label });
        *self.last.get_mut(vertex) = self.taken.len() as u32;
    }

    #[inline]
    fn beats(&self, earlier: &Taken, later: &Taken) -> bool {
        let (lead, share) = (later.time - earlier.time, self.criteria.lead_kept);
        let lead = if share < 1.0 { ((lead as f64 * share) as Cost - ROUNDING).max(0) } else { lead };
        Cost::from(earlier.unwaited - later.unwaited) * SECOND <= lead
            && Cost::from(earlier.settled - later.settled) * SECOND
                <= if self.criteria.driver_leads { lead } else { 0 }
    }

    /// Those taken are no later. A ride cannot end where it began, so it takes two from elsewhere to beat a label.
    #[inline]
    fn is_beaten(&mut self, label: &Taken) -> bool {
        let (mut other, mut rival, driven) = (*label, None, self.driven(label));
        while let Some(&earlier) = self.before(&other).filter(|earlier| earlier.least_driven <= driven) {
            (other, self.work) = (earlier, self.work + 1);
            if self.beats(&other, label) {
                if other.source == label.source || rival.is_some_and(|rival| rival != other.source) {
                    return true;
                }
                rival = Some(other.source);
            }
        }
        false
    }
}

/// The rides that no other beats. `is_hopeful` says whether to go on from a vertex at a time in microseconds.
pub fn rides(
    points: &MeetingPoints,
    graph: &StreetGraph,
    seeds: &[Seed],
    criteria: Criteria,
    budget: &mut Budget,
    mut is_hopeful: impl FnMut(&Seed, VertexId, Cost) -> bool,
) -> Result<Vec<SharedRide>, Capped> {
    let (direction, virtual_nodes) = (graph.direction, points.virtual_nodes(graph.direction));
    let mut labels =
        RideLabels { criteria, last: NodeMap::new(graph.node_count()), taken: Vec::new(), work: 0 };
    let mut queue: Queue<(VertexId, u32)> = Queue::default();
    let mut rides = Vec::new();
    let mut arrive = |seed: &Seed, site: QueryNode, time: Cost| {
        if site != seed.site {
            rides.push(SharedRide { seed: *seed, site, seconds: whole_seconds(time) - seed.time });
        }
    };
    for (index, seed) in seeds.iter().enumerate() {
        let start = Cost::from(seed.time) * SECOND;
        points.for_each_start(graph, seed.site, start, |vertex, time| {
            if is_hopeful(seed, vertex, time) {
                queue.push(time, (vertex, index as u32));
            }
        });
        if let Some(kerb) = points.kerb(seed.site, direction) {
            for (site, _) in virtual_nodes.iter() {
                points
                    .drive_within_street(graph, kerb, site, start)
                    .inspect(|&time| arrive(seed, site, time));
            }
        }
    }
    while let Some((time, (vertex, index))) = queue.pop() {
        let seed = &seeds[index as usize];
        let label = labels.label(seed, vertex, time);
        budget.work(1 + std::mem::take(&mut labels.work) / 8)?;
        if labels.is_beaten(&label) {
            continue;
        }
        labels.take(vertex, label);
        budget.hold::<(Taken, SharedRide)>(1)?;

        let node = QueryNode::of(graph.node_of(vertex));
        observe!(Reach { search: 2, site: node.into(), seconds: whole_seconds(time) });
        if graph.is_exit(vertex) && points.allows(node) {
            arrive(seed, node, time);
        }
        for (site, arc) in virtual_nodes.arcs_from(vertex, StreetMode::Car) {
            arrive(seed, site, arc.cost_after(graph, time));
        }
        graph.for_each_arc(vertex, time, |arc| {
            let label = labels.label(seed, arc.head, arc.cost);
            if !labels.is_beaten(&label) && is_hopeful(seed, arc.head, arc.cost) {
                queue.push(arc.cost, (arc.head, index));
            }
        });
    }
    Ok(rides)
}
