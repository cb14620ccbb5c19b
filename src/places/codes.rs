//! Finds stops by the code on their sign, or by their id.

use crate::network::{Lists, Network, StopId};

/// Positions in the list of all codes and then all ids, in buckets by a hash that ignores case.
pub struct Codes(Lists<u32>);

fn bucket_of(code: &[u8], count: usize) -> usize {
    let mix = |hash: u32, byte: &u8| hash.wrapping_mul(131).wrapping_add(byte.to_ascii_lowercase().into());
    code.iter().fold(0, mix) as usize % count
}

fn code_at<'a>(network: &Network<'a>, position: usize) -> (StopId, &'a [u8]) {
    let (table, code_count) = (network.timetable, network.places.map_or(0, |places| places.stop_codes.len()));
    match network.places.filter(|_| position < code_count) {
        Some(places) => {
            let code = &places.stop_codes[position];
            (code.stop, places.strings.bytes_of(code.code))
        }
        None => {
            let id = table.stops_by_id[position - code_count];
            (id, table.strings.bytes_of(table.stop(id).id))
        }
    }
}

impl Codes {
    pub fn of(network: &Network) -> Self {
        let count =
            network.timetable.stops_by_id.len() + network.places.map_or(0, |places| places.stop_codes.len());
        let pair = |position| (bucket_of(code_at(network, position).1, count + 1), position as u32);
        Self(Lists::grouped(count + 1, (0..count).map(pair).collect()))
    }

    /// Those with the code come before those with the id.
    pub fn stops(&self, network: &Network, text: &str) -> impl Iterator<Item = StopId> {
        let bucket = self.0.get(bucket_of(text.as_bytes(), self.0.count()));
        bucket.iter().filter_map(move |&position| {
            let (stop, code) = code_at(network, position as usize);
            (!text.is_empty() && code.eq_ignore_ascii_case(text.as_bytes())).then_some(stop)
        })
    }
}
