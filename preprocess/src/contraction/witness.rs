//! Finds which paths through a state have no equally fast way round it.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::overlay::{Overlay, Shortcut};

/// Giving up early costs a needless shortcut, never a wrong answer.
const MAX_SETTLED: usize = 300;

pub struct WitnessSearch {
    times: Vec<u32>,
    touched: Vec<u32>,
    /// Time in the high half and state in the low half.
    queue: BinaryHeap<Reverse<u64>>,
}

impl WitnessSearch {
    pub fn new(state_count: usize) -> Self {
        Self { times: vec![u32::MAX; state_count], touched: Vec::new(), queue: BinaryHeap::new() }
    }

    /// The shortcuts that contracting `middle` would need.
    pub fn shortcuts(&mut self, overlay: &Overlay, middle: usize) -> Vec<Shortcut> {
        let mut needed = Vec::new();
        let mut open = Vec::new();
        for into in &overlay.incoming[middle] {
            let onward = overlay.outgoing[middle].iter().filter(|onward| {
                onward.other > into.other || (onward.other < into.other && !overlay.is_symmetric)
            });
            open.extend(onward.map(|onward| Shortcut::through(middle, into, onward)));
            self.remove_witnessed(overlay, into.other.index(), middle, &mut open);
            needed.extend(open.iter().filter(|_| overlay.is_symmetric).map(Shortcut::reversed));
            needed.append(&mut open);
        }
        needed
    }

    fn remove_witnessed(
        &mut self,
        overlay: &Overlay,
        source: usize,
        avoided: usize,
        open: &mut Vec<Shortcut>,
    ) {
        self.reach(source, 0);
        let mut settled = 0;
        while let Some(Reverse(entry)) = self.queue.pop() {
            let (time, state) = ((entry >> 32) as u32, entry as u32 as usize);
            if time > self.times[state] {
                continue;
            }
            // A head that was settled without a witness can no longer get one.
            let undecided = open.iter().filter(|shortcut| self.times[shortcut.arc.other.index()] > time);
            let limit = undecided.map(|shortcut| shortcut.arc.time).max().unwrap_or(0);
            if time >= limit || settled == MAX_SETTLED {
                break;
            }
            settled += 1;
            for arc in &overlay.outgoing[state] {
                if time + arc.time <= limit && arc.other.index() != avoided {
                    self.reach(arc.other.index(), time + arc.time);
                }
            }
            open.retain(|shortcut| self.times[shortcut.arc.other.index()] > shortcut.arc.time);
        }
        self.queue.clear();
        for state in self.touched.drain(..) {
            self.times[state as usize] = u32::MAX;
        }
    }

    fn reach(&mut self, state: usize, time: u32) {
        if time < self.times[state] {
            self.times[state] = time;
            self.touched.push(state as u32);
            self.queue.push(Reverse(u64::from(time) << 32 | state as u64));
        }
    }
}
