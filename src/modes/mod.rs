//! Mode expressions, and the automata that they compile to.

mod alphabet;
mod automaton;
mod error;
mod expression;
mod nfa;
mod street_mode;
mod street_words;
mod words;

pub use alphabet::{Alphabet, LineFacts, Symbol, lines_called};
pub use automaton::{Automaton, State};
pub use error::ModesError;
pub use street_mode::StreetMode;
pub use street_words::{StreetWord, StreetWords, states_ending_with};
pub use words::word_for;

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
    /// By direction.
    street_words: [Option<StreetWords>; 2],
}

impl Modes {
    pub fn compile(text: &str, lines: &[LineFacts]) -> Result<Self, ModesError> {
        let expression = expression::parse(text)?;
        let alphabet = Alphabet::new(&expression, lines)?;
        // Reversing and determinising twice gives the smallest automaton (Brzozowski, 1962).
        let unminimised = nfa::Nfa::of(&expression, &alphabet)?.determinise_reversed()?;
        let forward = nfa::Nfa::from(&unminimised).determinise_reversed()?.finish()?;
        let backward = nfa::Nfa::from(&forward).determinise_reversed()?.finish()?;
        let street_words = [&forward, &backward].map(StreetWords::of);
        Ok(Self { absent: alphabet.absent_modes(&expression), alphabet, forward, backward, street_words })
    }

    /// The automaton that reads legs in the order that a search in `direction` meets them.
    pub fn automaton(&self, direction: Direction) -> &Automaton {
        direction.pick(&self.forward, &self.backward)
    }

    /// The street legs that a search in `direction` can begin with. `None` if they cannot be listed.
    pub fn street_words(&self, direction: Direction) -> Option<&StreetWords> {
        self.street_words[direction as usize].as_ref()
    }

    /// For the same journeys travelled the other way.
    pub fn reversed(&self) -> Self {
        let mut reversed = self.clone();
        std::mem::swap(&mut reversed.forward, &mut reversed.backward);
        reversed.street_words.reverse();
        reversed
    }
}

#[cfg(test)]
mod tests;
