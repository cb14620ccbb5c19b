//! From a way's tags to the attributes that the engine routes on.

use waymeet::network::{ConditionId, Interner, Point, RoadClass, StreetMode, Way, way_flags};

use super::{
    access::{
        Access, BIKE, CAR, CARPOOL, FOOT, Keys, has_high_kerb, has_ramp, is_impassable, is_tolled,
        stops_wheelchairs,
    },
    conditional::Calendar,
    cycling::{Ride, Surroundings},
    element::{SIDES, Tags, printable},
    one_way::{against_bikes, against_cars, against_walkers, is_roundabout},
    permit::{Permit, Timeline, Usual},
    roadside::is_crossing,
    speed::car_speed,
    surface::{Surface, is_trail, stops_wheels},
    times::Times,
    walking::{Pavement, is_escalator, walk_effort},
};

/// In milliseconds per metre: 12 km/h, for ferries with no `duration`.
pub const USUAL_FERRY_PACE: u16 = 300;

/// A stretch of a way that has no gaps.
pub struct Street {
    pub id: i64,
    /// At least two, as indices into the map's nodes, none the same as the one before.
    pub nodes: Vec<usize>,
    /// The positions of `nodes`.
    pub line: Vec<Point>,
    pub way: Way,
}

/// The class of a way, and whether walkers, cyclists and cars may use it unless its tags say otherwise.
fn classify(tags: Tags) -> Option<(RoadClass, [bool; 3])> {
    const ALL: [bool; 3] = [true; 3];
    const CARS: [bool; 3] = [false, false, true];
    const WALKERS: [bool; 3] = [true, false, false];
    const NO_CARS: [bool; 3] = [true, true, false];
    let (class, users) = match tags.get("highway") {
        "motorway" | "motorway_link" => (RoadClass::Motorway, CARS),
        "trunk" | "trunk_link" => (RoadClass::Trunk, ALL),
        "primary" | "primary_link" => (RoadClass::Primary, ALL),
        "secondary" | "secondary_link" => (RoadClass::Secondary, ALL),
        "tertiary" | "tertiary_link" => (RoadClass::Tertiary, ALL),
        "unclassified" | "residential" | "living_street" | "road" => (RoadClass::Residential, ALL),
        "service" if tags.get("service") == "emergency_access" => (RoadClass::Service, NO_CARS),
        "service" => (RoadClass::Service, ALL),
        "busway" | "bus_guideway" => (RoadClass::Service, [false; 3]),
        "pedestrian" => (RoadClass::Pedestrian, WALKERS),
        "track" => (RoadClass::Track, ALL),
        "cycleway" => (RoadClass::Cycleway, NO_CARS),
        "path" => (RoadClass::Path, NO_CARS),
        "steps" => (RoadClass::Steps, WALKERS),
        "platform" => (RoadClass::Platform, WALKERS),
        "construction" | "proposed" | "abandoned" | "disused" | "razed" => return None,
        _ if tags.get("railway") == "platform" || tags.get("public_transport") == "platform" => {
            (RoadClass::Platform, WALKERS)
        }
        "footway" | "bridleway" | "corridor" | "elevator" => (RoadClass::Path, WALKERS),
        _ if tags.get("route") == "ferry" && continues_a_road(tags) => (RoadClass::Ferry, ALL),
        _ if tags.get("route") == "ferry" => (RoadClass::Ferry, NO_CARS),
        _ if tags.get("route") == "shuttle_train" => (RoadClass::Ferry, CARS),
        _ if tags.get("man_made") == "pier" => (RoadClass::Path, WALKERS),
        _ => return None,
    };
    Some((class, if tags.get("motorroad") == "yes" { [false, false, users[2]] } else { users }))
}

/// The `ferry` tag gives the class of the way that a ferry stands in for.
fn continues_a_road(ferry: Tags) -> bool {
    matches!(ferry.get("ferry"), "motorway" | "trunk" | "primary" | "secondary" | "tertiary" | "unclassified")
}

/// Whether it is a street of any kind, open or not.
pub fn is_street(tags: Tags) -> bool {
    classify(tags).is_some()
}

/// Whether a way belongs in the file for its own sake.
pub fn is_usable(way: &Way) -> bool {
    StreetMode::ALL.into_iter().any(|mode| way.is_for(mode)) || way.has(way_flags::HIGH_OCCUPANCY)
}

