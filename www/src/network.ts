import { Planner } from "waymeet";
import type { WaymeetPlanner } from "waymeet/widget";
import { NETWORK_URL, publishedVersion, readStored, request, store, versionOf } from "./network-store.js";
import type { Notices } from "./notices.js";

/** Gives the planner its network. A file is stored only after it has come whole and has opened. */
export class Network {
  readonly #planner: WaymeetPlanner;
  readonly #notices: Notices;
  /** Of the newest file that has opened. */
  #version: string | undefined;
  #updating: Promise<void> = Promise.resolve();
  #stored = false;

  constructor(planner: WaymeetPlanner, notices: Notices) {
    this.#planner = planner;
    this.#notices = notices;
  }

  /** Settles once a network is on screen: the stored one if it opens, or else the server's. */
  async show(): Promise<void> {
    const stored = await readStored();
    if (stored && (await this.#open(stored)) !== "failed") {
      this.#version = await versionOf(stored.stream());
      this.#stored = true;
      return;
    }
    const response = await request();
    const outcome = response ? await this.#open(response) : "failed";
    const file = this.#planner.network;
    if (outcome === "opened" && file instanceof Blob) await this.#keep(file);
    if (outcome !== "failed") return;
    // With an address, the element can say what is wrong and try again.
    this.#planner.network = NETWORK_URL;
    await new Promise((resolve) => this.#planner.addEventListener("waymeet-ready", resolve, { once: true }));
  }

  /** Stores the server's network if it is another one, and offers it to the reader. */
  update(): void {
    // A check that began with no connection must not stand in for one that is asked for on its return.
    this.#updating = this.#updating.then(() => this.#check());
  }

  /** Whether this device holds a network that opens, once any download has ended. */
  async isStored(): Promise<boolean> {
    await this.#updating;
    return this.#stored;
  }

  async #check(): Promise<void> {
    const published = await publishedVersion();
    if (published !== undefined && published !== this.#version) {
      // With no version, there is nothing to be newer than: this only makes up for a failed first download.
      await this.#download(this.#version === undefined ? undefined : this.#notices);
    }
  }

  async #download(notices: Notices | undefined): Promise<void> {
    notices?.show("network", "networkComing");
    try {
      const response = await request();
      if (!response) throw new Error("The server has no network.");
      const trial = await Planner.open(response, {
        onProgress: ({ loaded, total }) => notices?.progress("network", loaded / total),
      });
      const { file } = trial;
      trial.close();
      await this.#keep(file);
      notices?.show("network", "networkReady", () => {
        this.#planner.network = file;
      });
    } catch (error) {
      console.warn(error);
      notices?.show("network", "networkFailed");
    }
  }

  async #keep(file: Blob): Promise<void> {
    this.#version = await versionOf(file.stream());
    if (await store(file)) this.#stored = true;
    else if (isSecureContext) this.#notices.show("storage", "notStored");
  }

  /** It is `replaced` if the reader has meanwhile opened a file of their own. */
  #open(source: Blob | Response): Promise<"opened" | "replaced" | "failed"> {
    const settled = new AbortController();
    return new Promise<"opened" | "replaced" | "failed">((resolve) => {
      const [planner, { signal }] = [this.#planner, settled];
      planner.addEventListener(
        "waymeet-ready",
        ({ detail }) => resolve(detail.file ? "replaced" : "opened"),
        { signal },
      );
      planner.addEventListener("waymeet-error", () => resolve("failed"), { signal });
      planner.network = source;
    }).finally(() => settled.abort());
  }
}
