//! Tells the lab what a search knew of the parts that it keeps as tables.

use super::search::MeetingSearch;
use crate::{route::one_to_all::QueryNode, search::observe};

impl MeetingSearch<'_> {
    /// For the first passenger. The ride and the driver's last part are observed as they are searched.
    pub fn show_tables(&self) {
        for seed in &self.seeds {
            observe!(Reach { search: 1, site: seed.spot.site.into(), seconds: seed.driven });
        }
        let parts = &self.people.passengers[0];
        for site in 0..self.ride_query.network.streets.node_count() as u32 {
            let node = QueryNode::from(site);
            if let Some(seconds) = parts.near(node) {
                observe!(Reach { search: 0, site, seconds });
            }
            if let Some(time) = self.far_parts[0].as_ref().and_then(|far| far.shortest(node)) {
                observe!(Reach { search: 4, site, seconds: time.get() });
            }
        }
    }
}
