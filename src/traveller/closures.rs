//! The streets, turns and stops that are closed to a traveller, by what is avoided and by the clock.

use std::sync::Arc;

use geo::{Coord, Intersects, Line, MultiPolygon};

use super::{
    avoided::{Avoided, Gate},
    hierarchies::Hierarchies,
    open_streets::OpenStreets,
    stranding::Stranding,
};
use crate::{
    modes::StreetMode,
    network::{
        ANTIMERIDIAN, Allowance, ArcId, ArchivedStreets, ArchivedWay, Bounds, ConditionId, EdgeId, LineId,
        Mode, Network, Point, RoadClass, StopId, TripId, way_flags,
    },
};

/// The [bits](StreetMode::bit) of the modes that an edge is closed to, and would otherwise be open to.
#[derive(Clone, Copy, Default, PartialEq)]
struct ClosedModes {
    sides: [u8; 2],
    /// Those that are left with neither side.
    whole: u8,
}

impl ClosedModes {
    fn of(way: &ArchivedWay, avoided: &Avoided, is_closed: &dyn Fn(StreetMode, usize) -> bool) -> Self {
        let mut sides = [0; 2];
        let mut open = 0;
        for mode in StreetMode::ALL {
            for side in (0..2).filter(|&side| avoided.may_use(way, mode, side)) {
                if is_closed(mode, side) {
                    sides[side] |= mode.bit();
                } else {
                    open |= mode.bit();
                }
            }
        }
        Self { sides, whole: (sides[0] | sides[1]) & !open }
    }
}

#[derive(Default)]
pub struct Closures {
    pub avoided: Avoided,
    pub open_streets: OpenStreets,
    pub stranding: Stranding,
    pub hierarchies: Arc<Hierarchies>,
    /// Whether passengers give a car more rights anywhere in the network.
    pub has_high_occupancy_roads: bool,
    /// By area.
    area_bounds: Vec<Bounds>,
    /// By edge. Empty if every street is open.
    edges: Vec<ClosedModes>,
    /// By mode, in order: the conditions that close some street or turn to it.
    conditions: [Vec<ConditionId>; 3],
}

impl PartialEq for Closures {
    fn eq(&self, other: &Self) -> bool {
        self.avoided == other.avoided
    }
}

impl Closures {
    pub fn new(streets: &ArchivedStreets, avoided: Avoided, hierarchies: Arc<Hierarchies>) -> Self {
        let mut closures = Self { hierarchies, ..Self::for_weights_only(streets, avoided) };
        let mut stranding = Stranding::default();
        for mode in StreetMode::ALL {
            if closures.edges.iter().any(|closed| (closed.sides[0] | closed.sides[1]) & mode.bit() != 0) {
                stranding.add(streets, mode, &|edge| closures.closes_edge(edge, mode));
            }
        }
        closures.stranding = stranding;
        closures.has_high_occupancy_roads = streets.ways.iter().any(|way| way.carpool_speed != [0, 0]);
        closures
    }

    /// The same closures without what snapping needs.
    pub fn for_weights_only(streets: &ArchivedStreets, avoided: Avoided) -> Self {
        let area_bounds = avoided.areas.iter().map(bounds_of).collect();
        let Avoided { tolls, motorways, ferries, barriers, .. } = avoided;
        let mut closures = Self { avoided, area_bounds, ..Self::default() };
        if !closures.avoided.conditions.is_empty() {
            closures.conditions = StreetMode::ALL.map(|mode| closures.find_conditions_of(streets, mode));
        }
        if tolls
            || motorways
            || ferries
            || barriers
            || closures.has_single_closures()
            || !closures.avoided.conditions.is_empty()
        {
            closures.close_streets(streets);
        }
        closures
    }

    fn find_conditions_of(&self, streets: &ArchivedStreets, mode: StreetMode) -> Vec<ConditionId> {
        let of_ways = streets.ways.iter().flat_map(|way| way.closed_when[mode as usize]);
        let turns = if mode == StreetMode::Car { &streets.turns.allowed.items[..] } else { &[] };
        let mut is_used = vec![false; streets.conditions.len()];
        for index in
            of_ways.chain(turns.iter().map(|turn| turn.forbidden_when)).filter_map(ConditionId::index)
        {
            is_used[index] = true;
        }
        let holding = self.avoided.conditions.iter().copied();
        holding.filter(|condition| condition.index().is_some_and(|index| is_used[index])).collect()
    }

