//! Tells the lab what a sweep knew of the parts that it keeps as tables.

use super::Sweep;
use crate::{route::one_to_all::QueryNode, search::observe, units::Seconds};

impl Sweep<'_> {
    /// After a run, for the first passenger. The ride and the driver's last part are observed as they are searched.
    pub fn show_tables(&self) {
        for seed in &self.seeds {
            observe!(Reach { search: 1, site: seed.site.into(), seconds: seed.driven });
        }
        for site in 0..self.party.driver.query.network.streets.node_count() as u32 {
            let node = QueryNode::from(site);
            if let Some(time) = self.near.first().and_then(|near| near.get(node)) {
                observe!(Reach { search: 0, site, seconds: time.get() });
            }
            if let Some(Some(far)) = self.far.first() {
                let riding = far.entries(node).map(|entry| entry.end - entry.start);
                for time in riding.chain(far.end_without_rides(node, Seconds::ZERO)) {
                    observe!(Reach { search: 4, site, seconds: time.get() });
                }
            }
        }
    }
}
