//! Google's encoded polyline format, at the network's own precision.

use super::itinerary::Polyline;
use crate::network::Point;

/// A [`Point`] counts millionths of a degree.
const PRECISION: u8 = 6;
/// Each character holds five bits of a number, and this bit says that more follow.
const MORE_FOLLOW: u32 = 0x20;
/// Added to each character to make it printable.
const ASCII_OFFSET: u8 = 63;

/// Leaves out repeated points, but always keeps two, as a line needs.
pub(super) fn encode(points: &[Point]) -> Polyline {
    let mut text = String::with_capacity(points.len() * 5 + 12);
    let mut previous = Point::default();
    let mut written = 0;
    for (index, &point) in points.iter().enumerate() {
        let is_last = index + 1 == points.len();
        let is_needed = written == 0 || (written == 1 && is_last);
        if point != previous || is_needed {
            push_difference(&mut text, point.y().wrapping_sub(previous.y()));
            push_difference(&mut text, point.x().wrapping_sub(previous.x()));
            previous = point;
            written += 1;
        }
    }
    Polyline { points: text, precision: PRECISION }
}

fn push_difference(text: &mut String, difference: i32) {
    // Zigzag coding moves the sign to the lowest bit.
    let mut rest = ((difference << 1) ^ (difference >> 31)) as u32;
    while rest >= MORE_FOLLOW {
        text.push(char::from((rest & 0x1f | MORE_FOLLOW) as u8 + ASCII_OFFSET));
        rest >>= 5;
    }
    text.push(char::from(rest as u8 + ASCII_OFFSET));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_example_in_the_format_description() {
        let points = [(3_850_000, -12_020_000), (4_070_000, -12_095_000), (4_325_200, -12_645_300)];
        assert_eq!(encode(&points.map(|(y, x)| Point::new(y, x))).points, "_p~iF~ps|U_ulLnnqC_mqNvxq`@");
    }

    #[test]
    fn a_leg_of_no_length_is_still_a_line() {
        assert_eq!(encode(&[Point::new(1, 0); 4]).points, "A???");
    }
}
