use waymeet::network::{ConditionId, StreetMode};

use super::way;

/// What a car with passengers gains on each side: `+` the road, `h` the road at some hours, `t` the hours at which it
/// is closed to a lone driver, and `-` nothing.
fn privileges(tags: &str) -> String {
    let Some(way) = way(tags) else { return "--".to_owned() };
    let on_side = |side: usize| {
        let has_hours = way.closed_when[StreetMode::Car as usize][side] != ConditionId::NEVER;
        match (way.carpool_speed[side], way.car_speed[side]) {
            (0, _) => '-',
            (_, 0) if has_hours => 'h',
            (_, 0) => '+',
            _ => 't',
        }
    };
    (0..2).map(on_side).collect()
}

#[test]
fn passengers_open_high_occupancy_roads() {
    let cases = [
        ("highway=primary", "--"),
        ("highway=primary, hov=yes", "--"),
        ("highway=primary, hov:lanes=designated|yes", "--"),
        ("highway=primary, hov=designated", "++"),
        ("highway=primary, hov:forward=designated", "+-"),
        ("highway=primary, motor_vehicle=hov", "++"),
        ("highway=motorway, hov=designated", "+-"),
        ("highway=motorway, access=no, hov=yes", "+-"),
        ("highway=motorway, access=no, hov:lanes=designated|designated", "+-"),
        ("highway=motorway, access=no, hov=no", "--"),
        ("highway=motorway, hov=designated, hov:minimum=2", "+-"),
        ("highway=motorway, hov=designated, hov:minimum=3", "--"),
        ("highway=motorway, hov=designated, hov:minimum:conditional=3 @ (07:00-09:00)", "--"),
        ("highway=motorway, hov=designated, oneway=reversible", "--"),
        ("highway=motorway, hov=designated, oneway=reversible, oneway:conditional=yes @ (06:00-11:00)", "h-"),
        ("highway=primary, hov=designated, opening_hours=06:00-20:00", "hh"),
        ("highway=primary, access=no, hov:conditional=yes @ (07:00-09:00)", "hh"),
        ("highway=primary, hov:conditional=designated @ (07:00-09:00)", "tt"),
        ("highway=primary, hov=yes, motor_vehicle:conditional=no @ (07:00-09:00)", "tt"),
        ("highway=primary, hov:conditional=designated @ (07:00-09:00), opening_hours=06:00-20:00", "--"),
        ("highway=steps, hov=yes", "--"),
    ];
    for (tags, expected) in cases {
        assert_eq!(privileges(tags), expected, "{tags}");
    }
}
