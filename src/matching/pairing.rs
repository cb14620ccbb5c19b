//! The first passenger of each car, for the most time saved in all.
//!
//! People are matched on the most that each pair could save. The pairs that this chooses are refined, and people are
//! matched again. Once all chosen pairs are solved, no other matching can save more.

use super::{
    heaviest::heaviest_matching,
    pairs::{Pair, Pairs},
    pool::Car,
    progress::{AssignStage, Cancelled, Reporter},
};

/// The work allowed for the proof, in the unit of [`Pairs::work`]. Each passenger adds [`WORK_PER_PASSENGER`].
const BASE_WORK: usize = 2500;
const WORK_PER_PASSENGER: usize = 60;
/// Where further seats follow by a heuristic, the proof is worth only this share of that.
const SHARE_WITH_FURTHER_SEATS: f64 = 0.5;
/// Matching is a unit of work for each so many entries of the table.
const ENTRIES_PER_WORK: usize = 5000;
/// After the work is spent, those who still have no partner get this many more tries.
const LAST_ROUNDS: usize = 5;

pub struct FirstSeats {
    pub cars: Vec<Car>,
    /// No other pairs save more.
    pub is_exact: bool,
}

pub fn pair_up(pairs: &mut Pairs, reporter: &mut Reporter) -> Result<FirstSeats, Cancelled> {
    let (offers, seekers) = (pairs.pool.offers.len(), pairs.pool.seekers.len());
    for seeker in 0..seekers {
        reporter.report(AssignStage::Comparing, seeker, seekers)?;
        if let Some(pair) =
            (0..offers).map(|offer| Pair { offer, seeker }).find(|&pair| pairs.needs_bounds(pair))
        {
            refine(pairs, pair);
        }
    }

    let mut allowed = BASE_WORK + WORK_PER_PASSENGER * seekers;
    if pairs.pool.has_further_seats() {
        allowed = (allowed as f64 * SHARE_WITH_FURTHER_SEATS) as usize;
    }
    let mut work = 0;
    let mut is_exact = pairs.pool.are_pairs_solved_exactly();
    while work < allowed {
        let chosen = choose(pairs, &|_| true);
        let open: Vec<Pair> = chosen.iter().copied().filter(|&pair| !pairs.is_settled(pair)).collect();
        if open.is_empty() {
            return Ok(FirstSeats {
                cars: cars_of(pairs, &chosen),
                is_exact: is_exact && pairs.are_all_proved,
            });
        }
        work += offers * seekers / ENTRIES_PER_WORK;
        for pair in open {
            reporter.report(AssignStage::Pairing, work, allowed)?;
            work += pairs.work(pair);
            is_exact &= refine(pairs, pair);
        }
    }
    Ok(FirstSeats { cars: finish_unproved(pairs, reporter)?, is_exact: false })
}

/// Takes the best of the solved pairs, and seeks further ones only among the people that those leave over.
fn finish_unproved(pairs: &mut Pairs, reporter: &mut Reporter) -> Result<Vec<Car>, Cancelled> {
    for _ in 0..LAST_ROUNDS {
        let mut has_passenger = vec![false; pairs.pool.offers.len()];
        let mut has_driver = vec![false; pairs.pool.seekers.len()];
        for pair in choose(pairs, &|pair| pairs.is_settled(pair)) {
            has_passenger[pair.offer] = true;
            has_driver[pair.seeker] = true;
        }
        for pair in choose(pairs, &|pair| !has_passenger[pair.offer] && !has_driver[pair.seeker]) {
            while !pairs.is_settled(pair) {
                reporter.report(AssignStage::Pairing, 1, 1)?;
                refine(pairs, pair);
            }
        }
    }
    Ok(cars_of(pairs, &choose(pairs, &|pair| pairs.is_settled(pair))))
}

/// A pair whose search grows too large is ruled out, and then this gives false.
fn refine(pairs: &mut Pairs, pair: Pair) -> bool {
    let is_done = pairs.refine(pair, Some(1)).is_ok();
    if !is_done {
        pairs.give_up(pair);
    }
    is_done
}

/// The matching that could save most, among the pairs that are `allowed`. Of equal ones, it has the most solved pairs.
fn choose(pairs: &Pairs, allowed: &dyn Fn(Pair) -> bool) -> Vec<Pair> {
    let (offers, seekers) = (pairs.pool.offers.len(), pairs.pool.seekers.len());
    let weight = |offer, seeker| {
        let pair = Pair { offer, seeker };
        let Some(saving) = pairs.most_saving(pair).filter(|_| allowed(pair)) else { return 0 };
        i64::from(saving) * (offers as i64 + 1) + i64::from(pairs.is_settled(pair))
    };
    heaviest_matching(offers, seekers, &weight)
        .into_iter()
        .map(|(offer, seeker)| Pair { offer, seeker })
        .collect()
}

fn cars_of(pairs: &Pairs, chosen: &[Pair]) -> Vec<Car> {
    chosen.iter().filter_map(|&pair| pairs.car(pair).cloned()).collect()
}
