const ROUNDS = 9;

/** Milliseconds for each piece of work: the median of rounds in which all take turns, so that noise hits them alike. */
export async function compare(works, roundMilliseconds = 40) {
  const times = works.map(() => []);
  for (let round = -2; round < ROUNDS; round++) {
    for (const [index, work] of works.entries()) {
      const start = performance.now();
      let count = 0;
      do {
        await work();
        count++;
      } while (performance.now() - start < roundMilliseconds);
      if (round >= 0) times[index].push((performance.now() - start) / count);
    }
  }
  return times.map((list) => list.sort((left, right) => left - right)[ROUNDS >> 1]);
}

export function print(label, figure, limit) {
  const verdict =
    limit === undefined ? "" : `   ${parseFloat(figure) <= limit ? "within" : "OVER"} the limit of ${limit}`;
  console.log(`  ${label.padEnd(62)}${String(figure).padStart(12)}${verdict}`);
}

export const times = (ratio) => `${ratio.toFixed(2)}×`;

/** Prints the peak memory of some work, and its longest time without yielding. Run it in a process of its own. */
export async function printPeaks(label, megabytes, work) {
  let [longest, last] = [0, performance.now()];
  const watch = setInterval(
    () => ([longest, last] = [Math.max(longest, performance.now() - last), performance.now()]),
    1,
  );
  await work();
  clearInterval(watch);
  print(
    `${label}: the whole process's peak memory`,
    `${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
    megabytes,
  );
  print(`${label}: the longest time without yielding`, `${Math.round(longest)} ms`);
}
