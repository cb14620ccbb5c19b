//! The best place to change between two given vehicles.
//!
//! A search takes the first place that works, which is often a long walk or a tight connection.

use super::{leg::TransitLeg, view::TimetableView};
use crate::{network::StopId, sort::SharedSort, units::Seconds};

/// Spare time makes a change safer, up to this much.
const USEFUL_SLACK: Seconds = Seconds::new(600);
/// How many spare seconds are worth one second of walking.
const SLACK_PER_WALK: i32 = 4;

#[derive(Clone, Copy)]
struct RatedChange {
    legs: [TransitLeg; 2],
    /// Whether it is tight, and then its walk against its time to spare. Lower is better.
    burden: (bool, Seconds),
}

/// `before` and `after` with their change moved to where it has the least walking and the most time to spare.
///
/// A walk that comes or goes may not suit the mode expression. So this gives the best change with a walk and the best
/// without, where they exist, and the better one first. `view` runs forward.
pub fn easiest_changes(view: &TimetableView, before: TransitLeg, after: TransitLeg) -> Vec<[TransitLeg; 2]> {
    let first = view.route_of(before.run);
    let second = view.route_of(after.run);
    let first_times = view.times(before.run);
    let second_times = view.times(after.run);
    let mut boardings: Vec<(StopId, usize)> = (0..after.alight)
        .filter(|&board| second.can_board_for(board, after.alight))
        .map(|board| (second.call(board).stop, board))
        .collect();
    boardings.shared_sort();

    // Without a walk, and with one.
    let mut best: [Option<RatedChange>; 2] = [None; 2];
    for alight in before.board + 1..=first.furthest(before.board) {
        let call = first.call(alight);
        let arrival = first_times.arrives(alight);
        if arrival > second_times.leaves(after.alight - 1) {
            break;
        }
        if !call.can_alight {
            continue;
        }
        for footpath in view.footpaths(call.stop) {
            let from_here = &boardings[boardings.partition_point(|&(stop, _)| stop < footpath.to)..];
            for &(_, board) in from_here.iter().take_while(|&&(stop, _)| stop == footpath.to) {
                let gap = second_times.leaves(board) - arrival;
                let walking = Seconds::ceil(footpath.walk);
                let spare = gap - walking;
                let is_tight = view.options.transfer_slack > Seconds::ZERO
                    && gap < footpath.with_slack(view.options.transfer_slack);
                let burden = (is_tight, walking * SLACK_PER_WALK - spare.min(USEFUL_SLACK));
                let best = &mut best[usize::from(footpath.is_leg)];
                let is_possible = footpath.duration.is_some_and(|needed| needed <= gap);
                if is_possible && best.is_none_or(|known| burden < known.burden) {
                    let legs = [TransitLeg { alight, ..before }, TransitLeg { board, ..after }];
                    *best = Some(RatedChange { legs, burden });
                }
            }
        }
    }
    let mut changes: Vec<RatedChange> = best.into_iter().flatten().collect();
    changes.shared_sort_by_key(|change| change.burden);
    changes.into_iter().map(|change| change.legs).collect()
}
