//! The distances between words, and which of them the threshold filter keeps.

use serde::Serialize;

use crate::{
    alternatives::{Letter, Metric, select},
    api::{
        Error,
        request::{
            fields::{Fields, FromFields},
            limits::{at_most, within},
        },
    },
};

const MAX_WORDS: u32 = 20;
const MAX_LETTERS: u32 = 1000;
const MAX_THRESHOLD: f64 = 1e6;
const NGRAM_LENGTH: usize = 2;

pub struct CompareRequest {
    /// Each letter is given by a name.
    words: Vec<Vec<String>>,
    metric: Metric,
    threshold: f64,
}

#[derive(Serialize)]
pub struct WordDistances {
    /// From each word to each other.
    distances: Vec<Vec<f64>>,
    /// The indices of the words that the filter keeps.
    kept: Vec<usize>,
}

impl CompareRequest {
    pub fn compare(&self) -> WordDistances {
        let words = self.spelt_words();
        let mut distances: Vec<Vec<f64>> = Vec::new();
        for a in &words {
            distances.push(words.iter().map(|b| self.metric.distance(a, b, NGRAM_LENGTH)).collect());
        }
        // The filter is given indices, which stand for both the candidates and their words.
        let distance = |&a: &usize, &b: &usize| distances[a][b];
        let kept = select(0..words.len(), words.len(), |&index| index, distance, self.threshold);
        WordDistances { distances, kept }
    }

    /// A letter's symbol is the position at which its name first occurs among all the words.
    fn spelt_words(&self) -> Vec<Vec<Letter>> {
        let names: Vec<&String> = self.words.iter().flatten().collect();
        let letter = |name: &String| {
            let first = names.iter().position(|other| *other == name).unwrap_or_default();
            Letter { symbol: first as u64, length: 1 }
        };
        self.words.iter().map(|word| word.iter().map(letter).collect()).collect()
    }
}

impl FromFields for CompareRequest {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        let words: Vec<Vec<String>> = fields.required("words")?;
        at_most("words", words.len() as u32, MAX_WORDS)?;
        for (index, word) in words.iter().enumerate() {
            at_most(&format!("words[{index}]"), word.len() as u32, MAX_LETTERS)?;
        }
        let threshold = within("threshold", fields.required("threshold")?, 0.0..=MAX_THRESHOLD)?;
        Ok(Self { words, metric: fields.required("metric")?, threshold })
    }
}
