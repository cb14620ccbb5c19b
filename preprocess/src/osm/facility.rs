//! Who may leave a car in a car park, or stop one in a lay-by, going by its tags.

use waymeet::network::{Interner, StringId};

use super::{
    access::{Access, CAR},
    element::{Tags, printable},
    units::duration,
};

/// In seconds: a shorter `maxstay` leaves no time to go on by other means and come back.
const MIN_STAY: f64 = 3.0 * 3600.0;

/// What the tags say of a car park, an entrance to one, or a lay-by.
#[derive(Clone, Copy)]
pub struct Facility {
    pub name: StringId,
    pub park_and_ride: bool,
    pub is_entrance: bool,
    /// Cars only stop there.
    pub is_lay_by: bool,
    pub is_public: bool,
    /// The tags say that it is public, and do not merely fail to deny it.
    pub is_advertised: bool,
}

impl Facility {
    pub fn read(tags: Tags, names: &mut Interner) -> Option<Self> {
        if !is_for_parking(tags) {
            return None;
        }
        let is_entrance = tags.get("amenity") == "parking_entrance";
        let park_and_ride = tags.affirms("park_ride");
        let is_car_park =
            tags.get("amenity").starts_with("parking") && (park_and_ride || takes_long_stays(tags));
        let is_lay_by = !is_car_park && !is_entrance && is_for_stopping(tags);
        // The customers of a park-and-ride are the passengers.
        let least = if park_and_ride { Access::Limited } else { Access::Yes };
        let is_public = Access::stated(tags, CAR).unwrap_or(Access::Yes) >= least
            && !tags.affirms("disused")
            && (is_car_park || is_lay_by)
            && (park_and_ride || !is_for_other_vehicles(tags));
        let is_advertised = park_and_ride || tags.affirms("fee") || Access::stated(tags, CAR).is_some();
        let name = names.intern(&printable(tags.get("name")));
        Some(Self { name, park_and_ride, is_entrance, is_lay_by, is_public, is_advertised })
    }
}

pub fn is_for_parking(tags: Tags) -> bool {
    matches!(tags.get("amenity"), "parking" | "parking_entrance" | "car_pooling" | "kiss_and_ride")
        || tags.get("highway") == "rest_area"
}

fn is_for_stopping(tags: Tags) -> bool {
    tags.get("parking") == "layby"
        || tags.get("highway") == "rest_area"
        || matches!(tags.get("amenity"), "car_pooling" | "kiss_and_ride")
        || tags.affirms("kiss_ride")
}

fn is_for_other_vehicles(tags: Tags) -> bool {
    !tags.affirms("motorcar")
        && ["hgv", "bus", "tourist_bus", "motorcycle", "motorhome", "disabled"]
            .iter()
            .any(|key| matches!(tags.get(key), "designated" | "only"))
}

fn takes_long_stays(tags: Tags) -> bool {
    let kind = tags.get("parking");
    let is_rented = matches!(kind, "carports" | "garage_boxes" | "sheds");
    let is_roadside =
        matches!(kind, "lane" | "street_side" | "on_kerb" | "half_on_kerb" | "shoulder" | "layby");
    // A bare number could be minutes or hours.
    let stay = Some(tags.get("maxstay")).filter(|stay| stay.parse::<f64>().is_err()).and_then(duration);
    !(is_rented || is_roadside) && stay.is_none_or(|seconds| seconds >= MIN_STAY)
}
