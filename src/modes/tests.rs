//! Holds the automata to a regular expression library, and checks what the parser accepts and refuses.

use super::*;
use crate::network::LineId;

static LINES: [LineFacts; 3] = [
    LineFacts { mode: Mode::Bus, name: "702", aliases: ["Harbour", "r1"], other_names: Vec::new() },
    LineFacts { mode: Mode::Bus, name: "N\"1", aliases: ["Night", "702x"], other_names: Vec::new() },
    LineFacts { mode: Mode::Subway, name: "A", aliases: ["", "702"], other_names: Vec::new() },
];

/// Legs are letters: w, b and c on streets, and 0, 1 and 2 for the lines.
fn accepts(modes: &Modes, legs: &str) -> bool {
    let symbols = legs.chars().map(|leg| match leg {
        'w' => Symbol::WALK,
        'b' => Symbol::BIKE,
        'c' => Symbol::CAR,
        line => modes.alphabet.of_line(LineId::new(line as usize - '0' as usize)).unwrap(),
    });
    let accepted = modes.forward.accepts(symbols.clone());
    assert_eq!(accepted, modes.backward.accepts(symbols.rev()), "the two directions disagree on {legs}");
    accepted
}

fn error(text: &str) -> String {
    Modes::compile(text, &LINES, &[]).err().expect("the expression should be refused").to_string()
}

/// A random expression, and the same language as a regular expression over letters.
fn random_expression(random: &mut fastrand::Rng, depth: u32) -> (String, String) {
    let words = [
        ("walk", "w"),
        ("Bike", "b"),
        ("car", "c"),
        ("transit", "[012]"),
        ("BUS", "[01]"),
        ("metro", "2"),
        ("tram", "x"),
        ("line(\"702\")", "0"),
        ("line(\"N\\\"1\")", "1"),
    ];
    if depth == 0 || random.u8(..4) == 0 {
        let (word, pattern) = words[random.usize(..words.len())];
        return (word.to_owned(), pattern.to_owned());
    }
    let (a, a_pattern) = random_expression(random, depth - 1);
    let (b, b_pattern) = random_expression(random, depth - 1);
    match random.u8(..3) {
        0 => (format!("{a} {b}"), format!("{a_pattern}{b_pattern}")),
        1 => (format!("({a}|{b})"), format!("(?:{a_pattern}|{b_pattern})")),
        _ => {
            let count = ["*", "+", "?", "{2}", "{0,2}", "{1,}", "{0}"][random.usize(..7)];
            (format!("({a}){count}"), format!("(?:{a_pattern}){count}"))
        }
    }
}

/// Every journey of up to `max_legs` legs, as letters.
fn all_journeys(max_legs: usize) -> Vec<String> {
    let mut journeys = vec![String::new()];
    if max_legs > 0 {
        for shorter in all_journeys(max_legs - 1) {
            journeys.extend("wbc012".chars().map(|leg| format!("{shorter}{leg}")));
        }
    }
    journeys
}

#[test]
fn agrees_with_a_regular_expression_library() {
    let journeys = all_journeys(4);
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let (text, pattern) = random_expression(&mut random, 3);
        let modes = Modes::compile(&text, &LINES, &[]).unwrap();
        let oracle = regex_lite::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for legs in &journeys {
            assert_eq!(accepts(&modes, legs), oracle.is_match(legs), "{text} on {legs}");
        }
    }
}

#[test]
fn the_default_needs_one_state() {
    assert_eq!(Modes::compile("(walk|transit)*", &LINES, &[]).unwrap().forward.state_count(), 1);
}

#[test]
fn lines_answer_to_their_names_as_people_type_them() {
    for text in ["line(702)", "line( '702' )", "LINE(“702”)", "line(\"Harbour\")", "line(\"r1\")"] {
        let modes = Modes::compile(text, &LINES, &[]).unwrap();
        assert!(accepts(&modes, "0") && !accepts(&modes, "1") && !accepts(&modes, "2"), "{text}");
    }
}

