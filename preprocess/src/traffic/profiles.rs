//! Works out the profile of each street from the rows.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use waymeet::network::{QUARTERS_PER_WEEK, RoadClass, SpeedProfile, SpeedProfiles};

use super::{
    TrafficError,
    rows::{Road, Rows, Slowdown, Speed},
};
use crate::{
    osm::Street,
    report::{Outcome, Report},
};

const FREE_FLOW: SpeedProfile = [100; QUARTERS_PER_WEEK];
/// They take 336 MB.
const MAX_PROFILES: usize = 500_000;

#[derive(Default)]
pub struct Assignment {
    pub profiles: Vec<SpeedProfile>,
    /// By OpenStreetMap way and side. Ways that are never slowed are left out.
    by_way: FxHashMap<i64, [u32; 2]>,
}

impl Assignment {
    pub fn new(rows: &Rows, streets: &[Street], report: &mut Report) -> Result<Self, TrafficError> {
        let mut assignment = Self::default();
        if rows.by_road.is_empty() {
            return Ok(assignment);
        }
        let mut painter = Painter { rows, used: FxHashSet::default(), too_fast: BTreeMap::new() };
        let mut of_class: FxHashMap<(RoadClass, u8), SpeedProfile> = FxHashMap::default();
        let mut indices = FxHashMap::from_iter([(FREE_FLOW, SpeedProfiles::NONE)]);
        for Street { id, way, .. } in streets.iter().filter(|street| street.way.ferry_pace == 0) {
            let sides = [0, 1].map(|side| {
                let normal = way.speed_with_passengers(side);
                if normal == 0 {
                    return SpeedProfiles::NONE;
                }
                let mut profile = *of_class.entry((way.class, normal)).or_insert_with(|| {
                    let mut profile = FREE_FLOW;
                    painter.paint(&mut profile, Road::All, side, normal);
                    painter.paint(&mut profile, Road::Class(way.class), side, normal);
                    profile
                });
                painter.paint(&mut profile, Road::Way(*id), side, normal);
                *indices.entry(profile).or_insert_with(|| {
                    assignment.profiles.push(profile);
                    assignment.profiles.len() as u32 - 1
                })
            });
            if sides != [SpeedProfiles::NONE; 2] {
                assignment.by_way.insert(*id, sides);
            }
            if assignment.profiles.len() > MAX_PROFILES {
                return Err(TrafficError::Limit { limit: MAX_PROFILES, unit: "different profiles" });
            }
        }
        painter.report(report);
        Ok(assignment)
    }

    /// By side: an index into `profiles`, or [`SpeedProfiles::NONE`].
    pub fn of(&self, way: i64) -> [u32; 2] {
        self.by_way.get(&way).copied().unwrap_or([SpeedProfiles::NONE; 2])
    }
}

/// Lays rows over a profile, and remembers those that could not do what they ask.
struct Painter<'a> {
    rows: &'a Rows,
    /// The ways and sides that cars use, of those with rows.
    used: FxHashSet<(i64, usize)>,
    /// By road: its first row that asks for more than the normal speed, and that speed.
    too_fast: BTreeMap<Road, (&'a Slowdown, u8)>,
}

impl Painter<'_> {
    fn paint(&mut self, profile: &mut SpeedProfile, road: Road, side: usize, normal: u8) {
        let Some(rows) = self.rows.by_road.get(&road) else { return };
        if let Road::Way(id) = road {
            self.used.insert((id, side));
        }
        for row in rows.iter().filter(|row| row.sides[side]) {
            let percent = match row.speed {
                Speed::Percent(percent) => percent.round(),
                Speed::KilometresPerHour(speed) => (speed * 100.0 / f32::from(normal)).round(),
            };
            if percent > 100.0 {
                self.too_fast.entry(road).or_insert((row, normal));
            }
            row.period.quarters().for_each(|quarter| profile[quarter] = percent.clamp(1.0, 100.0) as u8);
        }
    }

    fn report(&self, report: &mut Report) {
        let mut note = |kind, row: &Slowdown, detail| {
            report.add(
                Outcome::Noted,
                kind,
                &self.rows.files[row.file as usize],
                Some(row.line.into()),
                detail,
            );
        };
        for (road, &(row, normal)) in &self.too_fast {
            let subject = match road {
                Road::Way(id) => format!("way {id} is"),
                _ => "some of these roads are".to_owned(),
            };
            let detail = format!("{subject} driven at {normal} km/h without traffic");
            note("roads given more than their normal speed, held to it", row, detail);
        }
        for (road, rows) in &self.rows.by_road {
            let &Road::Way(id) = road else { continue };
            let is_idle =
                |row: &&Slowdown| (0..2).all(|side| !row.sides[side] || !self.used.contains(&(id, side)));
            if let Some(row) = rows.iter().find(is_idle) {
                note(
                    "speeds for ways that are off the map, or closed to cars that way",
                    row,
                    format!("way {id}"),
                );
            }
        }
    }
}
