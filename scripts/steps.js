/** Says what the scripts are doing, and how long each step took. */

/** @type {{ title: string, seconds: number }[]} */
const finished = [];

/** @param {string} title */
export function announce(title) {
  console.log(`\n==> ${title}`);
}

/**
 * Does one step, and prints its time. Several steps may run at once.
 * @template Result
 * @param {string} title
 * @param {() => Result | Promise<Result>} work
 */
export async function step(title, work) {
  announce(title);
  const start = performance.now();
  const result = await work();
  const seconds = (performance.now() - start) / 1000;
  finished.push({ title, seconds });
  console.log(`<== ${title}: ${seconds.toFixed(1)} s`);
  return result;
}

/** Lists the steps so far. Some overlap, so their times add up to more than the whole. */
export function printTimes() {
  const whole = { title: "In all", seconds: process.uptime() };
  console.log();
  for (const { title, seconds } of [...finished, whole]) {
    console.log(`${seconds.toFixed(0).padStart(5)} s  ${title}`);
  }
}
