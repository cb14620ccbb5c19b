//! The places that a route visits on its way.

use super::{
    describe,
    error::{Error, ErrorCode},
    itinerary::Itinerary,
    no_route,
    request::Location,
    resolve::{at_most, terminal},
};
use crate::route::{
    Direction, HORIZON, Query, Router,
    via::{Finder, Stretch, through},
};

const MAX_PLACES: u32 = 20;

pub(super) struct Via<'r> {
    places: &'r [Location],
    /// By place, in seconds.
    stays: Vec<u32>,
}

impl<'r> Via<'r> {
    /// `None` if there is nothing to visit.
    pub fn new(places: &'r [Location], stays: Option<&[u32]>) -> Result<Option<Self>, Error> {
        at_most("via", places.len() as u32, MAX_PLACES)?;
        let stays = stays.map_or(vec![0; places.len()], <[u32]>::to_vec);
        if stays.len() != places.len() {
            return Err(Error::invalid("viaMinimumStay", "Give one stay for each place in via."));
        }
        Ok((!places.is_empty()).then_some(Self { places, stays }))
    }

    pub fn itineraries(
        &self,
        whole: &Query,
        router: &mut Router,
        find: Finder,
    ) -> Result<Vec<Itinerary>, Error> {
        let stretches = self.stretches(whole)?;
        let chains = through(router, &stretches, find)?.map_err(|failed| {
            let cause = no_route::explain(&stretches[failed].query, &mut router.streets);
            self.no_route(whole.direction.pick(failed, self.places.len() - failed), &cause)
        })?;
        Ok(chains.iter().map(describe::chain).collect())
    }

    /// In the order in which they are searched.
    fn stretches<'a>(&self, whole: &Query<'a>) -> Result<Vec<Stretch<'a>>, Error> {
        let mut stretches = vec![Stretch { query: whole.clone(), stay: 0 }];
        for (index, (place, &stay)) in self.places.iter().zip(&self.stays).enumerate() {
            let visit = |direction| {
                terminal(whole, place, direction).map_err(|error| error.at(&format!("via[{index}]")))
            };
            stretches[index].query.end = visit(Direction::Backward)?;
            stretches.push(Stretch {
                query: Query { start: visit(Direction::Forward)?, ..whole.clone() },
                stay: 0,
            });
            stretches[index + whole.direction.pick(1, 0)].stay =
                at_most("viaMinimumStay", stay, HORIZON as u32)?.into();
        }
        whole.direction.arrange(&mut stretches);
        Ok(stretches)
    }

    /// `stretch` counts in order of travel.
    fn no_route(&self, stretch: usize, cause: &Error) -> Error {
        let name = |at: usize| match at.checked_sub(1) {
            None => "from".to_owned(),
            Some(via) if via < self.places.len() => format!("via[{via}]"),
            Some(_) => "to".to_owned(),
        };
        let message = format!("Between {} and {}: {}", name(stretch), name(stretch + 1), cause.message);
        Error::new(ErrorCode::NoRoute, message).at("via")
    }
}
