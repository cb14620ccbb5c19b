"""igraph's k shortest paths, on the walking graph that Waymeet built."""

import json
import math
from pathlib import Path

import igraph
from harness import Answer, Job, Measured, Request, main

type Paths = list[list[int]]


def prepare(job: Job) -> igraph.Graph:
    walks, speed = json.loads(Path(job.walks).read_text()), job.requests[0]["walkSpeed"]
    graph = igraph.Graph(n=len(walks["points"]), edges=[edge[:2] for edge in walks["edges"]])
    graph.vs["point"] = [tuple(point) for point in walks["points"]]
    graph.es["seconds"] = [metres * (ferry_pace or 1 / speed) for _, _, metres, ferry_pace in walks["edges"]]
    return graph


def run(job: Job) -> Measured:
    graph, k = prepare(job), job.requests[0]["k"]
    seconds = graph.es["seconds"]
    nodes = {point: node for node, point in enumerate(graph.vs["point"]) if graph.degree(node) > 0}

    def ends(request: Request) -> list[int]:
        return [nodes[end["lat"], end["lon"]] for end in (request["from"], request["to"])]

    def ask(pair: list[int]) -> Paths:
        paths: Paths = graph.get_k_shortest_paths(*pair, k=k, weights=seconds, output="epath")
        return paths

    def read(paths: Paths) -> Answer:
        return [math.ceil(sum(seconds[edge] for edge in path)) for path in paths] or None

    timed = job.time_each("", [ends(request) for request in job.requests], ask, read)
    trivial = job.time_each("", [ends(request) for request in job.standing_still()], ask, read)
    return Measured([timed], trivial)


main(prepare, run)
