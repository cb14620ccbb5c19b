//! The words of mode expressions.

use crate::network::Mode;

/// Matches a ride of any mode.
pub(super) const ANY_RIDE: &str = "transit";
/// Matches a ride on one line, as in `line("702")`.
pub(super) const LINE: &str = "line";

/// The first word for each mode is its proper name. Later ones are synonyms.
pub(super) const WORDS: [(&str, Mode); 28] = [
    ("walk", Mode::Walk),
    ("bike", Mode::Bike),
    ("car", Mode::Car),
    ("tram", Mode::Tram),
    ("subway", Mode::Subway),
    ("rail", Mode::Rail),
    ("bus", Mode::Bus),
    ("ferry", Mode::Ferry),
    ("cable_tram", Mode::CableTram),
    ("aerial_lift", Mode::AerialLift),
    ("funicular", Mode::Funicular),
    ("trolleybus", Mode::Trolleybus),
    ("monorail", Mode::Monorail),
    ("coach", Mode::Coach),
    ("airplane", Mode::Airplane),
    ("taxi", Mode::Taxi),
    ("other", Mode::Other),
    ("foot", Mode::Walk),
    ("bicycle", Mode::Bike),
    ("drive", Mode::Car),
    ("walking", Mode::Walk),
    ("cycle", Mode::Bike),
    ("cycling", Mode::Bike),
    ("driving", Mode::Car),
    ("metro", Mode::Subway),
    ("train", Mode::Rail),
    ("cable_car", Mode::CableTram),
    ("gondola", Mode::AerialLift),
];

/// The word that names `mode` in an expression.
pub fn word_for(mode: Mode) -> &'static str {
    WORDS.iter().find(|&&(_, named)| named == mode).map_or(ANY_RIDE, |&(word, _)| word)
}
