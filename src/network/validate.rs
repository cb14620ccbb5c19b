//! Checks every index and offset, so that a search can follow them without crashing.
//!
//! rkyv has already checked that the arrays lie within the file. An error names the part at fault.

use rkyv::{Archive, Archived};

use super::{
    box_tree::ArchivedBoxTree,
    geometry::{Bounds, Point},
    hierarchy::Hierarchy,
    ids::{ArcId, StopId, StringId},
    lazy_lists::PAGE,
    limits::MAX_TEXT_BYTES,
    limits::has_long_text,
    lists::{ArchivedLists, range_at},
    parking::Parking,
    places::ArchivedPlaces,
    potentials::Potentials,
    scenery::ArchivedScenery,
    step_free::StepFree,
    streets::{ArchivedStreets, FULL_SPEED},
    strings::ArchivedStrings,
    timetable::{ArchivedTimetable, LATEST_CALL, TransferRules},
    traffic::{SpeedProfiles, Traffic},
    zone::{ArchivedStopZone, ArchivedZone, DAY},
};

type Verdict = Result<(), &'static str>;

/// In decimetres. Bounds the cost of any one step, so that sums cannot overflow.
const MAX_LENGTH: u32 = 200_000_000;

fn require(holds: bool, part: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(part) }
}

/// Whether `first` divides `total` items into `count` groups.
fn divides(first: &[Archived<u32>], count: usize, total: usize) -> bool {
    first.len() == count + 1
        && first[0] == 0
        && first[count].to_native() as usize == total
        && first.is_sorted()
}

fn has_lists<T: Archive>(lists: &ArchivedLists<T>, count: usize) -> bool {
    divides(&lists.first, count, lists.items.len())
}

fn is_whole<T: Archive>(lists: &ArchivedLists<T>) -> bool {
    has_lists(lists, lists.count())
}

fn on_earth(point: Point) -> bool {
    point.y().unsigned_abs() <= 90_000_000 && point.x().unsigned_abs() <= 180_000_000
}

fn has_strings(strings: &ArchivedStrings, ids: &[StringId]) -> bool {
    ids.iter().all(|id| id.index() < strings.bytes.count())
}

fn covers(index: &ArchivedBoxTree, item_count: usize) -> bool {
    is_whole(&index.levels)
        && index.levels.count() <= 8
        && index.item_count.to_native() as usize == item_count
}

pub(super) fn bounds(bounds: Bounds) -> Verdict {
    require(bounds == Bounds::EMPTY || on_earth(bounds.south_west) && on_earth(bounds.north_east), "bounds")
}

pub(super) fn zones(zones: &[ArchivedZone]) -> Verdict {
    let plausible = |offset: Archived<i32>| i64::from(offset.to_native()).abs() < DAY;
    let sound = |zone: &ArchivedZone| {
        plausible(zone.first_offset)
            && zone.changes.iter().all(|change| plausible(change.offset))
            && zone.changes.is_sorted_by_key(|change| change.at)
    };
    require(!zones.is_empty() && zones.iter().all(sound), "time zones")
}

pub(super) fn streets(streets: &ArchivedStreets) -> Verdict {
    let (nodes, edges) = (streets.node_count(), streets.edges.len());
    require(streets.points.iter().all(|&point| on_earth(point)), "junctions")?;
    require(is_whole(&streets.strings.bytes), "street names")?;
    let ways = streets.ways.iter().all(|way| {
        has_strings(&streets.strings, &[way.name, way.reference])
            && way.bike_effort.iter().all(|&effort| effort == 0 || effort >= FULL_SPEED)
    });
    require(ways, "street attributes")?;
    let sizes = divides(&streets.first_edge, nodes, edges)
        && has_lists(&streets.incoming, nodes)
        && has_lists(&streets.shapes.bytes, edges)
        && streets.car_delays.len() == edges
        && streets.ferries.iter().all(|edge| edge.index() < edges)
        && covers(&streets.index, edges);
    require(sizes, "street tables")?;
    let joined = (0..nodes).all(|node| {
        let leaving = streets.edges[range_at(&streets.first_edge, node)].iter().all(|edge| {
            edge.from.index() == node
                && edge.to.index() < nodes
                && edge.way.index() < streets.ways.len()
                && (1..=MAX_LENGTH).contains(&edge.length.to_native())
        });
        let mut entering = streets.incoming.get(node).iter();
        leaving
            && entering.all(|id| streets.edges.get(id.index()).is_some_and(|edge| edge.to.index() == node))
    });
    require(joined, "streets")?;
    turns(streets)
}

