//! The symbols that an automaton reads: one per street mode, and one per group of lines that the expression
//! treats alike. Where bikes matter, each group has a second symbol for its vehicles that take none.

use super::{
    error::ModesError,
    expression::{Expression, Word},
};
use crate::{
    network::{ArchivedTimetable, LineId, Mode, PatternId, StreetMode},
    spelling::{caseless, closest, excerpt},
};

/// What an automaton reads for one leg.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Symbol(pub(super) usize);

impl StreetMode {
    #[inline]
    pub(crate) fn symbol(self) -> Symbol {
        match self {
            Self::Walk => Symbol::WALK,
            Self::Bike => Symbol::BIKE,
            Self::Car => Symbol::CAR,
        }
    }
}

impl Symbol {
    pub const WALK: Self = Self(0);
    pub const BIKE: Self = Self(1);
    pub const CAR: Self = Self(2);

    pub fn is_ride(self) -> bool {
        self.0 >= STREET_MODES.len()
    }
}

/// The meanings of the first symbols.
const STREET_MODES: [Mode; 3] = [Mode::Walk, Mode::Bike, Mode::Car];

/// What an expression can say of a line.
pub struct LineFacts<'a> {
    pub mode: Mode,
    /// What travellers call it.
    pub name: &'a str,
    /// Its long name and id, which count only if no line has the `name` asked for.
    pub aliases: [&'a str; 2],
    /// The same line as other feeds and other languages call it.
    pub other_names: Vec<LineFacts<'a>>,
}

/// The legs that one symbol stands for. No word of the expression tells them apart.
#[derive(Clone, PartialEq)]
struct LegGroup {
    mode: Mode,
    /// The names in the `line(…)` words that match these legs.
    line_names: Vec<String>,
    bars_bikes: bool,
}

/// The symbols of one expression on one network.
#[derive(Clone)]
pub struct Alphabet {
    /// By symbol.
    groups: Vec<LegGroup>,
    /// By line. `None` for one that must not be ridden.
    symbols: Vec<Option<Symbol>>,
    /// By pattern: whether it takes no bikes. Empty if that is nowhere so, or if the expression has no bike.
    bikeless: Vec<bool>,
    /// From the symbol of a line to that of its vehicles that take no bikes. `None` if those must not be ridden.
    bikeless_offset: Option<usize>,
}

impl Alphabet {
    /// Fails if `expression` names a line that is not among `lines`. `bikeless` says by pattern which take no bikes.
    pub(super) fn new(
        expression: &Expression,
        lines: &[LineFacts],
        bikeless: &[bool],
    ) -> Result<Self, ModesError> {
        let mut names_by_line: Vec<Vec<String>> = vec![Vec::new(); lines.len()];
        for word in expression.words() {
            if let Word::Line(name) = word {
                for line in lines_called(name, lines)? {
                    names_by_line[line].push(name.clone());
                }
            }
        }
        let street_group = |mode| LegGroup { mode, line_names: Vec::new(), bars_bikes: false };
        let mut groups = Vec::from(STREET_MODES.map(street_group));
        let mut symbols = Vec::with_capacity(lines.len());
        for (line, line_names) in lines.iter().zip(names_by_line) {
            let group = LegGroup { mode: line.mode, line_names, bars_bikes: false };
            let symbol = groups.iter().position(|known| *known == group).unwrap_or(groups.len());
            if symbol == groups.len() {
                groups.push(group);
            }
            symbols.push(Some(Symbol(symbol)));
        }
        let mut alphabet = Self { groups, symbols, bikeless: Vec::new(), bikeless_offset: None };
        let has_bike = expression.words().into_iter().any(|word| matches!(word, Word::Mode(Mode::Bike)));
        if has_bike && bikeless.contains(&true) {
            alphabet.add_bikeless_symbols(bikeless);
        }
        Ok(alphabet)
    }

