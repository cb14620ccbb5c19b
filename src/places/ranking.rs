//! Puts the places that fit a text in order, by fit, importance and distance.

use std::collections::BinaryHeap;

use super::{
    houses,
    index::{Entry, Index},
    matching::{Fit, Typed, WordSet},
    spot::{Spot, What},
    stops::{is_served, modes_at},
    words::{is_among, name_key},
};
use crate::network::{Network, Plane, Point};

/// For a typed article that the name lacks.
const STRAY_FILLER: u32 = 8;
/// For words that name the district or town, not the place. As much again is added towards its edge.
const IN_LOCALITY: u32 = 16;
/// People name the nearest town even some way outside it.
const LOCALITY_SLACK: f64 = 1.5;
/// For a street in place of a house on it.
const NO_SUCH_HOUSE: u32 = 34;
/// For each word that is passed over, when nothing fits all of them.
const IGNORED: u32 = 60;
/// Places that fit this much worse than the first are noise.
const MAX_SHORTFALL: u32 = 56;
/// In metres. Stops of one name within this are the two sides of a street, or the bays of a terminus.
const SAME_STOP: f64 = 400.0;
/// Bounds the work of passing over repeats.
const MAX_CANDIDATES: usize = 1000;

/// A locality that some of the typed words name.
struct Context {
    words: WordSet,
    plane: Plane,
    centre: Point,
    radius: f64,
}

struct Search<'a> {
    network: &'a Network<'a>,
    index: &'a Index,
    typed: Typed<'a>,
    contexts: Vec<Context>,
}

struct Match<'a> {
    cost: u32,
    point: Point,
    /// Of an address, and whether its position is an estimate.
    number: Option<(std::borrow::Cow<'a, str>, bool)>,
}

/// At most `count` places, the best first.
pub fn search(network: &Network, index: &Index, text: &str, near: Option<Point>, count: usize) -> Vec<Spot> {
    let search = Search::new(network, index, text);
    let mut found = stops_with_code(network, index, text.trim(), count);
    let mut is_lenient = false;
    let mut candidates = search.candidates(near, is_lenient);
    if candidates.is_empty() && found.is_empty() {
        is_lenient = true;
        candidates = search.candidates(near, is_lenient);
    }
    let (mut keys, mut limit): (Vec<String>, _) =
        (found.iter().map(|spot| name_key(&spot.name)).collect(), None);
    for _ in 0..MAX_CANDIDATES {
        let Some(key) = candidates.pop().filter(|_| found.len() < count) else { break };
        let id = !key as u32 as usize;
        let fit = search.typed.fit(index.words.get(id));
        let Some(fit) = fit.and_then(|fit| search.fit(id, fit, is_lenient)) else { continue };
        if fit.cost > *limit.get_or_insert(fit.cost + MAX_SHORTFALL) {
            continue;
        }
        let entry = &index.entries[id];
        let spot = match (fit.number, network.places) {
            (Some((number, is_estimate)), Some(places)) => {
                houses::address(places, id, &number, fit.point, is_estimate)
            }
            _ => Spot { what: entry.what, name: entry.name(network).to_owned(), point: fit.point },
        };
        let name = name_key(&spot.name);
        if !found.iter().zip(&keys).any(|(other, key)| *key == name && is_repeat(network, other, &spot)) {
            found.push(spot);
            keys.push(name);
        }
    }
    found
}

fn stops_with_code(network: &Network, index: &Index, text: &str, count: usize) -> Vec<Spot> {
    let (table, mut found) = (network.timetable, Vec::<Spot>::new());
    for id in index.codes.stops(network, text) {
        if found.len() < count && is_served(table, id) && found.iter().all(|spot| spot.what != What::Stop(id))
        {
            let stop = table.stop(id);
            let name = table.strings.get(stop.name).to_owned();
            found.push(Spot { what: What::Stop(id), name, point: stop.point });
        }
    }
    found
}

/// Of two places with one name.
fn is_repeat(network: &Network, a: &Spot, b: &Spot) -> bool {
    let is_alike = match (a.what, b.what) {
        (What::Stop(a), What::Stop(b)) => modes_at(network.timetable, a) == modes_at(network.timetable, b),
        (a, b) => a == b,
    };
    is_alike && Plane::around(a.point).metres_between(a.point, b.point) <= SAME_STOP
}

/// About 6 for each doubling, past the first few hundred metres.
fn cost_of_distance(metres: f64) -> u32 {
    (9.0 * (1.0 + metres / 600.0).ln()) as u32
}

impl<'a> Search<'a> {
    fn new(network: &'a Network<'a>, index: &'a Index, text: &str) -> Self {
        let typed = Typed::new(text, &index.vocabulary);
        let mut contexts = Vec::new();
        for id in index.localities.clone().filter(|&id| typed.touching(index.words.get(id)) != 0) {
            let Entry { point, radius, .. } = index.entries[id];
            let words = typed.starting(index.words.get(id)) & !typed.fillers;
            if words != 0 {
                contexts.push(Context {
                    words,
                    plane: Plane::around(point),
                    centre: point,
                    radius: f64::from(radius) * LOCALITY_SLACK,
                });
            }
        }
        Self { network, index, typed, contexts }
    }

