"""cafein, from door to door."""

from collections.abc import Callable
from datetime import timedelta
from typing import TypedDict

from cafein import TransportNetwork
from harness import Answer, Job, Measured, Request, main

TRANSFER_METRES = 1000


class Journey(TypedDict):
    arrival_s: int


def prepare(job: Job) -> None:
    speed = job.requests[0]["walkSpeed"]
    network = TransportNetwork.from_gtfs(
        job.feeds,
        osm_pbf=job.osm,
        walking_speed_kmph=speed * 3.6,
        max_walking_time=timedelta(seconds=round(TRANSFER_METRES / speed)),
        street_modes=(),
    )
    network.save(job.folder / "network.cafein")


def run(job: Job) -> Measured:
    network, departure = TransportNetwork.load(job.folder / "network.cafein"), job.departure
    start = departure.hour * 3600 + departure.minute * 60 + departure.second

    def asking(max_walk: timedelta, geometries: bool) -> Callable[[Request], list[Journey]]:
        def ask(request: Request) -> list[Journey]:
            try:
                journeys: list[Journey] = network.route_between_coordinates(
                    (request["from"]["lat"], request["from"]["lon"]),
                    (request["to"]["lat"], request["to"]["lon"]),
                    departure,
                    max_rides=request["maxTransfers"] + 1,
                    walking_speed_kmph=request["walkSpeed"] * 3.6,
                    max_walking_time=max_walk,
                    geometries=geometries,
                )
                return journeys
            except ValueError as error:
                if "walking network" not in str(error):
                    raise
                return []

        return ask

    def read(journeys: list[Journey]) -> Answer:
        return min(([journey["arrival_s"] - start] for journey in journeys), default=None)

    max_walk = timedelta(seconds=job.requests[0]["maxWalkTime"])
    runs = [
        job.time_each("", job.requests, asking(max_walk, True), read),
        job.time_each("without geometry", job.requests, asking(max_walk, False), read),
    ]
    return Measured(runs, job.time_each("", job.standing_still(), asking(timedelta(seconds=1), True), read))


main(prepare, run)
