//! The modes that are left to a traveller who has parked their car or bike for good.

use super::{
    error::ModesError,
    expression::{self, Word},
};
use crate::network::Mode;

/// An expression in which each car or bike leg of `text` is walked or left out, and which also allows walking all
/// the way. An expression with no vehicle stays as it is.
pub fn without_vehicles(text: &str) -> Result<String, ModesError> {
    let (expression, vehicles) = expression::parse_with_vehicles(text)?;
    if vehicles.is_empty() {
        return Ok(text.to_owned());
    }
    let is_on_the_street = |word: &&Word| matches!(word, Word::Mode(Mode::Walk | Mode::Bike | Mode::Car));
    if expression.words().iter().all(is_on_the_street) {
        return Ok("walk".to_owned());
    }
    let mut rest = String::new();
    for (index, character) in text.chars().enumerate() {
        match vehicles.iter().find(|word| word.contains(&index)) {
            Some(word) if word.start == index => rest.push_str("(walk?)"),
            Some(_) => {}
            None => rest.push(character),
        }
    }
    Ok(rest + " | walk?")
}
