//! Mode expressions, and the automata that they compile to.

mod alphabet;
mod automaton;
mod bike_aboard;
mod error;
mod expression;
mod keywords;
mod nfa;

mod street_words;
mod without_vehicles;

pub use crate::network::StreetMode;
pub use alphabet::{Alphabet, LineFacts, Symbol, lines_called};
pub use automaton::{Automaton, State};
pub use bike_aboard::Bike;
pub use error::ModesError;
pub use keywords::word_for;
pub use street_words::{StreetWord, states_ending_with};
pub use without_vehicles::without_vehicles;

use self::street_words::StreetWords;
use crate::{network::Mode, search::Direction};

/// An expression, compiled for the lines of one network.
#[derive(Clone)]
pub struct Modes {
    pub alphabet: Alphabet,
    /// Reads a journey's legs from first to last.
    pub forward: Automaton,
    /// Reads them from last to first.
    pub backward: Automaton,
    /// Transit modes that the expression names and no line has.
    pub absent: Vec<Mode>,
    /// Whether some journeys of the expression are left out, as they carry a bike on a vehicle that takes none.
    pub is_limited_by_bikes: bool,
    /// By direction. `None` if they cannot be listed.
    street_words: Option<[StreetWords; 2]>,
}

impl Modes {
    /// `bikeless` says by pattern which take no bikes.
    pub fn compile(text: &str, lines: &[LineFacts], bikeless: &[bool]) -> Result<Self, ModesError> {
        let expression = expression::parse(text)?;
        let alphabet = Alphabet::new(&expression, lines, bikeless)?;
        // Reversing and determinising twice gives the smallest automaton (Brzozowski, 1962).
        let unminimised = nfa::Nfa::of(&expression, &alphabet)?.determinise_reversed()?;
        let mut forward = nfa::Nfa::from(&unminimised).determinise_reversed()?;
        let restricted = bike_aboard::restricted(&forward, &alphabet);
        if let Some(restricted) = &restricted {
            let reversed = nfa::Nfa::from(restricted).determinise_reversed()?;
            forward = nfa::Nfa::from(&reversed).determinise_reversed()?;
        }
        let forward = forward.finish()?;
        let backward = nfa::Nfa::from(&forward).determinise_reversed()?.finish()?;
        let street_words = StreetWords::of(&forward).zip(StreetWords::of(&backward)).map(<[_; 2]>::from);
        Ok(Self {
            absent: alphabet.absent_modes(&expression),
            alphabet,
            forward,
            backward,
            is_limited_by_bikes: restricted.is_some(),
            street_words,
        })
    }

    /// The automaton that reads legs in the order that a search in `direction` meets them.
    pub fn automaton(&self, direction: Direction) -> &Automaton {
        direction.pick(&self.forward, &self.backward)
    }

    /// Whether the street words can be listed. If not, the three lists below are empty.
    pub fn has_street_words(&self) -> bool {
        self.street_words.is_some()
    }

    /// The street legs that a search in `direction` can meet before its first ride, each with the state after them.
    pub fn access_words(&self, direction: Direction) -> &[(StreetWord, State)] {
        self.street_words.as_ref().map_or(&[], |words| &words[direction as usize].access)
    }

    /// The mode of each leg of those words.
    pub fn access_modes(&self, direction: Direction) -> impl Iterator<Item = StreetMode> {
        self.access_words(direction).iter().flat_map(|(word, _)| word).copied()
    }

    /// The journeys of several street legs and no ride, as a search in `direction` meets their legs.
    pub fn direct_words(&self, direction: Direction) -> &[StreetWord] {
        self.street_words.as_ref().map_or(&[], |words| &words[direction as usize].direct)
    }

    /// For the same journeys travelled the other way.
    pub fn reversed(&self) -> Self {
        let mut reversed = self.clone();
        std::mem::swap(&mut reversed.forward, &mut reversed.backward);
        if let Some(words) = &mut reversed.street_words {
            words.reverse();
        }
        reversed
    }
}

#[cfg(test)]
mod tests;
