//! Lower bounds on the time between any two stops, from the times to and from a few stops at the network's edge
//! (ALT: Goldberg and Harrelson, 2005).

/// The bounds hold for walking at up to this many metres per second.
pub const FASTEST_WALK: u32 = 2;
/// How many potentials each stop has.
pub const POTENTIAL_COUNT: usize = 16;

/// The potentials of one stop, in seconds and never negative.
///
/// For stops `a` and `b` and each `i`, going from `a` to `b` takes at least `a[i] - b[i]` seconds.
pub type Potentials = [i16; POTENTIAL_COUNT];
