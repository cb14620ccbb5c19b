//! Nondeterministic automata: Thompson's construction makes one from an expression, and the subset construction
//! makes it deterministic.

use super::{
    alphabet::{Alphabet, Symbol},
    automaton::{Automaton, State},
    error::ModesError,
    expression::{Expression, Repetition},
};

const MAX_STATES: usize = 2000;
/// The most states of a deterministic automaton that is not yet minimal.
const MAX_SUBSETS: usize = 512;
const START: usize = 0;

/// A transition, as seen from the state that it leads to.
#[derive(Clone, Copy)]
struct Transition {
    from: usize,
    /// `None` for an ε-transition, which reads nothing.
    symbol: Option<Symbol>,
}

/// It is only ever read backwards, so each state lists the transitions into it.
pub(super) struct Nfa {
    symbol_count: usize,
    /// By state.
    incoming: Vec<Vec<Transition>>,
    accepting: Vec<usize>,
}

impl Nfa {
    /// Fails if writing out the repetitions takes too many states.
    pub fn of(expression: &Expression, alphabet: &Alphabet) -> Result<Self, ModesError> {
        let mut nfa =
            Self { symbol_count: alphabet.len(), incoming: vec![Vec::new()], accepting: Vec::new() };
        let end = nfa.add(expression, START, alphabet)?;
        nfa.accepting.push(end);
        Ok(nfa)
    }

    /// Adds a state, with an ε-transition to it from each of `sources`.
    fn add_state(&mut self, sources: &[usize]) -> Result<usize, ModesError> {
        if self.incoming.len() == MAX_STATES {
            return Err(ModesError::TooLarge("its repetitions make it too long".to_owned()));
        }
        self.incoming.push(sources.iter().map(|&from| Transition { from, symbol: None }).collect());
        Ok(self.incoming.len() - 1)
    }

    /// Adds a way to read `expression` from state `from`, and returns the state that it ends in.
    fn add(
        &mut self,
        expression: &Expression,
        from: usize,
        alphabet: &Alphabet,
    ) -> Result<usize, ModesError> {
        match expression {
            Expression::Word(word) => {
                let end = self.add_state(&[])?;
                for symbol in alphabet.matching(word) {
                    self.incoming[end].push(Transition { from, symbol: Some(symbol) });
                }
                Ok(end)
            }
            Expression::Sequence(parts) => {
                let mut end = from;
                for part in parts {
                    end = self.add(part, end, alphabet)?;
                }
                Ok(end)
            }
            Expression::Choice(options) => {
                let mut ends = Vec::new();
                for option in options {
                    ends.push(self.add(option, from, alphabet)?);
                }
                self.add_state(&ends)
            }
            Expression::Repeat(inner, repetition) => self.add_repeat(inner, *repetition, from, alphabet),
        }
    }

    /// Adds the required copies of `inner` in a row, and then either the optional copies or a loop.
    fn add_repeat(
        &mut self,
        inner: &Expression,
        Repetition { least, most }: Repetition,
        from: usize,
        alphabet: &Alphabet,
    ) -> Result<usize, ModesError> {
        let mut end = from;
        for _ in 0..least {
            end = self.add(inner, end, alphabet)?;
        }
        if let Some(most) = most {
            let mut exits = vec![end];
            for _ in least..most {
                end = self.add(inner, end, alphabet)?;
                exits.push(end);
            }
            return self.add_state(&exits);
        }
        let loop_start = self.add_state(&[end])?;
        let loop_end = self.add(inner, loop_start, alphabet)?;
        self.incoming[loop_start].push(Transition { from: loop_end, symbol: None });
        self.add_state(&[loop_start])
    }

    /// `states` and all that lead to them by ε-transitions, in order.
    fn closure(&self, mut states: Vec<usize>) -> Vec<usize> {
        let mut is_included = vec![false; self.incoming.len()];
        while let Some(state) = states.pop() {
            if is_included[state] {
                continue;
            }
            is_included[state] = true;
            for transition in &self.incoming[state] {
                if transition.symbol.is_none() {
                    states.push(transition.from);
                }
            }
        }
        (0..is_included.len()).filter(|&state| is_included[state]).collect()
    }

    /// By symbol: the states from which reading it leads into `subset`.
    fn sources_by_symbol(&self, subset: &[usize]) -> Vec<Vec<usize>> {
        let mut sources = vec![Vec::new(); self.symbol_count];
        for &state in subset {
            for transition in &self.incoming[state] {
                if let Some(Symbol(symbol)) = transition.symbol {
                    sources[symbol].push(transition.from);
                }
            }
        }
        sources
    }

    /// A deterministic automaton that accepts this one's words, written backwards. Each of its states is a subset of
    /// this one's. Fails if it needs too many.
    pub fn determinise_reversed(&self) -> Result<Automaton, ModesError> {
        let mut subsets = vec![self.closure(self.accepting.clone())];
        // By state, then by symbol.
        let mut transitions = Vec::new();
        let mut current = 0;
        while current < subsets.len() {
            for sources in self.sources_by_symbol(&subsets[current]) {
                if sources.is_empty() {
                    transitions.push(None);
                    continue;
                }
                let subset = self.closure(sources);
                let next = subsets.iter().position(|known| *known == subset).unwrap_or(subsets.len());
                if next == subsets.len() {
                    subsets.push(subset);
                }
                transitions.push(Some(next as State));
            }
            if subsets.len() > MAX_SUBSETS {
                return Err(Automaton::too_large());
            }
            current += 1;
        }
        let accepting = subsets.iter().map(|subset| subset.contains(&START)).collect();
        Ok(Automaton::new(transitions, accepting))
    }
}

impl From<&Automaton> for Nfa {
    fn from(automaton: &Automaton) -> Self {
        let mut incoming = vec![Vec::new(); automaton.state_count()];
        for (from, symbol, to) in automaton.transitions() {
            incoming[usize::from(to)].push(Transition { from: usize::from(from), symbol: Some(symbol) });
        }
        let accepting = (0..incoming.len()).filter(|&state| automaton.is_accepting(state as State)).collect();
        Self { symbol_count: automaton.symbol_count(), incoming, accepting }
    }
}
