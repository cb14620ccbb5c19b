//! The hierarchies that were customized last. All the planners on one network share them.

use std::{
    convert::Infallible,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use super::{avoided::Avoided, cycling::Cycling};
use crate::{
    modes::StreetMode,
    recent::Recent,
    search::{Cch, Cost},
};

/// Everything that the weights of a hierarchy depend on.
#[derive(Clone, Default, PartialEq)]
pub struct Metric {
    pub mode: StreetMode,
    /// For a car that may turn as it likes and pass through any street. Its vertices are all plain.
    pub ignores_rules: bool,
    pub avoided: Avoided,
    pub cycling: Option<Cycling>,
    /// The cost of a weight of 1, where there are ferries. It decides what a crossing weighs.
    pub unit: Option<Cost>,
    /// By traffic profile: the percentage of the normal speed. Empty if no street is slowed.
    pub speeds: Vec<u8>,
}

pub struct Hierarchy {
    /// Over the mode's vertices. An arc's id is its [`ArcId`](crate::network::ArcId).
    pub cch: Cch,
    /// By direction and link: how much of its weight is a cyclist's discomfort.
    pub discomforts: OnceLock<[Vec<u32>; 2]>,
}

/// Holds `None` for streets that no hierarchy suits.
type Slot = Arc<OnceLock<Option<Arc<Hierarchy>>>>;

#[derive(Default)]
pub struct Hierarchies {
    /// Those with rules, and those without. Traffic calls for many of the second kind, which are small and quick to make.
    slots: Mutex<[Recent<Metric, Slot>; 2]>,
}

impl Hierarchies {
    /// A thread that asks for a hierarchy while another makes it waits for that one.
    pub fn get_or_make(&self, metric: &Metric, make: &dyn Fn() -> Option<Cch>) -> Option<Arc<Hierarchy>> {
        let made = || Some(Arc::new(Hierarchy { cch: make()?, discomforts: OnceLock::new() }));
        self.slot(metric).get_or_init(made).clone()
    }

    fn slot(&self, metric: &Metric) -> Slot {
        let mut slots = self.slots.lock().unwrap_or_else(PoisonError::into_inner);
        let of_its_kind = &mut slots[usize::from(metric.ignores_rules)];
        let Ok(slot) = of_its_kind.get_or_make::<Infallible>(metric.clone(), || Ok(Slot::default()));
        slot
    }
}
