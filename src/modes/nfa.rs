//! Nondeterministic automata: Thompson's construction, and the subset construction that undoes it.

use super::{
    ModesError,
    alphabet::{Alphabet, Symbol},
    automaton::{Automaton, State},
    expression::Expression,
};

const MAX_STATES: usize = 2000;
const MAX_SUBSETS: usize = 512;

/// Arcs are listed at their heads, as it is only ever read backwards.
pub(super) struct Nfa {
    symbol_count: usize,
    /// By state: the tail of each arc into it, with the symbol read, if any.
    incoming: Vec<Vec<(usize, Option<Symbol>)>>,
    accepting: Vec<usize>,
}

const START: usize = 0;

impl Nfa {
    pub fn of(expression: &Expression, alphabet: &Alphabet) -> Result<Self, ModesError> {
        let mut nfa =
            Self { symbol_count: alphabet.len(), incoming: vec![Vec::new()], accepting: Vec::new() };
        let end = nfa.add(expression, START, alphabet)?;
        nfa.accepting.push(end);
        Ok(nfa)
    }

    fn vertex_after(&mut self, tails: &[usize]) -> Result<usize, ModesError> {
        if self.incoming.len() == MAX_STATES {
            return Err(ModesError::TooLarge("its repetitions make it too long".to_owned()));
        }
        self.incoming.push(tails.iter().map(|&tail| (tail, None)).collect());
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
                let end = self.vertex_after(&[])?;
                self.incoming[end]
                    .extend(alphabet.matching(word).into_iter().map(|symbol| (from, Some(symbol))));
                Ok(end)
            }
            Expression::Sequence(parts) => {
                parts.iter().try_fold(from, |at, part| self.add(part, at, alphabet))
            }
            Expression::Choice(options) => {
                let ends: Result<Vec<_>, _> =
                    options.iter().map(|option| self.add(option, from, alphabet)).collect();
                self.vertex_after(&ends?)
            }
            Expression::Repeat { inner, least, most } => {
                let mut ends = vec![(0..*least).try_fold(from, |at, _| self.add(inner, at, alphabet))?];
                if let Some(most) = most {
                    for _ in *least..*most {
                        ends.push(self.add(inner, ends[ends.len() - 1], alphabet)?);
                    }
                    return self.vertex_after(&ends);
                }
                let hub = self.vertex_after(&ends)?;
                let end = self.add(inner, hub, alphabet)?;
                self.incoming[hub].push((end, None));
                self.vertex_after(&[hub])
            }
        }
    }

    /// `states` and all that lead to them without reading a symbol, in order.
    fn closure(&self, mut states: Vec<usize>) -> Vec<usize> {
        let mut included = vec![false; self.incoming.len()];
        while let Some(state) = states.pop() {
            if !std::mem::replace(&mut included[state], true) {
                states.extend(self.incoming[state].iter().filter(|arc| arc.1.is_none()).map(|arc| arc.0));
            }
        }
        (0..included.len()).filter(|&state| included[state]).collect()
    }

    /// An automaton that accepts this one's words, written backwards.
    pub fn determinise_reversed(&self) -> Result<Automaton, ModesError> {
        let mut subsets = vec![self.closure(self.accepting.clone())];
        let mut transitions = Vec::new();
        let mut done = 0;
        while done < subsets.len() {
            let mut tails = vec![Vec::new(); self.symbol_count];
            for &(tail, symbol) in subsets[done].iter().flat_map(|&state| &self.incoming[state]) {
                if let Some(Symbol(symbol)) = symbol {
                    tails[symbol].push(tail);
                }
            }
            for tails in tails {
                transitions.push((!tails.is_empty()).then(|| {
                    let subset = self.closure(tails);
                    subsets.iter().position(|known| *known == subset).unwrap_or_else(|| {
                        subsets.push(subset);
                        subsets.len() - 1
                    }) as State
                }));
            }
            if subsets.len() > MAX_SUBSETS {
                return Err(Automaton::too_large());
            }
            done += 1;
        }
        Ok(Automaton::new(transitions, subsets.iter().map(|subset| subset.contains(&START)).collect()))
    }
}

impl From<&Automaton> for Nfa {
    fn from(automaton: &Automaton) -> Self {
        let mut incoming = vec![Vec::new(); automaton.state_count()];
        for (tail, symbol, head) in automaton.transitions() {
            incoming[usize::from(head)].push((usize::from(tail), Some(symbol)));
        }
        let accepting = (0..incoming.len()).filter(|&state| automaton.is_accepting(state as State)).collect();
        Self { symbol_count: automaton.symbol_count(), incoming, accepting }
    }
}
