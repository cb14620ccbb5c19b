//! One file for each request. A handler finishes resolving its request, runs the search, and builds the reply or
//! has the lack of one explained.

pub(super) mod alternatives;
pub(super) mod assign;
pub(super) mod carpool;
mod company;
pub(super) mod departures;
pub(super) mod example;
pub(super) mod info;
pub(super) mod isochrone;
pub(super) mod k_shortest;
pub(super) mod map_tile;
pub(super) mod match_offers;
pub(super) mod matrix;
mod people;
pub(super) mod places;
pub(super) mod plan;
pub(super) mod round_trip;
pub(super) mod route;