fn turns(streets: &ArchivedStreets) -> Verdict {
    let turns = &streets.turns;
    let count = turns.approaches.len();
    let sizes =
        divides(&turns.first_approach, streets.node_count(), count) && has_lists(&turns.allowed, count);
    require(sizes, "turn tables")?;
    let is_arc = |arc: ArcId| arc.edge().index() < streets.edges.len();
    let sound = (0..streets.node_count()).all(|node| {
        range_at(&turns.first_approach, node).all(|approach| {
            turns.approaches[approach].node.index() == node
                && turns.allowed.get(approach).iter().all(|turn| {
                    is_arc(turn.arc)
                        && turn.next.index() < turns.vertex_count()
                        && turns.node(turn.next) == streets.head(turn.arc)
                        && turn.penalty < 1 << 20
                })
        })
    });
    require(sound, "turns")
}

/// Shortcuts are checked as they are read and unpacked: it is too slow to do here.
pub(super) fn hierarchy(hierarchy: &Hierarchy, streets: &ArchivedStreets) -> Verdict {
    let (stored, states) = (hierarchy.stored, hierarchy.travel.vertex_count(streets));
    require(
        stored.levels.len() == states
            && stored.shortcuts.iter().all(|column| has_lists(column, states.div_ceil(PAGE))),
        "shortcut tables",
    )
}

pub(super) fn potentials(potentials: &[Archived<Potentials>], table: &ArchivedTimetable) -> Verdict {
    let is_complete = potentials.is_empty() || potentials.len() == table.stops.len();
    require(
        is_complete && potentials.as_flattened().iter().all(|seconds| *seconds >= 0),
        "bounds between stops",
    )
}

pub(super) fn timetable(
    table: &ArchivedTimetable,
    streets: &ArchivedStreets,
    zones: &[ArchivedZone],
) -> Verdict {
    require(is_whole(&table.strings.bytes) && is_whole(&table.shapes.bytes), "transit names or shapes")?;
    let calendar = &table.calendar;
    require(has_lists(&calendar.days, calendar.first_day.len()), "service days")?;
    let feeds = table.feeds.iter().all(|feed| {
        has_strings(&table.strings, &[feed.name])
            && feed.latest_call <= LATEST_CALL
            && [feed.first_day, feed.last_day].iter().all(|day| day.to_native().unsigned_abs() < 1_000_000)
    });
    require(feeds, "feeds")?;
    let lines = table.lines.iter().all(|line| {
        let names = [line.id, line.short_name, line.long_name, line.agency, line.color, line.text_color];
        has_strings(&table.strings, &names)
            && usize::from(line.zone.to_native()) < zones.len()
            && usize::from(line.feed.to_native()) < table.feeds.len()
            && line.mode.is_transit()
    });
    require(lines, "lines")?;
    let trips = table
        .trips
        .iter()
        .all(|trip| has_strings(&table.strings, &[trip.id, trip.headsign, trip.short_name]));
    require(trips, "trips")?;
    patterns(table)?;
    stops(table, streets)
}

