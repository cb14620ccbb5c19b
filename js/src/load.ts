import { messageOf, WaymeetError } from "./error.js";
import { nodeModule } from "./node.js";

/** An address, a file path in Node, a response, or the bytes themselves. */
export type Source = string | URL | Response | ArrayBuffer | ArrayBufferView | Blob;

/** Bytes of a network file, after any decompression by the browser. */
export interface Progress {
  loaded: number;
  total: number;
}

export type Bytes = Uint8Array<ArrayBuffer>;
type Watcher = (progress: Progress) => void;

/** Above this, memory counts for more than speed. */
export const LARGE_NETWORK_BYTES = 64e6;

const HEADER = { magic: "WAYMEET\0", lengthAt: 16, size: 24 };

export function toUrl(address: string | URL): URL {
  if (address instanceof URL) return address;
  if (!nodeModule) return new URL(address, globalThis.document?.baseURI ?? location.href);
  return /^(https?|file):/i.test(address) ? new URL(address) : nodeModule("node:url").pathToFileURL(address);
}

/**
 * A worker may need the file again long after the caller has reused its buffer, so the result is a copy. A Blob
 * takes no room in the page, and the browser may keep it on disk. Bytes reach a worker sooner.
 */
export function loadFile(source: Source, signal: AbortSignal, watch?: Watcher): Promise<Bytes | Blob> {
  return load<Bytes | Blob | Promise<Blob>>(source, signal, (found) => {
    if (found instanceof Response) return download(found, signal, watch);
    const size = sizeOf(found);
    watch?.({ loaded: size, total: size });
    if (found instanceof Blob) return found;
    return size > LARGE_NETWORK_BYTES ? new Blob([found]) : found.slice();
  });
}

export function sizeOf(file: Uint8Array | Blob): number {
  return file instanceof Blob ? file.size : file.length;
}

/** Compiles from bytes, since streaming would need the host to send the wasm MIME type. */
export async function loadWasm(source: Source, signal: AbortSignal): Promise<WebAssembly.Module> {
  const bytes = await load(source, signal, (found) =>
    "arrayBuffer" in found ? found.arrayBuffer() : found.slice(),
  );
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    const message = `The engine's wasm module cannot be compiled: ${messageOf(cause)}`;
    throw new WaymeetError({ code: "LOAD_FAILED", message }, { cause });
  }
}

async function load<Result>(
  source: Source,
  signal: AbortSignal,
  read: (found: Bytes | Blob | Response) => Result,
): Promise<Awaited<Result>> {
  try {
    const found = bytesOf(source) ?? (await find(source, signal));
    if (found instanceof Response && !found.ok) throw new Error(`the server answered ${found.status}`);
    return await read(found);
  } catch (cause) {
    signal.throwIfAborted();
    const message = `${nameOf(source)} cannot be loaded: ${messageOf(cause)}`;
    throw new WaymeetError({ code: "LOAD_FAILED", message }, { cause });
  }
}

function nameOf(source: Source): string {
  if (typeof source === "string" || source instanceof URL) return String(source);
  return (source instanceof Response && source.url) || "The file";
}

/** A Blob takes no shared memory, so that is copied. */
function bytesOf(source: Source): Bytes | undefined {
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  if (!ArrayBuffer.isView(source)) return undefined;
  const { buffer, byteOffset, byteLength } = source;
  if (buffer instanceof ArrayBuffer) return new Uint8Array(buffer, byteOffset, byteLength);
  return new Uint8Array(buffer, byteOffset, byteLength).slice();
}

async function find(source: Source, signal: AbortSignal): Promise<Bytes | Blob | Response> {
  if (source instanceof Response) return source;
  // A browser's File, and any Blob in Node, may stand for a file on disk, which can change.
  if (source instanceof Blob)
    return nodeModule || source instanceof File ? new Response(source.stream()).blob() : source;
  if (typeof source !== "string" && !(source instanceof URL)) throw new Error("give a URL or bytes");
  const url = toUrl(source);
  if (!nodeModule || url.protocol !== "file:") return fetch(url, { signal });
  return new Uint8Array(await nodeModule("node:fs/promises").readFile(url, { signal }));
}

function download(response: Response, signal: AbortSignal, watch?: Watcher): Promise<Blob> {
  if (!watch || !response.body) return response.blob();
  const header = new Uint8Array(HEADER.size);
  let loaded = 0;
  const counter = new TransformStream<Bytes, Bytes>({
    transform(chunk, output) {
      if (loaded < HEADER.size) header.set(chunk.subarray(0, HEADER.size - loaded), loaded);
      loaded += chunk.length;
      const total = loaded < HEADER.size ? 0 : statedLength(header);
      if (loaded <= total) watch({ loaded, total });
      output.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counter, { signal })).blob();
}

/** From the file's own header, since Content-Length counts compressed bytes. It is 0 for any other file. */
function statedLength(header: Bytes): number {
  const isNetwork = String.fromCharCode(...header.subarray(0, HEADER.magic.length)) === HEADER.magic;
  return isNetwork ? new DataView(header.buffer).getUint32(HEADER.lengthAt, true) : 0;
}
