//! The best meeting, and the trade-off between detour and cost.
//!
//! A meeting search looks only as far as the cost that it must beat allows. So the solver starts from an estimate, and
//! raises it until a search finds something.

use std::cell::OnceCell;

use super::{
    meeting_search::{Found, MeetingSearch, Roles, SearchLimits, Sought, estimate},
    parts::{BUDGET, PartSearches},
    party::{Dominance, Meeting, Party},
    people::People,
    spots::Spots,
};
use crate::{search::Capped, sort::SharedSort, units::HORIZON};

/// Seconds per person by which a failed estimate first rises. Each further rise is twice as large.
const FIRST_RISE: i32 = 240;
const TRADE_OFF_BANDS: i32 = 4;
const POINTS_PER_BAND: usize = 10;

/// What is known of some passengers whatever the driver, by passenger.
pub type Prospects = OnceCell<Vec<PartSearches>>;

pub struct Solver<'a> {
    people: &'a People<'a>,
    /// For each direction of search that is needed.
    roles: &'a [Roles],
    /// The last one found, before any tolerance was spent on it.
    cheapest: Option<Meeting>,
}

impl<'a> Solver<'a> {
    /// Runs `solve` with a solver for `party`.
    pub fn with<T>(party: &Party, solve: impl FnOnce(&mut Solver) -> T) -> T {
        Self::sharing(party, &Prospects::default(), solve)
    }

    /// The same, keeping the `prospects` for another party with the same passengers and rules.
    pub fn sharing<T>(party: &Party, prospects: &Prospects, solve: impl FnOnce(&mut Solver) -> T) -> T {
        let searches =
            prospects.get_or_init(|| party.passengers.iter().map(|_| PartSearches::default()).collect());
        let spots = Spots::new(party);
        let people = People::new(party, &spots, searches);
        let roles: Vec<Roles> =
            party.directions().into_iter().map(|direction| Roles::new(party, direction)).collect();
        solve(&mut Solver { people: &people, roles: &roles, cheapest: None })
    }

    /// The cheapest meeting, or an easier one within the tolerance.
    pub fn best(&mut self) -> Result<Option<Meeting>, Capped> {
        let party = self.people.party;
        let people = party.queries().count() as i32;
        self.best_below(party.driver.alone + (people + 1) * HORIZON.get())
    }

    /// Whether there is any meeting. Often an obvious one shows that.
    pub fn can_meet(&mut self) -> Result<bool, Capped> {
        let party = self.people.party;
        let obvious =
            estimate(self.people, party.driver.max_detour, 0).filter(|_| party.dominance == Dominance::Exact);
        Ok(obvious.is_some_and(|guess| guess.keeps_limits) || self.best()?.is_some())
    }

    /// As [`Self::best`], if the cheapest costs less than `limit`.
    pub fn best_below(&mut self, limit: i32) -> Result<Option<Meeting>, Capped> {
        let party = self.people.party;
        let found = self.search_rising(limit, party.driver.max_detour, party.rules.tolerance)?;
        self.cheapest = found.map(|[cheapest, _]| cheapest);
        Ok(found.map(|[_, easiest]| Meeting { is_proved: self.is_proved(), ..easiest }))
    }

    /// Whether every search so far has been complete.
    pub fn is_proved(&self) -> bool {
        self.people.is_proved.get()
    }

    /// The cheapest meeting below `limit`, and the easiest within `tolerance` of it.
    fn search_rising(
        &self,
        limit: i32,
        detour: Option<i32>,
        tolerance: i32,
    ) -> Result<Option<[Meeting; 2]>, Capped> {
        let party = self.people.party;
        let people = party.queries().count() as i32;
        let mut rise = FIRST_RISE * people;
        let mut guess = estimate(self.people, detour, limit)
            .map_or(people * party.driver.alone + rise, |guess| guess.cost + 1);
        loop {
            guess = guess.min(limit);
            let limits =
                SearchLimits { cost: guess + tolerance, detour, sought: Sought::Cheapest { tolerance } };
            let mut searches = self.search(limits)?;
            let best = findings(&searches).into_iter().min_by_key(|(_, found)| found.meeting.rank());
            match best {
                Some((search, best)) if best.meeting.cost < guess => {
                    return Ok(Some([best.meeting, searches[search].easiest(best).meeting]));
                }
                _ if guess >= limit => return Ok(None),
                // The search did not reach to the end of this one's tolerance.
                Some((_, best)) => guess = best.meeting.cost + 1,
                None => {
                    guess += rise;
                    rise *= 2;
                }
            }
        }
    }

    /// The meetings that no other dominates in detour and cost, from no detour up to the cheapest, which [`Self::best`]
    /// has found. Those that cost `limit` or more are left out, and a long list is thinned.
    pub fn trade_off(&mut self, best: &Meeting, limit: i32) -> Result<Vec<Meeting>, Capped> {
        let cheapest = self.cheapest.filter(|cheapest| cheapest.cost < best.cost).unwrap_or(*best);
        if cheapest.detour <= 0 || cheapest.cost >= limit {
            return Ok(vec![cheapest]);
        }
        let without_detour = self.search_rising(limit, Some(0), 0)?;
        let mut curve = Vec::from_iter(without_detour.map(|[_, easiest]| easiest));
        // One search would look at long detours with high costs. In bands, each must beat the band before.
        for band in 1..=TRADE_OFF_BANDS {
            let cost = curve.last().map_or(limit, |last| last.cost);
            let detour = Some(cheapest.detour * band / TRADE_OFF_BANDS);
            let mut searches = self.search(SearchLimits { cost, detour, sought: Sought::Curve })?;
            let mut found = findings(&searches);
            found.shared_sort_by_key(|(_, found)| (found.meeting.detour, found.meeting.rank()));
            found.dedup_by(|(_, later), (_, kept)| later.meeting.cost >= kept.meeting.cost);
            let count = found.len().min(POINTS_PER_BAND);
            for point in 1..=count {
                let (search, point) = found[point * found.len() / count - 1];
                curve.push(searches[search].easiest(point).meeting);
            }
        }
        Ok(curve)
    }

    /// Searches for every meeting below `cost`, for the lab to watch.
    #[cfg(feature = "lab")]
    pub fn show_search(&mut self, cost: i32) -> Result<(), Capped> {
        let detour = self.people.party.driver.max_detour;
        self.search(SearchLimits { cost, detour, sought: Sought::Curve })?
            .iter()
            .for_each(MeetingSearch::show_tables);
        Ok(())
    }

    /// One search in each direction that is needed.
    fn search(&self, mut limits: SearchLimits) -> Result<Vec<MeetingSearch<'a>>, Capped> {
        let mut searches = Vec::new();
        for roles in self.roles {
            let search = MeetingSearch::run(self.people, roles, limits, &mut { BUDGET })?;
            limits = search.limits;
            searches.push(search);
        }
        Ok(searches)
    }
}

/// Each with the index of the search that found it.
fn findings(searches: &[MeetingSearch]) -> Vec<(usize, Found)> {
    let found = searches.iter().enumerate();
    found.flat_map(|(index, search)| search.found.iter().map(move |&found| (index, found))).collect()
}
