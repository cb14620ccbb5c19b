//! Spells a journey as a word, so that two journeys can be compared by a distance between words.

use geo::{BoundingRect, Intersects, MultiPolygon, Rect};

use super::metric::Letter;
use crate::{
    modes::StreetMode,
    network::{Plane, Point},
    route::{Journey, JourneyLeg, Query},
    search::Direction,
    sort::SharedSort,
};

/// Long straight stretches are looked at this often, in metres, so that no zone is stepped over.
const ZONE_STEP: f64 = 25.0;
/// The most points that are looked at on one straight stretch.
const MAX_ZONE_STEPS: f64 = 1000.0;
const DECIMETRES_PER_METRE: f64 = 10.0;

/// What the letters of a journey's word are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename_all = "camelCase"))]
#[non_exhaustive]
pub enum CompareBy {
    /// The mode of each street segment and each hop between stops.
    ArcModes,
    /// The modes in order, without repeats in a row.
    ModeSequence,
    /// The modes used, in a fixed order.
    ModeSet,
    /// The lines ridden and any bike or car legs, in order.
    Lines,
    /// The zones crossed, in order.
    Zones,
    /// Each street segment and each hop between stops.
    Streets,
}

/// The zones of [`CompareBy::Zones`].
pub enum Zones {
    /// Squares of this many metres.
    Grid(f64),
    /// Areas with their bounding boxes, in degrees. A point belongs to the first that holds it.
    Polygons(Vec<(Rect, MultiPolygon)>),
}

impl Zones {
    pub fn polygons(areas: impl IntoIterator<Item = MultiPolygon>) -> Self {
        Self::Polygons(areas.into_iter().filter_map(|area| Some((area.bounding_rect()?, area))).collect())
    }

    /// The symbol of the zone that `point` lies in, if there is one.
    fn at(&self, grid: &Plane, point: Point) -> Option<u64> {
        match self {
            Self::Grid(size) => {
                let metres = grid.project(point);
                let column = (metres.x / size).floor() as i32;
                let row = (metres.y / size).floor() as i32;
                Some(pair_symbol(column as u32, row as u32))
            }
            Self::Polygons(areas) => {
                let at = geo::Coord { x: point.lon(), y: point.lat() };
                areas
                    .iter()
                    .position(|(bounds, area)| bounds.intersects(&at) && area.intersects(&at))
                    .map(|zone| zone as u64)
            }
        }
    }
}

/// Spells the journeys of one query.
pub struct Speller<'a> {
    pub query: &'a Query<'a>,
    pub by: CompareBy,
    pub zones: Zones,
}

impl Speller<'_> {
    pub fn word(&self, journey: &Journey) -> Vec<Letter> {
        let mut word = Vec::new();
        for leg in &journey.legs {
            let mode = leg.mode(self.query) as u64;
            match self.by {
                CompareBy::Streets => word.extend(self.arc_letters(leg)),
                CompareBy::ArcModes => {
                    word.extend(self.arc_letters(leg).into_iter().map(|arc| Letter { symbol: mode, ..arc }));
                }
                CompareBy::ModeSequence | CompareBy::ModeSet => word.push(self.leg_letter(leg, mode)),
                CompareBy::Zones => self.push_zones(&leg.points(self.query), &mut word),
                CompareBy::Lines => {
                    let is_walk = matches!(leg, JourneyLeg::Street(path) if path.mode == StreetMode::Walk);
                    // A walk counts only if it is the whole journey.
                    if !is_walk || journey.legs.len() == 1 {
                        word.push(self.leg_letter(leg, self.line_symbol(leg, mode)));
                    }
                }
            }
        }
        if self.by == CompareBy::ModeSet {
            word.shared_sort_by_key(|letter| letter.symbol);
        }
        if matches!(self.by, CompareBy::ModeSequence | CompareBy::ModeSet | CompareBy::Zones) {
            merge_repeats(&mut word);
        }
        word
    }

    /// One letter for the whole of a leg.
    fn leg_letter(&self, leg: &JourneyLeg, symbol: u64) -> Letter {
        Letter { symbol, length: self.arc_letters(leg).iter().map(|arc| arc.length).sum() }
    }

    /// The mode in the low byte, and above it the name of the line, if the leg is a ride.
    fn line_symbol(&self, leg: &JourneyLeg, mode: u64) -> u64 {
        let JourneyLeg::Ride(ride) = leg else { return mode };
        let view = self.query.view(Direction::Forward);
        let (_, name) = view.line_name(view.pattern(ride.run));
        (name.index() as u64) << 8 | mode
    }

    /// A letter for each street segment, whichever way it is taken, or for each hop between stops, whichever line
    /// makes it.
    fn arc_letters(&self, leg: &JourneyLeg) -> Vec<Letter> {
        let mut letters = Vec::new();
        match leg {
            JourneyLeg::Street(path) => {
                for piece in &path.pieces {
                    letters.push(Letter {
                        symbol: piece.arc.edge().index() as u64,
                        length: piece.length().into(),
                    });
                }
            }
            JourneyLeg::Ride(ride) => {
                let timetable = self.query.network.timetable;
                let route = self.query.view(Direction::Forward).route_of(ride.run);
                for position in ride.board..ride.alight {
                    let from = timetable.stop(route.call(position).stop);
                    let to = timetable.stop(route.call(position + 1).stop);
                    // Adding 1 keeps the high half above 0, and so the symbol apart from that of any street.
                    let symbol = pair_symbol(from.site.index() as u32 + 1, to.site.index() as u32);
                    let length = (from.point.metres_to(to.point) * DECIMETRES_PER_METRE) as u64;
                    letters.push(Letter { symbol, length });
                }
            }
        }
        letters
    }

    /// Cuts `line` into short steps, and adds a letter for the zone at the middle of each.
    fn push_zones(&self, line: &[Point], word: &mut Vec<Letter>) {
        let grid = Plane::around(self.query.network.bounds().south_west);
        for pair in line.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let metres = grid.metres_between(from, to);
            let steps = (metres / ZONE_STEP).ceil().min(MAX_ZONE_STEPS);
            let length = (metres * DECIMETRES_PER_METRE / steps) as u64;
            for step in 0..steps as usize {
                let middle = from.towards(to, (step as f64 + 0.5) / steps);
                if let Some(symbol) = self.zones.at(&grid, middle) {
                    word.push(Letter { symbol, length });
                }
            }
        }
    }
}

/// The two parts of a letter of [`CompareBy::Lines`]: the symbol of its mode, and for a ride the name of its line.
#[cfg(feature = "lab")]
pub fn split_line_symbol(symbol: u64) -> (u64, crate::network::StringId) {
    (symbol & 0xff, crate::network::StringId::new((symbol >> 8) as usize))
}

fn pair_symbol(high: u32, low: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

/// Replaces each run of equal letters by one, with their total length.
fn merge_repeats(word: &mut Vec<Letter>) {
    word.dedup_by(|later, kept| {
        let is_repeat = later.symbol == kept.symbol;
        if is_repeat {
            kept.length += later.length;
        }
        is_repeat
    });
}
