//! What is known of each pair of a driver and a passenger: a lower bound on their cost, which rises to the true one.

use rustc_hash::FxHashMap;

use super::{
    bounds::{NEVER, PassengerBounds, least_cost_by_times},
    pool::{Car, Pool},
};
use crate::{
    carpool::{Prospects, Solver},
    search::Capped,
    units::{HORIZON, Seconds},
};

/// By level of [`Next::Bound`]: how much longer than a drive from door to door the passenger's journeys are searched.
const MARGINS: [Seconds; 4] =
    [Seconds::minutes(10), Seconds::minutes(20), Seconds::minutes(40), Seconds::minutes(80)];
/// In seconds. The solver is quicker the less far it looks, and a pair often drops out well before its true cost.
const RISES: [i32; 3] = [90, 300, 900];
/// With fewer drivers than this, solving every pair is quicker than preparing a passenger's bounds.
const FEW_DRIVERS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair {
    pub offer: usize,
    pub seeker: usize,
}

/// Which carpools count.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Any,
    /// See [`Pool::is_worthwhile`].
    Worthwhile,
}

/// What would raise a pair's bound.
#[derive(Clone, Copy, PartialEq)]
enum Next {
    /// The passenger's bounds, with at least this one of the [`MARGINS`].
    Bound(u8),
    /// The solver, looking no further above the bound than this one of the [`RISES`], if there is one.
    Solve(u8),
    /// It is the true cost, or the pair is out.
    Nothing,
}

#[derive(Clone, Copy)]
struct Entry {
    least_cost: i32,
    next: Next,
}

const OUT: Entry = Entry { least_cost: NEVER, next: Next::Nothing };

pub struct Pairs<'p, 'a> {
    pub pool: &'p Pool<'a>,
    wanted: Wanted,
    /// By passenger, then by driver.
    entries: Vec<Entry>,
    cars: FxHashMap<Pair, Car>,
    /// With their passenger and level. They are large, so only the latest are kept.
    bounds: Option<(usize, u8, PassengerBounds<'p, 'a>)>,
    /// What the solver has found out about the passenger, if there is only one.
    prospects: Prospects,
}

impl<'p, 'a> Pairs<'p, 'a> {
    pub fn new(pool: &'p Pool<'a>, wanted: Wanted) -> Self {
        let entries = vec![OUT; pool.offers.len() * pool.seekers.len()];
        let mut pairs = Self {
            pool,
            wanted,
            entries,
            cars: FxHashMap::default(),
            bounds: None,
            prospects: Prospects::default(),
        };
        let next =
            if pool.offers.len() < FEW_DRIVERS { Next::Solve(RISES.len() as u8) } else { Next::Bound(0) };
        for pair in pairs.all().filter(|pair| pool.may_share(pair.offer, pair.seeker)) {
            let (driver, passenger) = (&pool.offers[pair.offer].driver, &pool.seekers[pair.seeker].passenger);
            pairs.set(pair, Entry { least_cost: least_cost_by_times(driver, passenger), next });
        }
        pairs
    }

    pub fn all(&self) -> impl Iterator<Item = Pair> + use<> {
        let offers = self.pool.offers.len();
        (0..self.entries.len()).map(move |index| Pair { offer: index % offers, seeker: index / offers })
    }

    /// The most seconds that the pair can save. `None` if it is out.
    pub fn most_saving(&self, pair: Pair) -> Option<i32> {
        let least_cost = self.entry(pair).least_cost;
        (least_cost < NEVER).then(|| self.cost_alone(pair) - least_cost)
    }

    /// The pair's carpool, once it is solved.
    pub fn car(&self, pair: Pair) -> Option<&Car> {
        self.cars.get(&pair)
    }

    pub fn is_settled(&self, pair: Pair) -> bool {
        self.entry(pair).next == Next::Nothing
    }

    pub fn needs_bounds(&self, pair: Pair) -> bool {
        matches!(self.entry(pair).next, Next::Bound(_))
    }

