/** How far a driver will go for the passengers. */

import { numberIn } from "../fields.js";

export const LIMITS = ["maxDetour", "maxDelay"] as const;

/** Seconds. */
export type Limits = Partial<Record<(typeof LIMITS)[number], number>>;

export const USUAL_LIMITS: Limits = { maxDetour: 600, maxDelay: 900 };
export const NO_LIMITS: Limits = { maxDetour: undefined, maxDelay: undefined };

export function limitsIn(fields: URLSearchParams, usual = NO_LIMITS): Limits {
  return Object.fromEntries(LIMITS.map((name) => [name, numberIn(fields, name) ?? usual[name]]));
}
