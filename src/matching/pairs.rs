//! What is known of each pair of a driver and a passenger: a lower bound on their cost, which rises to the true one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    bounds::{Effort, NEVER, PassengerBounds, least_cost_by_times},
    pool::{Car, Pool},
};
use crate::{
    carpool::{Prospects, Solver, Tour},
    search::Capped,
    units::Seconds,
};

/// By level of [`Next::Bound`]: how much longer than a drive from door to door the passenger's journeys are searched.
const MARGINS: [Seconds; 4] =
    [Seconds::minutes(18), Seconds::minutes(30), Seconds::minutes(50), Seconds::minutes(80)];
/// In seconds. The solver is quicker the less far it looks, and a pair often drops out well before its true cost.
const RISES: [i32; 3] = [90, 300, 900];
const FIRST_RISE: u8 = 0;
const SECOND_RISE: u8 = 1;
const NO_RISE: u8 = RISES.len() as u8;
/// The most spots that the bounds of all passengers keep for their scans: about 50 MB.
const MOST_SPOTS: usize = 1_000_000;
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
    /// The same bounds with more effort.
    Scan,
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
    given_up: FxHashSet<Pair>,
    /// No solver has given up part of its proof.
    pub are_all_proved: bool,
    /// By passenger, with their level.
    bounds: Vec<Option<(u8, PassengerBounds<'p, 'a>)>>,
    /// The passenger who was last solved for, and what the solver found out about them. It is too large to keep for all.
    prospects: (usize, Prospects),
}

