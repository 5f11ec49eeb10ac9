import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  all,
  cut,
  EARLY,
  edit,
  failure,
  MARSH,
  ofKind,
  parse,
  SEEDED,
  swap,
  UNKNOWN,
  withoutSources,
  write,
  wxx,
} from '../../../helpers.js';
import { repeats } from '../../../modes.js';

const columnsOf = async (xml) => withoutSources(ofKind(await parse(xml), 'tileColumn'));

test.each([MARSH, EARLY, UNKNOWN])(
  'gives back its text, whole or a character at a time (%#)',
  async (xml) => {
    const records = await parse(xml);
    expect(await all(cut(xml, 1), new wxx.MapParserStream())).toEqual(records);
    expect(await write(records)).toBe(xml);
    expect(await write(structuredClone(records))).toBe(xml);
  },
);

test('types the values of features, labels and shapes', async () => {
  const records = await parse(MARSH);
  const [mill, keep, , , camp] = ofKind(records, 'feature');
  expect(mill).toMatchObject({
    isGMOnly: false,
    labelPosition: 180,
    ringColor: { r: 0, g: 0, b: 1, a: 1 },
    location: { x: 150, y: 450 },
  });
  expect(mill.label.text).toBe("Otter's Café & Mill");
  expect([keep.label.text, keep.ringColor, camp.label]).toEqual(['Keep 🐉 🐉 城\nof Reeds', null, undefined]);
  expect(ofKind(records, 'grid')[0].color0).toEqual({ r: 0, g: 0, b: 0, a: 64 / 255 });
  expect(ofKind(records, 'extraTerrain')[1]).toMatchObject({
    location: { x: 450, y: 600 },
    resources: { animal: 7, rock: 1 },
  });
  expect(ofKind(records, 'shape')[0].points).toEqual([
    { type: 'm', x: 150, y: 3.552713678800501e-15 },
    { type: 'c', x: 825.1, y: 900, cx1: 300, cy1: 500, cx2: 600, cy2: 700 },
  ]);
});

test('reads notes with tables, and nested lore', async () => {
  const records = await parse(MARSH);
  const [note] = ofKind(records, 'note');
  expect(note.body.text).toContain('&#8212;');
  expect(note.tables[0].rows).toEqual([
    ['Otter bread', '1 cp'],
    ['Bran', ''],
  ]);
  expect(note.unknownChildren).toBeUndefined();
  expect(ofKind(records, 'lore')).toMatchObject([
    { text: '<h1>Peoples</h1>', children: [{ title: 'Fenfólk', children: [] }] },
  ]);
});

test('reads tiles of both layouts, and black as a colour', async () => {
  const columns = await columnsOf(MARSH);
  expect([...columns[0].colors]).toEqual([[3, { r: 0, g: 0, b: 0, a: 1 }]]);
  expect([...columns[1].elevation]).toEqual([12.5, 101, 102, 91]);
  expect([...columns[4].gmOnly]).toEqual([0, 0, 1, 0]);
  const [early] = await columnsOf(EARLY);
  expect([early.icy[1], early.animal[1], early.rock[1], early.earlyField[1], early.colors.size]).toEqual([
    1, 8, 6, 0.75, 0,
  ]);
});

test('keeps unknown content, under any name', async () => {
  const records = await parse(UNKNOWN);
  expect(Object.entries(records[0].unknownAttributes)).toEqual([
    ['__proto__', 'root'],
    ['era', 'third'],
  ]);
  expect(records[1].node).toMatchObject({ name: 'weather', attributes: { kind: 'rain' } });
  expect(ofKind(records, 'feature')[0].unknownChildren.map(({ position }) => position)).toEqual([0, 1, 2]);
});

test.each([
  ['CRLF', (xml) => xml.replaceAll('\n', '\r\n')],
  ['CR', (xml) => xml.replaceAll('\n', '\r')],
  ['indentation', (xml) => xml.replace(/^(?=\d+\t)/gm, '\t  ')],
  ['trailing spaces', (xml) => xml.replace(/^\d+\t.*/gm, '$&  \t')],
  ['blank lines', (xml) => xml.replace(/^\d+\t.*/gm, '\n$&\n ')],
  [
    'no line ends at the tags',
    (xml) => xml.replaceAll('<tilerow>\n', '<tilerow>').replaceAll('\n</tilerow>', '</tilerow>'),
  ],
])('reads tiles with %s, and keeps that', async (_, change) => {
  expect(await columnsOf(change(MARSH))).toEqual(await columnsOf(MARSH));
  expect(await edit(change(MARSH))).toBe(change(MARSH));
});

test('a reference to a space between records is layout, and a no-break space is not', async () => {
  const xml = MARSH.replace(/(?<=<\/feature>|<features>|<\/label>)\n/g, '&#13;\n');
  expect(withoutSources(await parse(xml))).toEqual(withoutSources(await parse(MARSH)));
  expect(await edit(xml)).toBe(xml);
  expect(ofKind(await parse(swap(MARSH, '<labels>', '<labels> \xa0')), 'unknown')[0].node.text).toBe('\xa0');
});

test('the fast path for tile lines agrees with the general one', async () => {
  const field = fc.oneof(
    { weight: 9, arbitrary: fc.nat(1).map(String) },
    fc.constantFrom('42', '100', '007', '1234', '40000', '-3', '-0', '', 'Z', '2.5', '9999999999', '1:'),
  );
  const line = fc.tuple(
    fc.array(field, { minLength: 5, maxLength: 5 }),
    fc.oneof(fc.constant(['Z']), fc.array(field, { minLength: 5, maxLength: 7 })),
  );
  const outcome = (lines) =>
    columnsOf(
      `<map version="1.73"><tiles tilesHigh="3"><tilerow>\n${lines.join('\n')}\n</tilerow></tiles></map>`,
    ).catch((error) => error.reason);
  const property = fc.asyncProperty(fc.array(line, { maxLength: 3 }), async (fields) => {
    const lines = fields.map((parts) => parts.flat().join('\t'));
    expect(await outcome(lines)).toEqual(await outcome(lines.map((text) => `${text} `)));
  });
  await fc.assert(property, { ...SEEDED, numRuns: repeats(150, 1500) });
});

test.each([
  ['2\t4242\t1\t1', '2\t4242\t1\t7', 'MALFORMED_TILE', 39, '4,2 (004.002)'],
  ['2\t4242\t1\t1\t5\t5', '2\t4242\t1', 'MALFORMED_TILE', 39, 'fields'],
  ['Crypt\t2', 'Crypt\ttwo', 'MALFORMED_TERRAIN_TABLE', 6, 'Entry 3'],
])('refuses %j as %j', async (from, to, code, line, words) => {
  const error = await failure(parse(swap(MARSH, from, to)));
  expect([error.code, error.position.line, error.message]).toEqual([
    code,
    line,
    expect.stringContaining(words),
  ]);
});
