//! The streets, restrictions and scenery of an extract, with the gaps in it mended.

use rustc_hash::{FxHashMap, FxHashSet};
use waymeet::network::{
    Bounds, Condition, Point, RoadClass, Scenery, SceneryKind, StreetMode, Strings, Way, way_flags,
};

use super::{
    antimeridian::Seam,
    bus_map::BusMap,
    driving_side::drives_on_left,
    element::{Kind, Member, Role},
    error::OsmError,
    extract::{Extract, Line},
    ferries,
    gazetteer::Gazetteer,
    node::Node,
    parking::{Lot, Lots, public_lots},
    quays::{FerryStop, Quays},
    reading::read_tags,
    restriction::Restriction,
    roadside::Roadside,
    scenery::{Outline, draw},
    street::Street,
};
use crate::report::{Outcome, Report};

pub struct Map {
    /// The file's name, for findings.
    pub name: String,
    /// Sorted.
    pub node_ids: Vec<i64>,
    pub nodes: Vec<Node>,
    /// Sorted by id. A way with gaps gives several.
    pub streets: Vec<Street>,
    /// By the id of a street, where its tags say.
    pub roadsides: FxHashMap<i64, Roadside>,
    pub squares: Vec<Square>,
    pub restrictions: Vec<Restriction>,
    pub car_parks: Vec<Lot>,
    pub lay_bys: Vec<Lot>,
    pub buses: BusMap,
    pub gazetteer: Gazetteer,
    pub names: Strings,
    pub is_fictional: bool,
    pub drives_on_left: bool,
    /// What the ids in the ways, barriers and restrictions name.
    pub conditions: Vec<Condition>,
    outlines: Vec<Outline>,
}

/// An area that can be walked across.
pub struct Square {
    /// The ids of the streets that run round it and round its holes.
    pub edges: Vec<i64>,
    pub way: Way,
}

/// What the rest of a build knows about the place that a map shows.
#[derive(Default)]
pub struct Setting<'a> {
    /// The IANA name of the network's time zone.
    pub zone: &'a str,
    pub ferry_stops: &'a [FerryStop],
}

/// Keeps the streets of `extract` that lie within `bbox`.
pub fn assemble(
    mut extract: Extract,
    name: &str,
    bbox: Option<Bounds>,
    setting: &Setting,
    report: &mut Report,
) -> Result<Map, OsmError> {
    let drives_on_left = drives_on_left(&extract, setting.zone);
    let conditions = read_tags(&mut extract, name, setting.zone, drives_on_left, report)?;
    let ferry_members = ferries::members(&extract);
    let mut streets = streets(&extract, &ferry_members, name, bbox, report);
    let quays = Quays::new(&streets);
    quays.add_waits(&mut streets, &extract, &ferry_members);
    for id in quays.leave_to_feeds(&mut streets, setting.ferry_stops) {
        let kind = "ferries on the map that walkers and cyclists take by a feed's timetable";
        report.add(Outcome::Noted, kind, name, None, format!("way {id}"));
    }
    join_at_antimeridian(&mut streets, name, report);
    if streets.is_empty() {
        return Err(why_no_streets(&extract, bbox));
    }
    streets.extend(closed_arms(&extract, &streets));
    streets.sort_by_key(|street| street.id);
    check_arms(&streets, extract.nodes.len())?;
    let squares = squares(&extract);
    let mut outlines = outlines(&extract, bbox);
    outlines.extend(streets.iter().filter_map(motorway_outline));
    let roadsides =
        extract.lines.iter().filter_map(|(&id, line)| Some((id, line.meaning.roadside?))).collect();
    let Lots { car_parks, lay_bys } = public_lots(&extract, bbox);
    let buses = BusMap::of(&extract, drives_on_left);
    for (id, ((outcome, kind), members)) in &extract.flawed {
        let is_kept = |member: &Member| member.kind == Kind::Way && extract.lines.contains_key(&member.id);
        if bbox.is_none() || members.iter().any(is_kept) {
            report.add(*outcome, kind, name, None, format!("relation {id}"));
        }
    }
    let Extract { node_ids, nodes, names, restrictions, is_fictional, places, .. } = extract;
    let restrictions = restrictions.into_values().collect();
    let (name, names) = (name.to_owned(), names.finish());
    Ok(Map {
        name,
        node_ids,
        nodes,
        streets,
        roadsides,
        squares,
        restrictions,
        car_parks,
        lay_bys,
        buses,
        gazetteer: places.finish(bbox),
        names,
        is_fictional,
        drives_on_left,
        conditions,
        outlines,
    })
}

