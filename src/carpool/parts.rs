//! A passenger's two parts.
//!
//! The *near* part is the one at the end whose time the passenger gave, so one search times it for every site. The *far*
//! part depends on when the ride is. It has a lower bound for every site, and a profile for the times that matter.
//!
//! Times are seconds from the given one towards the other end, so the same code serves `departAt` and `arriveBy`. A
//! part's time includes the standing of the car, and any further slack before or after transit.

use std::cell::{Ref, RefCell};

use super::{
    drives::whole_seconds,
    party::{Passenger, Rules},
    spots::Spots,
};
use crate::{
    modes::StreetMode,
    network::{NodeId, Point},
    route::{
        Part, Query, RouteError, Router,
        one_to_all::{
            LabelStore, NoWaitPotential, NodeProfiles, QueryNode, RangeWindow, TravelTimes, VirtualNodes,
        },
    },
    search::{Budget, Capped, Direction, Potential, UNREACHED},
    street::{SnappedLocation, local_path},
    units::{HORIZON, Instant, Seconds},
};

/// For one meeting search, or one far part: a few seconds.
pub const BUDGET: Budget = Budget { steps: 30_000_000, bytes: 256 << 20 };

/// The searches for one passenger that depend on no driver. They grow as far as any party needs them.
#[derive(Default)]
pub struct PartSearches {
    near: RefCell<NearSearch>,
    /// Only for a passenger with no vehicle. With one, they can be about as fast as the carpool.
    far: RefCell<Option<NoWaitPotential>>,
}

#[derive(Default)]
struct NearSearch {
    radius: Option<i32>,
    /// Each with the seconds that its journeys must keep in hand at the car.
    labels: Vec<(LabelStore, i32)>,
    at_nodes: Option<TravelTimes>,
}

pub struct Parts<'a> {
    pub passenger: &'a Passenger<'a>,
    rules: Rules,
    spots: &'a Spots<'a>,
    searches: &'a PartSearches,
    /// Each in the direction that leads away from its door.
    near: Query<'a>,
    far: Query<'a>,
    /// A far part that takes no longer is no part: the passenger is already there.
    doorstep: i32,
    /// By kerb: the near part, and a lower bound on the far part.
    near_kerbs: RefCell<Vec<Option<i32>>>,
    far_kerbs: RefCell<Vec<i32>>,
}

impl<'a> Parts<'a> {
    pub fn new(
        passenger: &'a Passenger<'a>,
        rules: Rules,
        spots: &'a Spots<'a>,
        searches: &'a PartSearches,
    ) -> Self {
        let direction = passenger.query.direction;
        Self {
            passenger,
            rules,
            spots,
            searches,
            near: passenger.part(direction),
            far: passenger.part(direction.opposite()),
            doorstep: passenger.doorstep().get(),
            near_kerbs: RefCell::default(),
            far_kerbs: RefCell::default(),
        }
    }

    /// The most seconds that a part may take, or fewer for the one that leads to the pick-up.
    fn limited(&self, part: &Query, longest: i32) -> i32 {
        let access = self.passenger.max_access.filter(|_| part.direction == Direction::Forward);
        longest.min(access.unwrap_or(HORIZON.get())).clamp(0, HORIZON.get())
    }

    /// Makes the near part known at least up to `radius`.
    pub fn search_near(&self, radius: i32, router: &mut Router) -> Result<(), Capped> {
        let radius = self.limited(&self.near, radius - self.rules.boarding);
        let search = &mut *self.searches.near.borrow_mut();
        let kerbs = &mut *self.near_kerbs.borrow_mut();
        if search.radius < Some(radius) {
            let radius = self.limited(&self.near, with_headroom(search.radius, radius));
            *search = NearSearch::new(&self.near, self.rules, radius, router)?;
        }
        let at_kerb = |&kerb: &Point| search.at(&self.near, &self.near.snap_point(kerb, self.far.direction));
        *kerbs = self.spots.kerbs.iter().map(at_kerb).collect();
        Ok(())
    }