/// `None` for a way that is no street. The result may be closed to everyone.
pub fn street(
    tags: Tags,
    around: Surroundings,
    names: &mut Interner,
    calendar: &mut Calendar,
) -> Option<Way> {
    let (class, users) = classify(tags)?;
    let mut way = Way {
        name: names.intern(&printable(tags.get("name"))),
        reference: names.intern(&printable(tags.get("ref"))),
        ferry_pace: if class == RoadClass::Ferry { USUAL_FERRY_PACE } else { 0 },
        flags: flags(tags, class),
        class,
        ..Way::default()
    };
    if tags.get("disused") == "yes" {
        return Some(way);
    }
    let shut = times_shut(tags, class, calendar);
    for side in (0..2).filter(|&side| !is_impassable(tags, side)) {
        let mut reader = SideReader { tags, class, side, shut, calendar };
        let walk = reader.walking(users[0]);
        let riding = reader.riding(users[1]);
        let (drive, needs_passengers) = reader.driving(users[2]);
        let carpool = reader.carpooling(users[2]);
        way.walk_effort[side] = walk_effort(tags, class, walk.access);
        way.car_speed[side] = if drive.is_open() { car_speed(tags, side) } else { 0 };
        let (bike, ride) = reader.by_bike(riding, walk, way.walk_effort[side], around);
        way.bike_effort[side] = ride.effort;
        way.bike_stress[side] = ride.stress;
        way.bike_nuisance[side] = ride.nuisance;
        way.bike_way[side] = ride.way;
        for (mode, permit) in StreetMode::ALL.into_iter().zip([walk, bike, drive]) {
            way.closed_when[mode as usize][side] = calendar.sets.condition(permit.closed);
            restrict(&mut way, mode, side, permit.access);
        }
        if needs_passengers {
            way.flags |= way_flags::HIGH_OCCUPANCY;
        }
        if carpool.is_open() && !drive.is_open() {
            way.flags |= way_flags::HIGH_OCCUPANCY;
            way.carpool_speed[side] = car_speed(tags, side);
            way.closed_when[StreetMode::Car as usize][side] = calendar.sets.condition(carpool.closed);
        } else if carpool.is_open() && carpool.closed == Times::NEVER && drive.closed != Times::NEVER {
            way.carpool_speed[side] = way.car_speed[side];
        }
        if is_tolled(tags, side) == Some(true) {
            add_toll(&mut way, side);
        }
    }
    Some(way)
}

/// Makes one side local to `mode`, if `access` says so.
pub fn restrict(way: &mut Way, mode: StreetMode, side: usize, access: Access) {
    if access.is_local() {
        way.local_only[side] |= mode.bit();
    }
    // A ban on riding alone says nothing of whose land it is.
    if access == Access::Private && mode != StreetMode::Bike {
        way.flags |= way_flags::PRIVATE;
    }
}

/// Makes cars pay on one side.
pub fn add_toll(way: &mut Way, side: usize) {
    way.toll_free[1 - side] = !way.is_tolled(1 - side);
    way.toll_free[side] = false;
    way.flags |= way_flags::TOLL;
}

/// Closes one side to `mode`, and forgets what only that mode would have met there.
pub fn close(way: &mut Way, mode: StreetMode, side: usize) {
    way.local_only[side] &= !mode.bit();
    way.closed_when[mode as usize][side] = ConditionId::NEVER;
    match mode {
        StreetMode::Walk => way.walk_effort[side] = 0,
        StreetMode::Bike => way.bike_effort[side] = 0,
        StreetMode::Car => {
            way.car_speed[side] = 0;
            way.carpool_speed[side] = 0;
        }
    }
}

/// The times at which the way is closed to everyone, or `None` if its hours cannot be read.
fn times_shut(tags: Tags, class: RoadClass, calendar: &mut Calendar) -> Option<Times> {
    let out_of_season = calendar.out_of_season(tags);
    // The hours on a market square or a platform are those of its stalls or its trains.
    let has_other_use = ["amenity", "shop", "tourism"].iter().any(|key| tags.affirms(key));
    if class == RoadClass::Platform || (has_other_use && class != RoadClass::Ferry) {
        return Some(out_of_season);
    }
    let after_hours = calendar.after_hours(tags)?;
    Some(calendar.sets.union(out_of_season, after_hours))
}

