//! How well typed text fits a name.

use super::{
    vocabulary::{Vocabulary, cost},
    words::{FILLERS, MAX_WORDS, is_among, split, stem},
};
use crate::network::Lists;

/// A set of typed words, or of the words of a name: one bit each, by position.
pub type WordSet = u16;

/// For each word of a name that was not typed.
const UNTYPED: u32 = 9;
const UNTYPED_COMMON: u32 = 3;
const UNTYPED_FILLER: u32 = 1;
/// For each pair of typed words that the name has the other way round.
const OUT_OF_ORDER: u32 = 5;
/// Few letters more likely start the name than a later word of it.
const LATE_START: u32 = 3;

/// The text of a search.
pub struct Typed<'a> {
    vocabulary: &'a Vocabulary,
    words: Lists<char>,
    /// By typed word, then by word of the vocabulary.
    costs: Vec<Vec<u8>>,
    /// By word of the vocabulary: the typed words that could be it.
    takers: Vec<WordSet>,
    /// A long word has fewer words to choose from, so it chooses first.
    longest_first: Vec<usize>,
    pub fillers: WordSet,
    pub numbers: WordSet,
}

#[derive(Clone, Copy)]
pub struct Fit {
    pub cost: u32,
    /// The typed words that the name does not account for.
    pub left_over: WordSet,
    /// Every word of the name was typed, but for articles.
    pub is_whole_name: bool,
    /// The same, but for words such as "street" too.
    pub has_all_rare_words: bool,
}

impl<'a> Typed<'a> {
    pub fn new(text: &str, vocabulary: &'a Vocabulary) -> Self {
        let mut words = Lists::default();
        split(text, &mut words);
        let (mut costs, mut takers) = (Vec::new(), vec![0; vocabulary.count()]);
        let (mut longest_first, mut fillers, mut numbers) = (Vec::new(), 0, 0);
        for position in 0..words.count() {
            let (word, bit) = (stem(words.get(position)), 1 << position);
            costs.push(vocabulary.costs(word, position + 1 == words.count()));
            for (set, &cost) in takers.iter_mut().zip(&costs[position]) {
                *set |= if cost == cost::NO_MATCH { 0 } else { bit };
            }
            let longer = longest_first.iter().filter(|&&other| stem(words.get(other)).len() >= word.len());
            longest_first.insert(longer.count(), position);
            fillers |= if is_among(word, FILLERS) { bit } else { 0 };
            numbers |= if word[0].is_ascii_digit() { bit } else { 0 };
        }
        Self { vocabulary, words, costs, takers, longest_first, fillers, numbers }
    }

    /// Empty past the last one.
    pub fn word(&self, position: usize) -> &[char] {
        if position < self.words.count() { stem(self.words.get(position)) } else { &[] }
    }

    pub fn all(&self) -> WordSet {
        ((1_u32 << self.words.count()) - 1) as WordSet
    }

    /// The typed words that could be some word of `name`.
    #[inline]
    pub fn touching(&self, name: &[u32]) -> WordSet {
        name.iter().fold(0, |set, &word| set | self.takers[word as usize])
    }

    /// The words of the vocabulary that one of the `typed` words could be.
    pub fn taken_by(&self, typed: WordSet) -> impl Iterator<Item = usize> {
        (0..self.takers.len()).filter(move |&word| self.takers[word] & typed != 0)
    }

    /// Whether some word was typed that sets `name` apart.
    pub fn has_rare_word_of(&self, name: &[u32]) -> bool {
        let fits = |word: u32| self.takers[word as usize] & !self.fillers != 0;
        name.iter().any(|&word| !self.vocabulary.is_common(word) && fits(word))
    }

    /// The typed words that are some word of `name`, or the first three letters or more of one.
    pub fn starting(&self, name: &[u32]) -> WordSet {
        let mut set = 0;
        for (position, costs) in self.costs.iter().enumerate() {
            let most = if self.word(position).len() < 3 { 0 } else { cost::PREFIX };
            set |= WordSet::from(name.iter().any(|&word| costs[word as usize] <= most)) << position;
        }
        set
    }

    /// Gives each typed word a word of the name. `None` if nothing but guesses and articles ties them together.
    pub fn fit(&self, name: &[u32]) -> Option<Fit> {
        let (mut total, mut left_over, mut taken, mut is_tied) = (0, 0, 0 as WordSet, false);
        let mut chosen = [usize::MAX; MAX_WORDS];
        for &position in &self.longest_first {
            let mut least = cost::NO_MATCH;
            for (at, &word) in name.iter().enumerate() {
                let cost = self.costs[position][word as usize];
                if cost < least && (taken >> at & 1 == 0 || self.shares_word(position, at, word, &chosen)) {
                    (least, chosen[position]) = (cost, at);
                }
            }
            if least == cost::NO_MATCH {
                left_over |= 1 << position;
                continue;
            }
            taken |= 1 << chosen[position];
            total += u32::from(least);
            is_tied |=
                least != cost::INITIAL && (self.fillers >> position & 1 == 0 || self.fillers == self.all());
        }
        let mut last = 0;
        for &at in chosen[..self.words.count()].iter().filter(|&&at| at != usize::MAX) {
            total += if at < std::mem::replace(&mut last, at) { OUT_OF_ORDER } else { 0 };
        }
        let (mut is_whole_name, mut has_all_rare_words) = (true, true);
        for (at, &word) in name.iter().enumerate().filter(|&(at, _)| taken >> at & 1 == 0) {
            is_whole_name &= self.vocabulary.is_filler(word);
            has_all_rare_words &= self.vocabulary.is_common(word);
            total += match word {
                _ if self.vocabulary.is_filler(word) => UNTYPED_FILLER,
                _ if self.vocabulary.is_common(word) => UNTYPED_COMMON,
                _ if at < taken.trailing_zeros() as usize => UNTYPED + LATE_START,
                _ => UNTYPED,
            };
        }
        is_tied.then_some(Fit { cost: total, left_over, is_whole_name, has_all_rare_words })
    }

    /// Two typed words can be one compound, as "haupt strasse" is, if either lies inside it.
    fn shares_word(&self, position: usize, at: usize, word: u32, chosen: &[usize]) -> bool {
        let is_part = |typed: usize| self.costs[typed][word as usize] == cost::PART;
        (0..self.words.count()).any(|other| chosen[other] == at && is_part(other.max(position)))
    }
}
