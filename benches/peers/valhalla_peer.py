"""Valhalla, which has one set of tiles for every mode."""

import json
import subprocess
from pathlib import Path

import valhalla
from harness import Answer, Job, Measured, Request, main

HOME = Path(valhalla.__file__).parent
COSTINGS = {"car": "auto", "bike": "bicycle", "walk": "pedestrian"}


def write_config(job: Job) -> Path:
    config = valhalla.get_config(tile_extract="", tile_dir=job.folder)
    path = job.output.with_name("valhalla.json")
    path.write_text(json.dumps(config))
    return path


def prepare(job: Job) -> None:
    subprocess.run([HOME / "bin/valhalla_build_tiles", "--config", write_config(job), job.osm], check=True)


def to_text(row: str, request: Request) -> str:
    """As close to the quickest way as its costs go."""
    options = {
        "walk": {"walking_speed": request.get("walkSpeed", 0) * 3.6, "shortest": True},
        "bike": {"cycling_speed": request.get("bikeSpeed", 0) * 3.6, "use_roads": 1, "use_hills": 1},
        "car": {},
    }
    return json.dumps(
        {
            "locations": [request["from"], request["to"]],
            "costing": COSTINGS[row],
            "costing_options": {COSTINGS[row]: options[row]},
            "directions_type": "none",
        }
    )


def run(job: Job) -> Measured:
    actor = valhalla.Actor(write_config(job))

    def ask(text: str) -> str | None:
        try:
            reply: str = actor.route(text)
            return reply
        except RuntimeError as error:
            if "No path" not in str(error) and "No suitable edges" not in str(error):
                raise
            return None

    def read(reply: str | None) -> Answer:
        return None if reply is None else [json.loads(reply)["trip"]["summary"]["length"] * 1000]

    texts = [to_text(job.row, request) for request in job.requests]
    # `status` takes the same text through the binding, and searches nothing.
    trivial = job.time_each("", texts, actor.status, lambda _: None)
    return Measured([job.time_each("", texts, ask, read)], trivial)


main(prepare, run)
