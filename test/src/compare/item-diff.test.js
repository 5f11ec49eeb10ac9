// Things that come, go, change their order or only get new UUIDs.
import { describe, expect, test } from 'vitest';
import { changes, diff } from '../../helpers.js';

const mapWith = (content) =>
  `<map version="1.77" hexOrientation="SQUARE"><terrainmap>Hills\t0</terrainmap>
<tiles viewLevel="WORLD" tilesWide="1" tilesHigh="1"><tilerow>\n0\t0\t0\t0\t0\tZ\n</tilerow></tiles>
${content}</map>`;

const label = (text, x = 150) => `<label><location viewLevel="WORLD" x="${x}" y="150"/>${text}</label>`;
const withLabels = (...labels) => mapWith(`<labels>${labels.join('')}</labels>`);
const lettered = (letters) => withLabels(...[...letters].map((letter) => label(letter)));

test('a thing that comes or goes has its cell', async () => {
  const [without, withIt] = [withLabels(), withLabels(label('Inn'))];
  const change = (type) => ({
    type,
    subject: 'label',
    name: 'Inn',
    description: `label "Inn" at 0,0 (000.000) ${type}`,
    cell: { column: 0, row: 0 },
  });
  expect(await diff(without, withIt)).toStrictEqual([change('added')]);
  expect(await diff(withIt, without)).toStrictEqual([change('removed')]);
});

test('one more of the same thing is one addition', async () => {
  expect(await changes(lettered('aa'), lettered('aaa'))).toEqual(['label "a" at 0,0 (000.000) added']);
});

test('twins are paired by what they say, however they are spelled', async () => {
  const twins = (x, ...angles) =>
    withLabels(...angles.map((angle) => label('Inn', x).replace('<label', `<label rotate="${angle}"`)));
  expect(await changes(twins(150, 10, 20), twins(150.00000001, 10, 20))).toEqual([]);
  expect(await changes(twins(150, 10, 20), twins(150.00000001, 20, 10))).toEqual([
    '2 labels in a different order',
  ]);
});

describe('the order', () => {
  test.each([
    ['abc', 'ac', ['removed']],
    ['ac', 'abc', ['added']],
    ['bc', 'abc', ['added']],
  ])('is the same from %s to %s', async (before, after, types) => {
    expect((await diff(lettered(before), lettered(after))).map(({ type }) => type)).toEqual(types);
  });

  test.each(['bacX', 'aXcb', 'cXab'])(
    'from abc to %s differs for the three that both have',
    async (after) => {
      expect((await diff(lettered('abc'), lettered(after))).slice(1)).toEqual([
        { type: 'reordered', subject: 'label', description: '3 labels in a different order' },
      ]);
    },
  );
});

describe('a new UUID', () => {
  const withLore = (attributes) =>
    mapWith(`<informations><information type="Nation" title="Fen" ${attributes}/></informations>`);
  const before = withLore('uuid="a" culture="c" cultures="d" rulers="Ann"');

  test.each([
    'uuid="b" culture="c" cultures="d" rulers="Ann"',
    'uuid="b" culture="e" cultures="f" rulers="Ann"',
  ])('of lore is only counted, with the links that follow it: %s', async (attributes) => {
    expect(await diff(before, withLore(attributes))).toEqual([
      { type: 'edited', subject: 'lore entry', description: 'new UUIDs for 1 lore entry' },
    ]);
  });

  test.each([
    ['uuid="a" culture="e" cultures="d" rulers="Ann"', 'culture from "c" to "e"'],
    ['uuid="b" culture="c" cultures="d" rulers="Bo"', 'uuid from "a" to "b"; rulers from "Ann" to "Bo"'],
  ])('does not stand for another edit of lore: %s', async (attributes, words) => {
    expect(await changes(before, withLore(attributes))).toEqual([`lore entry "Fen" edited: ${words}`]);
  });

  test('of a feature is an edit', async () => {
    const withWell = (uuid) =>
      mapWith(
        `<features><feature type="Well" uuid="${uuid}"><location x="150" y="150"/></feature></features>`,
      );
    expect(await changes(withWell('a'), withWell('b'))).toEqual([
      'feature "Well" at 0,0 (000.000) edited: uuid from "a" to "b"',
    ]);
  });
});
