//! Searches on a whole network, given as the strokes that draw them.

mod carpool;
mod memory;
mod product;
mod race;
mod relaxed;
mod rounds;
mod space;
mod spelling;

pub use carpool::Searches;
pub use memory::Memory;
pub use product::{Diagram, Product};
pub use race::Race;
pub use rounds::Rounds;
pub use spelling::Spelling;
