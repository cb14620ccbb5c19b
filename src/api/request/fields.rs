//! Reads JSON requests field by field, so that every error names its field.
//!
//! serde's derive cannot refuse unknown fields in a struct that shares fields with others.
//!
//! Read a type's optional fields before its required ones. When a required field is missing, the keys that are
//! still unread are taken for misspellings of it.

use serde_json::{Map, Value};

use crate::{
    api::error::{Error, ErrorCode},
    spelling::{closest, excerpt},
};

/// A type that is read from one JSON value.
pub(crate) trait FromJson: Sized {
    fn from_json(value: &Value) -> Result<Self, Error>;
}

/// A type that is read from some or all of the fields of an object.
pub(crate) trait FromFields: Sized {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error>;
}

/// A JSON object that is being read.
pub(crate) struct Fields<'a> {
    object: &'a Map<String, Value>,
    /// The names that have been asked for, whether or not the object has them.
    known: Vec<&'static str>,
}

impl<'a> Fields<'a> {
    pub fn of(value: &'a Value) -> Result<Self, Error> {
        let object = value.as_object().ok_or_else(|| expected("an object", value))?;
        Ok(Self { object, known: Vec::new() })
    }

    /// A null counts as absent.
    pub fn optional<T: FromJson>(&mut self, name: &'static str) -> Result<Option<T>, Error> {
        let Some(value) = self.value_of(name) else { return Ok(None) };
        T::from_json(value).map(Some).map_err(|error| error.at(name))
    }

    pub fn required<T: FromJson>(&mut self, name: &'static str) -> Result<T, Error> {
        self.optional(name)?.ok_or_else(|| self.missing_field(name))
    }

    /// Whether the field is `[]`. The field then counts as read.
    pub fn is_empty_list(&mut self, name: &'static str) -> bool {
        self.value_of(name).and_then(Value::as_array).is_some_and(Vec::is_empty)
    }

    /// Reads the remaining fields as a `T`, and refuses any that are left over.
    pub fn finish<T: FromFields>(mut self) -> Result<T, Error> {
        let result = T::from_fields(&mut self)?;
        self.refuse_unread()?;
        Ok(result)
    }

    /// The field then counts as read.
    fn value_of(&mut self, name: &'static str) -> Option<&'a Value> {
        self.known.push(name);
        self.object.get(name).filter(|value| !value.is_null())
    }

    fn refuse_unread(&self) -> Result<(), Error> {
        match self.unread().next() {
            Some(key) => Err(unknown_field(key, closest(key, self.known.iter().copied()))),
            None => Ok(()),
        }
    }

    fn unread(&self) -> impl Iterator<Item = &str> {
        self.object.keys().map(String::as_str).filter(|key| !self.known.contains(key))
    }

    fn missing_field(&self, name: &str) -> Error {
        let is_null = self.object.contains_key(name);
        if !is_null && let Some(misspelt) = self.misspelling_of(name) {
            return unknown_field(misspelt, Some(name));
        }
        Error::invalid(name, format!("The field \"{name}\" is missing."))
    }

    fn misspelling_of(&self, name: &str) -> Option<&str> {
        // The same initial is enough, as in "lng" or "longitude" for "lon".
        let has_same_initial = |key: &&str| key.get(..1) == name.get(..1);
        closest(name, self.unread()).or_else(|| self.unread().find(has_same_initial))
    }
}

fn unknown_field(name: &str, meant: Option<&str>) -> Error {
    let name = excerpt(name);
    let mut message = format!("Unknown field \"{name}\".");
    if let Some(meant) = meant {
        message += &format!(" Did you mean \"{meant}\"?");
    }
    Error::invalid(&name, message)
}

pub(crate) fn expected(what: &str, found: &Value) -> Error {
    Error::new(ErrorCode::InvalidRequest, format!("Expected {what}, not {}.", excerpt(&found.to_string())))
}

/// Reads a string that must be one of `choices`.
pub(crate) fn choice<T: Copy>(value: &Value, choices: &[(&str, T)]) -> Result<T, Error> {
    let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
    position_among(&names, value).map(|position| choices[position].1)
}

fn position_among(names: &[&str], value: &Value) -> Result<usize, Error> {
    let position = names.iter().position(|&name| value.as_str() == Some(name));
    position.ok_or_else(|| expected(&format!("one of {}", names.join(", ")), value))
}

impl<T: FromFields> FromJson for T {
    fn from_json(value: &Value) -> Result<Self, Error> {
        Fields::of(value)?.finish()
    }
}

impl FromJson for String {
    fn from_json(value: &Value) -> Result<Self, Error> {
        value.as_str().map(str::to_owned).ok_or_else(|| expected("a string", value))
    }
}

impl FromJson for bool {
    fn from_json(value: &Value) -> Result<Self, Error> {
        value.as_bool().ok_or_else(|| expected("true or false", value))
    }
}

impl FromJson for f64 {
    fn from_json(value: &Value) -> Result<Self, Error> {
        value.as_f64().ok_or_else(|| expected("a number", value))
    }
}

impl FromJson for u32 {
    /// A number past the type's range becomes its maximum, for the field's own limit to refuse.
    fn from_json(value: &Value) -> Result<Self, Error> {
        match value.as_f64() {
            Some(number) if number >= 0.0 && number.fract() == 0.0 => Ok(number as u32),
            _ => Err(expected("a whole number, 0 or more", value)),
        }
    }
}

impl<T: FromJson> FromJson for Vec<T> {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let items = value.as_array().ok_or_else(|| expected("an array", value))?;
        let read = |(index, item)| T::from_json(item).map_err(|error| error.at(&format!("[{index}]")));
        items.iter().enumerate().map(read).collect()
    }
}

/// A request with no fields of its own.
impl FromFields for () {
    fn from_fields(_: &mut Fields) -> Result<Self, Error> {
        Ok(())
    }
}
