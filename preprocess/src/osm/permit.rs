//! Whether and when one kind of traveller may go one way along a street or through a node.

use super::{
    access::{Access, Keys},
    conditional::Calendar,
    element::{SIDES, Tags},
    times::{TimeSets, Times},
};

/// What a traveller may do, outside the times at which the way is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Permit {
    pub access: Access,
    pub closed: Times,
}

impl Permit {
    pub const NONE: Self = Self { access: Access::No, closed: Times::NEVER };

    pub fn is_open(self) -> bool {
        self.access != Access::No
    }
}

/// What holds where the traveller's own keys say nothing.
#[derive(Clone, Copy)]
pub struct Usual {
    pub access: Access,
    /// The most that the general `access` tag can grant. It opens a barrier, but puts no cars on a footway.
    pub ceiling: Access,
}

impl Usual {
    pub fn on_way(is_open: bool) -> Self {
        Self { access: Access::yes_if(is_open), ceiling: Access::yes_if(is_open) }
    }
}

/// Who may pass at each moment.
pub struct Timeline {
    /// By [`Access`]. Every moment is in exactly one.
    times: [Times; 5],
    /// A restriction holds at times that cannot be read.
    is_doubtful: bool,
}

impl Timeline {
    fn always(access: Access) -> Self {
        Self { times: Access::ALL.map(|level| Times::always_if(level == access)), is_doubtful: false }
    }

    /// Closed at all other times.
    pub fn open_at(when: Times, sets: &mut TimeSets) -> Self {
        let mut timeline = Self::always(Access::No);
        timeline.set(Access::Yes, when, sets);
        timeline
    }

    /// Each tag overrides the more general ones. A kind of traveller counts before a direction, and that before a
    /// condition.
    pub fn read(tags: Tags, keys: Keys, side: usize, usual: Usual, calendar: &mut Calendar) -> Self {
        let mut timeline = Self::always(usual.access);
        // Leave for a few, such as deliveries, does not open a way that is otherwise closed.
        let granted = |value: &str, ceiling: Access, otherwise: Access| {
            let access = Access::parse(value)?.min(ceiling);
            Some(if access == Access::Private && otherwise == Access::No { Access::No } else { access })
        };
        let mut plain = usual.access;
        for &key in ["access"].iter().chain(keys.iter().rev()) {
            let ceiling = if key == "access" { usual.ceiling } else { Access::Yes };
            for direction in ["", SIDES[side]] {
                if let Some(access) = granted(tags.get_path(&[key, direction]), ceiling, usual.access) {
                    plain = access;
                    timeline = Self::always(access);
                }
                for clause in calendar.clauses(tags.get_path(&[key, direction, "conditional"])) {
                    match (granted(clause.value, ceiling, plain), clause.times) {
                        (Some(access), Some(times)) => timeline.set(access, times, &mut calendar.sets),
                        (Some(access), None) => timeline.is_doubtful |= access <= Access::Limited,
                        (None, _) => {}
                    }
                }
            }
        }
        timeline
    }

    fn set(&mut self, access: Access, when: Times, sets: &mut TimeSets) {
        for (level, times) in Access::ALL.into_iter().zip(&mut self.times) {
            *times = if level == access { sets.union(*times, when) } else { sets.difference(*times, when) };
        }
    }

    /// Closes it at these times, which are `None` if they cannot be read.
    pub fn close(&mut self, when: Option<Times>, sets: &mut TimeSets) {
        match when {
            Some(when) => self.set(Access::No, when, sets),
            None => self.is_doubtful = true,
        }
    }

    /// A way that is ever open to through traffic is closed whenever it is not. Any other is local while it is open.
    ///
    /// In doubt it is local too: nobody is sent through it, and whatever lies on it can still be reached.
    pub fn permit(self, sets: &mut TimeSets) -> Permit {
        let is_held = |access: &Access| self.times[*access as usize] != Times::NEVER;
        let Some(best) = Access::ALL[1..].iter().copied().rfind(is_held) else { return Permit::NONE };
        let [mut closed, private, limited, ..] = self.times;
        if !best.is_local() {
            let local = sets.union(private, limited);
            closed = sets.union(closed, local);
        }
        Permit { access: if self.is_doubtful { best.min(Access::Limited) } else { best }, closed }
    }
}
