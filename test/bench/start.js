// How long a formula waits for the add-in to start. It needs a build.
import { launchBrowser, startDemo } from "../support/browser";

const ROUNDS = 5;
const BYTES_PER_MILLISECOND = 1250;

/** Milliseconds from opening the pane's page to the first result, with our scripts arriving at 10 Mbit/s. */
async function timeToResult(browser, url, isDeferred) {
  const page = await browser.newPage();
  await page.route("**/addin/*.js", async (route) => {
    const response = await route.fetch();
    const { length } = await response.body();
    setTimeout(() => route.fulfill({ response }).catch(() => undefined), length / BYTES_PER_MILLISECOND);
  });
  await page.route("**/taskpane.html", async (route) => {
    await page.evaluate(() => {
      const { calls } = playground.state;
      const [receive, opened] = [calls.receive.bind(calls), performance.now()];
      calls.receive = (answers) => ((window.waited ??= performance.now() - opened), receive(answers));
    });
    const response = await route.fetch();
    const body = await response.text();
    await route.fulfill({ response, body: isDeferred ? body.replace(" async>", " defer>") : body });
  });
  await page.goto(url);
  const waited = await (await page.waitForFunction(() => window.waited)).jsonValue();
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await page.close();
  return waited;
}

async function main() {
  const [demo, browser] = [await startDemo(), await launchBrowser()];
  try {
    const times = [[], []];
    for (let round = 0; round < 2 * ROUNDS; round++)
      times[round % 2].push(await timeToResult(browser, demo.url, round % 2));
    const [built, waiting] = times.map((list) => list.sort((first, second) => first - second)[(ROUNDS - 1) / 2]);
    console.log(
      `First result in ${built.toFixed(0)} ms, against ${waiting.toFixed(0)} ms when it waits for the pane: ${(built / waiting).toFixed(2)}`,
    );
  } finally {
    await browser.close();
    demo.stop();
  }
}

main();
