/** A short name for a text, by the 32-bit FNV-1a hash. It tells texts apart, and keeps nothing secret. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(36);
}
