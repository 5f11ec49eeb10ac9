import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  all,
  changes,
  codeOf,
  EARLY,
  failure,
  ISLAND,
  MARSH,
  modelOf,
  pack,
  parse,
  problemsOf,
  streamOf,
  swap,
  tilesOf,
  UNKNOWN,
  utf16be,
  write,
  wxx,
  xmlOf,
} from '../../helpers.js';

async function repair(input, options) {
  const stage = new wxx.RepairStream(options);
  const xml = await write(await all([Buffer.from(input)], stage));
  return { xml, ...(await stage.report) };
}

test.each([MARSH, EARLY, UNKNOWN])('leaves a sound map as it is (%#)', async (xml) => {
  expect(await repair(pack(xml))).toEqual({
    xml,
    damage: undefined,
    lost: [],
    fixed: [],
    restored: [],
    blankTiles: 0,
    summary: ['The map needed no repair.'],
  });
});

test('keeps every whole record and tile, wherever the text is cut', async () => {
  const records = await parse(MARSH);
  const tiles = tilesOf(await modelOf(MARSH));
  const sized = MARSH.indexOf('<tilerow>') - 1;
  for (let length = sized; length < MARSH.length; length += 11) {
    const kept = MARSH.slice(0, length);
    const { xml, blankTiles, damage } = await repair(
      gzipSync(utf16be(`\ufeff${kept}`), { level: 0 }).subarray(0, -8),
    );
    expect([damage, await problemsOf(xml)]).toEqual([expect.stringContaining('truncated'), []]);
    const whole = kept.match(/^\d+\t.*\n/gm)?.length ?? 0;
    expect(blankTiles).toBe(tiles.length - whole);
    expect(tilesOf(await modelOf(xml))).toEqual(
      tiles.map((tile, at) =>
        at < whole ? tile : expect.objectContaining({ terrain: 'Blank', elevation: 0 }),
      ),
    );
    const survivors = records.filter(
      ({ kind, source }) => !['terrainTable', 'end'].includes(kind) && kept.includes(source.text),
    );
    for (const { source } of survivors) expect(xml).toContain(source.text);
  }
});

test('gives a sound map or says why not, wherever the file is cut', async () => {
  const file = pack(MARSH);
  const outcomes = [];
  for (let length = 1; length < file.length; length += 7) {
    const input = file.subarray(0, length);
    const check = async ({ xml }) => `${(await problemsOf(xml)).length} problems`;
    outcomes.push(
      await repair(input, { preview: streamOf([input]) }).then(check, (error) => error.reason.slice(0, 22)),
    );
  }
  expect(outcomes.filter((outcome, index) => outcome !== outcomes[index - 1])).toEqual([
    'Nothing can be rescued',
    '0 problems',
  ]);
});

test('rescues UTF-8 that is cut within a character', async () => {
  const file = Buffer.from(MARSH);
  const { xml } = await repair(file.subarray(0, file.indexOf('🐉') + 2));
  expect((await modelOf(xml)).features.map(({ uuid }) => uuid)).toEqual(['u-1']);
});

test('says exactly what was lost', async () => {
  expect((await repair(MARSH.slice(0, MARSH.indexOf('4242')))).lost).toEqual([
    '2 tiles of column 4, from row 2.',
    '4 tiles, all of column 5.',
    'Whatever followed the damage: the rest of <tiles>, and any mapkey, features, extraTerrain, labels, shapes, notes, informations, configuration.',
  ]);
});

test.each([
  ['trailing junk', Buffer.concat([pack(MARSH), Buffer.from('junk')]), []],
  ['zeros for a trailer', Buffer.concat([pack(MARSH).subarray(0, -8), Buffer.alloc(8)]), []],
  ['no trailer', pack(MARSH).subarray(0, -8), []],
  [
    'a bad checksum',
    Buffer.concat([pack(MARSH).subarray(0, -8), Buffer.alloc(8, 0x55)]),
    [expect.stringContaining('may have been altered')],
  ],
])('keeps the whole map despite %s', async (_, file, lost) => {
  expect(await repair(file)).toMatchObject({ xml: MARSH, lost, damage: expect.any(String) });
});

test.each([
  ['height="-1"', 'height="-1.0"'],
  ['tilesHigh="4"', 'tilesHigh="4.0"'],
  ['tilesWide="6"', 'tilesWide="5"'],
  ['dsColor="null"', 'dsColor=""'],
])('restores %s from %s without loss', async (from, to) => {
  expect(await repair(swap(MARSH, from, to))).toMatchObject({
    xml: MARSH,
    lost: [],
    fixed: [expect.any(String)],
  });
});

test.each([
  ['4242', 'high', 1],
  ['1\t12.5', '9\t12.5', 1],
  ['3\t0\t0\t0\t0\tZ\n', '', 1],
  ['0.0,0.0,1.0,1.0', '0.0,0.0,255,1.0', 0],
  ['\t0.0,0.0,0.0,1.0\n', '\t-1,0.0,0.0,1.0\n', 0],
  ['uuid="u-2"', 'uuid="u-1"', 0],
  ['u-4" mapLayer="Features"', 'u-4" mapLayer="Gone"', 0],
  ['parent="u-3"', 'parent="u-77"', 0],
  [/<terrainmap>.*/, '', 24],
])('mends %j as %j, and reports it', async (from, to, blankTiles) => {
  const report = await repair(swap(MARSH, from, to));
  expect([await problemsOf(report.xml), report.blankTiles]).toEqual([[], blankTiles]);
  expect(report.lost.length + report.fixed.length).toBe(blankTiles || 1);
});