/// Reads who may travel along one side of a way.
struct SideReader<'a> {
    tags: Tags<'a>,
    class: RoadClass,
    side: usize,
    shut: Option<Times>,
    calendar: &'a mut Calendar,
}

impl SideReader<'_> {
    fn timeline(&mut self, keys: Keys, is_usual: bool) -> Timeline {
        Timeline::read(self.tags, keys, self.side, Usual::on_way(is_usual), self.calendar)
    }

    fn permit(&mut self, mut timeline: Timeline, banned: Times) -> Permit {
        let sets = &mut self.calendar.sets;
        timeline.close(Some(banned), sets);
        timeline.close(self.shut, sets);
        let permit = timeline.permit(sets);
        match (self.class, permit.access) {
            (RoadClass::Ferry, Access::Private) => Permit::NONE,
            // Every passenger is a customer.
            (RoadClass::Ferry, Access::Limited) => Permit { access: Access::Yes, ..permit },
            _ => permit,
        }
    }

    /// A right of way does not make a climb passable.
    fn is_climb(&self) -> bool {
        let scale = self.tags.get("sac_scale");
        scale.contains("alpine")
            || matches!(scale, "T4" | "T5" | "T6")
            || self.tags.affirms("via_ferrata_scale")
    }

    fn walking(&mut self, is_usual: bool) -> Permit {
        if self.is_climb() {
            return Permit::NONE;
        }
        let timeline = self.timeline(FOOT, is_usual || Pavement::of(self.tags) == Pavement::Present);
        let banned = against_walkers(self.tags, self.side, self.calendar);
        self.permit(timeline, banned)
    }

    fn riding(&mut self, is_usual: bool) -> Permit {
        if self.is_climb() || self.class == RoadClass::Steps || is_trail(self.tags) {
            return Permit::NONE;
        }
        let timeline = self.timeline(BIKE, is_usual);
        let banned = against_bikes(self.tags, self.side, self.calendar);
        self.permit(timeline, banned)
    }

    fn stops_cars(&self) -> bool {
        matches!(self.class, RoadClass::Steps | RoadClass::Platform)
            || self.is_climb()
            || stops_wheels(self.tags, self.side)
    }

    /// Also returns whether only the lack of passengers keeps a car off it.
    fn driving(&mut self, is_usual: bool) -> (Permit, bool) {
        let tags = self.tags;
        if self.stops_cars() {
            return (Permit::NONE, false);
        }
        let mut timeline = self.timeline(CAR, is_usual);
        let reserved = self.reserved_for_carpools();
        timeline.close(Some(reserved), &mut self.calendar.sets);
        let banned = against_cars(tags, self.side, self.calendar);
        let mut permit = self.permit(timeline, banned);
        if permit.access == Access::Discouraged {
            permit.access = Access::Limited;
        }
        let admits_carpools =
            reserved == Times::ALWAYS || Access::parse(tags.on_side("hov", self.side)) == Some(Access::Yes);
        (permit, !permit.is_open() && admits_carpools && banned != Times::ALWAYS)
    }

    /// When the tags for high-occupancy vehicles let a car with one passenger drive through.
    fn carpooling(&mut self, is_usual: bool) -> Permit {
        let tags = self.tags;
        let names_carpools =
            |key: &&str| tags.on_side(key, self.side).split(';').any(|who| who.trim() == "hov");
        let is_named = CAR.iter().chain(&["access"]).any(names_carpools);
        let has_hov_tags = tags.0.iter().any(|(key, _)| key.starts_with("hov"));
        let needs_three = tags
            .0
            .iter()
            .any(|&(key, value)| key.starts_with("hov:minimum") && !matches!(value, "1" | "2" | "2+"));
        if !(is_named || has_hov_tags) || needs_three || self.stops_cars() || self.class == RoadClass::Ferry {
            return Permit::NONE;
        }
        let banned = against_cars(tags, self.side, self.calendar);
        let timeline = self.timeline(CARPOOL, is_usual);
        let mut permit = self.permit(timeline, banned);
        if !permit.is_open() {
            // The access tags close it to cars at large, and only its lanes or the value `hov` say whom it is for.
            let admitted = if is_named { Times::ALWAYS } else { self.reserved_for_carpools() };
            let timeline = Timeline::open_at(admitted, &mut self.calendar.sets);
            permit = self.permit(timeline, banned);
        }
        if permit.access == Access::Yes { permit } else { Permit::NONE }
    }

    /// The times at which every lane is for high-occupancy vehicles.
    fn reserved_for_carpools(&mut self) -> Times {
        let (tags, side) = (self.tags, self.side);
        let reserves =
            |value: &str| value.split('|').all(|lane| matches!(lane.trim(), "designated" | "only"));
        let admits_all =
            matches!(tags.first_on_side(&["motorcar", "motor_vehicle"], side), "yes" | "designated");
        let is_reserved = !admits_all && reserves(tags.first_on_side(&["hov:lanes", "hov"], side));
        let sided = |key| tags.get_path(&[key, SIDES[side], "conditional"]);
        let conditions = [
            tags.get("hov:conditional"),
            sided("hov"),
            tags.get("hov:lanes:conditional"),
            sided("hov:lanes"),
        ];
        conditions.into_iter().fold(Times::always_if(is_reserved), |reserved, text| {
            self.calendar.ban(reserved, text, |value| Some(reserves(value)))
        })
    }

    /// A bike is ridden where it may be, and otherwise pushed on the walkers' terms.
    fn by_bike(&self, riding: Permit, walk: Permit, walk_effort: u8, around: Surroundings) -> (Permit, Ride) {
        let (tags, class, side) = (self.tags, self.class, self.side);
        let may_push =
            walk.is_open() && !(class == RoadClass::Ferry && tags.on_side("bicycle", side) == "no");
        // A side has one speed, and the doors of a pedestrian zone must be reached outside the hours for riding too.
        let must_push = class == RoadClass::Pedestrian
            && may_push
            && riding.closed != walk.closed
            && walk.closed == Times::NEVER;
        let rides = riding.is_open() && !must_push;
        match class {
            _ if stops_wheels(tags, side) || !(rides || may_push) => (Permit::NONE, Ride::default()),
            RoadClass::Ferry => (if rides { riding } else { walk }, Ride::ABOARD),
            _ if rides => (riding, Ride::ridden(tags, class, side, riding.access, around)),
            _ => (walk, Ride::pushed(tags, class, walk_effort)),
        }
    }
}

