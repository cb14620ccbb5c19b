//! Folds case and accents. Unicode's own tables would be larger than all the rest of place search.

/// The plain letters of U+00E0 to U+017F. The space stands for the division sign.
const LATIN: &[u8; 160] = b"aaaaaaaceeeeiiiidnooooo ouuuuyty\
    aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkklllllll\
    lllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
/// The plain letters of U+1E00 to U+1EF9, which come in pairs of capital and small.
const LATIN_ADDITIONAL: &[u8; 125] = b"abbbcdddddeeeeefghhhhhiikkkllllmmmnnnnoooopprrrrsssssttttuuuuuvv\
    wwwwwxxyzzzhwassaaaaaaaaaaaaeeeeeeeeiioooooooooooouuuuuuuyyyy";
/// Pairs of a letter and what it counts as.
const OTHERS: &str = "ơoưușsțtǎaǐiǒoǔuəeάαέεήηίιϊιΐιόούυϋυΰυώωςσёеѐейиѝиїіўуґгأاإاآاىيیيکكةه";

/// Appends what `letter` counts as: nothing for a mark, a space for what separates words, or else one or two plain
/// small letters.
pub fn fold(letter: char, folded: &mut Vec<char>) {
    if letter.is_ascii() {
        folded.push(if letter.is_ascii_alphanumeric() { letter.to_ascii_lowercase() } else { ' ' });
        return;
    }
    let small = letter.to_lowercase().next().unwrap_or(letter);
    match small {
        'ß' => folded.extend(['s', 's']),
        'æ' => folded.extend(['a', 'e']),
        'œ' => folded.extend(['o', 'e']),
        'ĳ' => folded.extend(['i', 'j']),
        'þ' => folded.extend(['t', 'h']),
        // The full-width forms of ASCII.
        '！'..='～' => fold(shifted(small, '！', '!'), folded),
        _ if is_mark(small) => {}
        _ if is_separator(small) => folded.push(' '),
        _ => folded.push(plain_letter(small)),
    }
}

/// Whether `letter` is dropped without ending its word.
fn is_mark(letter: char) -> bool {
    let is_ordinal_sign = matches!(letter, 'ª' | 'º' | '°');
    let is_combining_accent = matches!(letter, '\u{300}'..='\u{36f}');
    let is_hebrew_point = matches!(letter, '\u{591}'..='\u{5bd}' | '\u{5bf}'..='\u{5c7}');
    let is_arabic_mark = matches!(letter, '\u{640}' | '\u{64b}'..='\u{65f}');
    // The soft hyphen, joiners, and the blocks from the variation selectors to the byte order mark.
    let is_formatting = matches!(letter, '\u{ad}' | '\u{200c}'..='\u{200f}' | '\u{fe00}'..='\u{feff}');
    is_ordinal_sign || is_combining_accent || is_hebrew_point || is_arabic_mark || is_formatting
}

/// Whether `letter`, which is not ASCII and no mark, is a space, punctuation or a symbol.
fn is_separator(letter: char) -> bool {
    let is_western = matches!(letter, '\u{80}'..='¿' | '\u{2000}'..='\u{2bff}');
    let is_hebrew_hyphen_or_arabic_comma = matches!(letter, '\u{5be}' | '\u{60c}');
    let is_east_asian = matches!(letter, '\u{3000}'..='\u{3004}' | '\u{3008}'..='\u{301f}' | '・');
    is_western || is_hebrew_hyphen_or_arabic_comma || is_east_asian
}

fn plain_letter(small: char) -> char {
    match small {
        'à'..='ſ' => LATIN[small as usize - 0xe0].into(),
        '\u{1e00}'..='\u{1ef9}' => LATIN_ADDITIONAL[(small as usize - 0x1e00) / 2].into(),
        // Arabic and Persian digits.
        '\u{660}'..='\u{669}' => shifted(small, '\u{660}', '0'),
        '\u{6f0}'..='\u{6f9}' => shifted(small, '\u{6f0}', '0'),
        // Katakana become hiragana.
        'ァ'..='ヶ' => shifted(small, 'ァ', 'ぁ'),
        _ => {
            let mut pairs = OTHERS.chars();
            while let (Some(marked), Some(plain)) = (pairs.next(), pairs.next()) {
                if marked == small {
                    return plain;
                }
            }
            small
        }
    }
}

/// The letter that lies as far after `to` as `letter` lies after `from`.
fn shifted(letter: char, from: char, to: char) -> char {
    char::from_u32(letter as u32 - from as u32 + to as u32).unwrap_or(letter)
}

/// Whether `letter` is Thai, Lao, Burmese, Khmer, Chinese, Japanese or Korean, whose names run their words together.
pub fn is_unspaced(letter: char) -> bool {
    matches!(letter, '\u{e00}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' | '\u{2e80}'..='\u{d7ff}' | '\u{20000}'..)
}
