/**
 * By nearest rank, so that it is always one of the values.
 * @param {number[]} values
 * @param {number} percent
 */
export function percentile(values, percent) {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1] ?? Number.NaN;
}

/** @param {number[]} values */
export function median(values) {
  return percentile(values, 50);
}

/**
 * One side's percentile over another's, on the requests that both got to within the time cap.
 * @param {number[]} times
 * @param {number[]} native
 * @param {number} percent
 * @param {number} [less] taken off the first side's
 */
export function ratio(times, native, percent, less = 0) {
  const shared = Math.min(times.length, native.length);
  return (percentile(times.slice(0, shared), percent) - less) / percentile(native.slice(0, shared), percent);
}