impl Map {
    pub fn scenery(&self) -> Scenery {
        draw(&self.outlines)
    }
}

fn why_no_streets(extract: &Extract, bbox: Option<Bounds>) -> OsmError {
    match extract.span {
        Some(span @ Bounds { south_west, north_east })
            if bbox.is_some_and(|bbox| bbox.union(span) != bbox) =>
        {
            let corners = [south_west, north_east].map(|at| format!("{:.4},{:.4}", at.lon(), at.lat()));
            OsmError::OutsideBox(corners.join(","))
        }
        _ if !extract.nodes.is_empty() && extract.nodes.iter().all(|node| node.point.is_none()) => {
            OsmError::NoPositions
        }
        _ => OsmError::NoStreets,
    }
}

fn streets(
    extract: &Extract,
    ferry_members: &FxHashMap<i64, ferries::Member>,
    name: &str,
    bbox: Option<Bounds>,
    report: &mut Report,
) -> Vec<Street> {
    // A square or platform drawn as a multipolygon can be walked along its edges.
    let area_edges: FxHashMap<i64, Way> = (extract.multipolygons.values())
        .filter_map(|area| Some((&area.ways, area.meaning.street.filter(|way| way.ferry_pace == 0)?)))
        .flat_map(|(members, way)| members.iter().map(move |member| (member.id, way)))
        .collect();
    let mut streets = Vec::new();
    for (&id, line) in &extract.lines {
        let way = ferry_members
            .get(&id)
            .map(|member| &member.way)
            .or(line.meaning.street.as_ref())
            .or(area_edges.get(&id));
        let Some(mut way) = way.copied() else { continue };
        let mut note =
            |outcome, kind, detail| report.add(outcome, kind, name, None, format!("way {id}{detail}"));
        let mut nodes = extract.indices(line);
        nodes.dedup();
        let point = |node: &usize| extract.nodes[*node].point;
        if let Some(&missing) = nodes.iter().find(|node| point(node).is_none()) {
            let detail = format!(": node {}", extract.node_ids[missing]);
            note(Outcome::Repaired, "streets cut at nodes that have no position in the file", detail);
        } else if let Some(seconds) = line.meaning.duration {
            way.ferry_pace =
                ferries::pace(extract, [Some(line)].into_iter(), seconds).unwrap_or(way.ferry_pace);
        }
        if extract.names.get(way.name).contains(char::REPLACEMENT_CHARACTER) {
            note(Outcome::Repaired, "street names with bytes that are not UTF-8", String::new());
        }
        let is_kept = |node: &usize| point(node).is_some_and(|at| bbox.is_none_or(|bbox| bbox.contains(at)));
        for run in nodes.split(|node| !is_kept(node)).filter(|run| run.len() >= 2) {
            streets.push(Street {
                id,
                nodes: run.to_vec(),
                line: run.iter().filter_map(point).collect(),
                way,
            });
        }
    }
    streets
}

fn join_at_antimeridian(streets: &mut Vec<Street>, name: &str, report: &mut Report) {
    let seam = Seam::new(
        streets.iter().flat_map(|street| street.nodes.iter().copied().zip(street.line.iter().copied())),
    );
    for street in streets.iter_mut() {
        if [street.line[0], street.line[street.line.len() - 1]].into_iter().any(|end| seam.is_loose_end(end))
        {
            let kind = "streets that end at longitude 180, with none to join on the other side";
            report.add(Outcome::Noted, kind, name, None, format!("way {}", street.id));
        }
        for at in (0..street.nodes.len()).rev() {
            if let Some(replacement) = seam.replacement(street.line[at]) {
                (street.nodes[at], street.line[at]) = replacement;
            }
            // A way may hold both halves of a node, one after the other.
            if street.nodes.get(at + 1) == Some(&street.nodes[at]) {
                street.nodes.remove(at);
                street.line.remove(at);
            }
        }
    }
    streets.retain(|street| street.nodes.len() >= 2);
}

