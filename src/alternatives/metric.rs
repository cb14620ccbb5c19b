//! Distances between words.

/// One letter of a word, with the decimetres of the journey that it stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Letter {
    pub symbol: u64,
    pub length: u64,
}

/// How far apart two words are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename_all = "camelCase"))]
#[non_exhaustive]
pub enum Metric {
    /// The fewest insertions and deletions that turn one into the other.
    Indel,
    /// The same, with substitutions.
    Levenshtein,
    /// One minus the Dice coefficient of their n-grams, from 0 to 1.
    Ngram,
    /// The part of the shorter journey's length that the other does not share, from 0 to 1.
    SharedLength,
}

impl Metric {
    pub(crate) fn is_a_share(self) -> bool {
        matches!(self, Self::Ngram | Self::SharedLength)
    }

    /// `n` is the length of an n-gram.
    pub(crate) fn distance(self, a: &[Letter], b: &[Letter], n: usize) -> f64 {
        match self {
            Self::Indel => edit_distance(a, b, 2) as f64,
            Self::Levenshtein => edit_distance(a, b, 1) as f64,
            Self::Ngram => ngram_distance(a, b, n),
            Self::SharedLength => unshared_part(a, b),
        }
    }
}

/// A substitution that costs 2 is no better than a deletion and an insertion.
fn edit_distance(a: &[Letter], b: &[Letter], substitution: usize) -> usize {
    // Paths in order of cost mostly differ in one short stretch.
    let same = |(a, b): &(&Letter, &Letter)| a.symbol == b.symbol;
    let start = a.iter().zip(b).take_while(same).count();
    let end = a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(same).count();
    let (a, b) = (&a[start..a.len() - end], &b[start..b.len() - end]);
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, first) in a.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, second) in b.iter().enumerate() {
            let replaced = diagonal + if first.symbol == second.symbol { 0 } else { substitution };
            diagonal = row[j + 1];
            row[j + 1] = replaced.min(row[j] + 1).min(diagonal + 1);
        }
    }
    row[b.len()]
}

fn ngram_distance(a: &[Letter], b: &[Letter], n: usize) -> f64 {
    let padded = |word: &[Letter]| -> Vec<Option<u64>> {
        let blanks = std::iter::repeat_n(None, n - 1);
        blanks.clone().chain(word.iter().map(|letter| Some(letter.symbol))).chain(blanks).collect()
    };
    let (a, b) = (padded(a), padded(b));
    let [a, b] = [&a, &b].map(|word| word.windows(n).map(|gram| (gram, 1)).collect::<Vec<_>>());
    let total = (a.len() + b.len()) as u64;
    (total - 2 * overlap(a, b)) as f64 / total.max(1) as f64
}

fn unshared_part(a: &[Letter], b: &[Letter]) -> f64 {
    let weighed = |word: &[Letter]| word.iter().map(|letter| (letter.symbol, letter.length)).collect();
    let length = |word: &[Letter]| word.iter().map(|letter| letter.length).sum::<u64>();
    let shorter = length(a).min(length(b));
    (shorter - overlap(weighed(a), weighed(b))) as f64 / shorter.max(1) as f64
}

/// The weight that two bags have in common.
fn overlap<T: Ord + Copy>(a: Vec<(T, u64)>, b: Vec<(T, u64)>) -> u64 {
    let sides = a.into_iter().map(|(item, weight)| (item, [weight, 0]));
    let mut both: Vec<_> = sides.chain(b.into_iter().map(|(item, weight)| (item, [0, weight]))).collect();
    both.sort_by_key(|&(item, _)| item);
    let common = both.chunk_by(|x, y| x.0 == y.0).map(|same| {
        let total = |side: usize| same.iter().map(|(_, weights)| weights[side]).sum::<u64>();
        total(0).min(total(1))
    });
    common.sum()
}
