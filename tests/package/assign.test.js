import assert from "node:assert/strict";
import { test } from "node:test";
import { Planner, toGeoJSON } from "waymeet";
import { morningCarpool, nativeReplies, townFile } from "../support.js";

const planner = await Planner.open(townFile);
const { driver, passengers } = morningCarpool(await planner.info());

/** Copies of a person, each of whom lives a little further east. */
const neighbours = (person, length) =>
  Array.from({ length }, (_, index) => ({
    ...person,
    from: { lat: person.from.lat, lon: person.from.lon + 0.00002 * index },
  }));
const list = (drivers, riders) => ({
  drivers: neighbours({ ...driver, seats: 2 }, drivers),
  passengers: neighbours(passengers[0], riders),
});

test("assign, and match for a driver, equal the native command", async () => {
  const { drivers, passengers } = list(3, 4);
  const requests = [
    { type: "assign", drivers, passengers },
    { type: "match", driver: drivers[0], passengers },
  ];
  const replies = await Promise.all(requests.map(({ type, ...request }) => planner[type](request)));
  assert.deepEqual(replies, nativeReplies(requests));
  const [assigned, matched] = replies.map((reply) => toGeoJSON(reply).features[0].properties);
  assert.deepEqual([assigned.driver, matched.passenger], [0, replies[1].matches[0].passenger]);
});

test("progress rises from 0 to 1", async () => {
  const shares = [];
  await planner.assign(list(3, 4), { onProgress: ({ done }) => shares.push(done) });
  assert.deepEqual([shares[0], shares.at(-1)], [0, 1]);
  assert.ok(shares.length > 4 && shares.every((share, index) => share >= (shares[index - 1] ?? 0)));
});

test("a cancelled assign reports no more, and leaves the planner usable", async () => {
  const controller = new AbortController();
  let reports = 0;
  const onProgress = () => {
    reports += 1;
    controller.abort();
  };
  const cancelled = planner.assign(list(300, 300), { onProgress, signal: controller.signal });
  await assert.rejects(cancelled, { name: "AbortError" });
  assert.equal((await planner.assign(list(1, 1))).carpools.length, 1);
  assert.equal(reports, 1);
});

test("an error in onProgress rejects the call", async () => {
  const onProgress = () => assert.fail("the page's own fault");
  await assert.rejects(planner.assign(list(1, 1), { onProgress }), /the page's own fault/);
  assert.equal((await planner.assign(list(1, 1))).carpools.length, 1);
});
