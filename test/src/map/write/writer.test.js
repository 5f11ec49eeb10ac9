import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  EARLY,
  failure,
  MARSH,
  ofKind,
  parse,
  problemsOf,
  SEEDED,
  swap,
  UNKNOWN,
  write,
} from '../../../helpers.js';
import { repeats } from '../../../modes.js';

async function edited(xml, kind, change, index = 0) {
  const records = await parse(xml);
  change(ofKind(records, kind)[index]);
  return write(records);
}

const set = (path, value) => (record) => {
  const keys = path.split('.');
  keys.slice(0, -1).reduce((object, key) => object[key], record)[keys.at(-1)] = value;
};

describe('an edit changes only its value', () => {
  test.each([
    ['header', 'hexWidth', 50, 'hexWidth="46.18"', 'hexWidth="50.0"'],
    ['header', 'xmlVersion', '1.0', "version='1.1'", "version='1.0'"],
    ['grid', 'color0.r', 1, '0x00000040', '0xff000040'],
    ['mapKey', 'height', 7, 'height="-1"', 'height="7"'],
    ['feature', 'label.location.x', 1, 'x="150.0" y="450.0" scale', 'x="1.0" y="450.0" scale'],
    ['feature', 'label.text', 'A<B\n', 'Otter&apos;s Caf&#233; &amp; Mill', 'A&lt;B&#10;'],
    ['feature', 'ringColor', null, 'ringColor="0.0,0.0,1.0,1.0"', 'ringcolor="null"'],
    ['feature', 'rotate', 90, 'Town" uuid', 'Town" rotate="90.0" uuid'],
    ['feature', 'uuid', undefined, ' uuid="u-1"', ''],
    ['shape', 'points.1.cy1', 5, 'cy1 = "500.0"', 'cy1 = "5.0"'],
    ['note', 'tables.0.rows.1.1', 'free', 'Bran\t', 'Bran\tfree'],
    ['lore', 'children.0.text', 'a]]>b', '<h2>Fenfólk</h2>', 'a]]]]><![CDATA[>b'],
    ['terrainTable', 'entries.0.name', 'Sea & Ice', 'Classic/Water Sea', 'Sea &amp; Ice'],
    ['tileColumn', 'elevation.0', -7, '3\t0\t0\t0\t0\tZ', '3\t-7\t0\t0\t0\tZ'],
    ['tileColumn', 'gems.0', 9, '3\t0\t0\t0\t0\tZ', '3\t0\t0\t0\t0\t0\t0\t9\t0\t0\t0'],
    ['tileColumn', 'colors', new Map(), '\t0.0,0.0,0.0,1.0\n', '\n'],
  ])('%s.%s', async (kind, path, value, from, to) => {
    expect(await edited(MARSH, kind, set(path, value))).toBe(swap(MARSH, from, to));
  });

  test('in a column with CRLF, indentation and unusual spelling', async () => {
    const xml = MARSH.replace(/^(?=\d+\t)/gm, '  ').replaceAll('\n', '\r\n');
    expect(await edited(xml, 'tileColumn', set('icy.0', 1), 1)).toBe(swap(xml, '12.5\t0', '12.5\t1'));
  });

  test('in a column of 1.195', async () => {
    expect(await edited(EARLY, 'tileColumn', set('icy.1', 0))).toBe(
      swap(EARLY, '900\t0.75\t1', '900\t0.75\t0'),
    );
  });

  test('in unknown content', async () => {
    expect(await edited(UNKNOWN, 'unknown', set('node.children.0.attributes.speed', "4'"))).toBe(
      swap(UNKNOWN, "'3'", "'4&apos;'"),
    );
    expect(await edited(UNKNOWN, 'header', set('unknownAttributes.era', 'last'))).toBe(
      swap(UNKNOWN, 'third', 'last'),
    );
  });

  test('when a child is removed', async () => {
    const xml = await edited(MARSH, 'shape', (shape) => shape.points.pop(), 1);
    expect(xml).toBe(swap(MARSH, '\n <p x="1275" y="1200"/>', ''));
  });
});

