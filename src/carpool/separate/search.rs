//! Alternates between the best order of the candidates, and new candidates that suit that order.

use super::{
    candidates::{Candidates, START},
    draft::Draft,
    group::{Exchange, Group},
    orders::Orders,
    polish::{ease, polish},
    proposals::Gap,
    rider::{RideEnd, Rider, TOO_LATE},
    roads::Roads,
    timing::{Limits, Timing},
};
use crate::{
    carpool::{
        parts::{PartSearches, Parts},
        party::{Meeting, Party},
        solver::Prospects,
        spots::Spots,
        tour::Tour,
    },
    route::Router,
    search::Capped,
};

/// Seconds by which a part may be longer than the pair's best suggests. The second is tried if the first gives no tour.
const MARGINS: [i32; 2] = [600, 3600];
const MOST_ROUNDS: usize = 4;
/// The first order is sought this far above its lower bound, as a tight limit keeps the Pareto sets small.
const RISES: [i32; 4] = [300, 1200, 4800, TOO_LATE];
/// A quicker tour can keep a limit, or catch someone's bus. So places are also proposed as if this many minded a delay.
const CROWD: i32 = 50;
/// With trailers, orders are also sought that start this many seconds before the best one so far.
const HEAD_STARTS: [i32; 2] = [300, 60];
/// With trailers, an order that seems to cost this much more than the best can win once it is timed.
const TIMING_ERROR: i32 = 60;
/// In traffic, a tour that does worse on its true times is sought again with each of these seconds to spare.
const CAUTIONS: [i32; 4] = [5, 20, 60, 180];
/// Seconds for each person by which a tour may cost more than its estimate, and still count as no worse.
const ESTIMATE_ERROR: i32 = 10;

/// What is known of one passenger from solving for them and the driver alone.
#[derive(Clone, Copy)]
pub struct Pairing<'a> {
    pub meeting: Meeting,
    /// Those that the solver was given.
    pub prospects: &'a Prospects,
}

/// The best tour found for a party of several passengers, each of whom has their place in `pairings`.
pub fn tour_from_pairs(
    party: &Party,
    pairings: &[Pairing],
    router: &mut Router,
) -> Result<Option<Tour>, Capped> {
    let spots = &Spots::new(party);
    let query = &party.driver.query;
    let middle = |pairing: &Pairing| {
        let times = [pairing.meeting.pickup_time, pairing.meeting.dropoff_time];
        times.map(|time| time.elapsed_since(query.time, query.direction).get()).iter().sum::<i32>() / 2
    };
    let roads = &Roads::new(party, spots, pairings.iter().map(middle).max().unwrap_or(0));
    let mut riders = Vec::new();
    for (passenger, pairing) in party.passengers.iter().zip(pairings) {
        let searches = &pairing.prospects.get_or_init(|| vec![PartSearches::default()])[0];
        riders.push(Rider::new(party, Parts::new(passenger, party.rules, spots, searches), spots));
    }
    let mut search = Search {
        party,
        pairings,
        roads,
        riders,
        candidates: Candidates::new(roads),
        gaps: Vec::new(),
        caution: 0,
    };
    for margin in MARGINS {
        if let Some(draft) = search.run(margin, router)? {
            return Ok(Some(draft.tour(party, spots)));
        }
    }
    Ok(None)
}

struct Search<'a> {
    party: &'a Party<'a>,
    pairings: &'a [Pairing<'a>],
    roads: &'a Roads<'a>,
    riders: Vec<Rider<'a>>,
    candidates: Candidates,
    /// Those that have made their proposals.
    gaps: Vec<Gap>,
    /// Seconds to spare on every limit and connection.
    caution: i32,
}

