import assert from "node:assert/strict";
import { test } from "node:test";
import { Planner } from "waymeet";
import { compileShuttle, morningJourney, nativeReplies, townFile } from "../support.js";

const planner = await Planner.open(townFile);
const journey = morningJourney(await planner.info());

async function take(paths, count) {
  const taken = [];
  for await (const path of paths) if (taken.push(path) === count) break;
  return taken;
}

test("alternatives and k shortest paths equal those of the native command", async () => {
  const requests = [
    { type: "alternatives", ...journey, count: 4 },
    { type: "alternatives", ...journey, modes: "bike", compare: { by: "zones", threshold: 2 } },
    { type: "kShortest", ...journey, k: 12 },
    { type: "kShortest", ...journey, modes: "car", traffic: false, algorithm: "eppstein" },
  ];
  const replies = await Promise.all(requests.map(({ type, ...request }) => planner[type](request)));
  assert.ok(replies.every(({ itineraries }) => itineraries.length > 1));
  assert.deepEqual(replies, nativeReplies(requests));
});

test("paths gives those of kShortest, also while other iterators run", async () => {
  const requests = ["(walk|transit)*", "walk", "car"].map((modes) => ({ ...journey, modes }));
  const taken = await Promise.all(requests.map((request) => take(planner.paths(request), 60)));
  for (const [index, request] of requests.entries())
    assert.deepEqual(taken[index], (await planner.kShortest({ ...request, k: 60 })).itineraries);
});

test("paths keeps to the time at which it began", async (t) => {
  const asked = t.mock.method(planner, "kShortest");
  await take(planner.paths({ from: journey.from, to: journey.to, modes: "walk" }), 30);
  const pages = asked.mock.calls.map((call) => call.arguments[0]);
  assert.ok(pages.length > 1 && pages[0].skip === 0);
  assert.ok(Math.abs(Date.parse(pages[0].departAt) - Date.now()) < 600_000);
  assert.equal(new Set(pages.map(({ departAt }) => departAt)).size, 1);
});

test("paths ends with the last path", async () => {
  const shuttle = await Planner.open(compileShuttle("Shuttle"));
  const request = { from: { stop: "a" }, to: { stop: "b" }, arriveBy: "2020-03-10T10:00", modes: "bus" };
  const costs = (await take(shuttle.paths(request), 5)).map(({ cost }) => cost);
  assert.deepEqual(costs, [1800]);
  shuttle.close();
});

test("paths throws after the last path of a search that hit its cap", async (t) => {
  const reply = await planner.kShortest({ ...journey, k: 3 });
  t.mock.method(planner, "kShortest", async () => ({ ...reply, truncated: true }));
  const paths = planner.paths(journey);
  for (const value of reply.itineraries) assert.deepEqual(await paths.next(), { value, done: false });
  await assert.rejects(paths.next(), { code: "LIMIT_EXCEEDED", message: /after 3 paths/ });
});

test("paths stops at a signal, and rejects a bad request", async () => {
  const stop = new AbortController();
  const paths = planner.paths(journey, { signal: stop.signal });
  await paths.next();
  stop.abort();
  await assert.rejects(paths.next(), { name: "AbortError" });
  await assert.rejects(planner.paths({ ...journey, algorithm: "eppstein" }).next(), { field: "algorithm" });
});
