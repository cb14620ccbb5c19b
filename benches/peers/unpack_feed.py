"""`unpack_feed.py FEED FOLDER`: a GTFS feed as a folder, with the two-digit hours that ferrobus needs."""

import csv
import shutil
import sys
import zipfile
from pathlib import Path

TIMES = {"arrival_time", "departure_time", "start_time", "end_time"}


def pad_hours(table: Path) -> None:
    padded = table.with_suffix(".padded")
    with table.open(encoding="utf-8-sig", newline="") as old, padded.open("w", encoding="utf-8") as new:
        rows, writer = csv.reader(old), csv.writer(new, lineterminator="\n")
        header = next(rows)
        writer.writerow(header)
        for row in rows:
            cells = zip(header, row, strict=False)
            writer.writerow(cell.strip().zfill(8) if name in TIMES and cell else cell for name, cell in cells)
    padded.replace(table)


def unpack(feed: Path, folder: Path) -> None:
    folder.mkdir(parents=True)
    for entry in feed.iterdir() if feed.is_dir() else zipfile.Path(feed).iterdir():
        if entry.name.endswith(".txt"):
            with entry.open("rb") as source, (folder / entry.name).open("wb") as copy:
                shutil.copyfileobj(source, copy)
    for name in ["stop_times.txt", "frequencies.txt"]:
        if (folder / name).exists():
            pad_hours(folder / name)


unpack(Path(sys.argv[1]), Path(sys.argv[2]))
