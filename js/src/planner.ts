import type {
  AssignProgress,
  Itinerary,
  MatchPassengersReply,
  MatchPassengersRequest,
  Requests,
} from "./api.js";
import { messageOf, WaymeetError } from "./error.js";
import {
  type Bytes,
  LARGE_NETWORK_BYTES,
  loadFile,
  loadWasm,
  type Progress,
  type Source,
  sizeOf,
  toUrl,
} from "./load.js";
import type { ProgressListener } from "./protocol.js";
import { Queue } from "./queue.js";

export interface CallOptions {
  /** Rejects the call with the signal's reason, and stops its work. */
  signal?: AbortSignal;
}

export interface AssignOptions extends CallOptions {
  /** Called as the work advances. If it throws, the call is cancelled with that error. */
  onProgress?: (progress: AssignProgress) => void;
}

export interface OpenOptions extends CallOptions {
  /** Called as the network's bytes arrive. */
  onProgress?: (progress: Progress) => void;
  /** The engine's module. The default is the `waymeet.wasm` beside the package's code. */
  wasm?: Source;
  /** A copy of `waymeet/worker.js`, for pages whose policy allows only workers of their own origin. */
  workerUrl?: string | URL;
}

/** `paths` asks for few at first, so that they come at once, and then for twice as many each time. */
const PAGE_SIZES = { first: 8, most: 128 };

type Request<Type extends keyof Requests> = Requests[Type]["request"];
type Reply<Type extends keyof Requests> = Promise<Requests[Type]["reply"]>;

/** Answers questions about one network, off the calling thread. */
export class Planner implements Record<keyof Requests, unknown> {
  /** Where they can, map tiles have a worker of their own, so that neither they nor searches wait for the other. */
  #open: { file: Bytes | Blob; searches: Queue; tiles: Queue } | undefined;

  private constructor(file: Bytes | Blob, searches: Queue, tiles: Queue) {
    this.#open = { file, searches, tiles };
  }

  /** Opens a file written by `waymeet build`. */
  static async open(source: Source, options: OpenOptions = {}): Promise<Planner> {
    const downloads = new AbortController();
    const script = toUrl(options.workerUrl ?? new URL("./worker.js", import.meta.url));
    const setup = Promise.all([
      loadFile(source, downloads.signal, options.onProgress),
      loadWasm(options.wasm ?? new URL("./waymeet.wasm", import.meta.url), downloads.signal),
    ]).then(([network, wasm]) => ({ network, wasm }));
    // The queue reports a failed download, unless it has already failed for another reason.
    setup.catch(() => undefined);
    const searches = new Queue(script, setup);
    try {
      await searches.add(undefined, options.signal);
      const { network } = await setup;
      return new Planner(
        network,
        searches,
        sizeOf(network) > LARGE_NETWORK_BYTES ? searches : new Queue(script, setup),
      );
    } catch (error) {
      downloads.abort();
      searches.clear(closed());
      throw error;
    }
  }