    pub fn rule_out(&mut self, pair: Pair) {
        self.set(pair, OUT);
    }

    /// Takes the pair's next step. It may be ruled out if it saves less than `least_saving`.
    pub fn refine(&mut self, pair: Pair, least_saving: Option<i32>) -> Result<(), Capped> {
        match self.entry(pair).next {
            Next::Bound(level) if self.pool.seekers.len() == 1 => self.bound(pair, level),
            // The passenger's bounds will not be kept, so all drivers get them now.
            Next::Bound(level) => {
                for offer in 0..self.pool.offers.len() {
                    let pair = Pair { offer, ..pair };
                    if matches!(self.entry(pair).next, Next::Bound(own) if own <= level) {
                        self.bound(pair, level);
                    }
                }
            }
            Next::Solve(level) => self.solve(pair, level, least_saving)?,
            Next::Nothing => {}
        }
        Ok(())
    }

    fn bound(&mut self, pair: Pair, level: u8) {
        self.bounds.take_if(|(seeker, known, _)| *seeker != pair.seeker || *known < level);
        let (_, level, bounds) = self.bounds.get_or_insert_with(|| {
            let longest = match self.wanted {
                Wanted::Any => HORIZON * 2,
                Wanted::Worthwhile => Seconds::new(self.pool.seekers[pair.seeker].cost_alone),
            };
            (
                pair.seeker,
                level,
                PassengerBounds::new(self.pool, pair.seeker, MARGINS[usize::from(level)], longest),
            )
        });
        let bound = bounds.least_cost(&self.pool.offers[pair.offer]);
        let can_widen = usize::from(*level) + 1 < MARGINS.len();
        let next = if bound.beyond_reach < bound.within_reach && can_widen {
            Next::Bound(*level + 1)
        } else {
            Next::Solve(0)
        };
        let least_cost = bound.within_reach.min(bound.beyond_reach).max(self.entry(pair).least_cost);
        self.set(pair, Entry { least_cost, next });
    }

    fn solve(&mut self, pair: Pair, level: u8, least_saving: Option<i32>) -> Result<(), Capped> {
        let seekers = vec![pair.seeker];
        if self.pool.seekers.len() > 1 {
            self.prospects.take();
        }
        let useless = least_saving.map_or(NEVER, |saving| self.cost_alone(pair) - saving + 1);
        let limit = RISES
            .get(usize::from(level))
            .map_or(useless, |rise| useless.min(self.entry(pair).least_cost + rise));
        let meeting = Solver::sharing(&self.pool.party(pair.offer, &seekers), &self.prospects, |solver| {
            if limit < NEVER { solver.best_below(limit) } else { solver.best(None) }
        })?;
        if meeting.is_none() && limit < useless {
            self.set(pair, Entry { least_cost: limit, next: Next::Solve(level + 1) });
            return Ok(());
        }
        let car = meeting.map(|meeting| Car { offer: pair.offer, seekers, meeting });
        let Some(car) = car.filter(|car| self.wanted == Wanted::Any || self.pool.is_worthwhile(car)) else {
            self.rule_out(pair);
            return Ok(());
        };
        debug_assert!(car.meeting.cost >= self.entry(pair).least_cost, "a bound is above the true cost");
        self.set(pair, Entry { least_cost: car.meeting.cost, next: Next::Nothing });
        self.cars.insert(pair, car);
        Ok(())
    }

    fn cost_alone(&self, pair: Pair) -> i32 {
        self.pool.cost_alone(pair.offer, &[pair.seeker])
    }

    fn entry(&self, pair: Pair) -> Entry {
        self.entries[pair.seeker * self.pool.offers.len() + pair.offer]
    }

    fn set(&mut self, pair: Pair, entry: Entry) {
        let is_useless = self.wanted == Wanted::Worthwhile && entry.least_cost >= self.cost_alone(pair);
        let is_out = is_useless || entry.least_cost >= NEVER;
        self.entries[pair.seeker * self.pool.offers.len() + pair.offer] = if is_out { OUT } else { entry };
    }
}