describe('new records', () => {
  const header = { kind: 'header', release: '2025', version: '2.06', schema: '1.06' };

  test("get the application's spelling and defaults, and their sections", async () => {
    const xml = await write([
      header,
      { kind: 'layer', name: 'Features' },
      { kind: 'mapKey' },
      { kind: 'feature', type: 'Inn', location: { x: 150, y: 1e-7 } },
    ]);
    expect(xml).toMatch(/^<\?xml version='1.1' encoding='utf-16'\?>\n<map type="WORLD" release="2025"/);
    expect(xml).toContain(
      '\n<maplayer name="Features" isVisible="true" opacity="1.0"/>\n<mapkey positionx="0.0"',
    );
    expect(xml).toContain(' height="-1" ');
    expect(xml).toMatch(
      /\n<features>\n<feature type="Inn" rotate="0.0" uuid="[0-9a-f-]{36}" .* ringcolor="null" /,
    );
    expect(xml).toMatch(
      /<location viewLevel="WORLD" x="150.0" y="0.0000001" \/>\n<\/feature>\n<\/features>\n<\/map>$/,
    );
    expect((await problemsOf(xml)).map(({ code }) => code)).toEqual(['MISSING_TILES']);
  });

  test('place a note in the way of their era', async () => {
    const note = { kind: 'note', location: { x: 1, y: 2 } };
    expect(await write([{ kind: 'header', version: '1.77' }, note])).toContain(
      '<note key="WORLD,1.0,2.0" viewLevel="WORLD" x="1.0" y="2.0" ',
    );
    expect(await write([header, note])).toContain(
      '</notetext><location viewLevel="WORLD" x="1.0" y="2.0" /></note>',
    );
  });

  test('open a section that was self-closing', async () => {
    const records = await parse(UNKNOWN);
    records.splice(records.findIndex(({ name }) => name === 'labels') + 1, 0, { kind: 'label', text: 'New' });
    expect(await write(records)).toMatch(/<labels>\n<label .*>New<\/label>\n<\/labels>/);
  });

  test('keep any text as text', async () => {
    const tricky = fc.string({
      unit: fc.constantFrom(
        ']]>',
        ']',
        '<',
        '&',
        '"',
        "'",
        ' ',
        '\t',
        '\n',
        '\r',
        '\x01',
        '\x85',
        '\u2028',
        '🏰',
        'a',
        '&amp;',
        '/n',
      ),
    });
    const property = fc.asyncProperty(tricky, async (text) => {
      const records = await parse(
        await write([
          header,
          { kind: 'label', text, location: {} },
          { kind: 'lore', title: text, text, children: [{}] },
        ]),
      );
      expect([
        ofKind(records, 'label')[0].text,
        ofKind(records, 'lore')[0].title,
        ofKind(records, 'lore')[0].text,
      ]).toEqual([text, text, text]);
    });
    await fc.assert(property, { ...SEEDED, numRuns: repeats(50, 200) });
  });
});

test.each([
  ['mapKey', 'height', 1.5, 'mapKey.height must be a whole number'],
  ['feature', 'ringColor.r', 255, 'from 0 to 1'],
  ['feature', 'location.x', Number.NaN, 'feature.location.x must be a number'],
  ['feature', 'text', 'misplaced', 'no field "text"'],
  ['feature', 'unknownAttributes', { 'a b': '' }, 'XML name'],
  ['feature', 'unknownAttributes', { 'a\ud800': '' }, 'XML name'],
  ['feature', 'unknownChildren', [{ type: 'comment', text: '--><x>' }], 'well-formed'],
  ['label', 'text', '\0', 'U+0000'],
  ['tileColumn', 'column', 3, 'stands at column 0'],
  ['tileColumn', 'icy.0', 2, '0 or 1'],
  ['tileColumn', 'elevation.0', Number.NaN, 'finite'],
  ['tileColumn', 'rock', new Int16Array(1), 'as long as'],
  ['layer', 'kind', 'constructor', 'kind'],
])(
  'refuses %s.%s as %j, where writing it would lose it or break the file',
  async (kind, path, value, words) => {
    const error = await failure(edited(MARSH, kind, set(path, value)));
    expect([error.message, error.position.line]).toEqual([
      expect.stringContaining(words),
      expect.any(Number),
    ]);
  },
);

test('refuses a record whose section has ended', async () => {
  const records = await parse(MARSH);
  records.splice(-1, 0, { kind: 'feature' });
  expect((await failure(write(records))).message).toContain('inside <features>');
});

test.each([
  ['labelDistance="50"', 'labelDistance=" 50"', 'labelDistance="50"'],
  ['Sea\t3', 'Sea\t 3', 'Sea\t3'],
  ['</script>]]>', '</script>]]]>', '</script>]]>&#93;<![CDATA[]]>'],
])('respells what Java misreads, and nothing else (%#)', async (from, given, written) => {
  expect(await write(await parse(swap(MARSH, from, given)))).toBe(MARSH.replace(from, written));
});
