//! The pick-ups and drop-offs that could get a passenger home within a reach, whoever drives.
//!
//! Two potentials tell them apart. A(v) is the earliest that any car could bring the passenger to the vertex v, and
//! H(v) is the least time from there to the destination. A spot is of use only if A + H is within the reach.
//!
//! A ride from r to s takes at least A(s) − A(r), which is exact if all drivers set out where the passenger does. It also
//! takes at least H(r) − H(s), which is exact if they share the destination. P mixes the two to suit the drivers.

use std::sync::Arc;

use super::{
    end::PricedPlace,
    first_driver::FirstDriver,
    own_parts::{Isochrone, LastPart, doorstep, is_on_the_streets},
    places::{Place, Places},
};
use crate::{
    carpool::Passenger,
    matching::pool::Pool,
    modes::StreetMode,
    network::Point,
    route::{
        Query, Router,
        one_to_all::{RangeWindow, VirtualNodes},
    },
    search::{Cost, Direction},
    street::LazyRphast,
    traveller::Hierarchy,
    units::{HORIZON, Seconds},
};

/// The shares of A and H in P add up to this.
const WHOLE: Cost = 16;

pub struct Reachable {
    pub reach: Seconds,
    pub pickups: Vec<PricedPlace>,
    pub dropoffs: Vec<PricedPlace>,
}

/// A place with the passenger's times there.
struct TimedPlace {
    place: Place,
    /// Of the passenger's own part, with the car's stop.
    duration: Cost,
    /// At the destination, for a drop-off.
    earliest_end: Cost,
}

impl Reachable {
    /// The reach is `margin` more than the drive between the passenger's doors, and at most `longest`. `None` if a search
    /// grows too large, or the passenger is off the street map.
    pub fn search(
        pool: &Pool,
        passenger: &Passenger,
        hierarchy: &Arc<Hierarchy>,
        margin: Seconds,
        longest: Seconds,
    ) -> Option<Self> {
        let direction = passenger.query.direction;
        let (near, far) = direction.order(&passenger.query, &passenger.after);
        if !is_on_the_streets(near, direction) || !is_on_the_streets(far, direction.opposite()) {
            return None;
        }
        let mut search = Search {
            pool,
            passenger,
            hierarchy,
            direction,
            places: Places::new(pool, &passenger.query),
            reach: Seconds::ZERO,
            router: Router::default(),
        };
        search.reach = (search.drive_between_doors() + margin).min(longest).min(HORIZON);

        let mut pickups = search.pickups(near)?;
        let mut earliest = search.potential(&pickups, direction);
        let dropoffs = search.dropoffs(&pickups, &mut earliest)?;
        let mut remaining = search.potential(&dropoffs, direction.opposite());
        let reach = search.reach.to_cost();
        pickups.retain(|pickup| {
            let ride_and_rest = pickup.place.least(direction, &mut |vertex| remaining.cost(vertex));
            pickup.duration + ride_and_rest <= reach
                || on_same_street(&dropoffs, &pickup.place).next().is_some()
        });

        let share = search.share_of_earliest();
        let mut progress = |vertex| {
            let mixed = share * earliest.cost(vertex).min(reach)
                - (WHOLE - share) * remaining.cost(vertex).min(reach);
            mixed / WHOLE
        };
        let mut spots = Self { reach: search.reach, pickups: Vec::new(), dropoffs: Vec::new() };
        for pickup in &pickups {
            let ride = pickup.place.least(direction, &mut |vertex| -progress(vertex));
            pickup.add_spots(ride, direction.opposite(), &mut spots.pickups);
        }
        for dropoff in &dropoffs {
            let mut ride = dropoff.place.least(direction.opposite(), &mut progress);
            // P says nothing of a ride that passes no vertex, so the two terms must add up to no more than 0.
            for pickup in on_same_street(&pickups, &dropoff.place) {
                ride = ride.min(-pickup.place.least(direction, &mut |vertex| -progress(vertex)));
            }
            dropoff.add_spots(ride, direction, &mut spots.dropoffs);
        }
        Some(spots)
    }
}

impl TimedPlace {
    /// `ride` is this end's term of the ride. The driver is on the side of `direction`.
    fn add_spots(&self, ride: Cost, direction: Direction, spots: &mut Vec<PricedPlace>) {
        let (point, edge) = (self.place.point, self.place.edge);
        spots.extend(self.place.arcs(direction).map(|(vertex, drive)| PricedPlace {
            point,
            edge,
            vertex,
            drive,
            ride,
            passenger: [ride + self.duration, self.earliest_end],
        }));
    }
}

/// Those of `candidates` that a ride could join to `place` by way of no vertex. The kerbs come last in the list.
fn on_same_street<'c>(candidates: &'c [TimedPlace], place: &Place) -> impl Iterator<Item = &'c TimedPlace> {
    let kerbs = candidates.iter().rev().take_while(|other| place.is_kerb() && other.place.is_kerb());
    kerbs.filter(|other| other.place.shares_edge(place))
}

struct Search<'s> {
    pool: &'s Pool<'s>,
    passenger: &'s Passenger<'s>,
    hierarchy: &'s Arc<Hierarchy>,
    direction: Direction,
    places: Places<'s>,
    reach: Seconds,
    router: Router,
}

