//! Mode expressions, and the automata that they compile to.

mod alphabet;
mod automaton;
mod error;
mod expression;
mod nfa;
mod words;

pub use alphabet::{Alphabet, LineFacts, Symbol, lines_called};
pub use automaton::{Automaton, State};
pub use error::ModesError;
pub use words::word_for;

use crate::network::Mode;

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
}

impl Modes {
    pub fn compile(text: &str, lines: &[LineFacts]) -> Result<Self, ModesError> {
        let expression = expression::parse(text)?;
        let alphabet = Alphabet::new(&expression, lines)?;
        // Reversing and determinising twice gives the smallest automaton (Brzozowski, 1962).
        let rough = nfa::Nfa::of(&expression, &alphabet)?.determinise_reversed()?;
        let forward = nfa::Nfa::from(&rough).determinise_reversed()?.within_limit()?;
        let backward = nfa::Nfa::from(&forward).determinise_reversed()?.within_limit()?;
        Ok(Self { absent: alphabet.absent_modes(&expression), alphabet, forward, backward })
    }

    /// For the same journeys travelled the other way.
    pub fn reversed(&self) -> Self {
        Self { forward: self.backward.clone(), backward: self.forward.clone(), ..self.clone() }
    }
}

#[cfg(test)]
mod tests;
