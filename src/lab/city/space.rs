//! A search space in bounded memory.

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
    count: usize,
    /// One stroke in two to this power is kept.
    thinning: u32,
    /// Of the strokes to come.
    pub group: u32,
}

#[derive(Serialize)]
pub struct Space {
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
        if self.count.trailing_zeros() >= self.thinning {
            if self.kept.len() == MAX_STROKES {
                self.kept = self.kept.iter().copied().step_by(2).collect();
                self.thinning += 1;
            }
            self.kept.push(Stroke { tail, head, group: self.group });
        }
        self.count += 1;
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn regroup(&mut self, group_of: impl Fn(Node) -> u32) {
        self.kept.iter_mut().for_each(|stroke| stroke.group = group_of(stroke.head));
    }

    /// Turns the strokes onto some nodes into dots.
    pub fn detach(&mut self, is_dot: impl Fn(Node) -> bool) {
        self.kept
            .iter_mut()
            .filter(|stroke| is_dot(stroke.head))
            .for_each(|stroke| stroke.tail = stroke.head);
    }

    pub fn draw(&self, point: impl Fn(Node) -> Point) -> Space {
        let numbers = self.kept.iter().flat_map(|stroke| {
            let (tail, head) = (point(stroke.tail), point(stroke.head));
            [tail.y(), tail.x(), head.y(), head.x(), stroke.group as i32]
        });
        Space { count: self.count, strokes: numbers.flat_map(i32::to_le_bytes).collect() }
    }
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
