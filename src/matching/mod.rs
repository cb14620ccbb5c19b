//! Who should ride with whom. [`carpool`](crate::carpool) solves one party, and this module chooses the parties.

mod best_offers;
mod offer_bounds;

pub use best_offers::best_offers;
