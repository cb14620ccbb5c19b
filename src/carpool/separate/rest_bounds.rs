//! Lower bounds on the rest of a tour, from a dynamic programme in which nobody ever waits.
//!
//! A drive then costs its seconds for each person under way, and a part costs its own least seconds.

use super::{
    candidates::{Candidates, FIRST_STOP},
    group::{Exchange, Group},
    rider::{RideEnd, TOO_LATE},
    timing::Timing,
};
use crate::route::one_to_all::QueryNode;

pub struct TourBounds {
    /// By candidate: who can board there, and who can alight.
    pub possible: Vec<Exchange>,
    /// By the number of the stage reached, and by candidate: the cost from arriving there, and from leaving.
    arriving: Vec<Vec<i32>>,
    leaving: Vec<Vec<i32>>,
}

impl TourBounds {
    pub fn new(timing: &Timing, candidates: &Candidates) -> Self {
        let count = candidates.spots.len();
        let mut possible = vec![Exchange::default(); count];
        for (possible, spot) in possible.iter_mut().zip(&candidates.spots).skip(FIRST_STOP) {
            let reaching = |end| {
                Group::such_that(timing.riders.len(), &|index| {
                    timing.riders[index].least(end, spot.site).is_some()
                })
            };
            *possible =
                Exchange { boarding: reaching(RideEnd::Pickup), alighting: reaching(RideEnd::Dropoff) };
        }
        let no_rows = vec![Vec::new(); Exchange::COUNT];
        let mut bounds = Self { possible, arriving: no_rows.clone(), leaving: no_rows };
        let parts: Vec<PartCosts> =
            (FIRST_STOP..count).map(|at| PartCosts::new(timing, candidates.spots[at].site)).collect();

        let mut stages = Exchange::stages(timing.everyone());
        let last_stage = stages.pop().unwrap_or_default();
        let to_end = |from| timing.after_last_stop(candidates.drive_to_end(from)) - timing.standing;
        bounds.leaving[last_stage.number()] = (0..count).map(to_end).collect();
        for &stage in stages.iter().rev() {
            let mut arriving = vec![TOO_LATE; FIRST_STOP];
            arriving.extend(
                (FIRST_STOP..).zip(&parts).map(|(at, parts)| bounds.stopping(timing, stage, at, parts)),
            );
            let people = 1 + timing.under_way(stage).size();
            let leaving = |from: usize| {
                let drives = candidates.drives_from(from, stage).iter();
                drives.zip(&arriving).map(|(drive, rest)| people * drive + rest).fold(TOO_LATE, i32::min)
            };
            bounds.leaving[stage.number()] = (0..count).map(leaving).collect();
            bounds.arriving[stage.number()] = arriving;
        }
        bounds
    }

    fn stopping(&self, timing: &Timing, stage: Exchange, at: usize, parts: &PartCosts) -> i32 {
        let under_way = timing.under_way(stage);
        let mut least = TOO_LATE;
        stage.for_each_next(self.possible[at], &mut |exchange| {
            let standing = timing.standing * (1 + (under_way - exchange.alighting).size());
            let own =
                parts.boarding[exchange.boarding.number()] + parts.alighting[exchange.alighting.number()];
            least = least.min(own + standing + self.leaving(stage | exchange)[at]);
        });
        least
    }

    /// By candidate.
    pub fn arriving(&self, stage: Exchange) -> &[i32] {
        &self.arriving[stage.number()]
    }

    pub fn leaving(&self, stage: Exchange) -> &[i32] {
        &self.leaving[stage.number()]
    }
}

/// By the number of a group: the least seconds that its parts add at one site.
struct PartCosts {
    /// A leader's way to the pick-up adds nothing, as they are under way all the time until then.
    boarding: [i32; Group::COUNT],
    alighting: [i32; Group::COUNT],
}

impl PartCosts {
    fn new(timing: &Timing, site: QueryNode) -> Self {
        let mut costs = Self { boarding: [0; Group::COUNT], alighting: [0; Group::COUNT] };
        for (index, rider) in timing.riders.iter().enumerate() {
            let to_pickup =
                if rider.leads { 0 } else { rider.least(RideEnd::Pickup, site).unwrap_or(TOO_LATE) };
            let from_dropoff = rider.least(RideEnd::Dropoff, site).unwrap_or(TOO_LATE);
            for group in timing.everyone().subsets().filter(|group| group.has(index)) {
                costs.boarding[group.number()] += to_pickup;
                costs.alighting[group.number()] += from_dropoff;
            }
        }
        costs
    }
}
