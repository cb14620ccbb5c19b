//! Turn-by-turn directions for a street leg.

use std::cell::Cell;

use geo::Coord;

use super::itinerary::{RelativeDirection, Step};
use crate::{
    network::{ArcId, ArchivedStreets, ArchivedWay, Plane, Point, RoadClass, StringId, way_flags},
    route::{
        StreetMode,
        street::{Piece, StreetPath},
    },
};

/// A heading is taken over this many metres, so that a kink at the junction does not decide it.
const HEADING_REACH: f64 = 12.0;
/// In decimetres. A shorter unnamed stretch, such as a crossing, joins the instruction before it.
const SHORTEST_UNNAMED_STEP: u32 = 150;
/// In decimetres. Going straight on under another name for less is not worth a step.
const SHORTEST_RENAMING: u32 = 600;
/// In degrees: the least turn that is slight, plain, hard and a U-turn.
const TURN_ANGLES: [f64; 4] = [20.0, 50.0, 125.0, 165.0];

/// The distances add up to the leg's.
pub(crate) fn directions(streets: &ArchivedStreets, path: &StreetPath) -> Vec<Step> {
    let guide =
        Guide { streets, mode: path.mode, plane: Plane::around(path.from.point), line: Cell::default() };
    let pieces = &path.pieces;
    let name = |piece: &Piece| streets.name_id(piece.arc.edge());
    // Each step as its first piece, its direction and its exit.
    let mut starts = vec![(0, RelativeDirection::Depart, None)];
    let mut at = 1;
    while at < pieces.len() {
        let current = &pieces[starts[starts.len() - 1].0];
        let circling = pieces[at..].iter().take_while(|piece| guide.is_roundabout(piece)).count();
        if circling > 0 && at + circling < pieces.len() && !guide.is_roundabout(&pieces[at - 1]) {
            let (direction, exit) = guide.roundabout(&pieces[at - 1], &pieces[at..at + circling]);
            starts.push((at, direction, Some(exit)));
            at += circling + 1;
            continue;
        }
        let current_name = if guide.is_roundabout(current) { name(&pieces[at - 1]) } else { name(current) };
        starts.extend(
            guide.instruction(current_name, &pieces[at - 1], &pieces[at..]).map(|turn| (at, turn, None)),
        );
        at += 1;
    }

    let off_street = path.length - pieces.iter().map(|piece| u64::from(piece.length())).sum::<u64>();
    let lead = match pieces.first() {
        Some(first) if starts.len() > 1 => {
            ((path.from.point.metres_to(guide.line(first)[0]) * 10.0).round() as u64).min(off_street)
        }
        _ => 0,
    };
    let steps = starts.iter().enumerate().map(|(index, &(first, relative_direction, exit))| {
        let next = starts.get(index + 1).map(|next| next.0);
        let own = &pieces[first..next.unwrap_or(pieces.len())];
        let gaps = if index == 0 { lead } else { 0 } + if next.is_none() { off_street - lead } else { 0 };
        let length = gaps + own.iter().map(|piece| u64::from(piece.length())).sum::<u64>();
        // A roundabout's step is named for the street that leaves it.
        let named = own.iter().find(|piece| exit.is_none() || !guide.is_roundabout(piece));
        let point = if index == 0 { path.from.point } else { streets.point(streets.tail(own[0].arc)) };
        Step {
            relative_direction,
            street_name: streets.strings.get(named.map(name).unwrap_or_default()).to_owned(),
            distance: length as f64 / 10.0,
            lat: point.lat(),
            lon: point.lon(),
            exit,
        }
    });
    steps.collect()
}

struct Guide<'a> {
    streets: &'a ArchivedStreets,
    mode: StreetMode,
    plane: Plane,
    /// Memory to reuse.
    line: Cell<Vec<Point>>,
}

