//! The transit lines and stops of a tile.

use std::cmp::Reverse;

use super::{TileStop, TileTransit, frame::Frame};
use crate::{
    api::{
        error::{Error, ErrorCode},
        stop_names,
    },
    network::{ArchivedTimetable, Bounds, Mode, PatternId, Point, StopId},
};

/// Lines share their shapes, so a small file can hold far more points than bytes.
const MAX_POINTS: usize = 10_000_000;

fn is_on_the_road(mode: Mode) -> bool {
    matches!(mode, Mode::Bus | Mode::Trolleybus | Mode::Coach | Mode::Taxi)
}

pub fn lines(table: &ArchivedTimetable, frame: &Frame) -> Result<Vec<TileTransit>, Error> {
    let mut hops = Vec::new();
    for pattern in (0..table.pattern_count()).map(PatternId::new) {
        let (line, calls) = (table.line(table.line_of(pattern)), table.calls.get(pattern.index()));
        if frame.zoom < if is_on_the_road(line.mode) { 13 } else { 8 } {
            continue;
        }
        let color = if is_on_the_road(line.mode) { "" } else { table.strings.get(line.color) };
        for (position, pair) in calls.windows(2).enumerate() {
            if widened(Bounds::around(pair.iter().map(|call| table.stop(call.stop).point)))
                .intersects(frame.area)
            {
                hops.push(((Reverse(line.mode), color), (pair[0].stop, pair[1].stop), pattern, position));
            }
        }
    }
    hops.sort();
    hops.dedup_by_key(|hop| (hop.0, hop.1));
    let (mut points, mut count) = (Vec::new(), 0);
    for &(_, _, pattern, position) in &hops {
        table.hop_line(table.calls.get(pattern.index()), position, &mut points);
        count += points.drain(..).len();
        if count > MAX_POINTS {
            let message = format!("The lines in this tile have more than {MAX_POINTS} points. Zoom in.");
            return Err(Error::new(ErrorCode::LimitExceeded, message));
        }
    }
    let groups = hops.chunk_by(|a, b| a.0 == b.0).map(|group| {
        let (Reverse(mode), color) = group[0].0;
        let lines = group.iter().map(|&(_, _, pattern, position)| {
            let mut points = Vec::new();
            table.hop_line(table.calls.get(pattern.index()), position, &mut points);
            frame.line(points)
        });
        TileTransit { mode, color: (!color.is_empty()).then(|| color.to_owned()), lines: lines.collect() }
    });
    Ok(groups.collect())
}

/// A hop can bend well outside the box around its two stops.
fn widened(bounds: Bounds) -> Bounds {
    let (low, high) = (bounds.south_west, bounds.north_east);
    let reach = (high.y() - low.y()).max(high.x() - low.x()) + 2000;
    let shifted = |point: Point, by: i32| Point::new(point.y() + by, point.x() + by);
    Bounds { south_west: shifted(low, -reach), north_east: shifted(high, reach) }
}

/// A station stands for its platforms.
pub fn stops(table: &ArchivedTimetable, frame: &Frame) -> Vec<TileStop> {
    let shown = |&id: &StopId| {
        let stop = table.stop(id);
        (stop.station.some().is_none() && frame.area.contains(stop.point)).then_some(())?;
        let visits = table.members.get(id.index()).iter().flat_map(|member| table.visits.get(member.index()));
        let modes = visits.map(|visit| table.line(table.line_of(visit.pattern)).mode);
        let mode = modes.min_by_key(|&mode| (is_on_the_road(mode), mode == Mode::Tram, mode))?;
        let first_zoom = if is_on_the_road(mode) { 14 } else { 12 };
        let [x, y] = frame.position(stop.point);
        (frame.zoom >= first_zoom).then(|| TileStop {
            stop_id: stop_names::reference(table, id),
            name: table.strings.get(stop.name).to_owned(),
            mode,
            lat: stop.point.lat(),
            lon: stop.point.lon(),
            x,
            y,
        })
    };
    table.stops_by_id.iter().filter_map(shown).collect()
}
