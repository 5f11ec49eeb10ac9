// Drives the page in Chromium, from disk, as a game master would.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { root, wxx } from '../helpers.js';
import { launchChromium } from './browsers.js';

export const PAGE = `${root}dist/wxx.html`;

class Table {
  constructor(page) {
    this.page = page;
    this.panel = page.frameLocator('iframe');
  }

  button = (name) => this.page.getByRole('button', { name });
  tab = (name) => this.page.getByRole('tab', { name }).click();
  text = (selector) => this.page.locator(selector).innerText();
  picture = () => this.page.locator('#sheet').innerHTML();

  /** Waits until a map is on the screen and no work is left. */
  async drawn() {
    const isDrawn = () => document.querySelector('#sheet > *') && !document.querySelector('.work');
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

  async drop(selector, name, bytes) {
    const transfer = ([name, numbers]) => {
      const data = new DataTransfer();
      data.items.add(new File([Uint8Array.from(numbers)], name));
      return data;
    };
    const dataTransfer = await this.page.evaluateHandle(transfer, [name, [...bytes]]);
    await this.page.dispatchEvent(selector, 'drop', { dataTransfer });
  }

  async download(button) {
    const [started] = await Promise.all([this.page.waitForEvent('download'), this.button(button).click()]);
    return { name: started.suggestedFilename(), bytes: readFileSync(await started.path()) };
  }

  /** Where the middle of each cell is in the window. */
  async locator(file) {
    const { geometry } = await wxx.readMap(file);
    const box = await this.page.locator('#sheet').boundingBox();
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
      const canvas = document.getElementById('overlay');
      const { left, top } = canvas.getBoundingClientRect();
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const opacityAt = (x, y) => data[4 * (Math.floor(y - top) * canvas.width + Math.floor(x - left)) + 3];
      return cells.filter(([, x, y]) => opacityAt(x, y) > 0).map(([name]) => name);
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

  return async ({ address = pathToFileURL(PAGE).href, ...options } = {}) => {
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
    const page = await context.newPage();
    page.setDefaultTimeout(100_000);
    await page.goto(address);
    return new Table(page);
  };
}