    fn close_streets(&mut self, streets: &ArchivedStreets) {
        let by_way: Vec<ClosedModes> = streets
            .ways
            .iter()
            .map(|way| ClosedModes::of(way, &self.avoided, &|mode, side| self.closes_way(way, mode, side)))
            .collect();
        let mut edges: Vec<ClosedModes> = streets.edges.iter().map(|edge| by_way[edge.way.index()]).collect();
        for gate in &self.avoided.gates {
            let edge = gate.arc.edge();
            let way = streets.way(edge);
            let is_shut = |mode: StreetMode, side: usize| {
                let arc = ArcId::new(2 * edge.index() + side);
                self.avoided.shuts(Gate { arc, condition: self.avoided.closed_when(way, mode, side) })
            };
            edges[edge.index()] = ClosedModes::of(way, &self.avoided, &|mode, side| {
                self.closes_way(way, mode, side) || is_shut(mode, side)
            });
        }
        for &bounds in &self.area_bounds {
            streets.index.candidates(bounds, |index| {
                let edge = EdgeId::new(index);
                if self.crosses(streets.line(edge)) {
                    edges[index] = ClosedModes::of(streets.way(edge), &self.avoided, &|_, _| true);
                }
            });
        }
        if edges.iter().any(|&modes| modes != ClosedModes::default()) {
            self.edges = edges;
        }
    }

    fn closes_way(&self, way: &ArchivedWay, mode: StreetMode, side: usize) -> bool {
        let avoided = &self.avoided;
        let has_motorway_rules = way.class == RoadClass::Motorway || way.has(way_flags::MOTORROAD);
        let is_avoided = match mode {
            StreetMode::Walk => avoided.barriers && way.has(way_flags::NO_WHEELCHAIR),
            StreetMode::Bike => false,
            StreetMode::Car => {
                (avoided.tolls && way.is_tolled(side)) || (avoided.motorways && has_motorway_rules)
            }
        };
        is_avoided
            || (avoided.ferries && way.ferry_pace != 0)
            || avoided.has_condition(avoided.closed_when(way, mode, side))
    }

    #[inline(always)]
    pub fn closes(&self, arc: ArcId, mode: StreetMode) -> bool {
        self.edges.get(arc.edge().index()).is_some_and(|closed| closed.sides[arc.side()] & mode.bit() != 0)
    }

    /// Whether `mode` could use `edge`, and now cannot in either direction.
    #[inline]
    pub fn closes_edge(&self, edge: EdgeId, mode: StreetMode) -> bool {
        self.edges.get(edge.index()).is_some_and(|closed| closed.whole & mode.bit() != 0)
    }

    /// In order: the conditions that close some street or turn to `mode`.
    pub fn conditions_of(&self, mode: StreetMode) -> &[ConditionId] {
        &self.conditions[mode as usize]
    }

    /// Whether it closes particular streets, which the next request is unlikely to close again.
    pub fn has_single_closures(&self) -> bool {
        self.has_areas() || !self.avoided.gates.is_empty()
    }

    pub fn has_areas(&self) -> bool {
        !self.area_bounds.is_empty()
    }

    /// Whether the line through `points`, which may be a single point, touches an avoided area.
    pub fn crosses(&self, points: impl IntoIterator<Item = Point>) -> bool {
        if !self.has_areas() {
            return false;
        }
        let mut previous = None;
        for point in points {
            if self.blocks(previous.unwrap_or(point), point) {
                return true;
            }
            previous = Some(point);
        }
        false
    }

    fn blocks(&self, from: Point, to: Point) -> bool {
        // In degrees, a segment across longitude 180 would run round the world. Each side sees its own half.
        if Bounds::around([from, to]).is_across_antimeridian() {
            let beyond =
                |point: Point| Point::new(point.y(), point.x() - point.x().signum() * 2 * ANTIMERIDIAN);
            return self.touches_area(from, beyond(to)) || self.touches_area(beyond(from), to);
        }
        self.touches_area(from, to)
    }

    fn touches_area(&self, from: Point, to: Point) -> bool {
        let [start, end] = [from, to].map(|point| Coord { x: point.lon(), y: point.lat() });
        let segment = Line { start, end };
        let segment_bounds = Bounds::around([from, to]);
        let mut areas = self.avoided.areas.iter().zip(&self.area_bounds);
        areas.any(|(area, bounds)| bounds.intersects(segment_bounds) && area.intersects(&segment))
    }

    pub fn bars_stop(&self, network: &Network, stop: StopId) -> bool {
        (self.avoided.barriers && network.timetable.stop(stop).wheelchair == Allowance::No)
            || self.avoided.stops.contains(&stop)
    }

    pub fn bars_line(&self, network: &Network, line: LineId) -> bool {
        (self.avoided.ferries && network.timetable.line(line).mode == Mode::Ferry)
            || self.avoided.lines.contains(&line)
    }

    pub fn bars_trip(&self, network: &Network, trip: TripId) -> bool {
        self.avoided.barriers && network.timetable.trips[trip.index()].wheelchair == Allowance::No
    }
}

fn bounds_of(area: &MultiPolygon) -> Bounds {
    let corners = area.iter().flat_map(|polygon| polygon.exterior().coords());
    Bounds::around(corners.map(|corner| Point::from_degrees(corner.y, corner.x)))
}