impl Search<'_> {
    fn run(&mut self, margin: i32, router: &mut Router) -> Result<Option<Draft>, Capped> {
        self.search_around(margin, router)?;
        self.add_first_candidates();
        // The far parts are only estimated so far. This tour says which of their times matter.
        let Some(sketch) = self.any_order(self.timing(), 0) else { return Ok(None) };
        for (index, rider) in self.riders.iter_mut().enumerate() {
            let cost = sketch.passenger_costs[index];
            // The estimate knows no timetable, so it is far too low where vehicles are rare.
            let with_waits = cost.max(self.pairings[index].meeting.passenger_costs[0]);
            let likely = if rider.leads { with_waits } else { cost };
            rider.search_far(cost - margin, likely + margin * 3 / 2, router)?;
        }
        self.gaps.clear();
        let Some(best) = self.improved(sketch) else { return Ok(None) };
        Ok(self.finished(best, router))
    }

    /// Lets each part go as far as could pay. The detour that is spared by going further delays everyone.
    fn search_around(&mut self, margin: i32, router: &mut Router) -> Result<(), Capped> {
        let driver = &self.party.driver;
        let people = 1 + self.riders.len() as i32;
        let last_ready =
            self.riders.iter().filter(|rider| rider.leads).map(|rider| rider.time).fold(0, i32::max);
        for (rider, Pairing { meeting, .. }) in self.riders.iter_mut().zip(self.pairings) {
            let own = &rider.passenger().query;
            let (near_time, far_time) = own.direction.order(meeting.pickup_time, meeting.dropoff_time);
            let [near, ride_end] =
                [near_time, far_time].map(|time| time.elapsed_since(own.time, own.direction).get());
            let far = meeting.passenger_costs[0] - ride_end;
            let further = margin + meeting.detour.clamp(0, driver.alone) * people / 2;
            let in_hand = if rider.leads { last_ready - rider.time.max(0) } else { 0 };
            rider.search_around(near + in_hand + further, far + further, router)?;
        }
        Ok(())
    }

    /// Every door, each pair's two stops, and the best places on the driver's own way for each group to get in or out.
    fn add_first_candidates(&mut self) {
        let roads = self.roads;
        let mut spots: Vec<_> = roads.spots.door_sites().flat_map(|site| roads.spots.at(site)).collect();
        for spot in self.pairings.iter().flat_map(|pairing| pairing.meeting.spots) {
            if roads.spots.node(spot.site).is_some() && roads.spots.at(spot.site).contains(&spot) {
                spots.push(spot);
            }
        }
        self.candidates.add(roads, &spots);

        let timing = self.timing();
        let everyone = timing.everyone();
        let mut gaps = Vec::new();
        for group in everyone.subsets().skip(1) {
            let boarding = Gap {
                from: roads.start(),
                to: roads.end(),
                stage: Exchange::default(),
                exchange: Exchange::boarding(group),
                leaves: 0,
                awaited: 0,
                people: 1 + everyone.size(),
                most_driving: timing.limits.driving,
            };
            let alighting = Gap {
                stage: Exchange::boarding(everyone),
                exchange: Exchange::alighting(group),
                leaves: self
                    .riders
                    .iter()
                    .filter(|rider| rider.leads)
                    .map(|rider| rider.time)
                    .fold(0, i32::max),
                people: 1 + (everyone - group).size(),
                ..boarding
            };
            gaps.extend([boarding, alighting]);
            if group.size() == 1 {
                gaps.extend([boarding, alighting].map(|gap| Gap { people: CROWD, ..gap }));
            }
        }
        self.gaps.clear();
        self.add_proposals(gaps);
    }

    /// Says whether there is a new candidate.
    fn add_proposals(&mut self, mut gaps: Vec<Gap>) -> bool {
        gaps.retain(|gap| !self.gaps.contains(gap));
        let timing = self.timing();
        let proposals = gaps.iter().flat_map(|gap| gap.proposals(&timing, self.roads, 1, &|_| true));
        let spots: Vec<_> = proposals.map(|proposal| proposal.spot).collect();
        self.gaps.extend(gaps);
        self.candidates.add(self.roads, &spots)
    }

    /// Each stop moved, two stops in a row moved or made one, and each passenger of a stop given a place of their own.
    fn gaps_of(&self, draft: &Draft) -> Vec<Gap> {
        let timing = self.timing();
        let mut gaps = Vec::new();
        let mut add =
            |stops, exchange| gaps.push(Gap::instead_of(stops, exchange, draft, &timing, self.roads));
        for (index, stop) in draft.stops.iter().enumerate() {
            let own = stop.exchange;
            add(index..index + 1, own);
            if let Some(next) = draft.stops.get(index + 1) {
                add(index..index + 2, own);
                add(index..index + 2, next.exchange);
                if (own.boarding & next.exchange.alighting).is_empty() {
                    add(index..index + 2, own | next.exchange);
                }
            }
            if (own.boarding | own.alighting).size() > 1 {
                let boarding = own.boarding.members().map(|one| Exchange::boarding(Group::of(one)));
                for single in
                    boarding.chain(own.alighting.members().map(|one| Exchange::alighting(Group::of(one))))
                {
                    add(index..index + 1, single);
                }
            }
        }
        for (index, stop) in draft.stops.iter().enumerate() {
            let gap = Gap::instead_of(index..index + 1, stop.exchange, draft, &timing, self.roads);
            gaps.push(Gap { people: CROWD, ..gap });
        }
        gaps
    }

    /// A passenger who rides for under a third of their time may fit anywhere else in the order. So each end of their
    /// ride is tried in every stretch, and with those of every other stop.
    fn gaps_elsewhere(&self, draft: &Draft) -> Vec<Gap> {
        let timing = self.timing();
        let most_detour = timing.limits.driving - self.candidates.drive_to_end(START);
        let mut gaps = Vec::new();
        for passenger in timing.everyone().members() {
            let [pickup, dropoff] = draft.stops_of(passenger);
            if 3 * (dropoff.arrives - pickup.leaves) > draft.passenger_costs[passenger] {
                continue;
            }
            for own in [Exchange::boarding, Exchange::alighting].map(|end| end(Group::of(passenger))) {
                for (index, &drive) in draft.drives.iter().enumerate() {
                    let gap = Gap::instead_of(index..index, own, draft, &timing, self.roads);
                    gaps.push(Gap { most_driving: drive + most_detour, ..gap });
                }
                for (index, stop) in draft.stops.iter().enumerate() {
                    let others = stop.exchange.without(passenger);
                    if others != Exchange::default() {
                        gaps.push(Gap::instead_of(
                            index..index + 1,
                            others | own,
                            draft,
                            &timing,
                            self.roads,
                        ));
                    }
                }
            }
        }
        gaps
    }

    /// The best tour that new candidates lead to from `sketch`, whose own times may no longer hold.
    fn improved(&mut self, sketch: Draft) -> Option<Draft> {
        let mut best = self.timing().timed(sketch.clone());
        for round in 0..MOST_ROUNDS {
            let last = best.as_ref().unwrap_or(&sketch);
            let mut gaps = self.gaps_of(last);
            if round == 0 {
                gaps.extend(self.gaps_elsewhere(last));
            }
            let has_news = self.add_proposals(gaps);
            if round > 0 && !has_news {
                break;
            }
            let timing = self.timing();
            let found = match &best {
                Some(best) => self.better_order(timing, best),
                None => self.any_order(timing, self.departures_around(last)[0]),
            };
            let polished = polish(found.or(best.clone())?, &timing, self.roads);
            let is_better = best.as_ref().is_none_or(|best| polished.cost < best.cost);
            let spots: Vec<_> = polished.stops.iter().map(|stop| stop.spot).collect();
            self.candidates.add(self.roads, &spots);
            best = Some(polished);
            if !is_better {
                break;
            }
        }
        best
    }

    fn any_order(&self, timing: Timing, first_departure: i32) -> Option<Draft> {
        let orders = Orders::new(timing, &self.candidates);
        let least = orders.least_cost();
        RISES.iter().find_map(|rise| orders.best((least + rise).min(TOO_LATE / 2), first_departure))
    }

    fn better_order(&self, timing: Timing, best: &Draft) -> Option<Draft> {
        let orders = Orders::new(timing, &self.candidates);
        let limit = best.cost + if timing.trailers().is_empty() { 0 } else { TIMING_ERROR };
        let found = self.departures_around(best).into_iter().filter_map(|time| orders.best(limit, time));
        found.min_by_key(Draft::rank).filter(|found| found.cost < best.cost)
    }

    /// Trailers' journeys are known only around the times of `draft`, and their cost is no straight line in time.
    fn departures_around(&self, draft: &Draft) -> Vec<i32> {
        let mut times = vec![0];
        if self.riders.iter().any(|rider| !rider.leads) {
            times = HEAD_STARTS.iter().map(|lead| (draft.stops[0].leaves - lead).max(0)).collect();
            times.dedup();
        }
        times
    }

    /// With easier places, true times in traffic, and the costs of plain routes.
    fn finished(&mut self, best: Draft, router: &mut Router) -> Option<Draft> {
        let draft = if self.roads.has_traffic() { self.in_traffic(best, router)? } else { self.eased(best) };
        let mut draft = self.true_timing().with_early_waits(draft, self.roads, &mut router.streets);
        for (index, rider) in self.riders.iter().enumerate() {
            let stop = draft.stops_of(index)[usize::from(rider.far_end() == RideEnd::Dropoff)];
            let known = draft.passenger_costs[index];
            let cost = rider.cost_by_route(stop, router).unwrap_or(known);
            draft.cost += cost - known;
            draft.passenger_costs[index] = cost;
        }
        Some(draft)
    }

    fn eased(&self, draft: Draft) -> Draft {
        match self.party.rules.tolerance {
            0 => draft,
            tolerance => ease(draft, tolerance, &self.timing(), self.roads),
        }
    }

    /// A tour that is tuned to estimated drives can break a limit or miss a bus by a few seconds.
    fn in_traffic(&mut self, mut estimated: Draft, router: &mut Router) -> Option<Draft> {
        let error = ESTIMATE_ERROR * (1 + self.riders.len() as i32);
        let first_departure = self.departures_around(&estimated)[0];
        let mut truly = |search: &Self, draft: &Draft| {
            search.true_timing().timed_in_traffic(draft.clone(), search.roads, &mut router.streets)
        };
        let mut best = truly(self, &estimated);
        for caution in CAUTIONS {
            if best.as_ref().is_some_and(|best| best.cost <= estimated.cost + error) {
                break;
            }
            self.set_caution(caution);
            let timing = self.timing();
            let found =
                self.any_order(timing, first_departure).map(|found| polish(found, &timing, self.roads));
            self.set_caution(0);
            let Some(found) = found else { break };
            best = best.into_iter().chain(truly(self, &found)).min_by_key(Draft::rank);
            estimated = found;
        }
        let best = best?;
        let tolerance = self.party.rules.tolerance;
        if tolerance == 0 {
            return Some(best);
        }
        let eased = truly(self, &ease(best.clone(), tolerance, &self.true_timing(), self.roads));
        eased.filter(|eased| eased.cost <= best.cost + tolerance).or(Some(best))
    }

    fn set_caution(&mut self, caution: i32) {
        self.caution = caution;
        self.riders.iter_mut().for_each(|rider| rider.caution = caution);
    }

    /// For estimated drives, whose limits count from the estimate of the drive alone.
    fn timing(&self) -> Timing<'_> {
        if !self.roads.has_traffic() {
            return self.true_timing();
        }
        self.timing_from(self.candidates.drive_to_end(START).min(TOO_LATE / 4) - self.caution)
    }

    fn true_timing(&self) -> Timing<'_> {
        self.timing_from(self.party.driver.alone)
    }

    fn timing_from(&self, alone: i32) -> Timing<'_> {
        let driver = &self.party.driver;
        let most = |extra: Option<i32>| extra.map_or(TOO_LATE, |extra| alone + extra);
        let limits = Limits { driving: most(driver.max_detour), drivers_cost: most(driver.max_delay) };
        Timing { riders: &self.riders, standing: self.party.rules.boarding, limits }
    }
}