impl<'p, 'a> Pairs<'p, 'a> {
    pub fn new(pool: &'p Pool<'a>, wanted: Wanted) -> Self {
        let entries = vec![OUT; pool.offers.len() * pool.seekers.len()];
        let mut pairs = Self {
            pool,
            wanted,
            entries,
            cars: FxHashMap::default(),
            given_up: FxHashSet::default(),
            are_all_proved: true,
            bounds: pool.seekers.iter().map(|_| None).collect(),
            prospects: Default::default(),
        };
        let next = if pool.offers.len() < FEW_DRIVERS { Next::Solve(NO_RISE) } else { Next::Bound(0) };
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

    /// The same, solving it now if need be. A search that grows too large rules the pair out.
    pub fn solved(&mut self, pair: Pair) -> Option<&Car> {
        if !self.is_settled(pair) && self.solve(pair, NO_RISE, Some(1)).is_err() {
            self.give_up(pair);
        }
        self.car(pair)
    }

    /// What is still known of the passenger from solving for them, which may be nothing.
    pub fn take_prospects(&mut self, seeker: usize) -> Prospects {
        if self.prospects.0 == seeker { std::mem::take(&mut self.prospects.1) } else { Prospects::default() }
    }

    pub fn is_settled(&self, pair: Pair) -> bool {
        self.entry(pair).next == Next::Nothing
    }

    /// About how long the pair's next step takes, in scans.
    pub fn work(&self, pair: Pair) -> usize {
        match self.entry(pair).next {
            Next::Bound(level) => 6 << (2 * level),
            Next::Scan => 1,
            // A passenger who needed wide bounds needs a wide search too.
            Next::Solve(_) => 8 << self.bounds[pair.seeker].as_ref().map_or(0, |(level, _)| *level),
            Next::Nothing => 0,
        }
    }

    pub fn needs_bounds(&self, pair: Pair) -> bool {
        matches!(self.entry(pair).next, Next::Bound(_))
    }

    pub fn rule_out(&mut self, pair: Pair) {
        self.set(pair, OUT);
    }

    /// Rules out a pair whose search grew too large.
    pub fn give_up(&mut self, pair: Pair) {
        self.given_up.insert(pair);
        self.rule_out(pair);
    }

    pub fn was_given_up(&self, pair: Pair) -> bool {
        self.given_up.contains(&pair)
    }

    /// Takes the pair's next step. It may be ruled out if it saves less than `least_saving`.
    pub fn refine(&mut self, pair: Pair, least_saving: Option<i32>) -> Result<(), Capped> {
        match self.entry(pair).next {
            Next::Bound(level) if self.pool.seekers.len() == 1 => self.bound(pair, level),
            Next::Bound(level) => self.bound_all_drivers(pair.seeker, level),
            Next::Scan => self.scan(pair),
            Next::Solve(level) => self.solve(pair, level, least_saving)?,
            Next::Nothing => {}
        }
        Ok(())
    }

    /// There is no room to keep the look-ups of many passengers, so all drivers get theirs at once.
    fn bound_all_drivers(&mut self, seeker: usize, level: u8) {
        for offer in 0..self.pool.offers.len() {
            let pair = Pair { offer, seeker };
            if matches!(self.entry(pair).next, Next::Bound(own) if own <= level) {
                self.bound(pair, level);
            }
        }
        let spots: usize = self.bounds.iter().flatten().map(|(_, bounds)| bounds.size()).sum();
        match &mut self.bounds[seeker] {
            Some((_, bounds)) if spots <= MOST_SPOTS => bounds.shrink(),
            too_large => *too_large = None,
        }
    }

    fn bound(&mut self, pair: Pair, level: u8) {
        let known = &mut self.bounds[pair.seeker];
        if known.as_ref().is_none_or(|(own, _)| *own < level) {
            let longest = match self.wanted {
                Wanted::Any => Seconds::LONGEST,
                Wanted::Worthwhile => Seconds::new(self.pool.seekers[pair.seeker].cost_alone),
            };
            *known = Some((
                level,
                PassengerBounds::new(self.pool, pair.seeker, MARGINS[usize::from(level)], longest),
            ));
        }
        self.raise(pair, Effort::LookUp, Next::Scan);
    }

    fn scan(&mut self, pair: Pair) {
        let level = match self.wanted {
            // A ranking has a tight limit of its own.
            Wanted::Any => NO_RISE,
            // Bounds in traffic are seldom within the first rise.
            Wanted::Worthwhile if self.pool.offers[pair.offer].driver.query.meets_traffic() => SECOND_RISE,
            Wanted::Worthwhile => FIRST_RISE,
        };
        self.raise(pair, Effort::Scan, Next::Solve(level));
    }

    /// Raises the pair's bound by the passenger's bounds, if those are kept. `then` is next, unless they should widen.
    fn raise(&mut self, pair: Pair, effort: Effort, then: Next) {
        let mut entry = Entry { next: then, ..self.entry(pair) };
        if let Some((level, bounds)) = &mut self.bounds[pair.seeker] {
            let bound = bounds.least_cost(&self.pool.offers[pair.offer], effort);
            entry.least_cost = entry.least_cost.max(bound.within_reach.min(bound.beyond_reach));
            if bound.beyond_reach < bound.within_reach && usize::from(*level) + 1 < MARGINS.len() {
                entry.next = Next::Bound(*level + 1);
            }
        }
        self.set(pair, entry);
    }

    fn solve(&mut self, pair: Pair, level: u8, least_saving: Option<i32>) -> Result<(), Capped> {
        let seekers = vec![pair.seeker];
        self.prospects = (pair.seeker, self.take_prospects(pair.seeker));
        let useless = least_saving.map_or(NEVER, |saving| self.cost_alone(pair) - saving + 1);
        let limit = RISES
            .get(usize::from(level))
            .map_or(useless, |rise| useless.min(self.entry(pair).least_cost + rise));
        let party = self.pool.party(pair.offer, &seekers);
        let meeting = Solver::sharing(&party, &self.prospects.1, |solver| {
            let meeting = if limit < NEVER { solver.best_below(limit) } else { solver.best() };
            self.are_all_proved &= solver.is_proved();
            meeting
        })?;
        if meeting.is_none() && limit < useless {
            self.set(pair, Entry { least_cost: limit, next: Next::Solve(level + 1) });
            return Ok(());
        }
        let car = meeting.map(|meeting| Car {
            offer: pair.offer,
            seekers,
            tour: Tour::of_meeting(&party, &meeting),
            meetings: vec![meeting],
        });
        let Some(car) = car.filter(|car| self.wanted == Wanted::Any || self.pool.is_worthwhile(car)) else {
            self.rule_out(pair);
            return Ok(());
        };
        debug_assert!(car.tour.cost >= self.entry(pair).least_cost, "a bound is above the true cost");
        self.set(pair, Entry { least_cost: car.tour.cost, next: Next::Nothing });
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
