//! Lower bounds on the time between any two stops, from the times to and from a few stops at the network's edge
//! (ALT: Goldberg and Harrelson, 2005).

/// The walking speed that they allow for, in metres per second.
pub const FASTEST_WALK: u32 = 2;
pub const POTENTIAL_COUNT: usize = 16;

/// For one stop: seconds from 0 up. No ride or transfer lowers any of them by more than the time that it takes.
pub type Potentials = [i16; POTENTIAL_COUNT];