impl Guide<'_> {
    fn way(&self, piece: &Piece) -> &ArchivedWay {
        self.streets.way(piece.arc.edge())
    }

    /// Walkers go round the outside, and count no exits.
    fn is_roundabout(&self, piece: &Piece) -> bool {
        self.mode != StreetMode::Walk && self.way(piece).has(way_flags::ROUNDABOUT)
    }

    /// What to say on going from `before` to the first of `ahead`, while following the street `current`.
    fn instruction(&self, current: StringId, before: &Piece, ahead: &[Piece]) -> Option<RelativeDirection> {
        let (old, new) = (self.way(before), self.way(&ahead[0]));
        let name = |piece: &Piece| self.streets.name_id(piece.arc.edge());
        let is_unnamed = |piece: &Piece| name(piece) == StringId::default();
        let turn = || classify(self.angle(before.arc, ahead[0].arc));
        match new.class {
            _ if ahead[0].arc == before.arc.reversed() => return Some(RelativeDirection::UturnLeft),
            RoadClass::Steps if old.class != new.class => return Some(RelativeDirection::Stairs),
            RoadClass::Ferry if old.class != new.class => return Some(RelativeDirection::Ferry),
            _ if matches!(old.class, RoadClass::Steps | RoadClass::Ferry) && old.class != new.class => {
                return Some(turn());
            }
            _ => {}
        }
        let unnamed = ahead.iter().take_while(|piece| is_unnamed(piece)).take(4);
        if is_unnamed(&ahead[0]) && unnamed.map(Piece::length).sum::<u32>() < SHORTEST_UNNAMED_STEP {
            return None;
        }
        let leaves_by_slip_road = new.has(way_flags::LINK) && !old.has(way_flags::LINK);
        if name(&ahead[0]) != current || leaves_by_slip_road {
            let turn = self.at_fork(before.arc, ahead[0].arc, turn());
            let same_name = ahead.iter().take_while(|piece| name(piece) == name(&ahead[0])).take(8);
            let is_brief = same_name.map(Piece::length).sum::<u32>() < SHORTEST_RENAMING;
            return (turn != RelativeDirection::Continue || !is_brief).then_some(turn);
        }
        // On the same street, only a real turn away from a straighter way on is worth a word.
        let mut has_choice = false;
        self.for_each_other_exit(before.arc, ahead[0].arc, |_| has_choice = true);
        let angle = has_choice
            .then(|| self.angle(before.arc, ahead[0].arc))
            .filter(|angle| angle.abs() >= TURN_ANGLES[1])?;
        let is_straighter = |other| self.angle(before.arc, other).abs() < angle.abs();
        let ambiguous = current == StringId::default()
            || self.other_exits(before.arc, ahead[0].arc).into_iter().any(is_straighter);
        ambiguous.then(|| classify(angle))
    }

    /// Where two ways both go nearly straight on, says which to keep to.
    fn at_fork(&self, from: ArcId, to: ArcId, turn: RelativeDirection) -> RelativeDirection {
        if turn != RelativeDirection::Continue {
            return turn;
        }
        let mut angles = self.other_exits(from, to).into_iter().map(|other| self.angle(from, other));
        match angles.find(|angle| angle.abs() < TURN_ANGLES[0] * 1.5) {
            Some(other) if other > self.angle(from, to) => RelativeDirection::SlightlyRight,
            Some(_) => RelativeDirection::SlightlyLeft,
            None => turn,
        }
    }

    /// The arcs that the traveller could take after `from`, besides `taken` and turning round.
    fn other_exits(&self, from: ArcId, taken: ArcId) -> Vec<ArcId> {
        let mut exits = Vec::new();
        self.for_each_other_exit(from, taken, |arc| exits.push(arc));
        exits
    }

    fn for_each_other_exit(&self, from: ArcId, taken: ArcId, mut visit: impl FnMut(ArcId)) {
        self.streets.for_each_arc(self.streets.head(from), |arc, _, _| {
            let way = self.streets.way(arc.edge());
            let open = [way.walkable, way.bike_effort[arc.side()] != 0, way.car_speed[arc.side()] != 0];
            if open[self.mode as usize] && arc != taken && arc != from.reversed() {
                visit(arc);
            }
        });
    }

    fn roundabout(&self, entry: &Piece, circle: &[Piece]) -> (RelativeDirection, u32) {
        let leads_out = |arc: &ArcId| {
            let way = self.streets.way(arc.edge());
            way.car_speed[arc.side()] != 0 && !way.has(way_flags::ROUNDABOUT)
        };
        let passed =
            circle.windows(2).filter(|pair| self.other_exits(pair[0].arc, pair[1].arc).iter().any(leads_out));
        let mut line: Vec<Point> = circle.iter().flat_map(|piece| self.line(piece)).collect();
        line.dedup();
        let bends = line.windows(3).map(|at| angle_between(self.step(at[0], at[1]), self.step(at[1], at[2])));
        // With too few points to bend, the way in tells: one turns right to go round anticlockwise.
        let leftwards = if line.len() > 2 { bends.sum() } else { -self.angle(entry.arc, circle[0].arc) };
        let direction = if leftwards > 0.0 {
            RelativeDirection::CircleCounterclockwise
        } else {
            RelativeDirection::CircleClockwise
        };
        (direction, passed.count() as u32 + 1)
    }

    fn line(&self, piece: &Piece) -> Vec<Point> {
        let mut points = Vec::new();
        piece.trace(self.streets, &mut points);
        points
    }

    fn step(&self, from: Point, to: Point) -> Coord {
        self.plane.project(to) - self.plane.project(from)
    }

    /// The way that `arc` sets out.
    fn heading(&self, arc: ArcId) -> Coord {
        let mut line = self.line.take();
        line.clear();
        self.streets.trace(arc, &mut line);
        let mut steps = line[1..line.len() - 1].iter().map(|&point| self.step(line[0], point));
        let far = steps.find(|step| step.x * step.x + step.y * step.y >= HEADING_REACH * HEADING_REACH);
        let heading = far.unwrap_or(self.step(line[0], line[line.len() - 1]));
        self.line.set(line);
        heading
    }

    /// Degrees turned to the left on going from one arc to the next.
    fn angle(&self, from: ArcId, to: ArcId) -> f64 {
        angle_between(-self.heading(from.reversed()), self.heading(to))
    }
}

/// In degrees anticlockwise. A step of no length makes no turn.
fn angle_between(from: Coord, to: Coord) -> f64 {
    let (across, along) = (from.x * to.y - from.y * to.x, from.x * to.x + from.y * to.y);
    if across == 0.0 && along == 0.0 { 0.0 } else { across.atan2(along).to_degrees() }
}

fn classify(degrees_left: f64) -> RelativeDirection {
    use RelativeDirection::*;
    let sharpness = TURN_ANGLES.iter().filter(|&&least| degrees_left.abs() >= least).count();
    if degrees_left > 0.0 {
        [Continue, SlightlyLeft, Left, HardLeft, UturnLeft][sharpness]
    } else {
        [Continue, SlightlyRight, Right, HardRight, UturnRight][sharpness]
    }
}
