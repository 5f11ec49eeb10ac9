// Takes docs/page.png, the picture of the page in the manual.
// It needs a build, Chromium, and `npm ci --prefix test/runtimes`. CHROMIUM can give the browser's path.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { decode, encode } from 'fast-png';

const { chromium } = createRequire(new URL('../test/runtimes/', import.meta.url))('playwright-core');

/** The party's way over the island, as shares of the map's width and height. */
const JOURNEY = [
  [0.14, 0.45],
  [0.37, 0.64],
  [0.445, 0.52],
  [0.37, 0.33],
  [0.445, 0.52],
  [0.56, 0.68],
];
/** A colour joins the palette only if none there is this close to it. */
const LEAST_DISTANCE = 9;

async function screenshot() {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  const page = await browser.newPage({ viewport: { width: 1280, height: 790 } });
  await page.goto(new URL('../dist/wxx.html', import.meta.url).href);
  await page.click('#example');
  await page.waitForSelector('.atlas-panel');
  await page.click('#fog-tab');
  await page.click('#hide-all');
  await page.fill('#radius', '2');
  const box = await page.locator('#map .pictures').boundingBox();
  for (const [step, [across, down]] of JOURNEY.entries()) {
    await page.mouse.move(box.x + across * box.width, box.y + down * box.height);
    if (step === 0) await page.mouse.down();
  }
  await page.mouse.up();
  await page.waitForFunction(() => !document.querySelector('.moving, .work'));
  const png = await page.screenshot();
  await browser.close();
  return decode(png);
}

/** The same picture in its 256 commonest colours that differ enough, which makes the file far smaller. */
function withPalette({ width, height, data, channels }) {
  const pixels = Array.from({ length: width * height }, (_, at) =>
    data.subarray(at * channels, at * channels + 3).join(),
  );
  const counts = new Map();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  const colours = [...counts].sort((a, b) => b[1] - a[1]).map(([pixel]) => pixel.split(',').map(Number));
  const palette = [];
  const distancesTo = ([red, green, blue]) =>
    palette.map(([r, g, b]) => Math.hypot(r - red, g - green, b - blue));
  for (const colour of colours)
    if (palette.length < 256 && Math.min(...distancesTo(colour)) > LEAST_DISTANCE) palette.push(colour);
  const indexes = new Map();
  for (const colour of colours) {
    const distances = distancesTo(colour);
    indexes.set(colour.join(), distances.indexOf(Math.min(...distances)));
  }
  return {
    width,
    height,
    channels: 1,
    palette,
    data: Uint8Array.from(pixels, (pixel) => indexes.get(pixel)),
  };
}

const png = encode(withPalette(await screenshot()), { zlib: { level: 9 } });
writeFileSync(new URL('../docs/page.png', import.meta.url), png);