  /** The network's bytes, to store or to open again without another download. */
  get file(): Blob {
    if (!this.#open) throw closed();
    const { file } = this.#open;
    return file instanceof Blob ? file : new Blob([file]);
  }

  /** A few journeys for a person to choose from, the recommended one first. */
  plan(request: Request<"plan">, options?: CallOptions): Reply<"plan"> {
    return this.#ask("plan", request, options);
  }

  /** The best journeys by time and number of transfers, best time first. */
  route(request: Request<"route">, options?: CallOptions): Reply<"route"> {
    return this.#ask("route", request, options);
  }

  /** Where to leave a car or a bike, so that the way out and the way back take the least time together. */
  roundTrip(request: Request<"roundTrip">, options?: CallOptions): Reply<"roundTrip"> {
    return this.#ask("roundTrip", request, options);
  }

  /** A few journeys that differ from each other, the optimum first. */
  alternatives(request: Request<"alternatives">, options?: CallOptions): Reply<"alternatives"> {
    return this.#ask("alternatives", request, options);
  }

  /** The k shortest paths, however alike they are. */
  kShortest(request: Request<"kShortest">, options?: CallOptions): Reply<"kShortest"> {
    return this.#ask("kShortest", request, options);
  }

  /**
   * The paths of `kShortest`, for as long as the caller asks for more. If the search hits its cap, the
   * iterator throws `LIMIT_EXCEEDED` after the last path.
   */
  async *paths(
    request: Omit<Request<"kShortest">, "k" | "skip">,
    options?: CallOptions,
  ): AsyncGenerator<Itinerary, void, undefined> {
    const fixed = snapshot(request) as typeof request;
    // Every page must be about the same journey, however late it is asked for.
    if (!fixed.arriveBy) fixed.departAt ??= new Date().toISOString();
    for (let skip = 0, k = PAGE_SIZES.first; ; skip += k, k = Math.min(2 * k, PAGE_SIZES.most)) {
      const { itineraries, truncated } = await this.kShortest({ ...fixed, k, skip }, options);
      for (const itinerary of itineraries) {
        options?.signal?.throwIfAborted();
        yield itinerary;
      }
      if (truncated) {
        const message = `The search hit its cap on work or memory after ${skip + itineraries.length} paths.`;
        throw new WaymeetError({ code: "LIMIT_EXCEEDED", message });
      }
      if (itineraries.length < k) return;
    }
  }

  /** The best points at which a driver picks up and drops off passengers, and everyone's journey. */
  carpool(request: Request<"carpool">, options?: CallOptions): Reply<"carpool"> {
    return this.#ask("carpool", request, options);
  }

  /** The passengers who suit one driver, most time saved first, and those to take together. */
  match(request: MatchPassengersRequest, options?: CallOptions): Promise<MatchPassengersReply>;
  /** The drivers' offers that suit one passenger, most time saved first. */
  match(request: Request<"match">, options?: CallOptions): Reply<"match">;
  match(request: Request<"match"> | MatchPassengersRequest, options?: CallOptions): Promise<unknown> {
    return this.#send("match", request, options?.signal);
  }

  /** Who in a list should ride with whom, for the most time saved. */
  assign(request: Request<"assign">, options?: AssignOptions): Reply<"assign"> {
    return this.#send("assign", request, options?.signal, options?.onProgress) as Reply<"assign">;
  }

  /** Stops, streets, addresses and landmarks that fit a text, whole or begun, the best first. */
  search(request: Request<"search">, options?: CallOptions): Reply<"search"> {
    return this.#ask("search", request, options);
  }

  /** The address, stop, landmark or street at a point. */
  placeAt(request: Request<"placeAt">, options?: CallOptions): Reply<"placeAt"> {
    return this.#ask("placeAt", request, options);
  }

  /** The next vehicles to leave a stop or station. */
  departures(request: Request<"departures">, options?: CallOptions): Reply<"departures"> {
    return this.#ask("departures", request, options);
  }

  /** The areas within given times of a place, as GeoJSON. */
  isochrone(request: Request<"isochrone">, options?: CallOptions): Reply<"isochrone"> {
    return this.#ask("isochrone", request, options);
  }

  /** The seconds from each origin to each destination. */
  matrix(request: Request<"matrix">, options?: CallOptions): Reply<"matrix"> {
    return this.#ask("matrix", request, options);
  }

  /** What the network covers. */
  info(request: Request<"info"> = {}, options?: CallOptions): Reply<"info"> {
    return this.#ask("info", request, options);
  }

  /** What to draw on one web-mercator tile, 512 pixels wide. */
  mapTile(request: Request<"mapTile">, options?: CallOptions): Reply<"mapTile"> {
    return this.#ask("mapTile", request, options);
  }

  /** Frees the workers and the network. Pending and later calls reject with `CLOSED`. */
  close(): void {
    this.#open?.searches.clear(closed());
    this.#open?.tiles.clear(closed());
    this.#open = undefined;
  }

  #ask<Type extends keyof Requests>(type: Type, fields: Request<Type>, options?: CallOptions): Reply<Type> {
    return this.#send(type, fields, options?.signal) as Reply<Type>;
  }

  async #send(
    type: keyof Requests,
    fields: object,
    signal?: AbortSignal,
    onProgress?: ProgressListener,
  ): Promise<unknown> {
    if (!this.#open) throw closed();
    const queue = type === "mapTile" ? this.#open.tiles : this.#open.searches;
    return queue.add(snapshot({ ...fields, type }), signal, onProgress);
  }
}

function closed(): WaymeetError {
  return new WaymeetError({ code: "CLOSED", message: "The planner is closed." });
}

/**
 * A request may wait its turn, so later changes to it must not count. Going through JSON, unlike
 * structuredClone, accepts the proxies of UI frameworks and writes a Date as ISO 8601.
 */
export function snapshot(request: object): object {
  try {
    return JSON.parse(JSON.stringify(request, rejectNonFinite));
  } catch (cause) {
    const message = `The request cannot be sent: ${messageOf(cause)}`;
    throw new WaymeetError({ code: "INVALID_REQUEST", message }, { cause });
  }
}

/** JSON would turn these into null, which reads as "use the default". */
function rejectNonFinite(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  const number = original instanceof Date ? original.getTime() : original;
  if (typeof number !== "number" || Number.isFinite(number)) return value;
  throw new Error(`${key} is ${original}.`);
}