impl Search<'_> {
    /// It only sets the reach, so it need not be exact.
    fn drive_between_doors(&self) -> Seconds {
        let (car, own) = (&self.pool.offers[0].driver.query, &self.passenger.query);
        let [origin, destination] = Direction::BOTH.map(|end| car.snap_point(own.source(end).point(), end));
        let starts = origin.arcs(StreetMode::Car).iter().map(|arc| (arc.vertex, arc.cost));
        let mut drives = LazyRphast::driving(self.hierarchy.clone(), starts, Direction::Forward);
        let ends = destination.arcs(StreetMode::Car).iter().map(|arc| drives.cost(arc.vertex));
        Seconds::ceil(ends.filter(|&drive| drive < HORIZON.to_cost()).min().unwrap_or(0))
    }

    /// The longest that the part searched in `direction` may take.
    fn longest_part(&self, direction: Direction) -> Seconds {
        let access = self.passenger.max_access.filter(|_| direction == Direction::Forward);
        access.map_or(self.reach, |access| self.reach.min(Seconds::new(access)))
    }

    fn pickups(&mut self, near: &Query) -> Option<Vec<TimedPlace>> {
        let limit = self.longest_part(self.direction);
        let isochrone = Isochrone::search(near.clone(), limit, &mut self.router)?;
        let boarding = Seconds::new(self.pool.rules.boarding);
        let mut first_driver = FirstDriver::new(self.pool, self.passenger, self.hierarchy);
        let mut pickups = Vec::new();
        self.places.for_each_within(&isochrone, &mut |place, time| {
            let ready = time.to_cost().max(first_driver.at(&place));
            if ready <= self.reach.to_cost() {
                pickups.push(TimedPlace { place, duration: ready + boarding.to_cost(), earliest_end: 0 });
            }
        });
        Some(pickups)
    }

    fn dropoffs(&mut self, pickups: &[TimedPlace], earliest: &mut LazyRphast) -> Option<Vec<TimedPlace>> {
        let (reach, back) = (self.reach, self.direction.opposite());
        // The passenger's own car may drive this part at any time.
        let mut far = self.passenger.part(back);
        far.options.traffic = false;
        let deadline = Query { time: far.time.advanced(reach, self.direction), ..far.clone() };
        let latest = Isochrone::search(deadline, reach, &mut self.router)?;

        let mut in_time = Vec::new();
        self.places.for_each_within(&latest, &mut |place, before_reach| {
            let by_a_vertex = place.least(back, &mut |vertex| earliest.cost(vertex));
            let time =
                on_same_street(pickups, &place).map(|pickup| pickup.duration).fold(by_a_vertex, Cost::min);
            if time <= (reach - before_reach + doorstep(&far)).to_cost() {
                in_time.push((place, Seconds::floor(time)));
            }
        });

        let mut kerbs: Vec<&mut Place> =
            in_time.iter_mut().map(|(place, _)| place).filter(|place| place.node.is_none()).collect();
        let points: Vec<Point> = kerbs.iter().map(|kerb| kerb.point).collect();
        let virtual_nodes = VirtualNodes::new(&far, back, &points);
        for (kerb, (node, _)) in kerbs.iter_mut().zip(virtual_nodes.iter()) {
            kerb.node = Some(node);
        }
        let starts: Vec<_> = in_time.iter().filter_map(|(place, time)| Some((place.node?, *time))).collect();
        let Some(first_start) = starts.iter().map(|&(_, time)| time).min() else { return Some(Vec::new()) };
        let window = RangeWindow { ends: first_start..=reach, starts, longest: self.longest_part(back) };
        let rules = self.pool.rules;
        let pauses = [rules.boarding, rules.margin()].map(Seconds::new);
        let last_part = LastPart::search(&far, &virtual_nodes, &window, pauses, &mut self.router)?;

        let candidate = |(place, time): (Place, Seconds)| {
            let onward = last_part.onward(place.node?, time).filter(|onward| onward.earliest_end <= reach)?;
            let (duration, earliest_end) = (onward.least_duration.to_cost(), onward.earliest_end.to_cost());
            Some(TimedPlace { place, duration, earliest_end })
        };
        Some(in_time.into_iter().filter_map(candidate).collect())
    }

    /// For each vertex, the least over the candidates of their duration plus the drive in `direction`.
    fn potential(&self, candidates: &[TimedPlace], direction: Direction) -> LazyRphast {
        let mut sources = Vec::new();
        for candidate in candidates {
            let arcs = candidate.place.arcs(direction);
            sources.extend(arcs.map(|(vertex, drive)| (vertex, candidate.duration + drive)));
        }
        LazyRphast::driving(self.hierarchy.clone(), sources, direction)
    }

    /// The share of A in P, out of [`WHOLE`]. It is high if the drivers differ more from the passenger in where they go
    /// than in where they set out.
    fn share_of_earliest(&self) -> Cost {
        let spread = |direction| {
            let own = self.passenger.query.source(direction).point();
            let metres = self
                .pool
                .offers
                .iter()
                .map(|offer| offer.driver.query.source(direction).point().metres_to(own));
            metres.sum::<f64>() + 1.0
        };
        let (near, far) = (spread(self.direction), spread(self.direction.opposite()));
        (WHOLE as f64 * far / (near + far)).round() as Cost
    }
}
