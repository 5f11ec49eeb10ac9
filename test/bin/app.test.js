import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasScript, workspace } from '../cli.js';
import { ISLAND, root } from '../helpers.js';

const PAGE = readFileSync(`${root}dist/wxx.html`);

test('writes the page to a file, or to a pipe', () => {
  const { wxx, read } = workspace();
  const { status, err } = wxx('app -o wxx.html');
  expect([status, read('wxx.html').equals(PAGE)]).toEqual([0, true]);
  expect(err).toContain('Open it in a browser');
  expect(wxx('app').bytes.equals(PAGE)).toBe(true);
});

test('never writes the page over a map', () => {
  const { wxx, read } = workspace({ 'world.wxx': ISLAND });
  const { status, err } = wxx('app -o world.wxx');
  expect([status, read('world.wxx').equals(ISLAND)]).toEqual([2, true]);
  expect(err).toContain('-o world.html');
});

test.skipIf(!hasScript)('does not pour the page into a terminal', () => {
  const { status, out } = workspace().sh('script -qec "wxx app" /dev/null');
  expect([status, out.includes('<html')]).toEqual([2, false]);
  expect(out).toContain('wxx app -o wxx.html');
});

test('the page is at most 1.5 MB, may load nothing, and carries the licences of what is in it', () => {
  const text = PAGE.toString();
  expect(PAGE.length).toBeLessThanOrEqual(1_500_000);
  const [, policy] = /Content-Security-Policy" content="(.*?)"/.exec(text);
  // The deflater may compile WebAssembly, which loads nothing from outside.
  expect(policy.replace(" 'wasm-unsafe-eval'", '').replace(/( 'sha256-\S+')+/g, ' HASHES')).toBe(
    "default-src 'none'; script-src HASHES; style-src HASHES; worker-src blob:; img-src blob: data:; base-uri 'none'; form-action 'none'",
  );
  const licences = text.slice(text.lastIndexOf('</html>'));
  for (const name of ['wxx-streams', 'pako', 'htmlparser2', 'clipper2-ts', 'mdast-util-to-markdown'])
    expect(licences).toContain(`\n${name} `);
});