    /// The nodes that the near part is known for.
    pub fn near_nodes(&self) -> Ref<'_, [QueryNode]> {
        Ref::map(self.searches.near.borrow(), |search| {
            search.at_nodes.as_ref().map_or(&[][..], |times| &times.reached)
        })
    }

    #[inline]
    pub fn near(&self, site: QueryNode) -> Option<i32> {
        match site.virtual_index(self.near.network.streets) {
            Some(kerb) => self.near_kerbs.borrow()[kerb],
            None => Some(self.searches.near.borrow().at_nodes.as_ref()?.get(site)?.get()),
        }
    }

    /// The same as [`Self::near`] by plain routes, which is quicker for a single site.
    pub fn near_by_route(&self, point: Point, router: &mut Router) -> Option<i32> {
        let longest = self.limited(&self.near, i32::MAX);
        let variants = self.rules.variants(&self.near.with_source_point(point, self.far.direction));
        let times = variants.into_iter().filter_map(|(query, margin)| {
            let cost = router.best(query).ok()??.cost().get();
            (cost <= longest).then_some(cost + margin)
        });
        times.min()
    }

    /// Makes the lower bounds on the far part tell apart the sites within `radius` of the door, at least.
    pub fn bound_far(&self, radius: i32) {
        let radius = radius.clamp(0, HORIZON.get());
        if !self.far.has_vehicles() {
            let mut potential = self.searches.far.borrow_mut();
            let known = potential.as_ref().map(|known| known.radius().get());
            if known < Some(radius) {
                let radius = Seconds::new(with_headroom(known, radius).min(HORIZON.get()));
                *potential = Some(NoWaitPotential::new(&self.far, self.far.direction, radius));
            }
        }
        let kerbs = self.spots.kerbs.iter().map(|&kerb| self.least_from_kerb(kerb)).collect();
        *self.far_kerbs.borrow_mut() = kerbs;
    }

    fn least_from_kerb(&self, kerb: Point) -> i32 {
        let Some(potential) = &mut *self.searches.far.borrow_mut() else { return 0 };
        let graph = self.far.streets(StreetMode::Walk, self.far.direction);
        let kerb = self.far.snap_point(kerb, self.near.direction);
        let (from, to) = self.far.direction.order(self.far.source(self.far.direction), &kerb);
        let local = local_path(&graph, from, to).map(|path| Seconds::floor(path.cost));
        let radius = potential.radius();
        let arcs = kerb.arcs(StreetMode::Walk).iter();
        let by_nodes =
            arcs.map(|arc| potential.lower_bound(graph.node_of(arc.vertex)) + Seconds::floor(arc.cost));
        self.with_standing(by_nodes.chain(local).fold(radius, Seconds::min))
    }

    /// The nodes whose bound may be below [`Self::least_far_elsewhere`].
    pub fn far_nodes(&self) -> Vec<QueryNode> {
        let potential = self.searches.far.borrow();
        potential.as_ref().map_or(Vec::new(), |potential| potential.nodes_within_radius().to_vec())
    }

    /// The nodes whose far part may take less than `seconds`. A part by bike or by car has no bounds that rule out any.
    pub fn far_nodes_within(&self, seconds: i32) -> Vec<QueryNode> {
        if self.least_far_elsewhere() >= seconds {
            return self.far_nodes();
        }
        (0..self.far.network.streets.node_count()).map(|index| QueryNode::of(NodeId::new(index))).collect()
    }

    pub fn least_far_elsewhere(&self) -> i32 {
        self.searches.far.borrow().as_ref().map_or(0, |potential| self.with_standing(potential.radius()))
    }

    #[inline]
    pub fn least_far(&self, site: QueryNode) -> i32 {
        let Some(node) = self.spots.node(site) else {
            return self.far_kerbs.borrow()[u32::from(site) as usize - self.far.network.streets.node_count()];
        };
        let mut potential = self.searches.far.borrow_mut();
        potential.as_mut().map_or(0, |potential| self.with_standing(potential.lower_bound(node)))
    }

    /// For a far part with no ride.
    #[inline]
    fn with_standing(&self, duration: Seconds) -> i32 {
        if duration.get() <= self.doorstep { 0 } else { self.rules.boarding + duration.get() }
    }

    /// The far part for `window`, whose `starts` and `longest` count from when the car stops.
    pub fn search_far(
        &self,
        window: RangeWindow,
        router: &mut Router,
        budget: &mut Budget,
    ) -> Result<FarPart, Capped> {
        let longest = (window.longest.get() - self.rules.boarding).max(self.doorstep);
        let last_end = HORIZON.min(*window.ends.end());
        let window = RangeWindow {
            ends: *window.ends.start()..=last_end + Seconds::new(self.doorstep),
            longest: Seconds::new(self.limited(&self.far, longest)),
            ..window
        };
        let kerbs = VirtualNodes::new(&self.far, self.far.direction, &self.spots.kerbs);
        Ok(FarPart(NodeProfiles::search(router.one_to_all(&self.far), &self.far, &kerbs, &window, budget)?))
    }

    /// The passenger's cost if the car stops at `site` at `time`.
    pub fn cost(&self, far: &FarPart, site: QueryNode, time: i32) -> Option<i32> {
        let with_rides =
            far.0.end_with_rides(site, Seconds::new(time + self.rules.margin())).map(Seconds::get);
        let least = with_rides.into_iter().chain(self.cost_without_rides(far, site, time)).min();
        least.filter(|&cost| cost <= HORIZON.get())
    }

    pub fn cost_without_rides(&self, far: &FarPart, site: QueryNode, time: i32) -> Option<i32> {
        Some(time + self.with_standing(far.0.time_without_rides(site)?)).filter(|&cost| cost <= HORIZON.get())
    }

    /// The last times at which the car can stop at `site` for each of the journeys with rides.
    pub fn times_for_rides<'f>(
        &self,
        far: &'f FarPart,
        site: QueryNode,
    ) -> impl Iterator<Item = i32> + use<'f> {
        let margin = self.rules.margin();
        far.0.entries(site).map(move |entry| entry.start.get() - margin)
    }

    /// The same cost as [`Self::cost`] by plain routes, which is quicker for a single site. `None` also if the
    /// best route is too long an access, though an earlier one may do.
    pub fn cost_by_route(&self, point: Point, time: i32, router: &mut Router) -> Option<i32> {
        let own = &self.passenger.query;
        let stops = own.time.advanced(Seconds::new(time).min(HORIZON), own.direction);
        let part = self.passenger.route_part(self.rules, self.far.direction, point, stops, router).ok()??;
        if part.duration().get() > self.limited(&self.far, i32::MAX) {
            return None;
        }
        if part.journey.boardings() == 0 {
            return Some(time + self.with_standing(part.duration())).filter(|&cost| cost <= HORIZON.get());
        }
        let end = own.direction.pick(part.end(), part.start());
        Some(end.elapsed_since(own.time, own.direction)).filter(|&cost| cost <= HORIZON).map(Seconds::get)
    }
}

