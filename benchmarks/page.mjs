// The tables of dist/wxx.html in Chromium, from disk: how soon a map shows, and how soon players see a revealed hex.
import { launchChromium } from './chromium.mjs';
import { wxx } from './jobs.mjs';
import { measure, median, printTable } from './measure.mjs';

const PAGE = new URL('../dist/wxx.html', import.meta.url).href;
const ROUNDS = 5;
const TELEVISION = { width: 1920, height: 1080 };
const BETWEEN_REVEALS_MS = 1500;

/**
 * Runs in a window. `timeUntil` gives the time of the second frame after a condition came true, when the first has
 * been drawn. All windows of one browser share the clock.
 */
function addTimer() {
  const nextFrame = () => new Promise(requestAnimationFrame);
  window.now = () => performance.timeOrigin + performance.now();
  window.timeUntil = async (condition) => {
    while (!condition()) await nextFrame();
    await nextFrame();
    await nextFrame();
    return window.now();
  };
}

/** Runs in the page. It counts from the choice of a file. */
function watchOpening() {
  async function watch() {
    const start = window.now();
    let [last, longestFrame] = [start, 0];
    const terrain = window.timeUntil(() => document.querySelector('#map .pictures > *'));
    const whole = window.timeUntil(() => document.querySelector('#map .names text'));
    await window.timeUntil(() => {
      [last, longestFrame] = [window.now(), Math.max(longestFrame, window.now() - last)];
      return document.querySelector('.atlas-panel') && !document.querySelector('.work');
    });
    return { terrain: (await terrain) - start, whole: (await whole) - start, longestFrame };
  }
  window.timing = new Promise((resolve) => addEventListener('change', () => resolve(watch()), true));
}

async function open(browser, path) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  await context.addInitScript(addTimer);
  const page = await context.newPage();
  await page.goto(PAGE);
  // A person takes at least this long to choose a file.
  await page.waitForTimeout(1000);
  await page.evaluate(watchOpening);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#choose')]);
  await chooser.setFiles(path);
  return { page, timing: await page.evaluate(() => window.timing) };
}

async function openingRow(browser, map, path) {
  const runs = [];
  while (runs.length < ROUNDS) {
    const { page, timing } = await open(browser, path);
    await page.context().close();
    const [info] = measure([`${wxx} info '${path}'`], 1);
    runs.push({ ...timing, info: 1000 * info.seconds });
  }
  const seconds = (field) => median(runs.map((run) => run[field])) / 1000;
  const figures = ['terrain', 'info'].map(seconds);
  figures.push(seconds('terrain') / seconds('info'), seconds('whole'), seconds('longestFrame'));
  return [map, ...figures.map((figure) => figure.toFixed(2))];
}

/** The seconds from a press on a hex until the players' window has drawn it, for several hexes. */
async function revealTimes(browser, path) {
  const { page } = await open(browser, path);
  const box = await page.locator('#map .pictures').boundingBox();
  await page.click('#fog-tab');
  // Half of the map is under fog, as in the middle of a campaign.
  await page.click('#tool-hide');
  await page.fill('#radius', '10');
  await page.mouse.move(box.x + 0.75 * box.width, box.y + 5);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.75 * box.width, box.y + box.height - 5);
  await page.mouse.up();
  await page.click('#tool-reveal');
  await page.fill('#radius', '0');
  const [players] = await Promise.all([page.waitForEvent('popup'), page.click('#players-window')]);
  await players.setViewportSize(TELEVISION);
  await players.waitForSelector('.pictures > *');
  // The first drawing is not timed, and must be on the screen before the first reveal.
  await players.screenshot();
  await page.evaluate(() =>
    addEventListener('pointerdown', () => Object.assign(window, { pressed: window.now() }), true),
  );

  const times = [];
  while (times.length < 2 * ROUNDS) {
    await page.waitForTimeout(BETWEEN_REVEALS_MS);
    await players.evaluate(() => {
      const topPicture = () => document.querySelector('.pictures').lastElementChild;
      const before = topPicture();
      window.shown = window.timeUntil(() => topPicture() !== before);
    });
    await page.mouse.click(
      box.x + 0.75 * box.width,
      box.y + ((times.length + 1) * box.height) / (2 * ROUNDS + 1),
    );
    times.push(
      ((await players.evaluate(() => window.shown)) - (await page.evaluate(() => window.pressed))) / 1000,
    );
  }
  await page.context().close();
  return times;
}

/** `pathOf` gives the file of a map, and `chosen` says whether a job on it is wanted. */
export async function page(pathOf, chosen) {
  const browser = await launchChromium();
  try {
    const rows = [];
    for (const map of ['kingdom', 'campaign'].filter((map) => chosen(map, 'page')))
      rows.push(await openingRow(browser, map, await pathOf(map)));
    printTable(
      ['Map', 'Seconds until its terrain shows', '`wxx info`', 'Ratio', 'Until all shows', 'Longest frame'],
      rows,
    );
    if (!chosen('kingdom', 'reveal')) return;
    const times = await revealTimes(browser, await pathOf('kingdom'));
    const figures = [median(times), Math.max(...times)].map((seconds) => seconds.toFixed(3));
    printTable(['Map', 'Seconds until players see a revealed hex', 'Slowest'], [['kingdom', ...figures]]);
  } finally {
    await browser.close();
  }
}
