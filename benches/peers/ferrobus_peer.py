"""ferrobus, from door to door. It cannot save its model, so each run builds it again."""

import ferrobus
from harness import Answer, Job, Measured, Point, Request, main

# Waymeet's longest walk between rides, 1 km, at the one speed of ferrobus.
TRANSFER_SECONDS = 714

type Ends = tuple[ferrobus.TransitPoint, ferrobus.TransitPoint]
type Reply = dict[str, int] | None


def prepare(job: Job) -> ferrobus.TransitModel:
    return ferrobus.create_transit_model(job.osm, job.feeds, job.departure.date(), TRANSFER_SECONDS)


def run(job: Job) -> Measured:
    model, first, clock = prepare(job), job.requests[0], job.departure
    start = clock.hour * 3600 + clock.minute * 60 + clock.second
    max_walk, max_transfers = first["maxWalkTime"], first["maxTransfers"]

    def link(point: Point) -> ferrobus.TransitPoint:
        return ferrobus.create_transit_point(point["lat"], point["lon"], model, max_walk)

    def link_ends(request: Request) -> Ends | None:
        try:
            return link(request["from"]), link(request["to"])
        except ValueError:
            return None

    def search(ends: Ends | None) -> Reply:
        return ends and ferrobus.find_route(model, *ends, start, max_transfers)

    def search_thoroughly(request: Request) -> Reply:
        ends = link_ends(request)
        return ends and ferrobus.find_routes_one_to_many(model, ends[0], [ends[1]], start, max_transfers)[0]

    def read(reply: Reply) -> Answer:
        return None if reply is None else [reply["travel_time_seconds"]]

    # Three calls and a dictionary, as in a whole request, but a minute's walk is all there is to search.
    def trivial(request: Request) -> Reply:
        lat, lon = request["from"]["lat"], request["from"]["lon"]
        try:
            ends = [ferrobus.create_transit_point(lat, lon, model, 60, 1) for _ in range(2)]
        except ValueError:
            return None
        reply: Reply = ferrobus.find_route(model, *ends, start, 0)
        return reply

    linked = [link_ends(request) for request in job.requests]
    runs = [
        job.time_each("", job.requests, lambda request: search(link_ends(request)), read),
        job.time_each("its more thorough search", job.requests, search_thoroughly, read),
        job.time_each("ends linked beforehand", linked, search, read),
    ]
    return Measured(runs, job.time_each("", job.requests, trivial, read))


main(prepare, run)
