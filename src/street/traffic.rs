//! Driving times in traffic (Ichoua, Gendreau and Potvin, 2003).
//!
//! A car changes speed when the quarter hour does, even halfway along a street. So it never overtakes one that
//! left before it, and a search backward in time is the exact mirror of one forward.

use crate::{
    network::{
        ArcId, ArchivedStreets, MAX_WEIGHT, Network, QUARTERS_PER_DAY, QUARTERS_PER_WEEK, SpeedProfile,
        Traffic,
    },
    search::{Cost, Direction},
    units::{Instant, SECOND},
};

const QUARTER_SECONDS: i64 = 900;
const QUARTER: Cost = QUARTER_SECONDS * SECOND;
/// Profiles start on a Monday, and Unix time on a Thursday.
const QUARTERS_BEFORE_THURSDAY: i64 = 3 * QUARTERS_PER_DAY as i64;
/// Over more quarter hours than this, the best speed is taken to be that without traffic.
const LONGEST_SPAN: i64 = 16;
/// Speeds are percentages of that without traffic.
const FREE_FLOW: i64 = 100;

/// A weight at a percentage of the normal speed, rounded down.
pub(super) fn slowed(weight: u32, speed: u8) -> u32 {
    (i64::from(weight) * FREE_FLOW / i64::from(speed)).min(MAX_WEIGHT.max(weight).into()) as u32
}

/// The traffic as a search meets it, whose costs count from one instant.
#[derive(Clone, Copy)]
pub struct TrafficClock<'a> {
    traffic: Traffic<'a>,
    direction: Direction,
    /// Microseconds of Unix time at cost 0, negated going backward.
    zero: Cost,
    /// The nearest change of the zone's offset, in quarter hours of Unix time.
    zone_change: i64,
    /// In quarter hours: the zone's offset before that change, and after it.
    zone_offsets: [i64; 2],
    /// If above 0, speeds do not change: each street has its best speed of this many quarter hours from cost 0.
    frozen_span: i64,
}

impl<'a> TrafficClock<'a> {
    /// `None` where the network has no traffic.
    pub fn new(network: &Network<'a>, start: Instant, direction: Direction) -> Option<Self> {
        if network.traffic.is_empty() {
            return None;
        }
        let zone = network.zone();
        let start = start.unix();
        let passed = zone.changes.partition_point(|change| change.at <= start);
        let either_side = zone.changes.iter().skip(passed.saturating_sub(1)).take(2);
        let nearest = either_side.map(|change| change.at.to_native()).min_by_key(|at| at.abs_diff(start));
        let change = nearest.unwrap_or(start);
        Some(Self {
            traffic: network.traffic,
            direction,
            zero: direction.pick(start, -start) * SECOND,
            zone_change: change.div_euclid(QUARTER_SECONDS),
            zone_offsets: [change.saturating_sub(1), change].map(|at| zone.offset_at(at) / QUARTER_SECONDS),
            frozen_span: 0,
        })
    }

    /// The clock whose cost 0 is the cost `start` of this one.
    pub fn advanced(self, start: Cost) -> Self {
        Self { zero: self.zero + start, ..self }
    }

    /// Each street keeps its greatest speed of the time from the cost 0 to `until`. `None` if that time is so long
    /// that the speeds without traffic must do.
    pub fn at_best(self, until: Cost) -> Option<Self> {
        let span = self.quarter_at(until) - self.quarter_at(0) + 1;
        (span <= LONGEST_SPAN).then_some(Self { frozen_span: span, ..self })
    }

    /// By profile: its greatest speed of the time from the cost 0 to `until`. Empty if none is below the normal one.
    pub fn best_speeds(self, until: Cost) -> Vec<u8> {
        let Some(at_best) = self.at_best(until) else { return Vec::new() };
        let speeds: Vec<u8> =
            self.traffic.profiles.iter().map(|profile| at_best.frozen_speed(profile) as u8).collect();
        if speeds.iter().all(|&speed| i64::from(speed) == FREE_FLOW) { Vec::new() } else { speeds }
    }

    /// The least share of its lead that a car keeps over one behind it, on any roads between the costs `from` and
    /// `until`. A lead shrinks only when speeds rise, and then by their ratio.
    pub fn lead_kept(&self, from: Cost, until: Cost) -> f64 {
        let quarters = self.quarter_at(from)..self.quarter_at(until);
        if quarters.end - quarters.start > LONGEST_SPAN {
            return 0.0;
        }
        let kept_after = |quarter: i64| {
            let ratio =
                |profile| self.speed(profile, quarter) as f64 / self.speed(profile, quarter + 1) as f64;
            self.traffic.profiles.iter().map(ratio).fold(1.0, f64::min)
        };
        quarters.map(kept_after).product()
    }

    /// The cost after driving a part of `arc` that takes `free_flow` without traffic, having reached it at `cost`.
    pub fn cost_after(&self, streets: &ArchivedStreets, arc: ArcId, cost: Cost, free_flow: Cost) -> Cost {
        let Some(profile) = self.traffic.profile(streets, arc) else { return cost + free_flow };
        // A distance, in the unit of a speed times a cost.
        let mut remaining = free_flow * FREE_FLOW;
        if self.frozen_span > 0 {
            return cost + remaining / self.frozen_speed(profile);
        }
        let mut now = self.zero + cost;
        // No real street takes a week, and the limit keeps a forged one quick.
        for quarter in (self.quarter_at(cost)..).take(QUARTERS_PER_WEEK) {
            let speed = self.speed(profile, quarter);
            let quarter_end = (quarter + 1) * QUARTER;
            let within_quarter = (quarter_end - now) * speed;
            if remaining <= within_quarter {
                return now + (remaining + speed - 1) / speed - self.zero;
            }
            remaining -= within_quarter;
            now = quarter_end;
        }
        now + remaining / FREE_FLOW - self.zero
    }

    #[inline]
    fn frozen_speed(&self, profile: &SpeedProfile) -> i64 {
        let first = self.quarter_at(0);
        let speeds = (first..first + self.frozen_span).map(|quarter| self.speed(profile, quarter));
        speeds.max().unwrap_or(FREE_FLOW)
    }

    /// Quarter hours are counted in the direction of the search.
    #[inline]
    pub fn quarter_at(&self, cost: Cost) -> i64 {
        (self.zero + cost).div_euclid(QUARTER)
    }

    #[inline]
    fn speed(&self, profile: &SpeedProfile, quarter: i64) -> i64 {
        let unix_quarter = self.direction.pick(quarter, -quarter - 1);
        let zone_offset = self.zone_offsets[usize::from(unix_quarter >= self.zone_change)];
        let since_a_monday = unix_quarter + zone_offset + QUARTERS_BEFORE_THURSDAY;
        profile[since_a_monday.rem_euclid(QUARTERS_PER_WEEK as i64) as usize].into()
    }
}
