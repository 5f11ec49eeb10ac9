import { describe, expect, test } from 'vitest';
import { generateMap } from '../../generate.js';
import { changes, codesOf, MARSH, problemsOf, swap } from '../../helpers.js';
import { repair, repairFrom } from './helpers.js';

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
  [/<terrainmap>.*/, '', 24],
])('mends %j as %j, and reports it', async (from, to, blankTiles) => {
  const report = await repair(swap(MARSH, from, to));
  expect([await problemsOf(report.xml), report.blankTiles]).toEqual([[], blankTiles]);
  expect(report.lost.length + report.fixed.length).toBe(blankTiles || 1);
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

test.each([
  ['2025', '6:00', '180.0'],
  ['classic', '180.0', '6:00'],
])('in a %s map, respells the labelPosition %s as %s', async (family, wrong, right) => {
  const { xml } = generateMap(1, { family, columns: 3, rows: 2, things: 2 });
  const withPosition = (text) => xml.replace(/(?<=labelPosition=")[^"]*/, text);
  expect(await repair(withPosition(wrong))).toMatchObject({
    xml: withPosition(right),
    lost: [],
    fixed: [expect.stringContaining('labelPosition')],
  });
});

describe('a custom type that is defined twice', () => {
  const definition = (image) => `\n<terraintype type="Ash" color="null">${image}</terraintype>`;
  const defining = (...images) =>
    swap(MARSH, '<terrain-config>', `<terrain-config>${images.map(definition).join('')}`);

  test('loses an exact copy', async () => {
    expect(await repair(defining('AAAA', 'AAAA'))).toMatchObject({
      xml: defining('AAAA'),
      lost: [],
      fixed: [expect.stringContaining('custom terrain "Ash"')],
    });
  });

  test('keeps a definition that differs, of which validate still warns', async () => {
    const { xml } = await repair(defining('AAAA', 'BBBB'));
    expect([xml, await codesOf(xml)]).toEqual([defining('AAAA', 'BBBB'), ['REPEATED_TYPE']]);
  });

  test('does not come from a backup that has an older definition', async () => {
    const later = defining('BBBB');
    const { xml } = await repairFrom(later.slice(0, later.indexOf('</terrain-config>')), defining('AAAA'));
    expect(xml.match(/[AB]{4}(?=<\/terraintype>)/g)).toEqual(['BBBB']);
  });
});
