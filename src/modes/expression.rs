//! Parses a mode expression by recursive descent. Spaces are allowed between any two parts.
//!
//! ```text
//! choice   = sequence ("|" sequence)*
//! sequence = repeated+
//! repeated = item ("*" | "+" | "?" | "{2}" | "{1,3}" | "{2,}" | "{,3}")?
//! item     = "(" choice ")" | word | "line(" name ")"
//! ```

use std::ops::Range;

use super::{
    error::ModesError,
    keywords::{ANY_RIDE, LINE, WORDS},
};
use crate::{
    network::Mode,
    spelling::{caseless, closest, excerpt},
};

/// In characters.
const MAX_LENGTH: usize = 1000;
/// Of nested parentheses.
const MAX_DEPTH: usize = 32;

/// What one leg must be.
#[derive(Debug, PartialEq)]
pub(super) enum Word {
    Mode(Mode),
    AnyRide,
    Line(String),
}

#[derive(Debug)]
pub(super) enum Expression {
    Word(Word),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat(Box<Expression>, Repetition),
}

/// How many times in a row an expression must match.
#[derive(Clone, Copy, Debug)]
pub(super) struct Repetition {
    pub least: u32,
    /// `None` for no limit.
    pub most: Option<u32>,
}

impl Expression {
    /// Every word in the expression, in order and with repeats.
    pub fn words(&self) -> Vec<&Word> {
        match self {
            Self::Word(word) => vec![word],
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().flat_map(Self::words).collect(),
            Self::Repeat(inner, _) => inner.words(),
        }
    }
}

pub(super) fn parse(text: &str) -> Result<Expression, ModesError> {
    Ok(parse_with_vehicles(text)?.0)
}

/// Also gives the characters of each word that names a car or a bike.
pub(super) fn parse_with_vehicles(text: &str) -> Result<(Expression, Vec<Range<usize>>), ModesError> {
    let characters: Vec<char> = text.chars().take(MAX_LENGTH + 1).collect();
    if characters.len() > MAX_LENGTH {
        return Err(ModesError::TooLarge(format!("it has more than {MAX_LENGTH} characters")));
    }
    let mut parser = Parser { characters, at: 0, vehicles: Vec::new() };
    let expression = parser.choice(0)?;
    match parser.peek() {
        None => Ok((expression, parser.vehicles)),
        Some(_) => Err(parser.error("This \")\" has no \"(\" before it")),
    }
}

struct Parser {
    characters: Vec<char>,
    /// The index of the next character to read.
    at: usize,
    vehicles: Vec<Range<usize>>,
}

impl Parser {
    fn error(&self, problem: impl Into<String>) -> ModesError {
        Self::error_at(self.at, problem)
    }

    fn error_at(index: usize, problem: impl Into<String>) -> ModesError {
        ModesError::Syntax { problem: problem.into(), position: index + 1 }
    }

    fn take(&mut self) -> Option<char> {
        let next = *self.characters.get(self.at)?;
        self.at += 1;
        Some(next)
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        let taken: String = self.characters[self.at..].iter().take_while(|&&next| wanted(next)).collect();
        self.at += taken.chars().count();
        taken
    }

    fn skip_spaces(&mut self) {
        self.take_while(char::is_whitespace);
    }

    /// Skips any spaces, and gives the next character without taking it.
    fn peek(&mut self) -> Option<char> {
        self.skip_spaces();
        self.characters.get(self.at).copied()
    }

    /// Takes the next character if it is `expected`, and says whether it was.
    fn skip(&mut self, expected: char) -> bool {
        let found = self.peek() == Some(expected);
        if found {
            self.at += 1;
        }
        found
    }

    fn choice(&mut self, depth: usize) -> Result<Expression, ModesError> {
        let mut options = vec![self.sequence(depth)?];
        while self.skip('|') {
            options.push(self.sequence(depth)?);
        }
        Ok(Expression::Choice(options))
    }

    fn sequence(&mut self, depth: usize) -> Result<Expression, ModesError> {
        let mut parts = vec![self.repeated(depth)?];
        while !matches!(self.peek(), None | Some('|' | ')')) {
            parts.push(self.repeated(depth)?);
        }
        Ok(Expression::Sequence(parts))
    }

    fn repeated(&mut self, depth: usize) -> Result<Expression, ModesError> {
        let inner = self.item(depth)?;
        let Some(repetition) = self.repetition()? else { return Ok(inner) };
        if matches!(self.peek(), Some('*' | '+' | '?' | '{')) {
            return Err(self.error("One repetition cannot follow another without parentheses"));
        }
        Ok(Expression::Repeat(Box::new(inner), repetition))
    }

