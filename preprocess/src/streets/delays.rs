//! The seconds that cars lose at signals, signs and junctions. They keep routes on main roads.

use std::ops::Range;

use waymeet::network::{RoadClass, Way, way_flags};

use crate::osm::{Control, Map, Street};

const SIGNALS: u8 = 5;
const STOP: u8 = 4;
const GIVE_WAY: u8 = 2;
const GATE: u8 = 15;
const SLOWDOWN: u8 = 1;
/// On meeting a more important road, or a roundabout.
const YIELDING: u8 = 3;
/// Where equal roads meet, or a lesser one crosses.
const CROSSING: u8 = 1;
/// In metres: a sign this near to a junction faces the traffic that enters it.
const SIGN_REACH: f64 = 30.0;

/// The public roads at a node.
#[derive(Clone, Copy)]
struct Junction {
    arms: u8,
    /// The best [`rank`] of those that bring traffic, and how many arms have it.
    top_rank: u8,
    top_arms: u8,
}

pub struct Delays<'a> {
    map: &'a Map,
    junctions: Vec<Junction>,
}

/// The lower rank has the right of way.
fn rank(way: &Way) -> u8 {
    match way.flags & way_flags::ROUNDABOUT {
        0 => 1 + way.class as u8 * 2 + u8::from(way.flags & way_flags::LINK != 0),
        _ => 0,
    }
}

impl<'a> Delays<'a> {
    pub fn new(map: &'a Map) -> Self {
        let mut junctions = vec![Junction { arms: 0, top_rank: u8::MAX, top_arms: 0 }; map.nodes.len()];
        let is_road =
            |street: &&Street| street.way.car_speed != [0, 0] && street.way.class <= RoadClass::Residential;
        for street in map.streets.iter().filter(is_road) {
            let rank = rank(&street.way);
            for segment in street.nodes.windows(2) {
                for side in 0..2 {
                    let junction = &mut junctions[segment[1 - side]];
                    junction.arms = junction.arms.saturating_add(1);
                    if street.way.car_speed[side] > 0 && rank < junction.top_rank {
                        (junction.top_rank, junction.top_arms) = (rank, 1);
                    } else if street.way.car_speed[side] > 0 && rank == junction.top_rank {
                        junction.top_arms = junction.top_arms.saturating_add(1);
                    }
                }
            }
        }
        Self { map, junctions }
    }

    /// The time lost on reaching the nodes at these `positions` of the street, driving on `side`.
    pub fn sum(&self, street: &Street, positions: Range<usize>, side: usize) -> u8 {
        if street.way.speed_with_passengers(side) == 0 || street.way.ferry_pace > 0 {
            return 0;
        }
        let delay = |at: usize| self.at_control(street, at, side).max(self.at_junction(street, at));
        positions.map(delay).fold(0, u8::saturating_add)
    }

    fn at_junction(&self, street: &Street, at: usize) -> u8 {
        let (way, junction) = (&street.way, self.junctions[street.nodes[at]]);
        let is_road = way.class <= RoadClass::Residential;
        if junction.arms < if is_road { 3 } else { 2 } {
            return 0;
        }
        match rank(way) {
            0 => 0,
            _ if junction.top_rank == 0 => YIELDING,
            // Traffic merges at speed.
            _ if way.class <= RoadClass::Trunk && junction.top_rank <= 2 + RoadClass::Trunk as u8 * 2 => 0,
            rank if rank > junction.top_rank => YIELDING,
            _ if junction.top_arms > if way.car_speed.contains(&0) { 1 } else { 2 } => CROSSING,
            _ if junction.arms >= 4 => CROSSING,
            _ => 0,
        }
    }

    fn at_control(&self, street: &Street, at: usize, side: usize) -> u8 {
        let node = &self.map.nodes[street.nodes[at]];
        let seconds = match node.control {
            None => return 0,
            Some(Control::Gate) => return GATE,
            Some(Control::Slowdown) => return SLOWDOWN,
            Some(Control::Signals) => SIGNALS,
            Some(Control::Stop) => STOP,
            Some(Control::GiveWay) => GIVE_WAY,
        };
        let facing = node.facing.map(usize::from).or_else(|| self.side_towards_junction(street, at));
        if facing.is_none_or(|facing| facing == side) { seconds } else { 0 }
    }

    /// On a two-way street, the side that leads from a sign to the junction that it guards.
    fn side_towards_junction(&self, street: &Street, at: usize) -> Option<usize> {
        let is_junction = |other: usize| self.junctions[street.nodes[other]].arms >= 3;
        if is_junction(at) || street.way.car_speed.contains(&0) {
            return None;
        }
        let metres = |other: usize| street.line[at].metres_to(street.line[other]);
        let is_near = |other: &usize| metres(*other) <= SIGN_REACH;
        let ahead = (at..street.nodes.len()).take_while(is_near).find(|&other| is_junction(other));
        let behind = (0..at).rev().take_while(is_near).find(|&other| is_junction(other));
        let nearest = ahead.into_iter().chain(behind).min_by(|&a, &b| metres(a).total_cmp(&metres(b)))?;
        Some(usize::from(nearest < at))
    }
}
