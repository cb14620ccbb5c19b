import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, openAsBlob, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { crc32, gzipSync } from "node:zlib";
import { Planner } from "waymeet";
import { ROOT } from "../consumer.js";
import { townFile } from "../support.js";

const town = readFileSync(townFile);

async function host(t, answer) {
  const server = createServer((_, response) => answer(response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/town`;
}

test("progress rises to the file's size, even if the host compresses it", async (t) => {
  const url = await host(t, (response) => response.setHeader("Content-Encoding", "gzip").end(gzipSync(town)));
  const seen = [];
  (await Planner.open(url, { onProgress: (progress) => seen.push(progress) })).close();
  assert.ok(seen.length > 1);
  assert.ok(
    seen.every(({ loaded, total }, i) => total === town.length && loaded > (seen[i - 1]?.loaded ?? 0)),
  );
  assert.equal(seen.at(-1).loaded, town.length);
});

test("a signal ends a download that has stalled, and its connection", async (t) => {
  let closed;
  const url = await host(t, (response) => {
    closed = once(response, "close");
    response.write(town.subarray(0, 1000));
  });
  const controller = new AbortController();
  const opening = Planner.open(url, { signal: controller.signal, onProgress: () => controller.abort() });
  await assert.rejects(opening, { name: "AbortError" });
  await closed;
});

test("a download that is cut off fails with its address", async (t) => {
  const url = await host(t, (response) => response.write(town.subarray(0, 1000), () => response.destroy()));
  await assert.rejects(Planner.open(url, { onProgress() {} }), { code: "LOAD_FAILED", message: /\/town/ });
});

test("a page sent in place of the network reports no progress", async (t) => {
  const url = await host(t, (response) => response.end("<!doctype html><title>Sign in to the Wi-Fi</title>"));
  await assert.rejects(Planner.open(url, { onProgress: assert.fail }), { code: "INVALID_NETWORK" });
});

test("a Response opens, and the planner has its bytes until it is closed", async () => {
  const planner = await Planner.open(new Response(town));
  const { file } = planner;
  planner.close();
  assert.ok(town.equals(Buffer.from(await file.arrayBuffer())));
  assert.throws(() => planner.file, { code: "CLOSED" });
});

test("bytes are copied at once, and a file on disk before it can change", async (t) => {
  const path = join(mkdtempSync(join(tmpdir(), "waymeet-")), "town.waymeet");
  t.after(() => rmSync(dirname(path), { recursive: true }));
  writeFileSync(path, town);
  const bytes = Uint8Array.from(town);
  const opening = Planner.open(bytes);
  bytes.fill(0);
  const planners = [await opening, await Planner.open(await openAsBlob(path))];
  writeFileSync(path, "gone");
  for (const planner of planners) {
    // The first tile starts a second worker, which reads the file again.
    assert.ok((await planner.mapTile({ z: 13, x: 3777, y: 2978 })).streets.length > 0);
    planner.close();
  }
});

test("the wasm modules name no folder of the machine that built them", () => {
  for (const name of ["waymeet.wasm", "lab/lab.wasm"]) {
    const text = readFileSync(new URL(name, import.meta.resolve("waymeet")), "latin1");
    const folders = [join(homedir(), "/"), ROOT, "registry/src"];
    assert.deepEqual(
      folders.filter((folder) => text.includes(folder)),
      [],
      name,
    );
  }
});

test("the engine's memory starts small, is unshared, and has no maximum to reserve", () => {
  const wasm = readFileSync(new URL(import.meta.resolve("waymeet/waymeet.wasm")));
  const module = new WebAssembly.Module(wasm);
  assert.ok(WebAssembly.Module.imports(module).every(({ kind }) => kind !== "memory"));
  let at = 8;
  const number = () => {
    const byte = wasm[at++];
    return byte < 128 ? byte : byte - 128 + 128 * number();
  };
  const MEMORY_SECTION = 5;
  for (let [id, size] = [number(), number()]; id !== MEMORY_SECTION; [id, size] = [number(), number()]) {
    at += size;
    assert.ok(at < wasm.length);
  }
  const [count, flags, pages] = [number(), number(), number()];
  assert.deepEqual({ count, flags }, { count: 1, flags: 0 });
  assert.ok(pages * 65536 < 4e6);
});

test("tiles have a worker of their own, unless the network is large", async (t) => {
  // Bytes after the last section mean nothing, but the checksum covers them.
  const large = Buffer.concat([town, Buffer.alloc(64e6, "padding")]);
  large.writeUInt32LE(crc32(large.subarray(24)), 12);
  large.writeUInt32LE(large.length, 16);
  const started = t.mock.fn();
  process.on("worker", started);
  t.after(() => process.off("worker", started));
  for (const [bytes, workers] of [
    [town, 2],
    [large, 1],
  ]) {
    started.mock.resetCalls();
    const planner = await Planner.open(bytes);
    assert.equal((await planner.info()).size, bytes.length);
    assert.ok((await planner.mapTile({ z: 13, x: 3777, y: 2978 })).streets.length > 0);
    planner.close();
    assert.equal(started.mock.callCount(), workers);
  }
});
