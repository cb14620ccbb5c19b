//! A place that was found, by name or by position.

use crate::network::{ArchivedLandmark, ArchivedPlaces, ArchivedTimetable, PlaceCategory, Point, StopId};

/// What a name belongs to.
#[derive(Clone, Copy, PartialEq)]
pub enum MapObject {
    Stop(StopId),
    Street,
    Address {
        /// The number is not mapped, and its position comes from its neighbours.
        is_estimate: bool,
    },
    /// A landmark, a district or a settlement.
    Landmark(PlaceCategory),
}

pub struct NamedPlace {
    pub object: MapObject,
    pub name: String,
    pub point: Point,
}

impl NamedPlace {
    pub(super) fn stop(table: &ArchivedTimetable, id: StopId) -> Self {
        let stop = table.stop(id);
        Self { object: MapObject::Stop(id), name: table.strings.get(stop.name).to_owned(), point: stop.point }
    }

    pub(super) fn landmark(places: &ArchivedPlaces, landmark: &ArchivedLandmark) -> Self {
        let name = places.strings.get(landmark.name).to_owned();
        Self { object: MapObject::Landmark(landmark.category), name, point: landmark.point }
    }
}
