//! Quotes what people typed in error messages, and guesses what they meant.

/// In characters.
const EXCERPT_LENGTH: usize = 60;
const CHARACTERS_PER_TYPO: usize = 3;
const MAX_TYPOS: usize = 3;

/// The candidate that is the fewest typos from `typed`, ignoring case, if any is near. Ties go by the alphabet.
pub(crate) fn closest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Comparing excerpts bounds the work, however long the texts are.
    let comparable = |text: &str| caseless(&excerpt(text));
    let typed = comparable(typed);
    let max_typos = (typed.chars().count() / CHARACTERS_PER_TYPO).clamp(1, MAX_TYPOS);
    let by_typos = candidates.into_iter().map(|word| (strsim::osa_distance(&typed, &comparable(word)), word));
    let (typos, word) = by_typos.min()?;
    (typos <= max_typos).then_some(word)
}

/// `text` in small letters, for comparing. `str::to_lowercase` brings large tables only to choose between the two
/// sigmas, which count as one here.
pub(crate) fn caseless(text: &str) -> String {
    let small = text.chars().flat_map(char::to_lowercase);
    small.map(|letter| if letter == 'ς' { 'σ' } else { letter }).collect()
}

/// The start of `text`, short enough to quote.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(EXCERPT_LENGTH) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
