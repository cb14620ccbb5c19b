//! The hook through which the lab watches searches.
//!
//! A search says what it does with `observe!`. Without the `lab` feature that macro is empty, and this module absent.

use std::{cell::RefCell, rc::Rc};

use serde::Serialize;

use super::graph::{Cost, Node};

/// `js/src/lab/types.ts` describes each to users.
#[derive(Serialize, Clone, Debug, PartialEq)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Event {
    // Searches with one label a node.
    Improve {
        tail: Option<Node>,
        head: Node,
        cost: Cost,
        key: Cost,
    },
    Keep {
        tail: Node,
        head: Node,
        cost: Cost,
    },
    Settle {
        node: Node,
        cost: Cost,
        parent: Option<Node>,
    },
    Side {
        backward: bool,
    },
    Meet {
        node: Node,
        cost: Cost,
    },
    Round {
        round: usize,
    },
    Landmark {
        node: Node,
    },
    Bounds {
        bounds: Vec<(Node, Cost)>,
    },

    // Searches with many.
    Label {
        label: u32,
        parent: Option<u32>,
        node: Node,
        cost: Cost,
    },
    #[serde(rename = "take")]
    SettleLabel {
        label: u32,
    },
    Park {
        label: u32,
    },
    Wake {
        label: u32,
    },
    Credit {
        node: Node,
        credit: i32,
    },
    Cut {
        tail: Node,
        head: Node,
    },
    Refuse {
        node: Node,
        cost: Cost,
        by: u32,
    },
    Evict {
        label: u32,
    },

    // Yen.
    Branch {
        root: Vec<Node>,
        bound: Cost,
    },
    Spur {
        root: Vec<Node>,
        banned: Vec<Node>,
    },
    Explore {
        nodes: Vec<Node>,
        cost: Cost,
    },
    Candidate {
        nodes: Vec<Node>,
        cost: Cost,
    },
    Barren,

    // REA.
    Ask {
        node: Node,
        rank: usize,
    },
    Offer {
        node: Node,
        tail: Node,
        tail_rank: usize,
        cost: Cost,
    },
    Rank {
        node: Node,
        tail: Node,
        tail_rank: usize,
        cost: Cost,
    },
    Exhausted {
        node: Node,
    },

    // Eppstein.
    Sidetrack {
        tail: Node,
        head: Node,
        loss: Cost,
    },
    Detour {
        sidetracks: Vec<(Node, Node)>,
        loss: Cost,
    },
    Follow {
        sidetracks: Vec<(Node, Node)>,
        loss: Cost,
    },

    // Answers.
    Path {
        nodes: Vec<Node>,
        cost: Cost,
    },
    Cycle {
        nodes: Vec<Node>,
        cost: Cost,
    },

    // RAPTOR, and the carpool's searches, which count from 0 in order of travel.
    Scan,
    Ride {
        tail: Node,
        head: Node,
    },
    Reach {
        search: usize,
        site: Node,
        seconds: i32,
    },
}

pub trait Observer: 'static {
    fn see(&mut self, event: Event);
}

thread_local! {
    static OBSERVER: RefCell<Option<Rc<RefCell<dyn Observer>>>> = const { RefCell::new(None) };
}

/// Shows `observer` the events of every search that `run` makes.
pub fn watch<O: Observer + Default, T>(observer: O, run: impl FnOnce() -> T) -> (O, T) {
    let shared = Rc::new(RefCell::new(observer));
    let outer = OBSERVER.replace(Some(shared.clone()));
    let result = run();
    OBSERVER.set(outer);
    (shared.take(), result)
}

pub fn report(event: impl FnOnce() -> Event) {
    if let Some(observer) = OBSERVER.with_borrow(Clone::clone) {
        let event = event();
        observer.borrow_mut().see(event);
    }
}
