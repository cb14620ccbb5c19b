//! Why a mode expression cannot be compiled.

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum ModesError {
    /// `position` counts characters from 1.
    #[error("{problem} (at character {position} of the mode expression).")]
    Syntax { problem: String, position: usize },
    #[error("No line is called \"{name}\".{}", hint(.closest))]
    UnknownLine { name: String, closest: Option<String> },
    #[error("The mode expression is too large: {0}.")]
    TooLarge(String),
}

fn hint(closest: &Option<String>) -> String {
    match closest {
        Some(name) => format!(" Did you mean \"{name}\"?"),
        None => String::new(),
    }
}
