/** Holds the public interface to the lists in tests/promised. A later release may only add to them. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../consumer.js";
import { setting, townFile } from "../support.js";

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");
const found = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const names = (list) => list.split(",").flatMap((name) => name.match(/\w+(?=\s*$)/) ?? []);
const distinct = (items) => [...new Set(items)].sort();

/** The top-level statements of a declaration file, without comments, each on one line. */
function statements(path) {
  const code = read(path).replace(/\/\*.*?\*\//gs, "");
  return code
    .split(/^(?=(?:export|import|declare|interface|type) )/m)
    .map((text) => text.replace(/\s+/g, " ").trim());
}

/** The declarations that an entry exports, wherever they stand. */
function exportsOf(path) {
  const all = statements(path);
  const declaring = (file, name) =>
    statements(file).find((text) => new RegExp(`^export (declare )?\\w+ ${name}\\b`).test(text)) ??
    assert.fail(`${file} does not declare ${name}`);
  const beside = (address) => join(dirname(path), address.replace(/\.js$/, ".d.ts"));
  return all.flatMap((text) => {
    const [, list, address] = /^export (?:type )?(?:\*|\{(.*)\})(?: from "(.+)")?;$/.exec(text) ?? [];
    if (list === undefined && address) return exportsOf(beside(address));
    if (list === undefined) return /^(export|declare global) /.test(text) ? [text] : [];
    const importing = (name) => all.find((other) => other.startsWith("import") && other.includes(name));
    return names(list).map((name) =>
      declaring(beside(address ?? found(importing(name), /"(.+)"/g)[0]), name),
    );
  });
}

function javascript() {
  return Object.entries(JSON.parse(read("package.json")).exports).flatMap(([entry, target]) => {
    const name = `waymeet${entry.slice(1)}`;
    if (/\.\w+$/.test(entry)) return [name];
    const declared = exportsOf(target.types ?? target.replace(/\.js$/, ".d.ts"));
    return declared.map((text) => `${name}: ${text.replace(/^export (declare )?/, "")}`).sort();
  });
}

/** What pages reach without types: attributes, slots, parts, custom properties and the layers' classes. */
function page() {
  const sources = (folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => /\.(ts|css)$/.test(name))
      .map((name) => read(folder, name))
      .join("\n");
  const widget = sources("js/src/widget");
  const observed = found(found(widget, /observedAttributes[^=]*= \[([^\]]+)\]/g)[0], /"(.+?)"/g);
  return Object.entries({
    attribute: [...observed, ...found(widget, /element\.getAttribute\("([\w-]+)"\)/g)],
    slot: found(widget, /h\("slot", \{ name: "(\w+)"/g),
    part: found(widget, /\bpart: "(\w+)"/g),
    property: found(widget, /(--waymeet-[\w-]+)/g),
    class: found(sources("js/src/leaflet"), /\b(waymeet-[\w-]+)/g),
  }).flatMap(([kind, items]) => distinct(items).map((item) => `${kind} ${item}`));
}

/** Every argument of every subcommand, with its default and its words. */
function command() {
  const help = (...args) => execFileSync(setting("WAYMEET_COMMAND"), [...args, "-h"], { encoding: "utf8" });
  const subcommands = found(help().split("Options:")[0], /^ {2}([a-z-]+) /gm).filter(
    (name) => name !== "help",
  );
  return subcommands.sort().flatMap((name) => {
    const entries = help(name)
      .split("Examples:")[0]
      .split(/^ {2,6}(?=[-<])/m)
      .slice(1);
    const described = entries.map((entry) =>
      [name, /^\S+( \S+)*/.exec(entry)[0], ...found(entry, /(\[(?:default|possible values): .+?\])/g)].join(
        " ",
      ),
    );
    return described.filter((line) => !line.includes("--help"));
  });
}

function rust() {
  const visible = read("src/lib.rs").replace(/#\[doc\(hidden\)\]\n[^;]+;/g, "");
  const items = found(visible, /^pub (?:use \w+::|mod )\{?([^;}]+)/gm);
  assert.ok(items.every((list) => !list.includes("*")));
  return distinct(items.flatMap(names));
}

for (const [name, list] of Object.entries({ javascript, page, command, rust })) {
  test(`tests/promised/${name}.txt lists what is public`, () => {
    const [lines, promised] = [list(), read("tests/promised", `${name}.txt`).trimEnd().split(/\r?\n/)];
    const copy = join(dirname(townFile), "promised", `${name}.txt`);
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, `${lines.join("\n")}\n`);
    const only = (these, those) => these.filter((line) => !those.includes(line));
    const [gone, added] = [only(promised, lines), only(lines, promised)];
    const changes = [...gone.map((line) => `- ${line}`), ...added.map((line) => `+ ${line}`)].join("\n");
    assert.ok(!changes, `${changes}\nIf this only adds to the interface, commit ${copy} as the list.`);
  });
}
