// The table of how long dist/wxx.html takes to show a map, in Chromium, from disk.
import { launchChromium } from './chromium.mjs';
import { median, printTable } from './measure.mjs';

const PAGE = new URL('../dist/wxx.html', import.meta.url).href;
const ROUNDS = 5;

/** Runs in the page. It counts from the choice of a file to the frame after the one that has its picture. */
function watchFrames() {
  const nextFrame = () => new Promise(requestAnimationFrame);
  async function watch() {
    const times = [performance.now()];
    for (let isShown = false, wasShown = false; !wasShown; times.push(performance.now())) {
      await nextFrame();
      wasShown = isShown;
      isShown = document.querySelector('#sheet > *') !== null;
    }
    const frames = times.slice(1).map((time, at) => time - times[at]);
    return { shown: times.at(-1) - times[0], longestFrame: Math.max(...frames) };
  }
  window.timing = new Promise((resolve) => addEventListener('change', () => resolve(watch()), true));
}

async function openOnce(browser, map) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(PAGE);
  // A person takes at least this long to choose a file.
  await page.waitForTimeout(1000);
  await page.evaluate(watchFrames);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#choose')]);
  await chooser.setFiles(map);
  const timing = await page.evaluate(() => window.timing);
  await page.close();
  return timing;
}

/** `pathOf` gives the file of a map, and `chosen` says whether it is wanted. */
export async function page(pathOf, chosen) {
  const browser = await launchChromium();
  const rows = [];
  try {
    for (const map of ['kingdom', 'campaign'].filter((map) => chosen(map, 'page'))) {
      const runs = [];
      while (runs.length < ROUNDS) runs.push(await openOnce(browser, await pathOf(map)));
      const seconds = (field) => (median(runs.map((run) => run[field])) / 1000).toFixed(2);
      rows.push([map, seconds('shown'), seconds('longestFrame')]);
    }
  } finally {
    await browser.close();
  }
  printTable(['Map', 'Seconds until it shows', 'Longest frame'], rows);
}
