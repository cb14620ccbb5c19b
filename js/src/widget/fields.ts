/** A request as named fields, which is how `state` spells it. */

const TABS = ["plan", "carpool", "workplace", "reach"] as const;
export type Tab = (typeof TABS)[number];

type Value = string | number | boolean;
export type FieldValues = Record<string, Value | Value[] | undefined>;

export function toState(fields: URLSearchParams): string {
  return fields.toString().replaceAll("%2C", ",").replaceAll("%3A", ":");
}

export function tabNamed(name: string | null): Tab | undefined {
  return TABS.find((tab) => tab === name?.trim().toLowerCase());
}

/** Leaves out what is not set, and repeats the name of a list. */
export function fieldsOf(values: FieldValues): URLSearchParams {
  return new URLSearchParams(
    Object.entries(values).flatMap(([name, value]) =>
      [value ?? []].flat().map((item) => [name, String(item)]),
    ),
  );
}

/** What is no number becomes NaN, for the planner to refuse by name. */
export function numberIn(fields: URLSearchParams, name: string): number | undefined {
  return fields.get(name) ? Number(fields.get(name)) : undefined;
}

export function flagIn(fields: URLSearchParams, name: string): true | undefined {
  return fields.get(name)?.toLowerCase() === "true" || undefined;
}

/** The names of the fields that differ. */
export function changedNames(before: URLSearchParams, after: URLSearchParams): string[] {
  const names = [...new Set([...before.keys(), ...after.keys()])];
  return names.filter((name) => before.getAll(name).join("\n") !== after.getAll(name).join("\n")).sort();
}
