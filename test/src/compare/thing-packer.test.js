import { expect, test } from 'vitest';
import { ThingPacker } from '../../../src/compare/thing-packer.ts';
import { isPlaced } from '../../../src/map/things/kinds.ts';
import { generateMap, seeds } from '../../generate.js';
import { EARLY, MARSH, parse, UNKNOWN } from '../../helpers.js';

const FACTS = { extraLayer: '', secrecy: 'shown' };
const thingsOf = async (xml) => (await parse(xml)).filter(isPlaced);
const withSourceText = (record) => ({ ...record, source: record.source && { text: record.source.text } });

function expectRoundTrip(records) {
  const packer = new ThingPacker({ keepsSpelling: true });
  const packed = records.map((record) => packer.pack(record, FACTS));
  expect(packed.map((thing) => packer.unpack(thing))).toEqual(records.map(withSourceText));
  expect(packed.map((thing) => packer.peekUuid(thing))).toEqual(records.map(({ uuid }) => uuid));
}

test.each(seeds(27))(
  'every thing comes back with its fields and spelling, whichever was first (%i)',
  async (seed) => {
    const records = (await Promise.all([generateMap(seed).xml, MARSH, EARLY, UNKNOWN].map(thingsOf))).flat();
    expectRoundTrip(records);
    expectRoundTrip(records.toReversed());
  },
);

test('so do things that no file would give', () => {
  const note = (text, source) => ({ kind: 'note', body: { text }, source: { text: source } });
  expectRoundTrip([
    note('$& "a"', '<note a="1" b="">$& "a"</note>'),
    note('edited', '<note a="" b="22">old, "b"</note>'),
    note('', '<note a="1"></note><!-- no more -->'),
    note('a', ''),
    { kind: 'note', tables: [{ rows: [['a', 'b'], []] }, {}], unknownAttributes: { source: 'x', 0: 'y' } },
    { kind: 'note', tables: [], color: null },
    ...['a', 'b', 'a'].map((letter) => note(letter.repeat(300), `<note>${letter.repeat(300)}</note>`)),
    { kind: 'feature', type: 'Town', uuid: 'usual' },
    { kind: 'feature', uuid: 'usual' },
    { kind: 'feature', uuid: 'other' },
    { kind: 'feature', type: 'Fort' },
    { kind: 'shape', points: [] },
    {
      kind: 'shape',
      points: [
        { type: 'm', x: 1, y: 2 },
        { x: -0, y: 0.1 + 0.2 },
        { x: 3 },
        { x: 4, cx1: 5 },
        { x: 1e300, y: -7 },
      ],
    },
    { kind: 'note', color: { r: 1, g: 0, b: 0, a: 1 } },
  ]);
});

test('a thing that two maps have is held once, and takes a fraction of its text', async () => {
  const packer = new ThingPacker({ keepsSpelling: true });
  const { xml } = generateMap(9, { things: 40, secrets: false });
  const packAll = async (facts) => (await thingsOf(xml)).map((record) => packer.pack(record, facts));
  const [first, second, secret] = [
    await packAll(FACTS),
    await packAll(FACTS),
    await packAll({ ...FACTS, secrecy: 'secret' }),
  ];
  expect(second.every((thing, at) => thing === first[at])).toBe(true);
  expect(secret).toEqual(first.map((thing) => ({ ...thing, secrecy: 'secret' })));
  const features = first.filter(({ kind }) => kind === 'feature');
  const lengthOf = (show) => features.map(show).join('').length;
  expect(lengthOf(({ content, spelling }) => content + spelling)).toBeLessThan(
    lengthOf((thing) => packer.unpack(thing).source.text) / 2,
  );
});