/// One can walk under a viaduct and over a tunnel.
fn motorway_outline(street: &Street) -> Option<Outline> {
    let is_obstacle = street.way.is_motorway() && !street.way.has(way_flags::BRIDGE | way_flags::TUNNEL);
    is_obstacle.then(|| Outline { kind: SceneryKind::Motorway, lines: vec![street.line.clone()] })
}

/// The first segments of the closed roads that meet a roundabout. A driver counts them among its exits.
fn closed_arms(extract: &Extract, streets: &[Street]) -> Vec<Street> {
    let roundabouts = streets.iter().filter(|street| street.way.has(way_flags::ROUNDABOUT));
    let on_roundabout: FxHashSet<usize> = roundabouts.flat_map(|street| &street.nodes).copied().collect();
    let mut arms = Vec::new();
    for (&id, &way) in &extract.closed_roads {
        for nodes in extract.indices(&extract.lines[&id]).windows(2) {
            let line: Vec<Point> = nodes.iter().filter_map(|&node| extract.nodes[node].point).collect();
            if line.len() == 2 && on_roundabout.contains(&nodes[0]) != on_roundabout.contains(&nodes[1]) {
                arms.push(Street { id, nodes: nodes.to_vec(), line, way });
            }
        }
    }
    arms
}

/// The work at a junction grows with the square of its arms.
fn check_arms(streets: &[Street], node_count: usize) -> Result<(), OsmError> {
    let mut arms = vec![0_u8; node_count];
    for &node in streets.iter().flat_map(|street| street.nodes.windows(2)).flatten() {
        arms[node] += 1;
        if arms[node] > 100 {
            return Err(OsmError::TooLarge("over 100 streets meet at one node"));
        }
    }
    Ok(())
}

fn squares(extract: &Extract) -> Vec<Square> {
    let simple = extract.lines.iter().filter(|(_, line)| line.meaning.is_area);
    let composite = (extract.multipolygons.values())
        .map(|area| (area.ways.iter().map(|member| member.id).collect(), area.meaning));
    let areas = simple.map(|(&id, line)| (vec![id], line.meaning)).chain(composite);
    let is_for_walkers = |way: &Way| {
        way.is_for(StreetMode::Walk)
            && matches!(way.class, RoadClass::Pedestrian | RoadClass::Path | RoadClass::Platform)
    };
    areas
        .filter_map(|(edges, meaning)| Some(Square { edges, way: meaning.street.filter(is_for_walkers)? }))
        .collect()
}

fn outlines(extract: &Extract, bbox: Option<Bounds>) -> Vec<Outline> {
    let drawable = |line: &Line| Some(extract.points(line)).filter(|points| points.len() >= 2);
    let mut outlines = Vec::new();
    let mut drawn = FxHashSet::default();
    for area in extract.multipolygons.values() {
        let outer = || area.ways.iter().filter(|member| member.role == Role::Outer);
        // Islands with no shore around them would be drawn as lakes.
        let has_shore = outer().any(|member| extract.lines.get(&member.id).and_then(drawable).is_some());
        if let Some(kind) = area.meaning.scenery.filter(|&kind| has_shore && !kind.is_line()) {
            let lines = area.ways.iter().filter_map(|member| drawable(extract.lines.get(&member.id)?));
            outlines.push(Outline { kind, lines: lines.collect() });
            drawn.extend(area.ways.iter().map(|member| (member.id, kind as u8)));
        }
    }
    for (&id, line) in &extract.lines {
        if let Some(kind) = line.meaning.scenery
            && (kind.is_line() || line.nodes.first() == line.nodes.last())
            && !drawn.contains(&(id, kind as u8))
            && let Some(points) = drawable(line)
        {
            outlines.push(Outline { kind, lines: vec![points] });
        }
    }
    if let Some(bbox) = bbox {
        outlines.retain(|outline| bbox.intersects(Bounds::around(outline.lines.iter().flatten().copied())));
    }
    outlines
}
