/** Shows each example at work, above the code that makes it. */

import "waymeet/widget";
import { type Info, Planner } from "waymeet";
import { type Example, examples, snippet } from "./list.js";

const SITE = new URL(".", document.baseURI);

function find<Found extends HTMLElement>(parent: ParentNode, selector: string): Found {
  const found = parent.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** One download serves every example. */
async function loadNetwork(status: HTMLElement): Promise<{ file: Blob; info: Info }> {
  const bar = status.appendChild(document.createElement("progress"));
  bar.ariaLabel = "Download";
  const planner = await Planner.open(new URL("network.waymeet", SITE), {
    onProgress: ({ loaded, total }) => {
      bar.value = loaded / total;
    },
  });
  return { file: planner.file, info: await planner.info().finally(() => planner.close()) };
}

function section(example: Example, file: Blob): Node {
  const content = document.importNode(find<HTMLTemplateElement>(document, "#example").content, true);
  const [live, code, copy] = [find(content, ".live"), find(content, "code"), find(content, "button")];
  find(content, "h2").textContent = example.title;
  find(content, "p").textContent = example.about;
  code.textContent = snippet(example, SITE);
  copy.onclick = () => void copyText(code, copy);
  copy.onblur = () => copy.replaceChildren("Copy");
  if (example.output) live.before(Object.assign(document.createElement("p"), { id: example.output.id }));

  // Each planner holds its own copies of the network, so none starts before it is near the screen.
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    void start(example, live, file);
  });
  observer.observe(live);
  return content;
}

async function start({ attributes, output }: Example, parent: HTMLElement, file: Blob): Promise<void> {
  const planner = document.createElement("waymeet-planner");
  for (const [name, value] of Object.entries(attributes)) {
    // The page's policy forbids the attribute, but not the property.
    if (name === "style") planner.style.cssText = value;
    else planner.setAttribute(name, value);
  }
  parent.append(planner);
  await output?.run();
  planner.network = file;
}

async function copyText(code: HTMLElement, button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(code.textContent ?? "");
    button.textContent = "Copied";
  } catch {
    // The clipboard needs HTTPS and the browser's consent.
    getSelection()?.selectAllChildren(code);
    button.textContent = "Selected";
  }
}

const status = find(document, "[role=status]");
try {
  const { file, info } = await loadNetwork(status);
  status.replaceWith(...examples(info, SITE).map((example) => section(example, file)));
} catch (error) {
  status.textContent = `The network could not be opened. ${error instanceof Error ? error.message : error}`;
}
