mod bikes;
mod carpools;
mod ferries;
mod files;
mod pbf;
mod scenery;
mod tags;
mod times;

use std::io::Cursor;

use waymeet::network::Way;

use super::{Barrier, Extract, Map, OsmError, Setting, assemble, read, sketch::Sketch};
use crate::report::Report;

/// Everything that the streets of a file are made of, for comparing files.
fn contents(bytes: impl AsRef<[u8]>) -> Result<String, OsmError> {
    let map = read(Cursor::new(bytes.as_ref()), "town.osm", None, &mut Report::default())?;
    let streets = map.streets.iter().map(|street| {
        let barriers: Vec<_> = street.nodes.iter().map(|&node| map.nodes[node].barrier).collect();
        (street.id, &street.line, barriers, map.names.get(street.way.name), street.way.car_speed)
    });
    let restrictions = map.restrictions.iter().map(|restriction| (&restriction.from, &restriction.to));
    Ok(format!("{:?} {:?}", streets.collect::<Vec<_>>(), restrictions.collect::<Vec<_>>()))
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    contents(bytes).unwrap_err().to_string()
}

/// What a way with these tags becomes, or `None` if it is left out.
fn way(tags: &str) -> Option<Way> {
    let (map, _) = Sketch::default().way(&[11, 12], tags).road(&[31, 32]).read();
    map.streets.iter().find(|street| street.id == 1).map(|street| street.way)
}

/// What a node with these tags does.
fn barrier(tags: &str) -> Barrier {
    Sketch::default().node(11, tags).road(&[11, 12]).read().0.nodes[0].barrier
}

fn read_in(setting: &Setting, sketch: &Sketch) -> (Map, Report) {
    let mut report = Report::default();
    let extract = Extract::read(Cursor::new(sketch.xml()), None).unwrap();
    (assemble(extract, "town.osm", None, setting, &mut report).unwrap(), report)
}
