//! Cuts names and typed text into folded words.

use super::letters::{fold, is_unspaced};
use crate::network::Lists;

/// The *fillers*: articles and prepositions, which people leave out or get wrong.
pub const FILLERS: &str = "the of and de da do das dos e d di del della dei degli delle dell du des la le les l \
    el los las der den am an im van n no nr";
/// Abbreviations that are written with a dot inside, such as "p.za".
const CONTRACTIONS: &str = "pza pzza ple pta cso vle lgo sta fli";
/// Later words of a name are not searched.
pub const MAX_WORDS: usize = 16;

/// Whether `word` is in `list`, whose words are separated by spaces.
pub fn is_among(word: &[char], list: &str) -> bool {
    list.split(' ').any(|listed| listed.chars().eq(word.iter().copied()))
}

/// A word without the dot that shows it to be cut short.
pub fn stem(word: &[char]) -> &[char] {
    word.strip_suffix(&['.']).unwrap_or(word)
}

/// Replaces `words` with the first [`MAX_WORDS`] of `text`. None is empty. A word that is followed by a dot keeps it,
/// unless it is a number.
pub fn split(text: &str, words: &mut Lists<char>) {
    // `items` holds the finished words, and then the letters of the current one from `start` on.
    let Lists { first, items } = words;
    first.truncate(1);
    items.clear();
    let mut start = 0;
    let mut rest = text.chars();
    while let Some(letter) = rest.next() {
        if is_inside_word(&items[start..], letter, rest.as_str()) {
            continue;
        }
        let end = items.len();
        fold(letter, items);
        let Some(&folded) = items.get(end) else { continue };
        let has_word = end > start;
        if folded == ' ' {
            items.pop();
            if !has_word {
                continue;
            }
            if letter == '.' && !items[start].is_ascii_digit() {
                items.push('.');
            }
            start = items.len();
        } else if has_word && starts_new_word(items[start], folded) {
            start = end;
        } else {
            continue;
        }
        first.push(start as u32);
        if first.len() > MAX_WORDS {
            return;
        }
    }
    if items.len() > start {
        first.push(items.len() as u32);
    }
}

/// Whether `letter` is punctuation that does not end `word`: the apostrophe of "king's", or the dot of "p.za".
#[inline]
fn is_inside_word(word: &[char], letter: char, after: &str) -> bool {
    match (word, letter) {
        (_, '\'' | '’') => {
            let is_before_s = matches!(ascii_letters_at_start(after), b"s" | b"S");
            // In "d'Sá" the S goes on with a letter that is not ASCII.
            is_before_s && after.as_bytes().get(1).is_none_or(u8::is_ascii)
        }
        (&[initial], '.') => {
            let mut joined = vec![initial];
            joined.extend(
                ascii_letters_at_start(after).iter().map(|byte| char::from(byte.to_ascii_lowercase())),
            );
            is_among(&joined, CONTRACTIONS)
        }
        _ => false,
    }
}

/// At most five, which is more than any contraction has.
fn ascii_letters_at_start(text: &str) -> &[u8] {
    let count = text.bytes().take(5).take_while(u8::is_ascii_alphabetic).count();
    &text.as_bytes()[..count]
}

/// Whether `letter` cannot go on with a word that began with `initial`. "A28" is "A 28", but "12A" is one word.
#[inline]
fn starts_new_word(initial: char, letter: char) -> bool {
    let starts_number = letter.is_ascii_digit() && !initial.is_ascii_digit();
    starts_number || is_unspaced(letter) != is_unspaced(initial)
}

/// A key that is equal for names that differ only in case, accents, punctuation, articles and prepositions.
pub fn name_key(name: &str) -> String {
    let mut words = Lists::default();
    split(name, &mut words);
    let mut key = String::new();
    for position in 0..words.count() {
        let word = stem(words.get(position));
        // A last word is no filler: "Avenue D" is not "Avenue E".
        let is_last = position + 1 == words.count();
        if is_last || !is_among(word, FILLERS) {
            key.extend(word);
        }
    }
    key
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_folded_and_cut() {
        for (text, expected) in [
            ("  PRAÇA de São-João, 1º ", "praca de sao joao 1"),
            ("Sa\u{303}o Straße Œuvre İzmir ıŁódź", "sao strasse oeuvre izmir ilodz"),
            ("Nguyễn Thị Đường Ḥaifa Ẓ ỹ Țară", "nguyen thi duong haifa z y tara"),
            ("King's Cross, Sant’Ambrogio, d'Sá", "kings cross sant ambrogio d sa"),
            ("P.za S.João, C.so 3. Mai", "pza s. joao cso 3 mai"),
            ("A28 12A", "a 28 12a"),
            ("ΟΔΌΣ Ερμού; Ёлочный", "οδοσ ερμου елочныи"),
            ("銀座４丁目・タワー", "銀座 4 丁目 たわー"),
            ("شارع الأَزهر ١٢", "شارع الازهر 12"),
            ("-- . ' \u{301}", ""),
        ] {
            let mut words = Lists::default();
            split(text, &mut words);
            let found: Vec<String> =
                (0..words.count()).map(|word| words.get(word).iter().collect()).collect();
            assert_eq!(found.join(" "), expected);
        }
    }
}
