//! The best meeting, and the trade-off between detour and cost.
//!
//! A meeting search looks only as far as the cost that it must beat allows. So the solver starts from an estimate, and
//! raises it until a search finds something.

use std::cell::OnceCell;

use super::{
    estimate::estimate,
    meeting_search::{Found, MeetingSearch, SearchLimits, Sense, Wanted},
    parts::PartSearches,
    party::{Meeting, Party},
    people::People,
    spots::Spots,
};
use crate::{
    search::{Budget, Capped},
    sort::SharedSort,
    units::HORIZON,
};

/// For one meeting search: a few seconds.
const BUDGET: Budget = Budget { steps: 30_000_000, bytes: 256 << 20 };
/// Seconds per person by which a failed estimate first rises. Each further rise is twice as large.
const FIRST_RISE: i32 = 240;
const TRADE_OFF_BANDS: i32 = 4;
const POINTS_PER_BAND: usize = 10;

/// What is known of some passengers whatever the driver, by passenger.
pub type Prospects = OnceCell<Vec<PartSearches>>;

pub struct Solver<'a> {
    people: &'a People<'a>,
    senses: &'a [Sense],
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
        let senses: Vec<Sense> =
            party.directions().into_iter().map(|direction| Sense::new(&people, direction)).collect();
        solve(&mut Solver { people: &people, senses: &senses, cheapest: None })
    }

    /// The cheapest meeting, or an easier one within the tolerance. `hint` is a cost that one probably comes close to.
    pub fn best(&mut self, hint: Option<i32>) -> Result<Option<Meeting>, Capped> {
        let party = self.people.party;
        let people = party.queries().count() as i32;
        let guess = hint.unwrap_or(i32::MAX).min(self.estimate());
        self.best_from(guess, party.driver.alone + (people + 1) * HORIZON.get())
    }

    /// The same if the cheapest costs less than `limit`.
    pub fn best_below(&mut self, limit: i32) -> Result<Option<Meeting>, Capped> {
        self.best_from(self.estimate(), limit)
    }

    fn estimate(&self) -> i32 {
        estimate(self.people.party, &mut self.people.router.borrow_mut().streets)
    }

    fn best_from(&mut self, guess: i32, limit: i32) -> Result<Option<Meeting>, Capped> {
        let party = self.people.party;
        let found = self.search_rising(guess, limit, party.driver.max_detour, party.rules.tolerance)?;
        self.cheapest = found.map(|[cheapest, _]| cheapest);
        Ok(found.map(|[_, easiest]| easiest))
    }

    /// The cheapest meeting below `limit`, and the easiest within `tolerance` of it.
    fn search_rising(
        &self,
        mut guess: i32,
        limit: i32,
        detour: Option<i32>,
        tolerance: i32,
    ) -> Result<Option<[Meeting; 2]>, Capped> {
        let mut rise = FIRST_RISE * self.people.party.queries().count() as i32;
        loop {
            guess = guess.min(limit);
            let limits =
                SearchLimits { cost: guess + tolerance, detour, wanted: Wanted::Cheapest { tolerance } };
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
        let without_detour = self.search_rising(limit, limit, Some(0), 0)?;
        let mut curve = Vec::from_iter(without_detour.map(|[_, easiest]| easiest));
        // One search would look at long detours with high costs. In bands, each must beat the band before.
        for band in 1..=TRADE_OFF_BANDS {
            let cost = curve.last().map_or(limit, |last| last.cost);
            let detour = Some(cheapest.detour * band / TRADE_OFF_BANDS);
            let mut searches = self.search(SearchLimits { cost, detour, wanted: Wanted::Curve })?;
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
        self.search(SearchLimits { cost, detour, wanted: Wanted::Curve })?
            .iter()
            .for_each(MeetingSearch::show_tables);
        Ok(())
    }

    /// One search in each direction that is needed.
    fn search(&self, mut limits: SearchLimits) -> Result<Vec<MeetingSearch<'a>>, Capped> {
        let mut searches = Vec::new();
        for sense in self.senses {
            let search = MeetingSearch::run(self.people, sense, limits, &mut { BUDGET })?;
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
