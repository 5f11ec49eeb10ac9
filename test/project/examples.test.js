// The Deno and browser examples are in test/runtimes.
import { expect, test } from 'vitest';
import { workspace } from '../cli.js';
import { ISLAND, MARSH, pack, problemsOf, root, wxx } from '../helpers.js';

function run(name, ...words) {
  const { node, read } = workspace({ 'island.wxx': ISLAND, 'marsh.wxx': pack(MARSH) });
  const { status, out, err } = node([`${root}examples/${name}.mjs`, ...words]);
  expect([status, err]).toEqual([0, '']);
  return words.includes('out.wxx') ? read('out.wxx') : out;
}

test('pipeline shows each stage', () => {
  expect(run('pipeline')).toMatch(/GunzipStream.*"utf-16be".*"family":"2025".*GzipStream.*byte for byte/s);
});

test('node lists the places', () => {
  expect(run('node', 'island.wxx')).toContain('9,9\t"Highmarket"\n');
});

test('custom-stage freezes the peaks', async () => {
  const map = await wxx.readMap(run('custom-stage', 'island.wxx', 'out.wxx'));
  expect([map.getTile(11, 3).icy, map.getTile(9, 9).icy]).toEqual([true, false]);
});

test('fold-to-ascii folds text and leaves markup', async () => {
  const map = await wxx.readMap(run('fold-to-ascii', 'marsh.wxx', 'out.wxx'));
  expect(map.features[0].label.text).toBe("Otter's Cafe & Mill");
  expect(map.notes[0].body.text).toContain(`<p title="Otter">Otter's flour -- <b>`);
});

test('generate-world writes a sound, varied world', async () => {
  const file = run('generate-world', '90', '70', 'out.wxx');
  const map = await wxx.readMap(file);
  expect(await problemsOf(file)).toEqual([]);
  expect(new Set(Array.from({ length: 70 }, (_, row) => map.getTile(row, row).terrain)).size).toBeGreaterThan(
    3,
  );
});

test('make-island writes the example map', () => {
  expect(run('make-island', 'out.wxx').equals(ISLAND)).toBe(true);
});
