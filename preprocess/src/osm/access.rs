//! The values of access tags, and the keys that speak of each kind of traveller.

use super::{
    element::{SIDES, Tags},
    units::height,
};

/// The access keys that speak of one kind of traveller, from the most specific. `access` stands above them all.
pub type Keys = &'static [&'static str];
pub const FOOT: Keys = &["foot"];
pub const BIKE: Keys = &["bicycle", "vehicle"];
pub const CAR: Keys = &["motorcar", "motor_vehicle", "vehicle"];
pub const CARPOOL: Keys = &["hov", "motorcar", "motor_vehicle", "vehicle"];

/// From the strictest to the most generous.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    No,
    /// Only for those who live, work or call there.
    Private,
    /// Open to anyone who is going there, but not for passing through.
    Limited,
    /// Open, but another way is meant to be used.
    Discouraged,
    Yes,
}

impl Access {
    pub const ALL: [Self; 5] = [Self::No, Self::Private, Self::Limited, Self::Discouraged, Self::Yes];

    /// Of several values, such as `delivery;destination`, the most generous counts.
    pub fn parse(value: &str) -> Option<Self> {
        let one = |word: &str| match word.trim() {
            "yes" | "designated" | "official" | "permissive" | "public" => Some(Self::Yes),
            "discouraged" | "use_sidepath" => Some(Self::Discouraged),
            "destination" | "customers" | "customer" | "visitors" => Some(Self::Limited),
            "private" | "permit" | "license" | "restricted" | "residents" | "employees" | "staff"
            | "members" | "delivery" => Some(Self::Private),
            "no" | "military" | "emergency" | "agricultural" | "forestry" | "psv" | "bus" | "taxi"
            | "hov" | "hgv" | "dismount" => Some(Self::No),
            _ => None,
        };
        value.split(';').filter_map(one).max()
    }

    /// What the plain tags say of the traveller, if anything.
    pub fn stated(tags: Tags, keys: Keys) -> Option<Self> {
        keys.iter().chain(&["access"]).find_map(|key| Self::parse(tags.get(key)))
    }

    pub fn yes_if(open: bool) -> Self {
        if open { Self::Yes } else { Self::No }
    }

    /// Whether it lets a traveller begin or end a leg, and no more.
    pub fn is_local(self) -> bool {
        matches!(self, Self::Private | Self::Limited)
    }
}

/// A value such as `limited` leaves the `usual` answer, so it opens no steps. A `no` for one side counts for both.
pub fn stops_wheelchairs(tags: Tags, usual: bool) -> bool {
    match [0, 1].map(|side| tags.on_side("wheelchair", side)) {
        ["no", _] | [_, "no"] => true,
        ["yes" | "designated", "yes" | "designated"] => false,
        _ => usual,
    }
}

/// Whether nobody can get along `side`, whoever has the right to.
pub fn is_impassable(tags: Tags, side: usize) -> bool {
    tags.on_side("impassable", side) == "yes" || tags.get("status") == "impassable"
}

/// On a crossing, which is tagged as a node or as a way, one high kerb of the two is enough.
pub fn has_high_kerb(tags: Tags) -> bool {
    /// In metres: the most that the wiki calls lowered.
    const LOWERED: f64 = 0.03;
    let kinds = ["", "both", "left", "right", SIDES[0], SIDES[1]].map(|side| tags.get_path(&["kerb", side]));
    if kinds.iter().any(|kind| matches!(*kind, "raised" | "regular" | "rolled")) {
        return true;
    }
    let keys: &[&str] =
        if tags.get("barrier") == "kerb" { &["kerb:height", "height"] } else { &["kerb:height"] };
    matches!(kinds[0], "" | "yes") && height(tags.first_of(keys)).is_some_and(|metres| metres > LOWERED)
}

/// Whether steps have a ramp for `user`. One that is mapped separately is another way.
pub fn has_ramp(tags: Tags, user: &str) -> bool {
    !matches!(tags.get_sub("ramp", user), "" | "no" | "separate")
}

/// Whether cars pay on `side`, if the tags say. A toll at some times counts at all times.
pub fn is_tolled(tags: Tags, side: usize) -> Option<bool> {
    ["toll:motorcar", "toll:motor_vehicle", "toll"].into_iter().find_map(|key| {
        let mut conditions = ["", SIDES[side]]
            .into_iter()
            .flat_map(|direction| tags.get_path(&[key, direction, "conditional"]).split(';'));
        // A condition with a comparison, such as `weight>3.5`, is about other vehicles.
        let charges = |clause: &str| clause.trim().starts_with("yes") && !clause.contains('>');
        match tags.on_side(key, side) {
            _ if conditions.any(charges) => Some(true),
            "" => None,
            value => Some(value != "no"),
        }
    })
}
