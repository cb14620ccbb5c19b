//! Caps on a search that could otherwise run for ever.

/// The search used up its work or its memory.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Capped;

/// Counts steps instead of time, so that a request has the same answer on every machine.
#[derive(Clone, Copy)]
pub struct Budget {
    /// Roughly, arcs looked at.
    pub steps: usize,
    pub bytes: usize,
}

impl Budget {
    /// Accounts for `steps` more steps.
    pub fn work(&mut self, steps: usize) -> Result<(), Capped> {
        self.steps = self.steps.checked_sub(steps).ok_or(Capped)?;
        Ok(())
    }

    /// Checks that there is room for `count` values of `T`, which are soon freed again.
    pub fn check_room<T>(&self, count: usize) -> Result<(), Capped> {
        if count * size_of::<T>() <= self.bytes { Ok(()) } else { Err(Capped) }
    }

    /// Accounts for making and keeping `count` more values of `T`.
    pub fn hold<T>(&mut self, count: usize) -> Result<(), Capped> {
        self.bytes = self.bytes.checked_sub(count * size_of::<T>()).ok_or(Capped)?;
        self.work(count)
    }
}
