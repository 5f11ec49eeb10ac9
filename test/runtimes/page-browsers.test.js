// Both windows of the page, from disk, in the browsers that we have no driver for.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { workspace } from '../cli.js';
import { ISLAND, swap } from '../helpers.js';
import { BROWSERS } from './browsers.js';
import { PAGE } from './page.js';
import { project } from './tools.js';

/** Runs inside the page, where there is no driver to click for us. */
async function useInPage(numbers, address) {
  const until = async (find) => {
    while (!find()) await new Promise((resolve) => setTimeout(resolve, 50));
    return find();
  };
  const report = (results) =>
    fetch(address, { method: 'POST', mode: 'no-cors', body: JSON.stringify(results) });
  addEventListener('error', ({ message }) => report(message));
  addEventListener('unhandledrejection', ({ reason }) => report(String(reason)));
  until(() => document.querySelector('.notice.error')).then((notice) => report(notice.textContent));
  const click = (id) => document.getElementById(id).click();
  const namesIn = (root) => root?.querySelector('.names')?.textContent;
  const button = (label) => until(() => document.querySelector(`button[aria-label="${label}"]`));

  const data = new DataTransfer();
  data.items.add(new File([Uint8Array.from(numbers)], 'world.wxx'));
  Object.assign(document.getElementById('file'), { files: data.files }).dispatchEvent(new Event('change'));
  const yours = await until(() => namesIn(document.getElementById('map')));
  click('players-view');
  const preview = await until(() => namesIn(document.getElementById('preview')));
  click('your-view');

  const openWindow = open;
  let playersWindow;
  window.open = (...settings) => {
    playersWindow = openWindow(...settings);
    return playersWindow;
  };
  click('players-window');
  const namesInWindow = () => namesIn(playersWindow?.document);
  const atFirst = await until(namesInWindow);
  (await until(() => [...document.links].find((link) => link.text === 'Oxlea'))).click();
  (await button('Hide this hex')).click();
  await until(() => !namesInWindow().includes('Oxlea'));
  click('undo');
  await until(() => namesInWindow().includes('Oxlea'));
  const isStyled =
    playersWindow.getComputedStyle(playersWindow.document.querySelector('main')).position === 'fixed';

  click('remember');
  await until(() => !document.getElementById('forget').hidden);

  const made = [];
  URL.createObjectURL = (blob) => `#${made.push(blob)}`;
  HTMLAnchorElement.prototype.click = () => {};
  const downloads = [];
  for (const button of [...document.querySelectorAll('#for-players button')].slice(0, 2)) {
    button.click();
    downloads.push([...new Uint8Array(await (await until(() => made[downloads.length])).arrayBuffer())]);
  }
  report({ yours, preview, atFirst, isStyled, downloads });
}

test.each(['Firefox', 'WebKit'])(
  '%s opens a map from disk, shows it in the preview and the players’ window, remembers it and makes downloads',
  async (name) => {
    const server = createServer(async (request, response) => {
      server.emit('results', await json(request));
      response.end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    const address = `http://127.0.0.1:${server.address().port}`;
    const script = `(${useInPage})(${JSON.stringify([...ISLAND])}, '${address}')`;
    const allowed = `connect-src ${address}; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
    const { folder, remove } = project();
    onTestFinished(remove);
    const path = join(folder, 'wxx.html');
    writeFileSync(
      path,
      `${swap(readFileSync(PAGE, 'utf8'), 'script-src', allowed)}<script>${script}</script>`,
    );
    onTestFinished(await BROWSERS[name](pathToFileURL(path).href, folder));

    const [results] = await once(server, 'results');
    expect(results).toMatchObject({ yours: expect.stringContaining('Wyrm'), isStyled: true });
    for (const names of [results.preview, results.atFirst]) expect(names).toMatch(/^(?!.*Wyrm).*Oxlea/s);
    const [copy, picture] = results.downloads.map((numbers) => Buffer.from(numbers));
    expect(copy.equals(workspace({ 'a.wxx': ISLAND }).wxx('player a.wxx').bytes)).toBe(true);
    expect(picture.toString('latin1', 1, 4)).toBe('PNG');
  },
);
