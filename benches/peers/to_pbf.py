"""`to_pbf.py IN OUT`: OpenStreetMap XML as PBF, the only form that most peers read."""

import sys

import osmium

with osmium.SimpleWriter(sys.argv[2], overwrite=True) as writer:
    for element in osmium.FileProcessor(sys.argv[1]):
        writer.add(element)
