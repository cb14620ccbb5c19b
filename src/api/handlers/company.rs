//! Holds the party of a `carpool` to its seats and preferences, as `match` and `assign` would.

use crate::api::{
    error::Error,
    request::{DriverRequest, PassengerRequest},
};

pub(super) fn check_party(driver: &DriverRequest, passengers: &[PassengerRequest]) -> Result<(), Error> {
    if driver.seats.is_some_and(|seats| (seats as usize) < passengers.len()) {
        return Err(Error::no_route("driver.seats", "There are more passengers than seats."));
    }
    let mut people = vec![("driver".to_owned(), &driver.company)];
    for (index, passenger) in passengers.iter().enumerate() {
        people.push((format!("passengers[{index}]"), &passenger.company));
    }
    let mut seated = Vec::new();
    for (field, company) in &people {
        let traits = company.resolve().map_err(|error| error.at(field))?;
        if let Some((other, _)) = seated.iter().find(|(_, others)| !traits.suit(others)) {
            let message =
                format!("The traits that people require and refuse keep {field} and {other} apart.");
            return Err(Error::no_route(field, message));
        }
        seated.push((field, traits));
    }
    Ok(())
}
