/** The other routers: what each is asked, and how its work differs from Waymeet's. */

/**
 * @typedef {object} Peer
 * @property {string} name
 * @property {string} [pypi] its name there. Without one it is the crate in peers/NAME
 * @property {string} version
 * @property {string[]} rows
 * @property {("osm" | "feeds" | "unpackedFeeds" | "transfers" | "walks")[]} needs
 * @property {"row" | "day"} [preparesBy] what its data depends on, besides the inputs
 * @property {number} [patience] multiplies the time cap
 * @property {Tolerance} tolerance
 * @property {string} work
 *
 * @typedef {object} Tolerance the larger of the two applies
 * @property {"arrival" | "length" | "costs"} of
 * @property {number} amount seconds or metres
 * @property {number} share of Waymeet's answer
 */

/** @type {Tolerance} Each router reads the map by its own rules, and a walk a little longer can miss a bus. */
const DOOR = { of: "arrival", amount: 120, share: 0 };
/** @type {Tolerance} Their speeds differ, so their times are not comparable. */
const STREET = { of: "length", amount: 50, share: 0.05 };

/** @type {Peer[]} */
export const PEERS = [
  {
    name: "ferrobus",
    pypi: "ferrobus",
    version: "0.2.1",
    rows: ["door"],
    needs: ["osm", "unpackedFeeds"],
    preparesBy: "day",
    tolerance: DOOR,
    work: `returns one time, with no legs or geometry. It loads one day, tries only the nearest stops at each end,
      and prunes in a way that may miss the best journey. It leaves out the straight way from a point to the street,
      and its walks may be chained beyond their limits. Linking the two ends to stops is timed, as in Waymeet. It
      saves nothing, so its memory includes building its model`,
  },
  {
    name: "cafein",
    pypi: "cafein",
    version: "0.29.0",
    rows: ["door"],
    needs: ["osm", "unpackedFeeds"],
    tolerance: DOOR,
    work: `returns the Pareto set with legs and geometry as Python objects, without steps. Its walks may be
      chained beyond their limits, and it limits a journey wholly on foot like any other walk`,
  },
  {
    name: "vulture",
    version: "0.24.0",
    rows: ["stops"],
    needs: ["feeds", "transfers"],
    preparesBy: "day",
    tolerance: { of: "arrival", amount: 2, share: 0 },
    work: `is given Waymeet's walks between stops, and relaxes them in its quicker single pass, which can chain two
      walks or miss one. It loads one day and returns lines and stops, without times of legs, geometry or steps.
      Waymeet also searches the streets for the first and last walks, and for the latest departure. It saves
      nothing, so its memory includes reading the feed`,
  },
  {
    name: "osrm",
    pypi: "osrm-bindings",
    version: "26.10.0",
    rows: ["car", "bike", "walk"],
    needs: ["osm"],
    preparesBy: "row",
    tolerance: STREET,
    work: `uses a contraction hierarchy for every mode, in memory, with its own profiles and turn costs. It returns
      the full geometry as a C++ object, without hints, and without steps unless so marked. Waymeet always adds
      steps, and takes the speed of a walk or a bike from the request`,
  },
  {
    name: "valhalla",
    pypi: "pyvalhalla",
    version: "3.9.1",
    rows: ["car", "bike", "walk"],
    needs: ["osm"],
    tolerance: STREET,
    work: `runs from JSON text to JSON text, with geometry and without directions. Its costs weigh comfort and turns
      as well as time, and it takes them from the request`,
  },
  {
    name: "igraph",
    pypi: "igraph",
    version: "1.0.0",
    rows: ["k-walk"],
    needs: ["walks"],
    patience: 3,
    tolerance: { of: "costs", amount: 1, share: 0 },
    work: `runs Yen's method on Waymeet's walking graph and returns lists of edges, without geometry or steps. It is
      so slow that three times the cap leaves it few requests. The walks are 1 to 3 km in a straight line. It saves nothing,
      so its memory includes reading the graph`,
  },
];
