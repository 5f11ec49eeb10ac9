// The shared cases, each with its right result, on the built command.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { firstCases, workspace } from '../cli.js';
import { all, hasShared, SHARED, tilesOf, wxx, xmlOf } from '../helpers.js';

const path = (name) => `${SHARED}../cases/${name}.wxx`;
const run = (...words) => workspace().wxx(words);
const problemsIn = (file) => all([file], new wxx.ValidateStream());
const severitiesIn = async (file) => [...new Set((await problemsIn(file)).map(({ severity }) => severity))];
const read = (name) => readFileSync(path(name));
const repaired = (name) => run('repair', path(name));

describe.skipIf(!hasShared)('shared cases', () => {
  test('a note that ends in a bracket survives the way up', async () => {
    const { bytes } = run('convert', path('bracket-classic'), '--target', '2.06');
    expect(await xmlOf(bytes)).not.toContain(']]]>');
    expect((await wxx.readMap(bytes)).notes.map(({ body }) => body.text)).toEqual([
      'see [1]',
      expect.any(String),
    ]);
  });

  test.each([
    ['bracket-2025', /^(?!.*\]\]\]>)/s],
    ['resource-150', /\t100\t/],
    ['extra-resource-150', /resources="[^"]*100/],
    ['padded-integer', /="80"/],
    ['integer-overflow', /^(?!.*3000000000)/s],
  ])('%s is an error that repair mends', async (name, mended) => {
    expect(await severitiesIn(read(name))).toEqual(['error']);
    const { bytes } = repaired(name);
    expect(await problemsIn(bytes)).toEqual([]);
    expect(await xmlOf(bytes)).toMatch(mended);
  });

  test.each(['resource-110', 'version-0.82'])('%s is a warning', async (name) => {
    expect(await severitiesIn(read(name))).toEqual(['warning']);
  });

  test.each(
    firstCases(1, ['validate', 'info', 'player', 'render', 'textconv', 'key', 'repair', 'resize --left 2']),
  )("%s takes Java's spellings", (words) =>
    expect(run(...words.split(' '), path('java-spellings')).status).toBe(0),
  );

  test('the attributes of 2.09 are known, and are a loss below it', () => {
    const file = path('newer-attributes');
    expect(run('convert', file, '--to', 'json').out).not.toContain('unknownAttributes');
    expect(run('convert', file, '--target', '2.08')).toMatchObject({ status: 1, out: '' });
  });

  test.each(firstCases(1, ['zero-tail-1', 'zero-tail-2', 'zero-tail-3']))(
    '%s gives true tiles or Blank',
    async (name) => {
      const [map, clean] = [await wxx.readMap(repaired(name).bytes), await wxx.readMap(read('clean'))];
      expect([map.columns, map.rows]).toEqual([8, 6]);
      const truth = tilesOf(clean);
      const kept = tilesOf(map).map((tile, at) => (tile.terrain === 'Blank' ? truth[at] : tile));
      expect(kept).toEqual(truth);
      expect(tilesOf(map).slice(0, 24)).toEqual(truth.slice(0, 24));
    },
  );

  test('a flipped bit keeps the size, and is owned up to', async () => {
    const { bytes, err } = repaired('flipped-bit');
    expect(await wxx.readMap(bytes)).toMatchObject({ columns: 8, rows: 6 });
    expect(err).toContain('may be wrong');
  });

  test('a text-mode transfer is named and undone, and a text editor is named', () => {
    expect(repaired('text-mode-transfer').bytes).toEqual(read('clean'));
    expect(run('info', path('text-mode-transfer')).err).toContain('text mode');
    expect(repaired('saved-as-text')).toMatchObject({
      status: 1,
      err: expect.stringContaining('text editor'),
    });
  });

  test('faults in the XML cost at most their character', () => {
    const printed = workspace().wxx('textconv', repaired('bare-ampersand').bytes).out;
    for (const name of ["Eel's Crôssing & Ford", 'D&D', 'Salt & Marsh']) expect(printed).toContain(name);
    expect(repaired('stray-characters').err.match(/Lost.*/g)).toEqual([expect.stringContaining('U+0001')]);
    expect(workspace().wxx(['diff', path('clean'), '-'], repaired('missing-end-tags').bytes).status).toBe(0);
  });

  test('player leaks nothing', () => {
    const { out } = run('player', path('player-leaks'), '--keep-notes', '--keep-lore', '--to', 'xml');
    expect(out).toContain('title="The Tor"');
    expect(out).not.toContain('SECRET');
  });

  test('a second save is no change', () => {
    expect(run('diff', path('first-save'), path('second-save')).status).toBe(0);
    expect(run('textconv', path('first-save')).out).toBe(run('textconv', path('second-save')).out);
  });

  test('--level picks a view level', () => {
    const { out } = run('convert', path('two-levels'), '--to', 'csv', '--level', 'CONTINENT');
    expect(out.trimEnd().split('\n')).toHaveLength(1 + 432);
  });

  test.each([
    ['numbered-from-one', '3-3'],
    ['clean', '002.002'],
  ])('the first feature of %s is in %s', async (name, number) => {
    const map = await wxx.readMap(read(name));
    expect(map.hexNumber(map.cellOf(map.features[0]))).toBe(number);
  });

  test('the valley has its five names, and all of it and of the inn is drawn', () => {
    const { out, err } = run('render', path('valley'));
    for (const name of ['Ambermoot', 'Northwick', 's Steading', 'Eastwatch', 'ferry'])
      expect(out).toContain(`${name}</t`);
    expect([err, run('render', path('inn')).err]).toEqual(['', '']);
  });
});
