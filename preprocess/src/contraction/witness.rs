//! Finds which paths through a vertex have no equally fast way round it.

use std::{cmp::Reverse, collections::BinaryHeap};

use waymeet::network::VertexId;

use super::overlay::{Arc, Overlay, Shortcut};

/// Giving up early costs a needless shortcut, never a wrong answer.
const MAX_SETTLED: usize = 300;

pub struct WitnessSearch {
    times: Vec<u32>,
    touched: Vec<u32>,
    /// Time in the high half and vertex in the low half.
    queue: BinaryHeap<Reverse<u64>>,
    /// The time and the far end of the paths that may still get a witness, the slowest last.
    open: Vec<(u32, VertexId)>,
}

impl WitnessSearch {
    pub fn new(vertex_count: usize) -> Self {
        let (touched, queue, open) = Default::default();
        Self { times: vec![u32::MAX; vertex_count], touched, queue, open }
    }

    /// The shortcuts that contracting `middle` would need.
    pub fn shortcuts(&mut self, overlay: &Overlay, middle: usize) -> Vec<Shortcut> {
        let mut needed = Vec::new();
        self.add_needed(overlay, middle, |_| true, |_| false, &mut needed);
        needed
    }

    /// Brings what `middle` `needed` up to date, now that `added` has taken the place of its neighbour `gone`.
    ///
    /// Only paths over the new arcs are searched. Another's witness may have tied with it and gone, so the result
    /// serves to rank vertices, not to contract them.
    pub fn revise(
        &mut self,
        overlay: &Overlay,
        middle: usize,
        (gone, added): (usize, &[Shortcut]),
        needed: &mut Vec<Shortcut>,
    ) {
        let ends = || added.iter().map(|shortcut| (shortcut.tail, shortcut.arc.other));
        let tails: Vec<VertexId> =
            ends().filter(|ends| ends.1.index() == middle).map(|ends| ends.0).collect();
        let heads: Vec<VertexId> =
            ends().filter(|ends| ends.0.index() == middle).map(|ends| ends.1).collect();
        needed.retain(|Shortcut { tail, arc: Arc { other: head, .. } }| {
            tail.index() != gone && head.index() != gone && !tails.contains(tail) && !heads.contains(head)
        });
        self.add_needed(overlay, middle, |tail| tails.contains(&tail), |head| heads.contains(&head), needed);
    }

    /// Adds the shortcuts from a chosen tail or to a chosen head. A symmetric overlay has only tails to choose.
    fn add_needed(
        &mut self,
        overlay: &Overlay,
        middle: usize,
        is_tail: impl Fn(VertexId) -> bool,
        is_head: impl Fn(VertexId) -> bool,
        needed: &mut Vec<Shortcut>,
    ) {
        let (incoming, outgoing) = (&overlay.incoming[middle], &overlay.outgoing[middle]);
        for into in incoming.iter().filter(|into| is_tail(into.other)) {
            let onward = outgoing.iter().filter(|onward| {
                let is_twin = overlay.is_symmetric && onward.other < into.other && is_tail(onward.other);
                onward.other != into.other && !is_twin
            });
            self.for_each_unwitnessed(&overlay.outgoing, middle, into, onward, |onward| {
                let shortcut = Shortcut::through(middle, into, onward);
                needed.extend(overlay.is_symmetric.then(|| shortcut.reversed()));
                needed.push(shortcut);
            });
        }
        for onward in outgoing.iter().filter(|onward| !overlay.is_symmetric && is_head(onward.other)) {
            let into = incoming.iter().filter(|into| into.other != onward.other && !is_tail(into.other));
            self.for_each_unwitnessed(&overlay.incoming, middle, onward, into, |into| {
                needed.push(Shortcut::through(middle, into, onward));
            });
        }
    }

    /// Visits each of the `far` arcs that, with the `near` one, makes the only fastest path between their ends.
    fn for_each_unwitnessed<'a>(
        &mut self,
        arcs: &[Vec<Arc>],
        middle: usize,
        near: &Arc,
        far: impl Iterator<Item = &'a Arc> + Clone,
        visit: impl FnMut(&'a Arc),
    ) {
        self.open.extend(far.clone().map(|far| (near.time_with(far), far.other)));
        self.open.sort_unstable();
        self.search(arcs, near.other.index(), middle);
        far.filter(|far| self.times[far.other.index()] > near.time_with(far)).for_each(visit);
        self.open.clear();
        self.queue.clear();
        for vertex in self.touched.drain(..) {
            self.times[vertex as usize] = u32::MAX;
        }
    }

    fn search(&mut self, arcs: &[Vec<Arc>], source: usize, avoided: usize) {
        self.reach(source, 0);
        let mut settled = 0;
        while let Some(Reverse(entry)) = self.queue.pop() {
            let (time, vertex) = ((entry >> 32) as u32, entry as u32 as usize);
            if time > self.times[vertex] {
                continue;
            }
            while self.open.pop_if(|&mut (limit, end)| self.times[end.index()] <= limit).is_some() {}
            let limit = self.open.last().map_or(0, |&(limit, _)| limit);
            if time >= limit || settled == MAX_SETTLED {
                break;
            }
            settled += 1;
            for arc in &arcs[vertex] {
                if time + arc.time <= limit && arc.other.index() != avoided {
                    self.reach(arc.other.index(), time + arc.time);
                }
            }
        }
    }

    fn reach(&mut self, vertex: usize, time: u32) {
        if time < self.times[vertex] {
            self.times[vertex] = time;
            self.touched.push(vertex as u32);
            self.queue.push(Reverse(u64::from(time) << 32 | vertex as u64));
        }
    }
}
