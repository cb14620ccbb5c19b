//! When the traveller can first board at each stop, and after which alighting.
//!
//! Most of RAPTOR's work is to relax the footpaths from an alighting, and no processor can predict which of them
//! improve a label. So relaxing is a plain minimum with no branch, and the improved labels are collected afterwards.

use super::footpath_times::TimesWithin;
use crate::{network::ArchivedTransfer, transit::time::Time};

/// This many labels share each flag that says one of them was written.
const BLOCK: usize = 64;

/// An index into the causes. Later causes have greater ones.
pub type CauseId = u32;

/// A time in the high half, and its cause in the low half. Among equal times the oldest cause is least, and so stays.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct BoardingLabel(i64);

impl BoardingLabel {
    const BLANK: Self = Self::new(Time::NEVER, 0);

    #[inline(always)]
    pub const fn new(time: Time, cause: CauseId) -> Self {
        Self((time.get() as i64) << 32 | cause as i64)
    }

    #[inline(always)]
    pub fn time(self) -> Time {
        Time::new((self.0 >> 32) as i32)
    }

    #[inline(always)]
    fn cause(self) -> CauseId {
        self.0 as CauseId
    }
}

/// `C` is what makes a traveller ready to board.
#[derive(Default)]
pub struct EarliestBoarding<C> {
    labels: Vec<BoardingLabel>,
    /// The first is a dummy, so that a blank label never counts as improved.
    causes: Vec<C>,
    first_cause_of_round: CauseId,
    /// By block: whether it has been written in this round, and in this search.
    written_in_round: Vec<bool>,
    written_in_search: Vec<bool>,
}

impl<C: Copy + Default> EarliestBoarding<C> {
    pub fn reset(&mut self, label_count: usize) {
        for (block, is_written) in self.labels.chunks_mut(BLOCK).zip(&mut self.written_in_search) {
            if std::mem::take(is_written) {
                block.fill(BoardingLabel::BLANK);
            }
        }
        let block_count = label_count.div_ceil(BLOCK);
        self.labels.resize(block_count * BLOCK, BoardingLabel::BLANK);
        self.written_in_round.resize(block_count, false);
        self.written_in_search.resize(block_count, false);
        self.causes.clear();
        self.causes.push(C::default());
        self.begin_round();
    }

    pub fn begin_round(&mut self) {
        self.first_cause_of_round = self.causes.len() as CauseId;
    }

    #[inline]
    pub fn add_cause(&mut self, cause: C) -> CauseId {
        self.causes.push(cause);
        self.causes.len() as CauseId - 1
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> BoardingLabel {
        self.labels[index]
    }

    /// Whether `label` was written since the round began.
    #[inline(always)]
    pub fn is_improved(&self, label: BoardingLabel) -> bool {
        label.cause() >= self.first_cause_of_round
    }

    #[inline(always)]
    pub fn cause(&self, label: BoardingLabel) -> C {
        self.causes[label.cause() as usize]
    }

    #[inline]
    pub fn relax(&mut self, index: usize, label: BoardingLabel) {
        self.labels[index] = label.min(self.labels[index]);
        self.written_in_round[index / BLOCK] = true;
    }

    /// Relaxes each of `footpaths` that is near enough, from `alighted`. The label of stop 0 is at `first_index`.
    #[inline]
    pub fn relax_footpaths(
        &mut self,
        first_index: usize,
        footpaths: &[ArchivedTransfer],
        times: TimesWithin,
        alighted: BoardingLabel,
    ) {
        // With these slices in hand, the loop need not read their addresses again after each write.
        let labels = &mut self.labels[..];
        let written = &mut self.written_in_round[..];
        for footpath in footpaths {
            let Some(duration) = times.of(footpath) else { break };
            let index = first_index + footpath.stop.index();
            labels[index].0 = labels[index].0.min(alighted.0 + (i64::from(duration.get()) << 32));
            written[index / BLOCK] = true;
        }
    }

    /// Visits the index and the time of each label that the round improved. Every round must end with this.
    #[inline]
    pub fn for_each_improved(&mut self, mut visit: impl FnMut(usize, Time)) {
        let (blocks, _) = self.labels.as_chunks::<BLOCK>();
        for (block, labels) in blocks.iter().enumerate() {
            if !std::mem::take(&mut self.written_in_round[block]) {
                continue;
            }
            self.written_in_search[block] = true;
            // One bit a label, gathered with no branch.
            let mut improved =
                labels.iter().rfold(0u64, |bits, &label| bits << 1 | u64::from(self.is_improved(label)));
            while improved != 0 {
                let within_block = improved.trailing_zeros() as usize;
                visit(block * BLOCK + within_block, labels[within_block].time());
                improved &= improved - 1;
            }
        }
    }
}
