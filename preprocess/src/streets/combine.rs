//! The attributes of a street that the map has twice: each traveller gets the copy that suits them better.

use waymeet::network::{ConditionId, StreetMode, StringId, Way, way_flags};

use super::graph::Stretch;

/// Takes two copies that are drawn in one direction. The result has the line of `kept`.
pub fn combined(mut kept: Stretch, other: &Stretch) -> Stretch {
    let copies = [kept.way, other.way];
    // A road along the side of a square is still a road.
    let main = usize::from(importance(&copies[1]) < importance(&copies[0]));
    let mut way = copies[main];
    if name_rank(&copies[1 - main]) < name_rank(&way) {
        way.name = copies[1 - main].name;
        set(&mut way, way_flags::SIDEPATH, copies[1 - main].has(way_flags::SIDEPATH));
    }
    if way.reference == StringId::default() {
        way.reference = copies[1 - main].reference;
    }

    for side in 0..2 {
        way.local_only[side] = 0;
        for mode in StreetMode::ALL {
            let is_other_better = drawbacks(&copies[1], mode, side) < drawbacks(&copies[0], mode, side);
            let better = &copies[usize::from(is_other_better)];
            way.closed_when[mode as usize][side] = better.closed_when[mode as usize][side];
            way.local_only[side] |= better.local_only[side] & mode.bit();
            match mode {
                StreetMode::Walk => way.walk_effort[side] = better.walk_effort[side],
                StreetMode::Bike => {
                    way.bike_effort[side] = better.bike_effort[side];
                    way.bike_stress[side] = better.bike_stress[side];
                    way.bike_nuisance[side] = better.bike_nuisance[side];
                    way.bike_way[side] = better.bike_way[side];
                }
                StreetMode::Car => {
                    way.car_speed[side] = better.car_speed[side];
                    way.carpool_speed[side] = better.carpool_speed[side];
                }
            }
            if mode == StreetMode::Car && is_other_better {
                kept.delays[side] = other.delays[side];
                kept.profiles[side] = other.profiles[side];
            }
        }
    }

    let hindrances = [
        (way_flags::NO_WHEELCHAIR, StreetMode::Walk),
        (way_flags::TOLL, StreetMode::Car),
        (way_flags::HIGH_OCCUPANCY, StreetMode::Car),
    ];
    for (flag, mode) in hindrances {
        let is_avoidable = copies.iter().any(|copy| copy.is_for(mode) && !copy.has(flag));
        set(&mut way, flag, !is_avoidable && copies.iter().any(|copy| copy.has(flag)));
    }
    way.toll_free =
        [0, 1].map(|side| way.has(way_flags::TOLL) && !copies.iter().any(|copy| copy.is_tolled(side)));
    set(&mut way, way_flags::PRIVATE, copies.iter().all(|copy| copy.has(way_flags::PRIVATE)));
    Stretch { way, ..kept }
}

/// Lower is more important.
fn importance(way: &Way) -> impl Ord {
    (!way.is_for(StreetMode::Car), !way.is_for(StreetMode::Walk), way.class)
}

/// A name of its own is best, then that of the street beside it.
fn name_rank(way: &Way) -> impl Ord {
    (way.name == StringId::default(), way.has(way_flags::SIDEPATH))
}

/// Lower is better.
fn drawbacks(way: &Way, mode: StreetMode, side: usize) -> impl Ord {
    let slowness = match mode {
        StreetMode::Walk => u32::from(way.walk_effort[side]),
        StreetMode::Bike => [way.bike_effort, way.bike_stress, way.bike_nuisance]
            .iter()
            .map(|sides| u32::from(sides[side]))
            .sum(),
        StreetMode::Car => u32::from(u8::MAX - way.car_speed[side]),
    };
    let has_hours = way.closed_when[mode as usize][side] != ConditionId::NEVER;
    (!way.allows(mode, side), !way.is_passable(mode, side), way.is_local(mode, side), has_hours, slowness)
}

fn set(way: &mut Way, flag: u16, is_set: bool) {
    way.flags = if is_set { way.flags | flag } else { way.flags & !flag };
}
