//! What a search has looked at, as a list of strokes to draw on the map. Its memory is bounded.
//!
//! A *stroke* joins two nodes, and a *dot* is a stroke from a node to itself. The page colours them by *group*.

use serde::{Serialize, Serializer};

use crate::{
    network::Point,
    search::{
        Node,
        observer::{Event, Observer},
    },
};

/// At 20 bytes each, a space never passes 3 MB.
const MAX_STROKES: usize = 150_000;

#[derive(Clone, Copy)]
struct Stroke {
    tail: Node,
    head: Node,
    group: u32,
}

/// The strokes of a search in order. Past the limit it keeps every second one, then every fourth, and so on.
#[derive(Default)]
pub struct Strokes {
    kept: Vec<Stroke>,
    /// Of all strokes, kept or not.
    count: usize,
    /// How often `kept` has been halved. One stroke in `2^thinning` is kept.
    thinning: u32,
    /// The group of the strokes to come.
    pub group: u32,
}

/// A search space, as the page receives it.
#[derive(Serialize)]
pub struct Space {
    /// Of all strokes, before any thinning.
    count: usize,
    /// Five 32-bit integers each: the latitude and longitude of both ends in millionths of a degree, and a group.
    #[serde(serialize_with = "as_bytes")]
    strokes: Vec<u8>,
}

fn as_bytes<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(bytes)
}

impl Strokes {
    pub fn push(&mut self, tail: Node, head: Node) {
        if self.count.is_multiple_of(1 << self.thinning) {
            if self.kept.len() == MAX_STROKES {
                self.kept = self.kept.iter().copied().step_by(2).collect();
                self.thinning += 1;
            }
            self.kept.push(Stroke { tail, head, group: self.group });
        }
        self.count += 1;
    }

    pub fn push_dot(&mut self, node: Node) {
        self.push(node, node);
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Puts each stroke in the group of its head.
    pub fn regroup(&mut self, group_of: impl Fn(Node) -> u32) {
        for stroke in &mut self.kept {
            stroke.group = group_of(stroke.head);
        }
    }

    /// Turns each stroke whose head `is_dot` into a dot there.
    pub fn shrink_to_dots(&mut self, is_dot: impl Fn(Node) -> bool) {
        for stroke in &mut self.kept {
            if is_dot(stroke.head) {
                stroke.tail = stroke.head;
            }
        }
    }

    pub fn draw(&self, point_of: impl Fn(Node) -> Point) -> Space {
        let mut bytes = Vec::new();
        for stroke in &self.kept {
            let tail = point_of(stroke.tail);
            let head = point_of(stroke.head);
            for number in [tail.y(), tail.x(), head.y(), head.x(), stroke.group as i32] {
                bytes.extend(number.to_le_bytes());
            }
        }
        Space { count: self.count, strokes: bytes }
    }
}

/// A position as the page receives it, in degrees.
pub fn lat_lon(point: Point) -> [f64; 2] {
    [point.lat(), point.lon()]
}

/// Each node settled is a stroke from its parent. Those of a backward search are in group 1.
impl Observer for Strokes {
    fn see(&mut self, event: Event) {
        match event {
            Event::Side { backward } => self.group = backward.into(),
            Event::Settle { node, parent, .. } => self.push(parent.unwrap_or(node), node),
            _ => {}
        }
    }
}
