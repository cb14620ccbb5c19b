//! Distances between the words that journeys are spelt as. Equal words are at distance 0.

use crate::sort::SharedSort;

/// One letter of a word, which stands for a part of a journey.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Letter {
    /// Two letters are the same if their symbols are.
    pub symbol: u64,
    /// The length of that part, in decimetres.
    pub length: u64,
}

/// How far apart two words are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename_all = "camelCase"))]
#[non_exhaustive]
pub enum Metric {
    /// The fewest insertions and deletions that turn one into the other.
    Indel,
    /// The fewest insertions, deletions and substitutions that turn one into the other.
    Levenshtein,
    /// One minus the Dice coefficient of their n-grams, from 0 to 1.
    Ngram,
    /// The part of the shorter journey's length that the other does not share, from 0 to 1.
    SharedLength,
}

impl Metric {
    /// Whether its distances lie between 0 and 1, and are not counts of edits.
    pub(crate) fn is_a_share(self) -> bool {
        matches!(self, Self::Ngram | Self::SharedLength)
    }

    /// `n` is the length of an n-gram.
    pub(crate) fn distance(self, a: &[Letter], b: &[Letter], n: usize) -> f64 {
        match self {
            // A substitution that costs 2 is no better than a deletion and an insertion.
            Self::Indel => edit_distance(a, b, 2) as f64,
            Self::Levenshtein => edit_distance(a, b, 1) as f64,
            Self::Ngram => ngram_distance(a, b, n),
            Self::SharedLength => unshared_part(a, b),
        }
    }
}

/// The algorithm of Wagner and Fischer, one row at a time. An insertion or a deletion costs 1.
fn edit_distance(a: &[Letter], b: &[Letter], substitution_cost: usize) -> usize {
    let (a, b) = without_common_ends(a, b);
    // Before step i, `row[j]` is the distance between `a[..i]` and `b[..j]`.
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, a_letter) in a.iter().enumerate() {
        let mut above_left = row[0];
        row[0] = i + 1;
        for (j, b_letter) in b.iter().enumerate() {
            let above = row[j + 1];
            let left = row[j];
            let substitution = if a_letter.symbol == b_letter.symbol { 0 } else { substitution_cost };
            row[j + 1] = (above_left + substitution).min(left + 1).min(above + 1);
            above_left = above;
        }
    }
    row[b.len()]
}

/// Drops the common prefix and suffix, which cost no edits. Paths of similar cost mostly differ in one short part.
fn without_common_ends<'a>(a: &'a [Letter], b: &'a [Letter]) -> (&'a [Letter], &'a [Letter]) {
    let is_same = |(a, b): &(&Letter, &Letter)| a.symbol == b.symbol;
    let prefix = a.iter().zip(b).take_while(is_same).count();
    let (a, b) = (&a[prefix..], &b[prefix..]);
    let suffix = a.iter().rev().zip(b.iter().rev()).take_while(is_same).count();
    (&a[..a.len() - suffix], &b[..b.len() - suffix])
}

/// 1 - 2 |A ∩ B| / (|A| + |B|), where A and B are the multisets of the words' n-grams.
fn ngram_distance(a: &[Letter], b: &[Letter], n: usize) -> f64 {
    let (a, b) = (padded(a, n), padded(b, n));
    let a_grams: Vec<_> = a.windows(n).map(|gram| (gram, 1)).collect();
    let b_grams: Vec<_> = b.windows(n).map(|gram| (gram, 1)).collect();
    let total = (a_grams.len() + b_grams.len()) as u64;
    (total - 2 * common_weight(a_grams, b_grams)) as f64 / total.max(1) as f64
}

/// The symbols of a word between n - 1 blanks on each side, so that every letter lies in n n-grams.
fn padded(word: &[Letter], n: usize) -> Vec<Option<u64>> {
    let mut symbols = vec![None; n - 1];
    symbols.extend(word.iter().map(|letter| Some(letter.symbol)));
    symbols.extend(std::iter::repeat_n(None, n - 1));
    symbols
}

/// 1 - (the length that the words share) / (the length of the shorter).
fn unshared_part(a: &[Letter], b: &[Letter]) -> f64 {
    let weighted = |word: &[Letter]| word.iter().map(|letter| (letter.symbol, letter.length)).collect();
    let length = |word: &[Letter]| word.iter().map(|letter| letter.length).sum::<u64>();
    let shorter = length(a).min(length(b));
    let shared = common_weight(weighted(a), weighted(b));
    (shorter - shared) as f64 / shorter.max(1) as f64
}

/// The sum, over all items, of the lesser of the item's total weight in `a` and its total weight in `b`.
fn common_weight<T: Ord + Copy>(a: Vec<(T, u64)>, b: Vec<(T, u64)>) -> u64 {
    struct Weights<T> {
        item: T,
        in_a: u64,
        in_b: u64,
    }
    let mut all = Vec::with_capacity(a.len() + b.len());
    all.extend(a.into_iter().map(|(item, weight)| Weights { item, in_a: weight, in_b: 0 }));
    all.extend(b.into_iter().map(|(item, weight)| Weights { item, in_a: 0, in_b: weight }));
    all.shared_sort_by_key(|weights| weights.item);

    let mut common = 0;
    for same_item in all.chunk_by(|x, y| x.item == y.item) {
        let in_a: u64 = same_item.iter().map(|weights| weights.in_a).sum();
        let in_b: u64 = same_item.iter().map(|weights| weights.in_b).sum();
        common += in_a.min(in_b);
    }
    common
}
