import type { App } from "../app.js";
import { toState } from "../fields.js";

/** The state goes in the fragment, which a browser never sends to the server. */
export function linkTo(fields: URLSearchParams, { shareUrl }: App): string | undefined {
  return shareUrl && new URL(`#${toState(fields)}`, shareUrl).href;
}