    fn repetition(&mut self) -> Result<Option<Repetition>, ModesError> {
        let repetition = if self.skip('*') {
            Repetition { least: 0, most: None }
        } else if self.skip('+') {
            Repetition { least: 1, most: None }
        } else if self.skip('?') {
            Repetition { least: 0, most: Some(1) }
        } else if self.skip('{') {
            self.counts()?
        } else {
            return Ok(None);
        };
        Ok(Some(repetition))
    }

    /// What follows a `{` that has just been taken.
    fn counts(&mut self) -> Result<Repetition, ModesError> {
        let brace = self.at - 1;
        let least = self.number();
        let most = if self.skip(',') { self.number() } else { least };
        let has_count = least.is_some() || most.is_some();
        if !has_count || !self.skip('}') {
            return Err(Self::error_at(brace, "Write a count as {2}, {1,3} or {2,}"));
        }
        let least = least.unwrap_or(0);
        if most.is_some_and(|most| most < least) {
            return Err(Self::error_at(brace, "The smaller count must come first"));
        }
        Ok(Repetition { least, most })
    }

    /// A number that is too large reads as `u32::MAX`, which is refused later as too long.
    fn number(&mut self) -> Option<u32> {
        self.skip_spaces();
        let digits = self.take_while(|next| next.is_ascii_digit());
        if digits.is_empty() {
            return None;
        }
        Some(digits.parse().unwrap_or(u32::MAX))
    }

    fn item(&mut self, depth: usize) -> Result<Expression, ModesError> {
        match self.peek() {
            Some('(') if depth == MAX_DEPTH => {
                Err(ModesError::TooLarge(format!("its parentheses nest more than {MAX_DEPTH} deep")))
            }
            Some('(') => {
                let start = self.at;
                self.at += 1;
                let inner = self.choice(depth + 1)?;
                if self.skip(')') {
                    Ok(inner)
                } else {
                    Err(Self::error_at(start, "This \"(\" is never closed"))
                }
            }
            Some(letter) if letter.is_alphabetic() => self.word().map(Expression::Word),
            Some(',') => Err(self.error("Use \"|\" for a choice of modes, or a space for one after another")),
            Some(other) => Err(self.error(format!("Expected a mode such as walk or bus, not \"{other}\""))),
            None => Err(self.error("Expected a mode such as walk or bus, but the expression ends")),
        }
    }

    fn word(&mut self) -> Result<Word, ModesError> {
        let start = self.at;
        let typed = self.take_while(|next| next.is_alphanumeric() || next == '_' || next == '-');
        let word = caseless(&typed).replace('-', "_");
        if let Some(&(_, mode)) = WORDS.iter().find(|&&(known, _)| known == word) {
            if matches!(mode, Mode::Bike | Mode::Car) {
                self.vehicles.push(start..self.at);
            }
            return Ok(Word::Mode(mode));
        }
        if word == ANY_RIDE {
            return Ok(Word::AnyRide);
        }
        if word == LINE {
            return match self.line_name() {
                Some(name) => Ok(Word::Line(name)),
                None => Err(Self::error_at(start, "Write a line as line(\"702\")")),
            };
        }
        let known_words = WORDS.iter().map(|&(known, _)| known).chain([ANY_RIDE, LINE]);
        let help = match closest(&word, known_words) {
            Some(meant) => format!("did you mean \"{meant}\"?"),
            None => "try walk, bike, car, transit, bus, tram, subway, rail or ferry".to_owned(),
        };
        Err(Self::error_at(start, format!("Unknown mode \"{}\": {help}", excerpt(&typed))))
    }

    /// The `("…")` after `line`. Phones turn quotes curly, and shells strip them, so those forms are read too.
    fn line_name(&mut self) -> Option<String> {
        if !self.skip('(') {
            return None;
        }
        let name = match self.peek()? {
            '“' => self.quoted('”')?,
            '‘' => self.quoted('’')?,
            quote @ ('"' | '\'') => self.quoted(quote)?,
            _ => self.take_while(|next| next != ')').trim_end().to_owned(),
        };
        if name.is_empty() || !self.skip(')') {
            return None;
        }
        Some(name)
    }

    /// The text between the next character, an opening quote, and `closing`. A backslash escapes any character.
    fn quoted(&mut self, closing: char) -> Option<String> {
        self.at += 1;
        let mut text = String::new();
        loop {
            match self.take()? {
                '\\' => text.push(self.take()?),
                next if next == closing => return Some(text),
                next => text.push(next),
            }
        }
    }
}
