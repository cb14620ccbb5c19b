//! The fields that say whom a person will share a car with.

use super::fields::{Fields, FromFields};
use crate::{api::error::Error, matching::Traits};

const MAX_WORDS: usize = 16;
/// In characters.
const MAX_WORD_LENGTH: usize = 100;

request_types! {
    /// Whom a person will share a car with. It holds between everyone in the car, the driver included. Each list has up
    /// to 16 words of your own choosing, such as `smoker`. Case does not matter.
    #[derive(Default)]
    pub struct Company {
        /// What is true of this person.
        pub traits: Option<Vec<String>>,
        /// The traits that each of the others must have.
        pub require: Option<Vec<String>>,
        /// The traits that none of the others may have.
        pub refuse: Option<Vec<String>>,
    }
}

impl Company {
    pub(crate) fn resolve(&self) -> Result<Traits, Error> {
        Ok(Traits {
            own: words("traits", self.traits.as_deref())?,
            required: words("require", self.require.as_deref())?,
            refused: words("refuse", self.refuse.as_deref())?,
        })
    }
}

fn words(field: &str, given: Option<&[String]>) -> Result<Vec<String>, Error> {
    let given = given.unwrap_or_default();
    if given.len() > MAX_WORDS {
        return Err(Error::invalid(field, format!("{field} can have at most {MAX_WORDS} words.")));
    }
    let mut words = Vec::new();
    for (index, word) in given.iter().map(|word| word.trim()).enumerate() {
        if word.is_empty() || word.chars().count() > MAX_WORD_LENGTH {
            let message = format!("A trait must have from 1 to {MAX_WORD_LENGTH} characters.");
            return Err(Error::invalid(&format!("{field}[{index}]"), message));
        }
        words.push(word.chars().flat_map(char::to_lowercase).collect());
    }
    Ok(words)
}

impl FromFields for Company {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            traits: fields.optional("traits")?,
            require: fields.optional("require")?,
            refuse: fields.optional("refuse")?,
        })
    }
}