/// A search that has to be made again goes somewhat further than the last, so that it need not be made many times.
fn with_headroom(known: Option<i32>, radius: i32) -> i32 {
    radius.max(known.map_or(0, |known| known + known / 4))
}

/// The journeys of a far part within some window.
pub struct FarPart(NodeProfiles);

#[cfg(feature = "lab")]
impl FarPart {
    pub fn shortest(&self, site: QueryNode) -> Option<Seconds> {
        self.0.entries(site).map(|entry| entry.end - entry.start).chain(self.0.time_without_rides(site)).min()
    }
}

impl NearSearch {
    fn new(query: &Query, rules: Rules, radius: i32, router: &mut Router) -> Result<Self, Capped> {
        let limit = Seconds::new(radius).to_cost();
        let graphs = StreetMode::ALL.map(|mode| query.streets(mode, query.direction));
        let mut at_nodes = TravelTimes::empty(query.network.streets.node_count());
        let mut labels = Vec::new();
        for (query, margin) in rules.variants(query) {
            let mut store = LabelStore::default();
            store.fill(router.one_to_all(&query), &query, limit).map_err(|_| Capped)?;
            for label in store.street_labels() {
                let graph = &graphs[label.mode as usize];
                if graph.is_exit(label.vertex) && label.cost <= limit {
                    let node = QueryNode::of(graph.node_of(label.vertex));
                    at_nodes.improve(node, Seconds::ceil(label.cost) + Seconds::new(margin));
                }
            }
            labels.push((store, margin));
        }
        Ok(Self { radius: Some(radius), labels, at_nodes: Some(at_nodes) })
    }

    fn at(&self, query: &Query, location: &SnappedLocation) -> Option<i32> {
        let times = self.labels.iter().filter_map(|(store, margin)| {
            let cost = store.cost_to(query, location);
            (cost < UNREACHED && Some(whole_seconds(cost)) <= self.radius)
                .then(|| whole_seconds(cost) + margin)
        });
        times.min()
    }
}

impl Rules {
    /// The searches whose best is a part, each with the seconds to keep in hand at the car. Where transit needs more of
    /// them than the car stands, a journey with no ride can win though it is slower.
    pub(super) fn variants<'a>(&self, query: &Query<'a>) -> Vec<(Query<'a>, i32)> {
        let mut variants = Vec::new();
        if self.margin() > self.boarding || !query.has_rides() {
            variants.push((query.without_rides(), self.boarding));
        }
        if query.has_rides() {
            variants.push((query.clone(), self.margin()));
        }
        variants
    }
}

impl<'a> Passenger<'a> {
    /// The best way between the car at `point` and the door that a search in `from_door` sets out from. `time` is when
    /// the car leaves the pick-up, or reaches the drop-off.
    pub(super) fn route_part(
        &self,
        rules: Rules,
        from_door: Direction,
        point: Point,
        time: Instant,
        router: &mut Router,
    ) -> Result<Option<Part<'a>>, RouteError> {
        let direction = from_door.opposite();
        let query = Query { time, direction, ..self.part(from_door).with_source_point(point, direction) };
        let mut best: Option<(Seconds, Part)> = None;
        for (query, margin) in rules.variants(&query) {
            let margin = Seconds::new(margin);
            if let Some(part) = router.best(query.delayed(margin))?
                && best.as_ref().is_none_or(|(least, _)| margin + part.cost() < *least)
            {
                best = Some((margin + part.cost(), part));
            }
        }
        Ok(best.map(|(_, part)| part))
    }
}
