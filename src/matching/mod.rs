//! Who should ride with whom. [`carpool`](crate::carpool) solves one party, and this module chooses the parties.
//!
//! Solving a party takes milliseconds, and there are far too many to try. So every pair has a lower bound on its cost,
//! which is raised only while the pair looks like one of the best. `docs/matching.md` has the method.

mod assignment;
mod bounds;
mod heaviest;
mod pairing;
mod pairs;
mod pool;
mod progress;
mod ranking;
mod seats;
mod traits;

pub use assignment::{AloneReason, assign};
pub use pool::{Car, Offer, Pool, Seeker};
pub use progress::{AssignProgress, AssignStage, Cancelled, Reporter};
pub use ranking::{best_car, best_pairs};
pub use traits::Traits;
