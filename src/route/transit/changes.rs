//! Changing from one vehicle to the next.

use super::{ride::Ride, view::View};
use crate::{
    network::StopId,
    route::{
        journey::{Journey, Leg},
        options::{Direction, StreetMode, whole_seconds},
        query::Query,
        street::StreetSearch,
    },
};

/// Spare time makes a change safer, up to this many seconds.
const USEFUL_SLACK: i32 = 600;
/// How many spare seconds are worth one second of walking.
const SLACK_PER_WALK: i32 = 4;

/// `rides` in order of travel, with the walks between them.
pub fn legs_of_rides(query: &Query, streets: &mut StreetSearch, rides: &[Ride]) -> Vec<Leg> {
    let mut legs = Vec::new();
    for (index, ride) in rides.iter().enumerate() {
        if index > 0 && !ride.seated {
            legs.extend(walk_between(query, streets, &rides[index - 1], ride));
        }
        legs.push(Leg::Ride(*ride));
    }
    legs
}

fn walk_between(query: &Query, streets: &mut StreetSearch, before: &Ride, after: &Ride) -> Option<Leg> {
    let view = query.view(Direction::Forward);
    let (from, to) = (view.stop(before.departure, before.alight), view.stop(after.departure, after.board));
    let (transfer, _) = view.transfers(from).find(|(transfer, _)| transfer.stop == to)?;
    let metres = transfer.metres.to_native();
    view.is_walk(from, transfer).then(|| Leg::Street(streets.transfer_path(query, from, to, metres)))
}

/// Moves each change to where the same two vehicles meet with the least walking and the most time to spare.
///
/// A search takes the first place that works, which is often a long walk or a tight connection.
pub fn ease_changes(journey: &mut Journey, query: &Query, streets: &mut StreetSearch) {
    let mut at = 0;
    while at + 1 < journey.legs.len() {
        let change = match &journey.legs[at..] {
            [Leg::Ride(before), Leg::Ride(after), ..] if !after.seated => Some((*before, *after, at + 1)),
            [Leg::Ride(before), Leg::Street(walk), Leg::Ride(after), ..] if walk.mode == StreetMode::Walk => {
                Some((*before, *after, at + 2))
            }
            _ => None,
        };
        if let Some((before, after, last)) = change {
            let mut options =
                easiest_changes(&query.view(Direction::Forward), before, after).into_iter().flatten();
            // A walk that comes or goes changes the journey's word, which the expression may not allow.
            let eased = options.find_map(|(_, rides)| {
                if rides == [before, after] {
                    return Some(None);
                }
                let mut eased = journey.clone();
                eased.legs.splice(at..=last, legs_of_rides(query, streets, &rides));
                (eased.matches_modes(query) && eased.walking() <= query.options.longest_walk())
                    .then_some(Some(eased))
            });
            if let Some(eased) = eased.flatten() {
                *journey = eased;
            }
        }
        at += 1;
    }
}

/// The best change with a walk and the best without, each with its score, the better first.
fn easiest_changes(view: &View, before: Ride, after: Ride) -> [Option<(i32, [Ride; 2])>; 2] {
    let (first, second) = (view.course_of(before.departure), view.course_of(after.departure));
    let (first_times, second_times) = (view.times(before.departure), view.times(after.departure));
    let mut boardings: Vec<(StopId, usize)> = (0..after.alight)
        .filter(|&board| second.call(board).can_board && second.furthest(board) >= after.alight)
        .map(|board| (second.call(board).stop, board))
        .collect();
    boardings.sort();

    let mut best: [Option<(i32, [Ride; 2])>; 2] = [None; 2];
    for alight in
        (before.board + 1..=first.furthest(before.board)).filter(|&alight| first.call(alight).can_alight)
    {
        let (stop, arrival) = (first.call(alight).stop, first_times.arrives(alight));
        if arrival > second_times.leaves(after.alight - 1) {
            break;
        }
        for (transfer, walk) in view.transfers(stop) {
            let from = boardings.partition_point(|&(stop, _)| stop < transfer.stop);
            for &(_, board) in boardings[from..].iter().take_while(|&&(stop, _)| stop == transfer.stop) {
                let (gap, walking) = (second_times.leaves(board) - arrival, whole_seconds(walk));
                let score = walking * SLACK_PER_WALK - (gap - walking).min(USEFUL_SLACK);
                let best = &mut best[usize::from(view.is_walk(stop, transfer))];
                if view.transfer_time(transfer, walk).is_some_and(|needed| needed <= gap)
                    && best.is_none_or(|(known, _)| score < known)
                {
                    *best = Some((score, [Ride { alight, ..before }, Ride { board, ..after }]));
                }
            }
        }
    }
    best.sort_by_key(|option| option.map_or(i32::MAX, |(score, _)| score));
    best
}
