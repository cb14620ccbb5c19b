//! The threshold filter: keep a candidate if it is far enough from every one kept.

/// So that a threshold of 2/3 admits a distance of 2/3, however each was rounded.
const TOLERANCE: f64 = 1e-9;

/// Keeps each candidate whose `word` is at a `distance` of at least `threshold` from those of all kept before it.
///
/// Candidates are costly to make, so none is asked for once `count` are kept.
pub fn select<T, W>(
    candidates: impl IntoIterator<Item = T>,
    count: usize,
    mut word: impl FnMut(&T) -> W,
    mut distance: impl FnMut(&W, &W) -> f64,
    threshold: f64,
) -> Vec<T> {
    let mut candidates = candidates.into_iter();
    let mut kept = Vec::new();
    let mut kept_words = Vec::new();
    while kept.len() < count
        && let Some(candidate) = candidates.next()
    {
        let new_word = word(&candidate);
        if kept_words.iter().all(|kept_word| distance(kept_word, &new_word) >= threshold - TOLERANCE) {
            kept.push(candidate);
            kept_words.push(new_word);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::alternatives::metric::{Letter, Metric};

    fn word(text: &str) -> Vec<Letter> {
        let symbol = |name: &str| name.bytes().fold(0, |high, byte| high << 8 | u64::from(byte));
        text.split_whitespace().map(|name| Letter { symbol: symbol(name), length: 10 }).collect()
    }

    #[test]
    fn the_worked_example() {
        let words = [
            "s2, s2 b1, s2 b1 s1 s2, p b1, s2 b1 b2, p b2, p s1 b1, p s1 s2, p s1 b2",
            "s, b s, b s, b p, b s, b p, b p s, p s, b p s",
            "n, n c, n, c, n s, s, s c, s n, s",
        ];
        let rows = [
            (Metric::Indel, 1.0, ["123456789", "12478", "1245678"]),
            (Metric::Indel, 2.0, ["134568", "14", "146"]),
            (Metric::Indel, 3.0, ["1349", "14", "17"]),
            (Metric::Ngram, 0.5, ["12468", "1248", "1245678"]),
            (Metric::Ngram, 2.0 / 3.0, ["14568", "14", "146"]),
            (Metric::Ngram, 1.0, ["14", "14", "146"]),
        ];
        for (metric, threshold, expected) in rows {
            let kept = words.map(|paths| {
                let numbered = ('1'..).zip(paths.split(','));
                let kept =
                    select(numbered, 9, |path| word(path.1), |a, b| metric.distance(a, b, 2), threshold);
                kept.into_iter().map(|path| path.0).collect::<String>()
            });
            assert_eq!(kept, expected, "{metric:?} at {threshold}");
        }
    }

    #[test]
    fn edit_distances_equal_their_definitions() {
        /// The length of the longest common subsequence.
        fn common(a: &[char], b: &[char]) -> usize {
            match (a, b) {
                ([x, a @ ..], [y, b @ ..]) if x == y => 1 + common(a, b),
                ([_, rest @ ..], [_, others @ ..]) => common(rest, b).max(common(a, others)),
                _ => 0,
            }
        }
        fn spell(letters: &[char]) -> Vec<Letter> {
            letters.iter().map(|&letter| Letter { symbol: letter.into(), length: 10 }).collect()
        }
        let mut random = fastrand::Rng::with_seed(1);
        let mut random_letters =
            || -> Vec<char> { (0..random.usize(..8)).map(|_| random.char('a'..='c')).collect() };
        for _ in 0..2000 {
            let a = random_letters();
            let b = random_letters();
            let (x, y) = (spell(&a), spell(&b));
            assert_eq!(Metric::Levenshtein.distance(&x, &y, 2), strsim::generic_levenshtein(&a, &b) as f64);
            assert_eq!(Metric::Indel.distance(&x, &y, 2), (a.len() + b.len() - 2 * common(&a, &b)) as f64);
        }
    }

    #[test]
    fn shared_length_is_measured_against_the_shorter_journey() {
        assert_eq!(Metric::SharedLength.distance(&word("a b c d"), &word("a x y z w d"), 2), 0.5);
        assert_eq!(Metric::SharedLength.distance(&word("a b"), &word("x a b y"), 2), 0.0);
    }

    #[test]
    fn no_more_candidates_are_pulled_than_needed() {
        let mut pulled = 0;
        let kept = select((0..).inspect(|_| pulled += 1), 3, |&n: &i32| n, |a, b| f64::from(b - a), 10.0);
        assert_eq!((kept, pulled), (vec![0, 10, 20], 21));
    }
}
