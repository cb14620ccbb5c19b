//! Finds stops by the code on their sign, or by their id, ignoring ASCII case.
//!
//! The *keys* are all the codes followed by all the ids. They stay in the file, and only their numbers are stored.

use crate::network::{Lists, Network, StopId};

/// A hash table of the keys.
pub struct Codes {
    buckets: Lists<u32>,
}

impl Codes {
    pub fn of(network: &Network) -> Self {
        let key_count = code_count(network) + network.timetable.stops_by_id.len();
        let bucket_count = key_count + 1;
        let pairs = (0..key_count).map(|number| {
            let (_, text) = key(network, number);
            (bucket_of(text, bucket_count), number as u32)
        });
        Self { buckets: Lists::grouped(bucket_count, pairs.collect()) }
    }

    /// The stops whose code is `text`, and then those whose id is.
    pub fn stops(&self, network: &Network, text: &str) -> impl Iterator<Item = StopId> {
        let text = text.as_bytes();
        let bucket =
            if text.is_empty() { &[] } else { self.buckets.get(bucket_of(text, self.buckets.count())) };
        let keys = bucket.iter().map(|&number| key(network, number as usize));
        keys.filter(|(_, key)| key.eq_ignore_ascii_case(text)).map(|(stop, _)| stop)
    }
}

fn code_count(network: &Network) -> usize {
    network.places.map_or(0, |places| places.stop_codes.len())
}

/// The stop and the text of a key.
fn key<'a>(network: &Network<'a>, number: usize) -> (StopId, &'a [u8]) {
    if let Some(places) = network.places
        && let Some(code) = places.stop_codes.get(number)
    {
        return (code.stop, places.strings.bytes_of(code.code));
    }
    let table = network.timetable;
    let stop = table.stops_by_id[number - code_count(network)];
    (stop, table.strings.bytes_of(table.stop(stop).id))
}

fn bucket_of(text: &[u8], bucket_count: usize) -> usize {
    let mut hash = 0_u32;
    for byte in text {
        hash = hash.wrapping_mul(131).wrapping_add(byte.to_ascii_lowercase().into());
    }
    hash as usize % bucket_count
}