fn patterns(table: &ArchivedTimetable) -> Verdict {
    let count = table.pattern_count();
    let services = table.calendar.first_day.len();
    let sizes = has_lists(&table.calls, count)
        && has_lists(&table.runs, count)
        && table.pattern_lines.iter().all(|line| line.index() < table.lines.len());
    require(sizes, "pattern tables")?;
    let calls = table.calls.items.iter().all(|call| {
        call.stop.index() < table.stops.len()
            && call.shape.some().is_none_or(|shape| shape.index() < table.shapes.bytes.count())
            && has_strings(&table.strings, &[call.headsign])
    });
    require(calls, "calls")?;
    let times = &table.times;
    require(
        times.iter().all(|time| time.arrival <= time.departure && time.departure <= LATEST_CALL),
        "times",
    )?;
    // Where time steps back, a new stretch must begin. Finding these once keeps the check linear.
    let seams: Vec<usize> =
        (1..times.len()).filter(|&at| times[at].arrival < times[at - 1].departure).collect();
    let runs = (0..count).all(|pattern| {
        let length = table.calls.get(pattern).len();
        (2..=usize::from(u16::MAX)).contains(&length)
            && table.runs.get(pattern).iter().all(|run| {
                let first = run.first_time.to_native() as usize;
                let end =
                    seams.get(seams.partition_point(|&seam| seam <= first)).copied().unwrap_or(times.len());
                end.saturating_sub(first) >= length
                    && run.start <= LATEST_CALL
                    && run.service.index() < services
                    && run.trip.index() < table.trips.len()
            })
    });
    require(runs, "runs")?;
    let continuations = table.continuations.iter().all(|link| {
        link.from.index().max(link.to.index()) < table.runs.items.len()
            && link.service.index() < services
            && link.day_shift <= 1
    });
    require(continuations, "continuations")
}

fn stops(table: &ArchivedTimetable, streets: &ArchivedStreets) -> Verdict {
    let count = table.stops.len();
    let all_stops = |ids: &[StopId]| ids.iter().all(|stop| stop.index() < count);
    let sizes = has_lists(&table.members, count)
        && has_lists(&table.visits, count)
        && has_lists(&table.transfers, count)
        && has_lists(&table.stops_at_node, if count == 0 { 0 } else { streets.node_count() })
        && all_stops(&table.stops_by_id)
        && all_stops(&table.members.items)
        && all_stops(&table.stops_at_node.items)
        && all_stops(&table.unlinked_stops);
    require(sizes, "stop tables")?;
    let stops = table.stops.iter().all(|stop| {
        has_strings(&table.strings, &[stop.id, stop.name, stop.platform])
            && on_earth(stop.point)
            && stop.site.index() < count
            && stop.station.some().is_none_or(|station| station.index() < count)
            && stop.node.some().is_none_or(|node| node.index() < streets.node_count())
            && stop.link_length <= MAX_LENGTH
            && usize::from(stop.feed.to_native()) < table.feeds.len()
    });
    let linked = (0..table.stops_at_node.count())
        .all(|node| table.stops_at_node.get(node).iter().all(|&stop| table.stop(stop).node.index() == node));
    require(stops && linked, "stops")?;
    stop_lists(table)?;
    let visits = (0..count).all(|stop| {
        let visits = table.visits.get(stop);
        visits.is_sorted_by(|a, b| (a.pattern, a.position) < (b.pattern, b.position))
            && visits.iter().all(|visit| {
                visit.pattern.index() < table.pattern_count()
                    && (table.calls.get(visit.pattern.index()).get(visit.position.to_native() as usize))
                        .is_some_and(|call| call.stop.index() == stop)
            })
    });
    require(visits, "visits")?;
    let is_rule = |rule: Archived<u32>| rule <= LATEST_CALL || rule >= TransferRules::TIMED;
    let transfers = table.transfer_rules.iter().all(|rules| is_rule(rules.onward) && is_rule(rules.back))
        && table.transfers.items.iter().all(|transfer| {
            transfer.stop.index() < count
                && usize::from(transfer.rules.to_native()) < table.transfer_rules.len()
        });
    require(transfers, "transfers")
}

