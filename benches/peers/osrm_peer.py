"""OSRM, with a contraction hierarchy and its own profiles."""

import contextlib
import subprocess
from pathlib import Path

import osrm
from harness import Answer, Job, Measured, Request, Timed, main

HOME = Path(osrm.__file__).parent
PROFILES = {"car": "car.lua", "bike": "bicycle.lua", "walk": "foot.lua"}


def prepare(job: Job) -> None:
    # It writes beside its input.
    source = job.folder / "map.osm.pbf"
    source.symlink_to(job.osm)
    profile = HOME / "share/profiles" / PROFILES[job.row]
    subprocess.run([HOME / "bin/osrm-extract", "--profile", profile, source], check=True)
    subprocess.run([HOME / "bin/osrm-contract", job.folder / "map.osrm"], check=True)
    source.unlink()
    # Steps of the preparation, which no query reads.
    for leftover in ["cnbg", "cnbg_to_ebg", "ebg", "enw", "turn_penalties_index"]:
        (job.folder / f"map.osrm.{leftover}").unlink(missing_ok=True)


def run(job: Job) -> Measured:
    path = str(job.folder / "map.osrm")
    engine = osrm.OSRM(storage_config=path, algorithm="CH", use_shared_memory=False, use_mmap=False)

    def ask(parameters: osrm.RouteParameters) -> osrm.Object | None:
        try:
            return engine.Route(parameters)
        except RuntimeError as error:
            if "NoRoute" not in str(error):
                raise
            return None

    def read(reply: osrm.Object | None) -> Answer:
        return None if reply is None else [reply["routes"][0]["distance"]]

    # The parameters are built beforehand and the reply stays a C++ object, so Python does next to nothing.
    def time(setting: str, requests: list[Request], steps: bool) -> Timed:
        ends = ([(end["lon"], end["lat"]) for end in (it["from"], it["to"])] for it in requests)
        options = {"steps": steps, "geometries": "polyline6", "overview": "full", "generate_hints": False}
        parameters = [osrm.RouteParameters(coordinates=it, **options) for it in ends]
        return job.time_each(setting, parameters, ask, read)

    # A route of no length would still cost the engine a sixth of a real one, so this is refused unread.
    def refused(parameters: osrm.RouteParameters) -> None:
        with contextlib.suppress(RuntimeError):
            engine.Route(parameters)

    nowhere = [osrm.RouteParameters(coordinates=[(0, 99), (0, 99)])] * len(job.requests)
    runs = [time("", job.requests, False), time("with steps", job.requests, True)]
    return Measured(runs, job.time_each("", nowhere, refused, read))


main(prepare, run)
