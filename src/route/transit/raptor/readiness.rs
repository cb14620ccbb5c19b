//! When the traveller can first be ready to board at each stop, and why.
//!
//! Most of RAPTOR's work is to offer times to the stops near an alighting, and no processor can predict which offers
//! win. So an offer is a plain minimum, with no branch, and the winners are collected afterwards.

use super::transfer_times::NearTransfers;
use crate::{
    network::ArchivedTransfer,
    route::transit::view::{NEVER, Time},
};

/// Slots share a mark that says an offer was made to one of them.
const BLOCK: usize = 64;

/// A time above the number of its cause. Among equal times the oldest cause is the least, and so stays.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ready(i64);

impl Ready {
    const NEVER: Self = Self::new(NEVER, 0);

    #[inline(always)]
    pub const fn new(time: Time, cause: u32) -> Self {
        Self((time as i64) << 32 | cause as i64)
    }

    #[inline(always)]
    pub fn time(self) -> Time {
        (self.0 >> 32) as Time
    }

    #[inline(always)]
    fn cause(self) -> u32 {
        self.0 as u32
    }
}

#[derive(Default)]
pub struct Readiness<C> {
    slots: Vec<Ready>,
    /// They count from 1, so that a blank slot is never fresh.
    causes: Vec<C>,
    first_fresh: u32,
    /// By block: whether it has had an offer in this round, and in this search.
    offered: Vec<bool>,
    written: Vec<bool>,
}

impl<C: Copy + Default> Readiness<C> {
    pub fn reset(&mut self, slot_count: usize) {
        for (block, written) in self.slots.chunks_mut(BLOCK).zip(&mut self.written) {
            if std::mem::take(written) {
                block.fill(Ready::NEVER);
            }
        }
        let blocks = slot_count.div_ceil(BLOCK);
        self.slots.resize(blocks * BLOCK, Ready::NEVER);
        self.offered.resize(blocks, false);
        self.written.resize(blocks, false);
        self.causes.clear();
        self.causes.push(C::default());
        self.begin_round();
    }

    /// What is offered from now on is *fresh*.
    pub fn begin_round(&mut self) {
        self.first_fresh = self.causes.len() as u32;
    }

    #[inline]
    pub fn add_cause(&mut self, cause: C) -> u32 {
        self.causes.push(cause);
        self.causes.len() as u32 - 1
    }

    #[inline(always)]
    pub fn get(&self, slot: usize) -> Ready {
        self.slots[slot]
    }

    #[inline(always)]
    pub fn is_fresh(&self, ready: Ready) -> bool {
        ready.cause() >= self.first_fresh
    }

    #[inline(always)]
    pub fn cause(&self, ready: Ready) -> C {
        self.causes[ready.cause() as usize]
    }

    #[inline]
    pub fn offer(&mut self, slot: usize, ready: Ready) {
        self.slots[slot] = ready.min(self.slots[slot]);
        self.offered[slot / BLOCK] = true;
    }

    /// Offers each stop of `transfers`, counted from `first_slot`, the time of `alighted` plus that of the change.
    #[inline]
    pub fn offer_transfers(
        &mut self,
        first_slot: usize,
        transfers: &[ArchivedTransfer],
        times: NearTransfers,
        alighted: Ready,
    ) {
        let (slots, offered) = (&mut self.slots[..], &mut self.offered[..]);
        for transfer in transfers {
            let Some(needed) = times.of(transfer) else { break };
            let slot = first_slot + transfer.stop.index();
            slots[slot].0 = slots[slot].0.min(alighted.0 + (i64::from(needed) << 32));
            offered[slot / BLOCK] = true;
        }
    }

    /// Visits each slot whose time is fresh. Every round of offers ends with this.
    #[inline]
    pub fn for_each_improved(&mut self, mut visit: impl FnMut(usize, Time)) {
        for (block, slots) in self.slots.as_chunks::<BLOCK>().0.iter().enumerate() {
            if !std::mem::take(&mut self.offered[block]) {
                continue;
            }
            self.written[block] = true;
            let mut fresh = slots
                .iter()
                .rfold(0u64, |bits, ready| bits << 1 | u64::from(ready.cause() >= self.first_fresh));
            while fresh != 0 {
                let index = fresh.trailing_zeros() as usize;
                visit(block * BLOCK + index, slots[index].time());
                fresh &= fresh - 1;
            }
        }
    }
}
