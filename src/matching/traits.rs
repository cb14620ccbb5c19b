//! What people are like, and what they ask of the others in a car.

/// Each list holds free-form words in lower case.
#[derive(Clone, Default)]
pub struct Traits {
    pub own: Vec<String>,
    /// Everyone else in the car has all of these.
    pub required: Vec<String>,
    /// Nobody else in the car has any of these.
    pub refused: Vec<String>,
}

impl Traits {
    /// Whether each of the two accepts the other.
    pub fn suit(&self, other: &Self) -> bool {
        self.accept(other) && other.accept(self)
    }

    fn accept(&self, other: &Self) -> bool {
        let has = |word| other.own.contains(word);
        self.required.iter().all(has) && !self.refused.iter().any(has)
    }
}
