import assert from "node:assert/strict";
import { test } from "node:test";
import { Planner } from "waymeet";
import { codeBlocks } from "../docs.js";
import { nativeReplies } from "../support.js";

test("the reference has an example of each method", () => {
  const reference = codeBlocks("js").filter(({ place }) => place.startsWith("docs/javascript.md"));
  const methods = Object.getOwnPropertyNames(Planner.prototype).filter((name) => name !== "constructor");
  assert.deepEqual(
    methods.filter((name) => !reference.some(({ code }) => new RegExp(`\\.${name}[()]`).test(code))),
    [],
  );
});

test("the JSON requests in the docs are well formed", () => {
  // A block may hold several requests, each from the start of a line.
  const requests = codeBlocks("json").flatMap(({ code, place }) =>
    code
      .split(/^(?=\{)/m)
      .filter((text) => /^\{\s*"type": ?"[a-z]/.test(text))
      .map((text) => ({ place, request: JSON.parse(text) })),
  );
  assert.ok(requests.length > 1);
  const replies = nativeReplies(requests.map(({ request }) => request));
  // Those about a real city name places and dates that the sample town lacks.
  const elsewhere = ["OUTSIDE_BOUNDS", "OUTSIDE_SERVICE_PERIOD", "LOCATION_NOT_FOUND"];
  const faults = replies.flatMap(({ error }, index) =>
    error && !elsewhere.includes(error.code) ? `${requests[index].place}: ${error.message}` : [],
  );
  assert.deepEqual(faults, []);
});
