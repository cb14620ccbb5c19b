//! A queue that is only roughly in order, and so needs no heap (after Dial, 1969).

use super::{graph::Cost, node_map::NodeMap, queue::Queue};

/// Keys share a bucket if they differ only in this many low bits. In microseconds that is about two seconds. Few
/// streets are travelled in less, so few nodes are scanned too soon and then again.
const WIDTH_BITS: u32 = 21;
/// There are buckets for the keys within this of 0, which in microseconds is over three days.
const RANGE: Cost = 1 << 38;
const BUCKET_COUNT: usize = ((2 * RANGE) >> WIDTH_BITS) as usize;

/// One more than an index into the entries, or 0 at the end of a list.
type EntryLink = u32;

/// Yields an entry of the lowest bucket first. It suits a search that may correct its labels.
pub struct Buckets<T> {
    /// By bucket: its newest entry.
    newest: NodeMap<EntryLink>,
    /// Each with the next in its bucket, or in the list of free entries.
    entries: Vec<(T, EntryLink)>,
    first_free: EntryLink,
    /// Of the entries in buckets.
    count: usize,
    /// No entry lies in a lower bucket.
    lowest: u32,
    /// The entries beyond the last bucket, in exact order.
    overflow: Queue<T>,
}

impl<T> Default for Buckets<T> {
    fn default() -> Self {
        Self {
            newest: NodeMap::default(),
            entries: Vec::new(),
            first_free: 0,
            count: 0,
            lowest: 0,
            overflow: Queue::default(),
        }
    }
}

impl<T: Copy> Buckets<T> {
    /// Empties the queue. It must be called before the first push.
    pub fn reset(&mut self) {
        self.newest.reset(BUCKET_COUNT);
        self.entries.clear();
        self.first_free = 0;
        self.count = 0;
        self.overflow.clear();
    }

    #[inline(always)]
    pub fn push(&mut self, key: Cost, item: T) {
        if key >= RANGE {
            return self.push_to_overflow(key, item);
        }
        let bucket = ((key.max(-RANGE) + RANGE) >> WIDTH_BITS) as u32;
        self.lowest = if self.count == 0 { bucket } else { self.lowest.min(bucket) };
        self.count += 1;
        let newest = self.newest.get_mut(bucket);
        match self.first_free.checked_sub(1) {
            Some(index) => {
                let entry = &mut self.entries[index as usize];
                self.first_free = entry.1;
                *entry = (item, *newest);
                *newest = index + 1;
            }
            None => {
                self.entries.push((item, *newest));
                *newest = self.entries.len() as EntryLink;
            }
        }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        if self.count == 0 {
            return self.pop_from_overflow();
        }
        self.count -= 1;
        while *self.newest.get(self.lowest) == 0 {
            self.lowest += 1;
        }
        let newest = self.newest.get_mut(self.lowest);
        let popped = *newest;
        let (item, next) = &mut self.entries[popped as usize - 1];
        *newest = *next;
        *next = self.first_free;
        self.first_free = popped;
        Some(*item)
    }

    #[cold]
    fn push_to_overflow(&mut self, key: Cost, item: T) {
        self.overflow.push(key, item);
    }

    #[cold]
    fn pop_from_overflow(&mut self) -> Option<T> {
        self.overflow.pop().map(|(_, item)| item)
    }
}
