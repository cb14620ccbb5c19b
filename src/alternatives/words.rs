//! The ways to turn a journey into a word.

use geo::{BoundingRect, Intersects, MultiPolygon, Rect};

use super::metric::Letter;
use crate::{
    network::{Plane, Point},
    route::{Direction, Journey, Leg, Query, StreetMode},
};

/// Long straight stretches are looked at this often, in metres, so that no zone is stepped over.
const ZONE_STEP: f64 = 25.0;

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

pub enum Zones {
    /// Squares of this many metres.
    Grid(f64),
    /// A point belongs to the first that holds it.
    Polygons(Vec<(Rect, MultiPolygon)>),
}

impl Zones {
    pub fn polygons(areas: impl IntoIterator<Item = MultiPolygon>) -> Self {
        Self::Polygons(areas.into_iter().filter_map(|area| Some((area.bounding_rect()?, area))).collect())
    }

    fn at(&self, grid: &Plane, point: Point) -> Option<u64> {
        match self {
            Self::Grid(size) => {
                let metres = grid.project(point);
                let [x, y] = [metres.x, metres.y].map(|metres| (metres / size).floor() as i32 as u32);
                Some(u64::from(x) << 32 | u64::from(y))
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
            let arcs = || arcs(self.query, leg).into_iter();
            let whole = |symbol| Letter { symbol, length: arcs().map(|arc| arc.length).sum() };
            match (self.by, leg) {
                (CompareBy::Streets, _) => word.extend(arcs()),
                (CompareBy::ArcModes, _) => word.extend(arcs().map(|arc| Letter { symbol: mode, ..arc })),
                (CompareBy::ModeSequence | CompareBy::ModeSet, _) => word.push(whole(mode)),
                (CompareBy::Zones, _) => self.push_zones(&leg.points(self.query), &mut word),
                (CompareBy::Lines, Leg::Ride(ride)) => {
                    let view = self.query.view(Direction::Forward);
                    word.push(whole(
                        (view.line_name(view.pattern(ride.departure)).1.index() as u64) << 8 | mode,
                    ));
                }
                (CompareBy::Lines, Leg::Street(path)) => {
                    word.extend(
                        (path.mode != StreetMode::Walk || journey.legs.len() == 1).then(|| whole(mode)),
                    );
                }
            }
        }
        if self.by == CompareBy::ModeSet {
            word.sort_by_key(|letter| letter.symbol);
        }
        if matches!(self.by, CompareBy::ModeSequence | CompareBy::ModeSet | CompareBy::Zones) {
            word.dedup_by(|later, kept| {
                let is_repeat = later.symbol == kept.symbol;
                kept.length += if is_repeat { later.length } else { 0 };
                is_repeat
            });
        }
        word
    }

    fn push_zones(&self, line: &[Point], word: &mut Vec<Letter>) {
        let grid = Plane::around(self.query.network.bounds().south_west);
        for pair in line.windows(2) {
            let metres = grid.metres_between(pair[0], pair[1]);
            let steps = (metres / ZONE_STEP).ceil().min(1000.0);
            let middles =
                (0..steps as usize).map(|step| pair[0].towards(pair[1], (step as f64 + 0.5) / steps));
            let length = (metres * 10.0 / steps) as u64;
            word.extend(
                middles
                    .filter_map(|point| self.zones.at(&grid, point))
                    .map(|symbol| Letter { symbol, length }),
            );
        }
    }
}

/// Street segments, whichever way they are taken, or hops between stops, whichever line makes them.
fn arcs(query: &Query, leg: &Leg) -> Vec<Letter> {
    match leg {
        Leg::Street(path) => {
            let letters =
                path.pieces.iter().map(|piece| (piece.arc.edge().index() as u64, piece.length().into()));
            letters.map(|(symbol, length)| Letter { symbol, length }).collect()
        }
        Leg::Ride(ride) => {
            let (table, course) =
                (query.network.timetable, query.view(Direction::Forward).course_of(ride.departure));
            let hops = (ride.board..ride.alight).map(|position| {
                let [from, to] =
                    [position, position + 1].map(|position| table.stop(course.call(position).stop));
                let symbol = (from.site.index() as u64 + 1) << 32 | to.site.index() as u64;
                Letter { symbol, length: (from.point.metres_to(to.point) * 10.0) as u64 }
            });
            hops.collect()
        }
    }
}
