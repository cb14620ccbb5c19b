//! Records the events of a search on a small graph, up to a limit on their number and size.

use crate::{
    api::{Error, ErrorCode},
    search::observer::{Event, Observer},
};

const MAX_EVENTS: usize = 100_000;
/// The most nodes in the paths of all events together.
const MAX_NODES: usize = 2_000_000;

/// Which events are recorded. Those of an algorithm's preparation would only distract from it.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Focus {
    #[default]
    All,
    /// Only the steps of Yen's algorithm and its answers, without the searches inside it.
    Branches,
    /// Everything from the start of the first backward search.
    FromBackwardSearch,
}

#[derive(Default)]
pub struct Log {
    focus: Focus,
    events: Vec<Event>,
    /// The nodes in the paths of all events so far.
    node_count: usize,
}

impl Log {
    pub fn new(focus: Focus) -> Self {
        Self { focus, ..Self::default() }
    }

    fn is_full(&self) -> bool {
        self.events.len() > MAX_EVENTS || self.node_count > MAX_NODES
    }

    /// The events in order, or an error if there were too many to record.
    pub fn finish(self) -> Result<Vec<Event>, Error> {
        if self.is_full() { Err(too_long()) } else { Ok(self.events) }
    }
}

/// The error for a search that exceeds the limits of a trace.
pub fn too_long() -> Error {
    let message = format!(
        "The trace is too long: the limits are {MAX_EVENTS} events, and {MAX_NODES} nodes in their paths. \
         Use a smaller graph, or ask for fewer paths."
    );
    Error::new(ErrorCode::LimitExceeded, message)
}

impl Observer for Log {
    fn see(&mut self, event: Event) {
        if self.focus == Focus::FromBackwardSearch && matches!(event, Event::Side { .. }) {
            self.focus = Focus::All;
        }
        let is_wanted = match self.focus {
            Focus::All => true,
            Focus::Branches => is_about_branches(&event),
            Focus::FromBackwardSearch => false,
        };
        if is_wanted && !self.is_full() {
            self.node_count += nodes_in(&event);
            self.events.push(event);
        }
    }
}

fn is_about_branches(event: &Event) -> bool {
    use Event::*;
    matches!(event, Branch { .. } | Spur { .. } | Explore { .. } | Candidate { .. } | Barren | Path { .. })
}

fn nodes_in(event: &Event) -> usize {
    use Event::*;
    match event {
        Branch { root, .. } | Spur { root, .. } => root.len(),
        Explore { nodes, .. } | Candidate { nodes, .. } | Path { nodes, .. } => nodes.len(),
        Detour { sidetracks, .. } | Follow { sidetracks, .. } => 2 * sidetracks.len(),
        _ => 0,
    }
}
