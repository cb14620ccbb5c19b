//! The graph of the vertices not yet contracted.

use waymeet::network::{ArchivedStreets, Link, Travel, VertexId};

#[derive(Clone, Copy)]
pub struct Arc {
    /// The head in an outgoing list, the tail in an incoming one.
    pub other: VertexId,
    pub time: u32,
    /// `NONE` unless this is a shortcut.
    pub middle: VertexId,
    pub street_count: u32,
}

impl Arc {
    pub fn time_with(&self, next: &Self) -> u32 {
        (self.time + next.time).min(Link::MAX_WEIGHT)
    }
}

pub struct Shortcut {
    pub tail: VertexId,
    pub arc: Arc,
}

impl Shortcut {
    pub fn reversed(&self) -> Self {
        Self { tail: self.arc.other, arc: Arc { other: self.tail, ..self.arc } }
    }

    pub fn through(middle: usize, into: &Arc, onward: &Arc) -> Self {
        let arc = Arc {
            other: onward.other,
            time: into.time_with(onward),
            middle: VertexId::new(middle),
            street_count: into.street_count + onward.street_count,
        };
        Self { tail: into.other, arc }
    }
}

/// A contracted vertex keeps its own lists, but no longer appears in any other.
pub struct Overlay {
    pub outgoing: Vec<Vec<Arc>>,
    pub incoming: Vec<Vec<Arc>>,
    /// Every arc has a twin that runs the other way.
    pub is_symmetric: bool,
}

impl Overlay {
    pub fn of(streets: &ArchivedStreets, travel: Travel) -> Self {
        let (count, is_symmetric) = (travel.vertex_count(streets), travel == Travel::Walking);
        let mut overlay =
            Self { outgoing: vec![Vec::new(); count], incoming: vec![Vec::new(); count], is_symmetric };
        for tail in (0..count).map(VertexId::new) {
            travel.for_each_arc(streets, tail, &mut |head, time, directions| {
                if directions & Link::UP != 0 {
                    overlay.add(tail, Arc { other: head, time, middle: VertexId::NONE, street_count: 1 });
                }
            });
        }
        overlay
    }

    pub fn vertex_count(&self) -> usize {
        self.outgoing.len()
    }

    /// Keeps only the fastest arc between two vertices.
    fn add(&mut self, tail: VertexId, arc: Arc) {
        let ends =
            [(&mut self.outgoing[tail.index()], arc.other), (&mut self.incoming[arc.other.index()], tail)];
        for (list, other) in ends {
            match list.iter_mut().find(|known| known.other == other) {
                Some(known) if arc.time < known.time => *known = Arc { other, ..arc },
                Some(_) => {}
                None => list.push(Arc { other, ..arc }),
            }
        }
    }

    /// Takes `vertex` out of the graph, puts `shortcuts` in its place, and returns its neighbours.
    pub fn bypass(&mut self, vertex: usize, shortcuts: &[Shortcut]) -> Vec<usize> {
        let arcs = self.outgoing[vertex].iter().chain(&self.incoming[vertex]);
        let mut neighbours: Vec<usize> = arcs.map(|arc| arc.other.index()).collect();
        neighbours.sort_unstable();
        neighbours.dedup();
        for &neighbour in &neighbours {
            self.outgoing[neighbour].retain(|arc| arc.other.index() != vertex);
            self.incoming[neighbour].retain(|arc| arc.other.index() != vertex);
        }
        for shortcut in shortcuts {
            self.add(shortcut.tail, shortcut.arc);
        }
        neighbours
    }
}
