//! Writes the town as OpenStreetMap XML. All its text is ours, and none needs escaping.

use std::io::{Result, Write};

use geo::Coord;
use rustc_hash::FxHashSet;

use super::{
    addresses::Marker,
    names::{RIVER, TOWN},
    parks::{Area, Cover},
    plan::{Class, NodeIndex, Plan, Road},
    terrain::Terrain,
    traffic::Controls,
    vector::degrees,
};

/// OpenStreetMap allows 2,000.
const MAX_WAY_NODES: usize = 500;

type Tags<'a> = Vec<(&'static str, &'a str)>;

struct Way<'a> {
    /// Indices into the plan's nodes and, past them, the points of the scenery.
    nodes: Vec<usize>,
    tags: Tags<'a>,
}

pub fn write(
    out: &mut impl Write,
    plan: &Plan,
    terrain: &Terrain,
    areas: &[Area],
    markers: &[Marker],
    controls: &Controls,
) -> Result<()> {
    let (mut ways, way_of_segment) = street_ways(plan, controls);
    let mut points: Vec<Coord> = Vec::new();
    for (line, is_closed, tags) in scenery(terrain, areas) {
        let first = plan.nodes.len() + points.len();
        ways.push(Way {
            nodes: (first..first + line.len()).chain(is_closed.then_some(first)).collect(),
            tags,
        });
        points.extend(line);
    }

    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<osm version="0.6" generator="waymeet sample" upload="never">"#)?;
    writeln!(
        out,
        "<note>{TOWN} is a fictional town. This is not OpenStreetMap data: never upload it.</note>"
    )?;
    let first_marker = plan.nodes.len() + points.len() + 1;
    let street_nodes = plan.nodes.iter().enumerate().filter(|(_, node)| !node.segments.is_empty());
    for (index, at) in
        street_nodes.map(|(index, node)| (index, node.at)).chain((plan.nodes.len()..).zip(points))
    {
        let (lat, lon) = degrees(at);
        write!(out, r#"<node id="{}" version="1" lat="{lat:.6}" lon="{lon:.6}""#, index + 1)?;
        match controls.signals.binary_search(&index) {
            Ok(_) => writeln!(out, r#"><tag k="highway" v="traffic_signals"/></node>"#)?,
            Err(_) => writeln!(out, "/>")?,
        }
    }
    for (id, Marker { at, tags }) in (first_marker..).zip(markers) {
        let (lat, lon) = degrees(*at);
        write!(out, r#"<node id="{id}" version="1" lat="{lat:.6}" lon="{lon:.6}">"#)?;
        write_tags(out, &tags.each_ref().map(|(key, value)| (*key, value.as_str())))?;
        writeln!(out, "</node>")?;
    }
    for (index, way) in ways.iter().enumerate() {
        write!(out, r#"<way id="{}" version="1">"#, index + 1)?;
        way.nodes.iter().try_for_each(|node| write!(out, r#"<nd ref="{}"/>"#, node + 1))?;
        write_tags(out, &way.tags)?;
        writeln!(out, "</way>")?;
    }
    for (index, turn) in controls.banned_turns.iter().enumerate() {
        write!(out, r#"<relation id="{}" version="1">"#, index + 1)?;
        let (from, to) = (way_of_segment[turn.from], way_of_segment[turn.to]);
        for (kind, member, role) in [("way", from, "from"), ("node", turn.via, "via"), ("way", to, "to")] {
            write!(out, r#"<member type="{kind}" ref="{}" role="{role}"/>"#, member + 1)?;
        }
        write_tags(out, &[("type", "restriction"), ("restriction", "no_left_turn"), ("except", "psv")])?;
        writeln!(out, "</relation>")?;
    }
    writeln!(out, "</osm>")
}

fn write_tags(out: &mut impl Write, tags: &[(&str, &str)]) -> Result<()> {
    let mut given = tags.iter().filter(|(_, value)| !value.is_empty());
    given.try_for_each(|(key, value)| write!(out, r#"<tag k="{key}" v="{value}"/>"#))
}

/// The ways, and the way of each segment. A way ends at a banned turn, as restrictions require.
fn street_ways<'a>(plan: &'a Plan, controls: &Controls) -> (Vec<Way<'a>>, Vec<usize>) {
    const UNSEEN: usize = usize::MAX;
    let breaks: FxHashSet<NodeIndex> = controls.banned_turns.iter().map(|turn| turn.via).collect();
    let (mut ways, mut way_of_segment) = (Vec::new(), vec![UNSEEN; plan.segments.len()]);
    for seed in plan.standing() {
        if way_of_segment[seed] != UNSEEN {
            continue;
        }
        way_of_segment[seed] = ways.len();
        let mut nodes = Vec::new();
        for end in [0, 1] {
            nodes.reverse();
            let mut segment = seed;
            loop {
                let node = plan.segments[segment].ends[end];
                nodes.push(node);
                let next = plan.continuation(segment, end).filter(|&next| way_of_segment[next] == UNSEEN);
                let Some(next) = next.filter(|_| !breaks.contains(&node) && nodes.len() < MAX_WAY_NODES)
                else {
                    break;
                };
                way_of_segment[next] = ways.len();
                segment = next;
            }
        }
        ways.push(Way { nodes, tags: road_tags(plan, plan.segments[seed].road) });
    }
    (ways, way_of_segment)
}

fn road_tags(plan: &Plan, road: Road) -> Tags<'_> {
    let mut tags = match road.class {
        Class::RingRoad => vec![("highway", "motorway"), ("ref", "R1"), ("maxspeed", "90")],
        Class::Roundabout => vec![("highway", "primary"), ("junction", "roundabout"), ("maxspeed", "40")],
        Class::Avenue => vec![("highway", "primary"), ("maxspeed", "50"), ("sidewalk", "both")],
        Class::Crosstown => vec![("highway", "secondary"), ("maxspeed", "50"), ("sidewalk", "both")],
        Class::Quay => vec![("highway", "tertiary"), ("maxspeed", "40")],
        Class::Residential => vec![("highway", "residential"), ("maxspeed", "30")],
        Class::Pedestrian => vec![("highway", "pedestrian")],
        Class::ParkingAisle => vec![("highway", "service"), ("service", "parking_aisle")],
        Class::Cycleway => vec![("highway", "cycleway"), ("foot", "yes")],
        Class::Path => vec![("highway", "footway")],
        Class::Steps => vec![("highway", "steps")],
    };
    tags.push(("name", &plan.names[road.name]));
    if road.one_way {
        tags.push(("oneway", "yes"));
    }
    if road.toll {
        tags.push(("toll", "yes"));
    }
    if road.bridge {
        tags.extend([("bridge", "yes"), ("layer", "1")]);
    }
    tags
}

/// Each line, whether it closes, and its tags.
fn scenery<'a>(terrain: &Terrain, areas: &'a [Area]) -> Vec<(Vec<Coord>, bool, Tags<'a>)> {
    let [left, right] = [1.0, -1.0].map(|side| terrain.riverside(side, 0.0, terrain.radius * 1.5));
    let reaches = (0..left.len() - 1).step_by(MAX_WAY_NODES / 2).map(|start| {
        let reach = start..left.len().min(start + MAX_WAY_NODES / 2 + 1);
        let banks = right[reach.clone()].iter().chain(left[reach].iter().rev());
        (banks.copied().collect(), true, vec![("natural", "water"), ("water", "river"), ("name", RIVER)])
    });
    let areas = areas.iter().map(|area| {
        let mut tags = match area.cover {
            Cover::Park => vec![("leisure", "park")],
            Cover::Pond => vec![("natural", "water"), ("water", "pond")],
            Cover::Parking => vec![("amenity", "parking"), ("parking", "surface")],
            Cover::ParkAndRide => vec![("amenity", "parking"), ("park_ride", "metro")],
            Cover::LayBy => vec![("amenity", "parking"), ("parking", "layby")],
        };
        tags.push(("name", &area.name));
        (area.outline.clone(), true, tags)
    });
    reaches.chain(areas).collect()
}