/// The lists lead from one to the next, so a stop that they repeated would multiply the work.
fn stop_lists(table: &ArchivedTimetable) -> Verdict {
    let mut listed = vec![false; table.stops.len()];
    let by_id = (table.stops_by_id.iter())
        .all(|&stop| table.stop(stop).site == stop && !std::mem::replace(&mut listed[stop.index()], true));
    let members = table.stops.iter().enumerate().all(|(index, stop)| {
        let members = table.members.get(index);
        let belongs =
            |&member: &StopId| [table.stop(member).site, table.stop(member).station].contains(&stop.site);
        members.is_sorted_by(|a, b| a < b) && members.iter().all(belongs)
    });
    require(by_id && members, "lists of stops")
}

pub(super) fn stop_zones(entries: &[ArchivedStopZone], zones: &[ArchivedZone]) -> Verdict {
    let sound = entries.is_sorted_by(|a, b| a.site < b.site)
        && entries.iter().all(|entry| usize::from(entry.zone.to_native()) < zones.len());
    require(sound, "time zones of stops")
}

pub(super) fn step_free(StepFree { changes }: StepFree, table: &ArchivedTimetable) -> Verdict {
    let sound = changes.is_sorted_by(|a, b| (a.from, a.to) < (b.from, b.to))
        && (changes.iter()).all(|change| {
            change.from.max(change.to).index() < table.stops.len() && change.seconds <= LATEST_CALL
        });
    require(sound, "step-free changes")
}

pub(super) fn parking(Parking { car_parks }: Parking, streets: &ArchivedStreets) -> Verdict {
    let sound = car_parks.is_sorted_by(|a, b| a.node < b.node)
        && car_parks.iter().all(|car_park| {
            car_park.node.index() < streets.node_count()
                && on_earth(car_park.point)
                && car_park.name.len() <= MAX_TEXT_BYTES
        });
    require(sound, "car parks")
}

pub(super) fn traffic(Traffic { profiles, by_way }: Traffic, streets: &ArchivedStreets) -> Verdict {
    let sound = by_way.len() == if profiles.is_empty() { 0 } else { streets.ways.len() }
        && profiles.as_flattened().iter().all(|percent| (1..=100).contains(percent))
        && by_way.iter().zip(streets.ways.iter()).all(|(sides, way)| {
            let count = if way.ferry_pace == 0 { profiles.len() } else { 0 };
            sides.iter().all(|&side| side == SpeedProfiles::NONE || (side.to_native() as usize) < count)
        });
    require(sound, "speed profiles")
}

pub(super) fn places(places: &ArchivedPlaces, table: &ArchivedTimetable) -> Verdict {
    let (strings, rows) = (&places.strings, places.rows.len());
    let mut landmarks = places.localities.iter().chain(places.landmarks.iter());
    let sound = is_whole(&strings.bytes)
        && !has_long_text(strings)
        && has_lists(&places.numbers, rows)
        && has_lists(&places.positions.bytes, rows)
        && places.rows.iter().all(|row| has_strings(strings, &[row.street]))
        && landmarks
            .all(|place| has_strings(strings, &[place.name, place.other_names]) && on_earth(place.point))
        && (places.stop_codes.iter())
            .all(|code| code.stop.index() < table.stops.len() && has_strings(strings, &[code.code]));
    require(sound, "addresses and landmarks")
}

pub(super) fn scenery(scenery: &ArchivedScenery) -> Verdict {
    let rings = &scenery.rings.bytes;
    // Features that shared rings could draw far more than the file holds.
    let ends = scenery.features.iter().flat_map(|feature| [feature.first_ring, feature.end_ring]);
    let sound = is_whole(rings)
        && ends.is_sorted()
        && covers(&scenery.index, scenery.features.len())
        && scenery.features.iter().all(|feature| feature.end_ring.to_native() as usize <= rings.count());
    require(sound, "water and parks")
}