#[test]
fn mixing_is_told_from_standing_alone() {
    let mixes = |text| Modes::compile(text, &LINES, &[]).unwrap().forward.mixes(Symbol::CAR);
    assert!(!mixes("car") && !mixes("car*") && !mixes("car|(walk|transit)+"));
    assert!(mixes("walk* car") && mixes("car transit") && mixes("(car|bike)*"));
}

#[test]
fn errors_say_what_and_where() {
    assert!(error("walk buss").contains("did you mean \"bus\"? (at character 6 "));
    assert!(error("walk (bus").contains("never closed (at character 6 "));
    assert!(error("bus)").contains("has no \"(\""));
    assert!(error("bus|").contains("the expression ends"));
    assert!(error("").contains("the expression ends"));
    assert!(error("bus,tram").contains("Use \"|\""));
    assert!(error("bus{3,1}").contains("smaller count"));
    assert!(error("bus{}").contains("Write a count"));
    assert!(error("line(\"70").contains("Write a line"));
    assert!(error("line(\"703\")").contains("Did you mean \"702\"?"));
}

#[test]
fn oversized_expressions_are_refused() {
    let nested = format!("{}bus{}", "(".repeat(40), ")".repeat(40));
    for text in
        [&"bus ".repeat(300), &nested, "((bus{99}){99}){99}", "bus{99999999999}", "transit* bus transit{20}"]
    {
        assert!(error(text).contains("too large"), "{text}");
    }
}

/// The words before the first ride and those with no ride, as letters.
fn street_words(text: &str, direction: Direction) -> Option<[Vec<String>; 2]> {
    let modes = Modes::compile(text, &LINES, &[]).unwrap();
    if !modes.has_street_words() {
        return None;
    }
    let letters = |word: &StreetWord| word.iter().map(|&mode| ['w', 'b', 'c'][mode as usize]).collect();
    Some([
        modes.access_words(direction).iter().map(|(word, _)| letters(word)).collect(),
        modes.direct_words(direction).iter().map(letters).collect(),
    ])
}

#[test]
fn the_street_words_at_each_end_are_listed() {
    let cases: [(&str, Direction, &[&str], &[&str]); 5] = [
        ("(walk|transit)*", Direction::Forward, &["", "w"], &[]),
        ("car walk (transit walk?)+", Direction::Forward, &["cw"], &[]),
        ("car walk (transit walk?)+", Direction::Backward, &["", "w"], &[]),
        ("bike walk? (transit walk?)*", Direction::Forward, &["b", "bw"], &["bw"]),
        ("walk bus walk car", Direction::Backward, &["cw"], &[]),
    ];
    for (text, direction, access, direct) in cases {
        assert_eq!(street_words(text, direction).unwrap(), [access, direct], "{text}");
    }
}

#[test]
fn some_expressions_have_no_list_of_street_words() {
    let too_long = "walk bike walk bike walk transit";
    let too_many = "(walk|bike|car){1,3} transit";
    for text in ["(walk|bike)*", "bus bike metro", "bus walk car walk bus", too_long, too_many] {
        assert_eq!(street_words(text, Direction::Forward), None, "{text}");
    }
}

#[test]
fn without_its_vehicles_an_expression_walks_and_rides() {
    let journeys = |text: &str| {
        let modes = Modes::compile(text, &LINES, &[]).unwrap();
        let mut all = all_journeys(4);
        all.retain(|legs| !legs.contains("ww") && accepts(&modes, legs));
        all
    };
    for (text, rest) in [
        ("car", "walk"),
        ("Cycling | drive walk", "walk"),
        ("car walk (transit walk?)+", "walk (transit walk?)+ | walk?"),
        ("bike (walk|transit)*", "(walk|transit)*"),
        ("(walk|bike|bus)*", "(walk|bus)*"),
        ("bike line(\"N\\\"1\")+bike", "walk? line(\"N\\\"1\")+ walk? | walk?"),
        ("walk cable_car | bus", "bus"),
    ] {
        assert_eq!(journeys(&without_vehicles(text).unwrap()), journeys(rest), "{text}");
    }
    assert_eq!(without_vehicles("line(car) walk").unwrap(), "line(car) walk");
}
