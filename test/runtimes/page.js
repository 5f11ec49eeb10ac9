// Drives the page in Chromium, from disk, as a game master would.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { workspace } from '../cli.js';
import { collect, root, wxx } from '../helpers.js';
import { launchChromium } from './browsers.js';

export const PAGE = `${root}dist/wxx.html`;

/** What `wxx WORDS` prints, in a folder with these files. */
export const command = (words, files) => workspace(files).wxx(words);

export function expectSame(download, expected) {
  expect(expected.bytes.length, expected.err).toBeGreaterThan(0);
  expect(download.bytes.equals(expected.bytes), download.name).toBe(true);
}

/** A map's file, after `change` has been given the map. */
export async function edited(file, change) {
  const map = await wxx.readMap(file);
  change(map);
  return Buffer.concat(await collect(wxx.streamMap(map).pipeThrough(new wxx.WriteMapStream())));
}

/** As `column,row`. */
export async function foggedCells(file) {
  const map = await wxx.readMap(file);
  return [...map.cells()].filter(({ tile }) => tile.gmOnly).map(({ column, row }) => `${column},${row}`);
}

/** The names that a map on the screen shows. `root` is a locator around it. */
export const namesIn = (root) => root.locator('.names text').allTextContents();

/** Runs in the players' window before its own script, and keeps each message that reaches it by any way. */
function recordMessages() {
  window.received = [];
  const keep = ({ data }) => window.received.push(data);
  addEventListener('message', keep);
  window.MessageChannel = class extends MessageChannel {
    constructor() {
      super();
      this.port1.addEventListener('message', keep);
    }
  };
}

class Table {
  constructor(page) {
    this.page = page;
    this.panel = page.locator('#explore');
  }

  button = (name) => this.page.getByRole('button', { name, exact: true });
  tab = (name) => this.page.getByRole('tab', { name }).click();
  text = (selector) => this.page.locator(selector).innerText();
  picture = () => this.page.locator('#map').innerHTML();
  box = () => this.page.locator('#map .pictures').boundingBox();

  /** Waits until a map is on the screen and no work is left. */
  async drawn() {
    const isDrawn = () =>
      document.querySelector('#map .pictures > *') && !document.querySelector('.work, #map .moving');
    await this.page.waitForFunction(isDrawn);
  }

  async choose(button, name, bytes) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.button(button).click()]);
    await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) });
  }

  async open(bytes, name = 'world.wxx') {
    await this.choose(/^(Choose|Open) a map/, name, bytes);
    await this.page.getByRole('heading', { name: name.replace('.wxx', ''), exact: true }).waitFor();
    await this.drawn();
  }

  /** Drops files, each given as `[name, bytes]`. The later ones are the newer. */
  async drop(selector, ...files) {
    const transfer = (files) => {
      const data = new DataTransfer();
      for (const [lastModified, [name, numbers]] of files.entries())
        data.items.add(new File([Uint8Array.from(numbers)], name, { lastModified }));
      return data;
    };
    const dataTransfer = await this.page.evaluateHandle(
      transfer,
      files.map(([name, bytes]) => [name, [...bytes]]),
    );
    await this.page.dispatchEvent(selector, 'drop', { dataTransfer });
  }

  async clickCell(file, column, row) {
    await this.page.mouse.click(...(await this.locator(file))(column, row));
  }

  async hideAll() {
    await this.tab('Fog');
    await this.button('Hide all').click();
  }

  /** Switches to the preview, and gives its locator once it shows the map. */
  async preview() {
    await this.page.getByLabel('Players’ view').check();
    await this.page.locator('#preview .pictures > *').first().waitFor();
    return this.page.locator('#preview');
  }

  /** Opens the players' window, and gives its page once it shows the map. Its `received` has every message. */
  async playersWindow() {
    await this.page.context().addInitScript(recordMessages);
    const [window] = await Promise.all([
      this.page.waitForEvent('popup'),
      this.button('Players’ window').click(),
    ]);
    await window.locator('.pictures > *').first().waitFor();
    return window;
  }

  async download(button) {
    const [started] = await Promise.all([this.page.waitForEvent('download'), this.button(button).click()]);
    return { name: started.suggestedFilename(), bytes: readFileSync(await started.path()) };
  }

  /** Where the middle of each cell is in the window. */
  async locator(file) {
    const { geometry } = await wxx.readMap(file);
    const box = await this.box();
    return (column, row) => {
      const { x, y } = geometry.cellToPoint(column, row);
      return [box.x + (x / geometry.width) * box.width, box.y + (y / geometry.height) * box.height];
    };
  }

  /** The cells whose middles have fog or a mark drawn over them, as `column,row`. */
  async tinted(file) {
    const [map, at] = [await wxx.readMap(file), await this.locator(file)];
    const cells = [...map.cells()].map(({ column, row }) => [`${column},${row}`, ...at(column, row)]);
    return this.page.evaluate(async (cells) => {
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      const canvas = document.querySelector('#map .overlay');
      const { left, top } = canvas.getBoundingClientRect();
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const opacityAt = (x, y) => data[4 * (Math.floor(y - top) * canvas.width + Math.floor(x - left)) + 3];
      // Fog and marks are translucent. The badge of a GM-only thing is opaque, except at its very edge.
      const isTinted = (x, y) => [-2, 2].every((by) => opacityAt(x + by, y + by) % 255 > 0);
      return cells.filter(([, x, y]) => isTinted(x, y) || isTinted(x - 8, y + 8)).map(([name]) => name);
    }, cells);
  }
}

/** Gives the function that opens the page. Each test also fails if the page throws, logs an error or asks the network. */
export function pagesInChromium() {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  return async ({ address = pathToFileURL(PAGE).href, initScript, ...options } = {}) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    const faults = [];
    const isOwn = (url) => /^(blob|data):/.test(url) || url === address;
    context.on('request', (request) => isOwn(request.url()) || faults.push(request.url()));
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    context.setDefaultTimeout(100_000);
    if (initScript) await context.addInitScript(initScript);
    const page = await context.newPage();
    await page.goto(address);
    return new Table(page);
  };
}