test('does not pass a limit off as damage', async () => {
  expect(await codeOf(repair(MARSH, { limits: { maxDepth: 3 } }))).toBe('LIMIT_EXCEEDED');
});

describe('from every offset on', () => {
  test.each([
    ['a cut', 6, (file, from) => file.subarray(0, from)],
    ['a tail of zeros', 6, (file, from) => Buffer.from(file).fill(0, from)],
    ['a tail of zeros', 0, (file, from) => Buffer.from(file).fill(0, from)],
  ])('%s leaves the size right and each tile true or Blank, at level %i', async (_, level, damage) => {
    const file = gzipSync(utf16be(`\ufeff${MARSH}`), { level });
    const truth = tilesOf(await modelOf(MARSH));
    let rescued = 0;
    for (let from = 10; from < Math.min(file.length, 3000); from++) {
      const outcome = await repair(damage(file, from)).catch((error) => error);
      if (outcome instanceof wxx.WxxError) continue;
      const map = await modelOf(outcome.xml);
      expect([map.columns, map.rows], `from ${from}`).toEqual([6, 4]);
      const kept = tilesOf(map).map((tile, at) => (tile.terrain === 'Blank' ? truth[at] : tile));
      expect(kept, `from ${from}`).toEqual(truth);
      rescued++;
    }
    expect(rescued).toBeGreaterThan(1000);
  });
});

describe('a fault in the XML', () => {
  test.each(['&', '<'])('costs nothing if it is a bare %s in any text', async (stray) => {
    const escaped = stray === '&' ? '&amp;' : '&lt;';
    for (const word of ['Mill<', 'Reeds', 'plans', 'Crypt', 'stream', 'Wares', 'Peoples"', 'Beach']) {
      const [broken, meant] = [stray, escaped].map((piece) => swap(MARSH, word, `${piece} ${word}`));
      const { xml, lost } = await repair(pack(broken));
      const later = (await changes(meant, xml)).filter((change) => !change.includes('layer'));
      expect([word, lost, later]).toEqual([word, [], []]);
    }
  });

  test('costs one control character, wherever it stands', async () => {
    for (let at = MARSH.indexOf('<map'); at < MARSH.length - 1; at += 13) {
      if (/[\udc00-\udfff]/.test(MARSH[at])) continue;
      const { xml } = await repair(pack(`${MARSH.slice(0, at)}\0${MARSH.slice(at)}`));
      expect(await changes(MARSH, xml), `at ${at}`).toEqual([]);
    }
  });

  test('costs nothing if it is any one missing end tag', async () => {
    const ends = [...MARSH.matchAll(/<\/(?!script|b>|p>|h\d|information>)[\w-]+>/g)];
    for (const { 0: tag, index } of ends) {
      const { xml } = await repair(pack(MARSH.slice(0, index) + MARSH.slice(index + tag.length)));
      expect(await changes(MARSH, xml), `${tag} at ${index}`).toEqual([]);
    }
    expect(ends.length).toBeGreaterThan(30);
  });

  test('costs one record if it is worse, which a backup gives back', async () => {
    const broken = pack(swap(MARSH, 'uuid="u-2" mapLayer="Features"', 'uuid=="u-2 "" mapLayer'));
    const alone = await repair(broken);
    expect(await changes(MARSH, alone.xml)).toEqual([expect.stringMatching(/^feature "Keep.* removed/s)]);
    const helped = await repair(broken, { backup: await modelOf(MARSH) });
    expect([await changes(MARSH, helped.xml), helped.restored.length]).toEqual([[], 1]);
  });
});

test('undoes a transfer in text mode', async () => {
  const sent = Buffer.from(ISLAND.toString('latin1').replaceAll('\n', '\r\n'), 'latin1');
  expect((await failure(wxx.readMap(sent))).message).toContain('text mode');
  expect(await repair(sent)).toMatchObject({ xml: await xmlOf(ISLAND), lost: [] });
});

test('takes from a backup only what was lost, and says which', async () => {
  const backup = await modelOf(swap(swap(MARSH, '1\t12.5\t', '1\t77\t'), '1\t502\t', '1\t555\t'));
  const { xml, restored, blankTiles } = await repair(MARSH.slice(0, MARSH.indexOf('1\t401\t')), { backup });
  expect(await changes(MARSH, xml)).toEqual([expect.stringMatching(/502 to 555.*5,2/)]);
  expect(blankTiles).toBe(0);
  expect(restored).toEqual(
    expect.arrayContaining(['7 tiles.', 'The feature "HUSH den".', 'The note "Mill".']),
  );
});

test.each([
  ['a bracket that hides the end of a note', '</script>]]>', '</script>]]]>'],
  ['surrogate references', '&#128009;', '&#55357;&#56329;'],
])('respells %s', async (_, from, to) => {
  const odd = swap(MARSH, from, to);
  const { xml } = await repair(odd);
  expect([(await problemsOf(odd)).length, await problemsOf(xml), await changes(odd, xml)]).toEqual([
    1,
    [],
    [],
  ]);
});
