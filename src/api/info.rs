//! What a network holds.

use super::{
    example::Example,
    service_period::{self, ServicePeriod},
    time,
};
use crate::network::{FORMAT_VERSION, Mode, NetworkFile, way_flags};

reply_types! {
    pub struct Info {
        pub name: String,
        pub format_version: u32,
        /// Of the file, in bytes.
        pub size: u32,
        /// West, south, east and north.
        pub bounds: [f64; 4],
        pub time_zone: String,
        /// Credits that must be shown with the data.
        pub attribution: Vec<String>,
        /// Those that some street or line offers.
        pub modes: Vec<Mode>,
        pub service_periods: Vec<ServicePeriod>,
        pub counts: NetworkCounts,
        /// A journey to show first.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub example: Option<ExampleJourney>,
    }

    pub struct NetworkCounts {
        pub junctions: u32,
        /// Stretches between junctions.
        pub streets: u32,
        pub stops: u32,
        pub lines: u32,
        pub trips: u32,
        pub car_parks: u32,
        /// 0 if driving takes equally long at all hours.
        pub speed_profiles: u32,
    }

    pub struct ExampleJourney {
        pub from: Coordinates,
        pub to: Coordinates,
        /// Now if the timetable covers it, otherwise a busy morning.
        pub depart_at: String,
    }

    pub struct Coordinates {
        pub lat: f64,
        pub lon: f64,
    }
}

pub(crate) fn info(file: &NetworkFile, example: &Example, now: i64) -> Info {
    let network = file.network();
    let (streets, table, bounds) = (network.streets, network.timetable, network.bounds());
    let offers = |flag| streets.ways.iter().any(|way| way.has(flag));
    let mut modes: Vec<Mode> = table.lines.iter().map(|line| line.mode).chain([Mode::Walk]).collect();
    modes.extend(offers(way_flags::BIKE_CONNECTED).then_some(Mode::Bike));
    modes.extend(offers(way_flags::CAR_CONNECTED).then_some(Mode::Car));
    modes.sort();
    modes.dedup();
    Info {
        name: network.manifest.description.name.clone(),
        format_version: FORMAT_VERSION,
        size: file.size() as u32,
        bounds: [
            bounds.south_west.lon(),
            bounds.south_west.lat(),
            bounds.north_east.lon(),
            bounds.north_east.lat(),
        ],
        time_zone: network.zone().name.to_string(),
        attribution: network.manifest.description.attribution.clone(),
        modes,
        service_periods: service_period::periods(network),
        counts: NetworkCounts {
            junctions: streets.node_count() as u32,
            streets: streets.edges.len() as u32,
            stops: table.stops_by_id.len() as u32,
            lines: table.lines.len() as u32,
            trips: table.trips.len() as u32,
            car_parks: network.parking.car_parks.len() as u32,
            speed_profiles: network.traffic.profiles.len() as u32,
        },
        example: example.places(network).map(|[from, to]| ExampleJourney {
            from: Coordinates { lat: from.lat(), lon: from.lon() },
            to: Coordinates { lat: to.lat(), lon: to.lon() },
            depart_at: time::format(example.time(network, now), network.zone()),
        }),
    }
}
