//! Answers `isochrone`.

use crate::{
    analysis::{Area, isochrones},
    api::{
        error::Error,
        reply::{Isochrone, IsochroneProperties, IsochroneReply, MultiPolygon},
        request::{IsochroneRequest, Resolver},
    },
    network::{Network, Point},
};

pub(crate) fn answer(
    network: &Network,
    request: &IsochroneRequest,
    resolver: &mut Resolver,
) -> Result<IsochroneReply, Error> {
    let resolved = request.resolve(network, resolver)?;
    let (areas, totals) =
        isochrones(&resolved.query, resolved.direction, &resolved.cutoffs, &resolved.points)?;
    let has_points = request.points.is_some();
    let mut features = Vec::new();
    for (index, area) in areas.iter().enumerate() {
        let properties = IsochroneProperties {
            cutoff: resolved.cutoffs[index].unsigned(),
            area: area.square_metres.round(),
            weight: has_points.then_some(totals.weights[index]),
        };
        features.push(Isochrone { properties, geometry: geometry(area) });
    }
    Ok(IsochroneReply { features, unlocated_points: has_points.then_some(totals.unlocated) })
}

fn geometry(area: &Area) -> MultiPolygon {
    let polygons = area.polygons.iter().map(|rings| rings.iter().map(|ring| closed_ring(ring)).collect());
    MultiPolygon { coordinates: polygons.collect() }
}

/// GeoJSON repeats the first position of a ring at its end.
fn closed_ring(ring: &[Point]) -> Vec<[f64; 2]> {
    ring.iter().chain(ring.first()).map(|point| [point.lon(), point.lat()]).collect()
}
