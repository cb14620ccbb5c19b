//! The car parks where the public may leave a car, and the lay-bys where it may only stop one.

use rkyv::{Archive, Serialize};

use super::{geometry::Point, ids::NodeId};

/// A car park or a lay-by, tied to one node of the streets.
#[derive(Archive, Serialize, Clone, Debug, PartialEq)]
pub struct CarPark {
    /// Where the car is left and the walk begins.
    pub node: NodeId,
    /// The middle of the car park.
    pub point: Point,
    /// May be empty.
    pub name: String,
    /// Meant for those who go on by public transport.
    pub park_and_ride: bool,
}

/// The car parks of an open file, or its lay-bys.
#[derive(Clone, Copy)]
pub struct CarParks<'a> {
    /// Sorted by node, with at most one at each.
    pub car_parks: &'a [ArchivedCarPark],
}

impl<'a> CarParks<'a> {
    /// The car park at `node`, if there is one.
    #[inline]
    pub fn at(&self, node: NodeId) -> Option<&'a ArchivedCarPark> {
        let index = self.car_parks.binary_search_by_key(&node, |car_park| car_park.node).ok()?;
        Some(&self.car_parks[index])
    }
}