    /// Each is its score and its entry, inverted so that the best is the greatest.
    fn candidates(&self, near: Option<Point>, is_lenient: bool) -> BinaryHeap<u64> {
        let typed = &self.typed;
        // A word after a number may be the letter of a door.
        let spare = typed.fillers | typed.numbers | typed.numbers << 1;
        let spare = self.contexts.iter().fold(spare, |set, context| set | context.words);
        let needed = if is_lenient { 0 } else { typed.all() & !spare };
        // With no hint from the caller, the middle of the network pulls, half as hard.
        let (near, slack) = near.map_or((self.index.centre, 2), |near| (near, 1));
        let plane = Plane::around(near);
        let mut candidates = BinaryHeap::new();
        let first = if typed.numbers == 0 { self.index.localities.start } else { 0 };
        // Namesakes mostly come together, and a region has many.
        let mut last: (&[u32], Option<Fit>) = (&[], None);
        self.for_each_touched(needed, first, &mut |id| {
            let (entry, name) = (&self.index.entries[id], self.index.words.get(id));
            if name != last.0 {
                last = (name, if needed & !typed.touching(name) == 0 { typed.fit(name) } else { None });
            }
            if let Some(fit) = last.1.and_then(|fit| self.fit(id, fit, is_lenient)) {
                let nearest = if fit.number.is_some() { fit.point } else { entry.bounds.nearest(near) };
                let distance = cost_of_distance(plane.metres_between(near, nearest)) / slack;
                let score = fit.cost + distance + u32::from(u8::MAX - entry.importance);
                candidates.push(!(u64::from(score) << 32 | id as u64));
            }
        });
        candidates
    }

    /// Visits the entries from `first` on that have the rarest `needed` word, or any typed word if none is needed.
    fn for_each_touched(&self, needed: WordSet, first: usize, visit: &mut dyn FnMut(usize)) {
        let users = |typed: WordSet| self.typed.taken_by(typed).map(|word| self.index.users.get(word));
        let each_needed = (0..WordSet::BITS).map(|position| needed & 1 << position).filter(|&bit| bit != 0);
        let rarest = each_needed.min_by_key(|&bit| users(bit).map(<[u32]>::len).sum::<usize>());
        let mut marks = vec![0_u64; self.index.entries.len().div_ceil(64)];
        for ids in users(rarest.unwrap_or(WordSet::MAX)) {
            for &id in &ids[ids.partition_point(|&id| (id as usize) < first)..] {
                marks[id as usize / 64] |= 1 << (id % 64);
            }
        }
        for (block, mut bits) in marks.into_iter().enumerate() {
            while bits != 0 {
                visit(block * 64 + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }

    /// Accounts for the words that an entry's name leaves over: as a house number, a locality, or noise.
    fn fit(&self, id: usize, fit: Fit, is_lenient: bool) -> Option<Match<'a>> {
        let (typed, entry) = (&self.typed, &self.index.entries[id]);
        let name = self.index.words.get(id);
        let (mut rest, mut found) =
            (fit.left_over, Match { cost: fit.cost, point: entry.point, number: None });
        let is_row = matches!(entry.what, What::Address { .. });
        // "rua 3" and "rua porto" start the name of a street: they do not ask for all at that number or in that town.
        let is_named = fit.is_whole_name || typed.has_rare_word_of(name);
        if is_named && rest & typed.numbers != 0 && (is_row || entry.what == What::Street) {
            let position = (rest & typed.numbers).trailing_zeros() as usize;
            let next = typed.word(position + 1);
            let is_door = u32::from(rest) >> (position + 1) & 1 == 1
                && (next.len() == 1 && next[0].is_ascii_lowercase() || is_among(next, "bis ter"));
            rest &= !((if is_door { 3 } else { 1 }) << position);
            if is_row {
                let number: String =
                    typed.word(position).iter().chain(if is_door { next } else { &[] }).collect();
                let house = houses::find(self.network.places?, id, &number)?;
                found.number = Some((house.number.map_or(number.into(), Into::into), house.number.is_none()));
                (found.point, found.cost) = (house.point, found.cost + house.cost);
            } else {
                found.cost += NO_SUCH_HOUSE;
            }
        } else if is_row {
            return None;
        }
        found.cost += (rest & typed.fillers).count_ones() * STRAY_FILLER;
        rest &= !typed.fillers;

        while rest != 0
            && is_named
            && let Some((words, cost)) = self.locality_among(rest, found.point)
        {
            (rest, found.cost) = (rest & !words, found.cost + cost);
        }
        found.cost += rest.count_ones() * IGNORED;
        let may_ignore = is_lenient && fit.has_all_rare_words && typed.has_rare_word_of(name);
        (rest == 0 || may_ignore).then_some(found)
    }

    /// The words among `rest` that best name a locality around `point`, and their cost.
    fn locality_among(&self, rest: WordSet, point: Point) -> Option<(WordSet, u32)> {
        let around = self.contexts.iter().filter(|context| context.words & rest != 0).filter_map(|context| {
            let share = context.plane.metres_between(context.centre, point) / context.radius;
            (share <= 1.0).then(|| (context.words, IN_LOCALITY + (share * f64::from(IN_LOCALITY)) as u32))
        });
        around.min_by_key(|&(words, cost)| ((rest & !words).count_ones(), cost))
    }
}
