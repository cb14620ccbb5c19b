//! Finds a house number along a street, or estimates where it would be.

use std::borrow::Cow;

use super::{
    place::{MapObject, NamedPlace},
    words::name_key,
};
use crate::network::{ArchivedPlaces, Point};

/// The cost in a ranking of giving 12A in place of 12, or the reverse.
const OTHER_DOOR: u32 = 6;
/// The cost of a number that is not mapped.
const ESTIMATE: u32 = 8;
/// With mapped numbers only below it or only above it, a number is estimated up to this far from the nearest.
const MAX_OVERSHOOT: u32 = 20;
/// Later digits are ignored, so that a number cannot overflow.
const MAX_DIGITS: usize = 8;

pub struct House<'a> {
    pub number: Cow<'a, str>,
    pub point: Point,
    pub is_estimate: bool,
    /// What it adds to the cost in a ranking.
    pub cost: u32,
}

impl<'a> House<'a> {
    pub fn mapped(number: &'a str, point: Point) -> Self {
        Self { number: number.into(), point, is_estimate: false, cost: 0 }
    }
}

/// The 12 of "12A", or 0 if `text` does not start with a digit.
pub fn leading_number(text: &str) -> u32 {
    let digits = text.bytes().take_while(u8::is_ascii_digit).take(MAX_DIGITS);
    digits.fold(0, |value, digit| value * 10 + u32::from(digit - b'0'))
}

/// The house of `row` that best fits `typed`, which is folded and starts with a digit.
pub fn find(places: &ArchivedPlaces, row: usize, typed: String) -> Option<House<'_>> {
    let wanted = leading_number(&typed);
    let mut other_door = None;
    let mut same_side = Neighbours::default();
    let mut other_side = Neighbours::default();
    for (number, point) in places.houses(row) {
        let value = leading_number(number);
        if value == wanted {
            if number == typed || name_key(number) == typed {
                return Some(House::mapped(number, point));
            }
            if other_door.is_none() {
                other_door = Some(House { cost: OTHER_DOOR, ..House::mapped(number, point) });
            }
        } else if value > 0 {
            let side = if value % 2 == wanted % 2 { &mut same_side } else { &mut other_side };
            side.consider(wanted, value, point);
        }
    }
    if other_door.is_some() || wanted == 0 {
        return other_door;
    }
    let point = same_side.estimate().or_else(|| other_side.estimate())?;
    Some(House { number: typed.into(), point, is_estimate: true, cost: ESTIMATE })
}

/// A house of `row` as a place, named by the local custom.
pub fn address(places: &ArchivedPlaces, row: usize, house: &House) -> NamedPlace {
    let street = places.strings.get(places.rows[row].street);
    let number = &house.number;
    let name = if places.number_first { format!("{number} {street}") } else { format!("{street} {number}") };
    NamedPlace { object: MapObject::Address { is_estimate: house.is_estimate }, name, point: house.point }
}

#[derive(Clone, Copy)]
struct Neighbour {
    /// The difference between its number and the one wanted.
    gap: u32,
    point: Point,
}

/// The mapped houses on one side of a street whose numbers are nearest to the one wanted.
#[derive(Default)]
struct Neighbours {
    below: Option<Neighbour>,
    above: Option<Neighbour>,
}

impl Neighbours {
    #[inline]
    fn consider(&mut self, wanted: u32, number: u32, point: Point) {
        let gap = number.abs_diff(wanted);
        let nearest = if number < wanted { &mut self.below } else { &mut self.above };
        if nearest.is_none_or(|nearest| gap < nearest.gap) {
            *nearest = Some(Neighbour { gap, point });
        }
    }

    /// A point in proportion between two neighbours, or at the only one if its number is close.
    fn estimate(&self) -> Option<Point> {
        match (self.below, self.above) {
            (Some(below), Some(above)) => {
                let share = f64::from(below.gap) / f64::from(below.gap + above.gap);
                Some(below.point.towards(above.point, share))
            }
            (Some(only), None) | (None, Some(only)) if only.gap <= MAX_OVERSHOOT => Some(only.point),
            _ => None,
        }
    }
}
