mod car_parks;
mod components;
mod graph;
mod restrictions;
mod squares;
mod stops;
mod turn_graph;

use std::{cmp::Reverse, collections::BinaryHeap};

use waymeet::network::{
    ArcId, ArchivedStreets, ArchivedWay, CarPark, Contents, EdgeId, NetworkFile, NodeId, Point, StreetMode,
    Streets, VertexId, Zone,
};

use super::{Assembled, assemble};
use crate::{
    osm::sketch::{Sketch, at},
    report::Report,
};

/// Writes and opens a file, which validates the streets.
fn open(streets: Streets) -> NetworkFile {
    let contents = Contents { zones: vec![Zone::utc()], streets, ..Contents::default() };
    NetworkFile::copy_from(&contents.to_bytes().unwrap()).unwrap()
}

/// By node: the least cost from `start` and the decimetres travelled. `cost` is that of an arc, without its turn.
fn search(
    streets: &ArchivedStreets,
    mode: StreetMode,
    start: NodeId,
    cost: impl Fn(ArcId) -> u32,
) -> Vec<Option<(u32, u32)>> {
    let mut best = vec![None; streets.node_count()];
    let mut settled = vec![false; streets.vertex_count(mode)];
    let mut queue = BinaryHeap::from([Reverse((0, 0, VertexId::plain(start)))]);
    while let Some(Reverse((total, length, vertex))) = queue.pop() {
        if !std::mem::replace(&mut settled[vertex.index()], true) {
            best[streets.node_of(vertex).index()].get_or_insert((total, length));
            streets.for_each_move(mode, vertex, |arc, next, turn| {
                let length = length + streets.edge(arc.edge()).length.to_native();
                queue.push(Reverse((total + turn.time + cost(arc), length, next)));
            });
        }
    }
    best
}

fn drive_from(streets: &ArchivedStreets, start: NodeId) -> Vec<Option<(u32, u32)>> {
    search(streets, StreetMode::Car, start, |arc| streets.drive_time(arc).unwrap())
}

struct Town {
    file: NetworkFile,
    links: Vec<Option<(NodeId, u32)>>,
    parking: Vec<CarPark>,
    lay_bys: Vec<CarPark>,
    report: Report,
}

impl Town {
    fn new(sketch: Sketch) -> Self {
        Self::with_stops(sketch, &[])
    }

    fn with_stops(sketch: Sketch, stops: &[Point]) -> Self {
        let (map, mut report) = sketch.read();
        let Assembled { streets, links, parking, lay_bys, .. } =
            assemble(&map, stops, Default::default(), &mut report);
        Self { file: open(streets), links, parking, lay_bys, report }
    }

    fn streets(&self) -> &ArchivedStreets {
        self.file.network().streets
    }

    fn node(&self, id: i64) -> NodeId {
        let found = self.streets().points.iter().position(|&point| point == at(id));
        NodeId::new(found.unwrap_or_else(|| panic!("{id} is no junction")))
    }

    fn edges(&self) -> impl Iterator<Item = EdgeId> {
        (0..self.streets().edges.len()).map(EdgeId::new)
    }

    fn arc(&self, from: i64, to: i64) -> ArcId {
        let mut found = None;
        self.streets().for_each_arc(self.node(from), |arc, head, _| {
            found = found.or((head == self.node(to)).then_some(arc));
        });
        found.unwrap()
    }

    fn way(&self, from: i64, to: i64) -> &ArchivedWay {
        self.streets().way(self.arc(from, to).edge())
    }

    /// The length of the fastest drive, in blocks of 100 m.
    fn drive(&self, from: i64, to: i64) -> Option<u32> {
        drive_from(self.streets(), self.node(from))[self.node(to).index()].map(blocks)
    }

    /// The length of the shortest walk, in blocks of 100 m.
    fn walk(&self, from: i64, to: i64) -> Option<u32> {
        let streets = self.streets();
        let walks = search(streets, StreetMode::Walk, self.node(from), |arc| {
            streets.edge(arc.edge()).length.to_native()
        });
        walks[self.node(to).index()].map(blocks)
    }

    fn findings(&self) -> Vec<&str> {
        self.report.findings.iter().map(|finding| finding.kind).collect()
    }
}

fn blocks((_, decimetres): (u32, u32)) -> u32 {
    (decimetres + 500) / 1000
}
