//! The places that a route visits on its way.

use super::{
    limits::at_most,
    location::{self, Location},
};
use crate::{
    api::error::Error,
    route::{Query, via::Stretch},
    search::Direction,
    units::{HORIZON, Seconds},
};

const MAX_PLACES: u32 = 20;

pub(crate) struct ViaPlaces<'r> {
    places: &'r [Location],
    /// The least seconds to stay at each place.
    stays: Vec<u32>,
}

impl<'r> ViaPlaces<'r> {
    pub(super) fn new(places: &'r [Location], stays: Option<&[u32]>) -> Result<Self, Error> {
        at_most("via", places.len() as u32, MAX_PLACES)?;
        let stays = match stays {
            Some(stays) if stays.len() == places.len() => stays.to_vec(),
            Some(_) => return Err(Error::invalid("viaMinimumStay", "Give one stay for each place in via.")),
            None => vec![0; places.len()],
        };
        Ok(Self { places, stays })
    }

    /// Cuts the journey `whole` at each place. The stretches come in the order in which they are searched, which
    /// under `arriveBy` is from last to first.
    pub fn stretches<'a>(&self, whole: &Query<'a>) -> Result<Vec<Stretch<'a>>, Error> {
        let mut stretches = Vec::new();
        let mut arriving = Stretch { query: whole.clone(), stay: Seconds::ZERO };
        for (index, (place, &stay)) in self.places.iter().zip(&self.stays).enumerate() {
            let snap = |direction| {
                location::snap(whole, place, direction).map_err(|error| error.at_item("via", index))
            };
            let mut leaving = Stretch { query: whole.clone(), stay: Seconds::ZERO };
            arriving.query.destination = snap(Direction::Backward)?;
            leaving.query.origin = snap(Direction::Forward)?;

            // The stay delays whichever of the two stretches is searched second.
            let stay = Seconds::saturating(at_most("viaMinimumStay", stay, HORIZON.unsigned())?);
            match whole.direction {
                Direction::Forward => leaving.stay = stay,
                Direction::Backward => arriving.stay = stay,
            }
            stretches.push(arriving);
            arriving = leaving;
        }
        stretches.push(arriving);
        whole.direction.arrange(&mut stretches);
        Ok(stretches)
    }
}