    fn add_bikeless_symbols(&mut self, bikeless: &[bool]) {
        let rides = STREET_MODES.len()..self.len();
        self.bikeless = bikeless.to_vec();
        self.bikeless_offset = Some(rides.len());
        for ride in rides {
            self.groups.push(LegGroup { bars_bikes: true, ..self.groups[ride].clone() });
        }
    }

    pub(super) fn len(&self) -> usize {
        self.groups.len()
    }

    /// That of its vehicles that take bikes. `None` for a line that must not be ridden.
    #[inline]
    pub(super) fn of_line(&self, line: LineId) -> Option<Symbol> {
        self.symbols[line.index()]
    }

    /// `None` for a pattern that must not be ridden.
    #[inline]
    pub fn of_pattern(&self, table: &ArchivedTimetable, pattern: PatternId) -> Option<Symbol> {
        let symbol = self.of_line(table.line_of(pattern))?;
        if self.bikeless.get(pattern.index()) == Some(&true) {
            return Some(Symbol(symbol.0 + self.bikeless_offset?));
        }
        Some(symbol)
    }

    /// Whether the expression has a bike, and the network has vehicles that take none.
    pub fn has_bikeless_rides(&self) -> bool {
        !self.bikeless.is_empty()
    }

    pub(super) fn bars_bikes(&self, symbol: Symbol) -> bool {
        self.groups[symbol.0].bars_bikes
    }

    #[cfg(feature = "lab")]
    pub fn name(&self, symbol: Symbol) -> String {
        let group = &self.groups[symbol.0];
        let name = match group.line_names.first() {
            Some(name) => format!("line {name}"),
            None => super::keywords::word_for(group.mode).to_owned(),
        };
        if group.bars_bikes { format!("{name}, no bikes") } else { name }
    }

    /// Forbids riding `line`.
    pub fn exclude(&mut self, line: LineId) {
        self.symbols[line.index()] = None;
    }

    /// Forbids riding the vehicles that take no bikes.
    pub fn exclude_bikeless_rides(&mut self) {
        self.bikeless_offset = None;
    }

    /// The symbols that `word` matches.
    pub(super) fn matching(&self, word: &Word) -> Vec<Symbol> {
        let matches = |group: &LegGroup| match word {
            Word::Mode(wanted) => group.mode == *wanted,
            Word::AnyRide => group.mode.is_transit(),
            Word::Line(name) => group.line_names.contains(name),
        };
        (0..self.len()).filter(|&symbol| matches(&self.groups[symbol])).map(Symbol).collect()
    }

    /// The modes that `expression` names and no line has, each once.
    pub(super) fn absent_modes(&self, expression: &Expression) -> Vec<Mode> {
        let mut absent = Vec::new();
        for word in expression.words() {
            if let Word::Mode(mode) = word
                && self.matching(word).is_empty()
                && !absent.contains(mode)
            {
                absent.push(*mode);
            }
        }
        absent
    }
}

/// The indices of the lines with exactly that name; failing that, with that alias; failing that, with that name in
/// any case. Fails if there are still none.
pub fn lines_called(name: &str, lines: &[LineFacts]) -> Result<Vec<usize>, ModesError> {
    let lines_where = |fits: &dyn Fn(&LineFacts) -> bool| -> Vec<usize> {
        let is_meant = |line: &LineFacts| fits(line) || line.other_names.iter().any(fits);
        (0..lines.len()).filter(|&line| is_meant(&lines[line])).collect()
    };
    let mut found = lines_where(&|line| line.name == name);
    if found.is_empty() {
        found = lines_where(&|line| line.aliases.contains(&name));
    }
    if found.is_empty() {
        let caseless_name = caseless(name);
        found = lines_where(&|line| caseless(line.name) == caseless_name);
    }
    if found.is_empty() {
        let closest = closest(name, lines.iter().map(|line| line.name));
        return Err(ModesError::UnknownLine { name: excerpt(name), closest: closest.map(excerpt) });
    }
    Ok(found)
}
