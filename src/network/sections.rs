//! An open network: a view of each section of its file.

use super::{
    feed_details::ArchivedFeedDetails,
    geometry::{Bounds, Point},
    heights::ArchivedHeights,
    ids::{LineId, StopId, StringId},
    lists::ArchivedLists,
    manifest::Manifest,
    parking::CarParks,
    places::ArchivedPlaces,
    potentials::Potentials,
    scenery::ArchivedScenery,
    stations::{ArchivedStationChange, LinkUse, Stations, StopLink, StraightCrossing},
    step_free::StepFree,
    streets::ArchivedStreets,
    timetable::{ArchivedTimetable, Transfer},
    traffic::Traffic,
    translations::{ArchivedTranslations, MAX_FEED_VERSIONS, Subject},
    zone::{ArchivedStopZone, ArchivedZone},
};

/// The sections of an open file. Their indices have been validated, so following them cannot panic.
pub struct Network<'a> {
    /// Of the file.
    pub format_version: u32,
    pub manifest: Manifest,
    /// Never empty. The first is the network's own.
    pub zones: &'a [ArchivedZone],
    pub streets: &'a ArchivedStreets,
    pub timetable: &'a ArchivedTimetable,
    /// By stop: the transfers that lead to it, or none where those are the ones that lead from it. Each names the stop
    /// that it comes from, and has its rules as seen from this one.
    pub transfers_in: Option<&'a ArchivedLists<Transfer>>,
    /// By stop, or empty.
    pub potentials: &'a [rkyv::Archived<Potentials>],
    /// The stops whose clocks are not the network's, sorted by site.
    pub(super) stop_zones: &'a [ArchivedStopZone],
    pub stations: Stations<'a>,
    pub step_free: StepFree<'a>,
    pub feed_details: Option<&'a ArchivedFeedDetails>,
    pub parking: CarParks<'a>,
    pub lay_bys: CarParks<'a>,
    pub traffic: Traffic<'a>,
    pub scenery: Option<&'a ArchivedScenery>,
    pub places: Option<&'a ArchivedPlaces>,
    pub translations: Option<&'a ArchivedTranslations>,
    pub heights: Option<&'a ArchivedHeights>,
}

impl<'a> Network<'a> {
    /// The network's own time zone.
    pub fn zone(&self) -> &'a ArchivedZone {
        &self.zones[0]
    }

    /// The zone of the clocks at `stop`.
    pub fn zone_at(&self, stop: StopId) -> &'a ArchivedZone {
        let site = self.timetable.stop(stop).site;
        match self.stop_zones.binary_search_by_key(&site, |entry| entry.site) {
            Ok(index) => &self.zones[usize::from(self.stop_zones[index].zone.to_native())],
            Err(_) => self.zone(),
        }
    }

    /// The short or the long `name` of a line in other languages.
    pub fn line_versions(&self, line: LineId, name: StringId) -> Vec<&'a str> {
        let Some(translations) = self.translations else { return Vec::new() };
        let versions = translations.owned_by(Subject::Line, self.timetable.strings.get(name), line.index());
        versions
            .iter()
            .take(MAX_FEED_VERSIONS)
            .map(|version| translations.strings.get(version.text))
            .collect()
    }

    /// Whether `stop` is reached only through the entrances of its station.
    pub fn has_entrances(&self, stop: StopId) -> bool {
        !self.stations.links_of(self.timetable.stop(stop).site).is_empty()
    }

    /// The ways between `stop` and the streets. A stop in the open has one, which serves every use.
    #[inline]
    pub fn stop_links(&self, stop: StopId, used: LinkUse) -> impl Iterator<Item = StopLink> + use<'a> {
        let stop = self.timetable.stop(stop);
        let of_station = self.stations.links_of(stop.site);
        let own = StopLink { node: stop.node, gap: stop.link_length.to_native(), ..StopLink::at(stop.point) };
        let by_entrances = of_station.iter().filter(move |entry| entry.is_for(used));
        of_station
            .is_empty()
            .then_some(own)
            .into_iter()
            .chain(by_entrances.map(|entry| entry.link.to_native()))
    }

    /// What the feed says of the walk from one stop to another.
    pub fn station_change(&self, from: StopId, to: StopId) -> Option<&'a ArchivedStationChange> {
        self.stations.change(self.timetable.stop(from).site, self.timetable.stop(to).site)
    }

    /// The walk from one stop to another where there is no street to follow.
    pub fn straight_crossing(
        &self,
        from: StopId,
        to: StopId,
        in_wheelchair: bool,
    ) -> Option<StraightCrossing> {
        let links = |stop, is_exit| Vec::from_iter(self.stop_links(stop, LinkUse { is_exit, in_wheelchair }));
        StraightCrossing::between(&links(from, true), &links(to, false))
    }

    /// The box around all streets and stops.
    pub fn bounds(&self) -> Bounds {
        let [west, south, east, north] = self.manifest.bounds;
        Bounds { south_west: Point::new(south, west), north_east: Point::new(north, east) }
    }
}
