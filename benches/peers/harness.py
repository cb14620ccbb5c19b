"""What the Python peers share: reading a job, and timing it by the rule of `passes.rs`."""

import gc
import itertools
import json
import resource
import signal
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import NotRequired, TypedDict

# What is compared of a reply. None if the peer found no way.
type Answer = Sequence[float] | None


class Point(TypedDict):
    lat: float
    lon: float


Request = TypedDict(
    "Request",
    {
        "from": Point,
        "to": Point,
        "departAt": str,
        "walkSpeed": NotRequired[float],
        "bikeSpeed": NotRequired[float],
        "maxWalkTime": NotRequired[int],
        "maxTransfers": NotRequired[int],
        "k": NotRequired[int],
    },
)


class Timed(TypedDict):
    setting: str
    times: list[float]
    answers: list[Answer]
    passes: int


@dataclass
class Measured:
    """The first run is the one that targets are held to."""

    runs: list[Timed]
    # Requests with nothing to search, whose time bounds that of the binding.
    trivial: Timed


class Overdue(Exception):
    """One request alone took far longer than the cap."""


class Job:
    def __init__(self, path: str) -> None:
        fields = json.loads(Path(path).read_text())
        self.row: str = fields["row"]
        self.folder = Path(fields["folder"])
        self.output = Path(fields["output"])
        self.osm: str = fields.get("osm", "")
        self.feeds: list[str] = fields["feeds"]
        self.walks: str = fields.get("walks", "")
        self.pace: dict[str, float] = fields["pace"]
        lines = Path(fields["requests"]).read_text().splitlines()
        self.requests: list[Request] = [json.loads(line) for line in lines]

    @property
    def departure(self) -> datetime:
        """In local time. Every request of a row has the same."""
        return datetime.fromisoformat(self.requests[0]["departAt"]).replace(tzinfo=None)

    def standing_still(self) -> list[Request]:
        return [{**request, "to": request["from"]} for request in self.requests]

    def time_each[R, T](
        self, setting: str, requests: Sequence[R], ask: Callable[[R], T], read: Callable[[T], Answer]
    ) -> Timed:
        """Only `ask` is timed, in the CPU time of all threads."""
        start, cap = time.monotonic(), self.pace["capSeconds"]
        timed = Timed(setting=setting, times=[], answers=[], passes=1)

        def elapsed() -> float:
            return time.monotonic() - start

        def once(request: R) -> tuple[float, T]:
            before = time.process_time()
            reply = ask(request)
            return (time.process_time() - before) * 1000, reply

        # Collecting Python's garbage is no work of the peer.
        gc.collect()
        gc.disable()
        signal.alarm(round(5 * cap))
        for request in itertools.cycle(requests):
            if elapsed() >= self.pace["warmUpSeconds"]:
                break
            ask(request)
        for request in requests:
            milliseconds, reply = once(request)
            timed["times"].append(milliseconds)
            timed["answers"].append(read(reply))
            if elapsed() > cap:
                break
        while timed["passes"] < self.pace["passes"] and elapsed() < cap:
            # The first pass may have ended before the last request.
            earlier = zip(timed["times"], requests, strict=False)
            timed["times"] = [min(best, once(request)[0]) for best, request in earlier]
            timed["passes"] += 1
        signal.alarm(0)
        gc.enable()
        return timed


def give_up(_number: int, _frame: object) -> None:
    raise Overdue("a request was still running at five times the time cap")


def main(prepare: Callable[[Job], object], run: Callable[[Job], Measured]) -> None:
    """`PEER.py prepare JOB` fills the job's folder, and `PEER.py run JOB` writes its output."""
    step, job = sys.argv[1], Job(sys.argv[2])
    if step == "prepare":
        prepare(job)
        return
    signal.signal(signal.SIGALRM, give_up)
    imported = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    job.output.write_text(json.dumps({**vars(run(job)), "bindingMemory": imported}))