fn flags(tags: Tags, class: RoadClass) -> u16 {
    let underground = tags.affirms("tunnel") && tags.get("tunnel") != "building_passage"
        || tags.get("location") == "underground"
        || tags.get("level").starts_with('-');
    let is_unpaved = class != RoadClass::Ferry && (0..2).any(|side| Surface::of(tags, side).is_unpaved);
    [
        (way_flags::TUNNEL, underground),
        (way_flags::BRIDGE, tags.affirms("bridge")),
        (way_flags::ROUNDABOUT, is_roundabout(tags)),
        (way_flags::LINK, tags.get("highway").ends_with("_link")),
        (way_flags::MOTORROAD, tags.get("motorroad") == "yes"),
        (way_flags::NO_WHEELCHAIR, bars_wheelchairs(tags, class)),
        (way_flags::UNPAVED, is_unpaved),
    ]
    .into_iter()
    .filter(|&(_, holds)| holds)
    .fold(0, |flags, (flag, _)| flags | flag)
}

fn bars_wheelchairs(tags: Tags, class: RoadClass) -> bool {
    let is_bumpy =
        |side| matches!(tags.on_side("smoothness", side), "very_bad" | "horrible" | "very_horrible");
    // A rough road may have a smooth pavement.
    let is_rough = class >= RoadClass::Pedestrian && (is_trail(tags) || (0..2).any(is_bumpy));
    let has_steps = class == RoadClass::Steps && !has_ramp(tags, "wheelchair");
    // The kerbs of any other way run along it.
    let has_kerb = is_crossing(tags) && has_high_kerb(tags);
    let is_blocked = (0..2).any(|side| stops_wheels(tags, side));
    is_escalator(tags) || stops_wheelchairs(tags, is_rough || has_steps || has_kerb || is_blocked)
}
