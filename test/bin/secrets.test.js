// The commands that keep secrets: player and fog, and the flags that others take from them.
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasScript, workspace } from '../cli.js';
import { hasShared, ISLAND, MARSH, modelOf, pack, SHARED, swap, xmlOf } from '../helpers.js';

const withNote = (html) => pack(swap(MARSH, /<p title="Otter">.*<\/script>/, html));
const HOOKED = withNote('<h2>hooks</h2><p>HUSH</p><h2>Roads</h2><p>North.</p><h2>Traps</h2><p>HUSH</p>');

describe('--secret-heading', () => {
  test.each(['player --to xml', 'key --player', 'render --player --to html'])('works in "%s"', (words) => {
    const { wxx } = workspace({ 'map.wxx': HOOKED });
    const { status, out } = wxx(
      `${words} map.wxx --keep-notes --secret-heading Hooks --secret-heading TRAPS`,
    );
    expect([status, out.includes('HUSH'), out.includes('North.')]).toEqual([0, false, true]);
  });

  test('is refused without --player, where it would hide nothing', () => {
    const { status, out, err } = workspace({ 'map.wxx': HOOKED }).wxx('key map.wxx --secret-heading Hooks');
    expect([status, out, err]).toEqual([2, '', expect.stringContaining('goes with --player')]);
  });
});

test('a warning is short, and --dry-run has the rest', () => {
  const labels = Array.from({ length: 40 }, (_, index) => `<label mapLayer="Lost">Camp ${index}</label>`);
  const { wxx } = workspace({ 'map.wxx': pack(swap(MARSH, '<labels>', `<labels>${labels.join('')}`)) });
  const { out, err } = wxx('player map.wxx --keep-notes --dry-run');
  expect(err).toMatch(/^wxx: warning: [^\n]{1,80}: label "Camp 0"[^\n]{1,220}\n$/);
  expect(out.match(/"Camp \d+": on a missing layer/g)).toHaveLength(40);
});

describe.skipIf(!hasScript)('player on a terminal (skipped without script)', () => {
  const FILES = { 'island.wxx': ISLAND, 'gm.wxx': pack(MARSH), 'cut.wxx': pack(MARSH).subarray(0, 900) };
  function answering(answer, command) {
    const space = workspace(FILES);
    const { out } = space.sh(`(echo ${answer}; sleep 1) | script -qec '${command}' /dev/null`);
    return { ...space, out };
  }

  test.each([
    ['wxx player island.wxx -o gm.wxx', 'gm.wxx', 'n'],
    ['wxx player island.wxx -o cut.wxx', 'cut.wxx', 'n'],
    ['wxx fog gm.wxx --hide 0,0 | wxx player -o gm.wxx', 'gm.wxx', 'n'],
    ['wxx fog gm.wxx --hide 0,0 | wxx player -o gm.wxx', 'gm.wxx', 'y'],
  ])('"%s" asks about %s, and hears %s', (command, file, answer) => {
    const { out, read } = answering(answer, command);
    expect([out, read(file).equals(FILES[file])]).toEqual([expect.stringContaining('[y/N]'), answer === 'n']);
  });

  test('does not ask about an earlier player copy, or with --yes', () => {
    const again = 'wxx player gm.wxx --keep-notes -o out.wxx';
    const { out } = answering('n', `${again} && ${again} && wxx player island.wxx -o gm.wxx --yes`);
    expect([out.includes('[y/N]'), out.match(/Removed/g).length]).toEqual([false, 3]);
  });
});

describe('fog', () => {
  test('says how many hexes the players see', () => {
    const { wxx } = workspace({ 'island.wxx': ISLAND });
    const report = (words) => wxx(`fog ${words} --radius 1 -o out.wxx`).err;
    expect(report('island.wxx --hide all --reveal Oxlea')).toMatch(
      /^wxx: Players now see 7 of 390 hexes: \d+ newly hidden\.\n$/,
    );
    expect(report('out.wxx --reveal 2,2')).toBe('wxx: Players now see 14 of 390 hexes: 7 newly revealed.\n');
    expect(report('out.wxx --reveal 2,2')).toBe('wxx: Players now see 14 of 390 hexes: no change.\n');
  });

  test('names the file and the line of a bad journal, and writes nothing', () => {
    const { wxx, path } = workspace({
      'island.wxx': ISLAND,
      'a.txt': 'Oxlea\n',
      'b.txt': '# Day 2\r\n\r\nOxlee\r\n',
    });
    const { status, err } = wxx('fog island.wxx --reveal-list a.txt --reveal-list b.txt -o out.wxx');
    expect([status, existsSync(path('out.wxx'))]).toEqual([2, false]);
    expect(err).toContain('b.txt, line 3: The map has no place called "Oxlee"');
  });
});

test('after --keep-numbers on a map that prints commas, a listed number opens its own hex', () => {
  const { wxx } = workspace({ 'map.wxx': pack(swap(MARSH, 'numberSize', 'numberSeparator="," numberSize')) });
  expect(wxx('resize map.wxx --left 2 --keep-numbers -o map.wxx').status).toBe(0);
  const [{ number, column, row }] = JSON.parse(wxx('find Reeds map.wxx --json').out);
  expect(wxx('key map.wxx').out).toContain(number);
  expect(JSON.parse(wxx(`hex ${number} map.wxx --json`).out)).toMatchObject({ number, column, row });
});

test('a hex number that is negative twice is no option', () => {
  const { wxx } = workspace({ 'map.wxx': pack(MARSH) });
  expect(wxx('resize map.wxx --left 4 --top 2 --keep-numbers -o map.wxx').status).toBe(0);
  expect(JSON.parse(wxx('hex -004.-001 map.wxx --json').out)).toMatchObject({ column: 0, row: 1 });
  expect(wxx('hex 0,0 map.wxx --jsn')).toMatchObject({ status: 2, err: expect.stringContaining('--jsn') });
});

describe.skipIf(!hasShared)('the shared cases (skipped without them)', () => {
  const copyOf = (name, ...flags) =>
    workspace().wxx(['player', `${SHARED}../cases/${name}.wxx`, ...flags]).bytes;
  const fillsOf = async (name) => {
    const map = await modelOf(await xmlOf(copyOf(name)));
    return { map, fills: map.shapes.filter(({ fillColor }) => fillColor) };
  };

  test('fill-tip-in-fog', async () => {
    expect((await fillsOf('fill-tip-in-fog')).fills).toHaveLength(1);
  });

  test('fill-around-fog', async () => {
    const { map, fills } = await fillsOf('fill-around-fog');
    const { x, y } = map.geometry.cellToPoint(4, 2);
    const crosses = (a, b) => a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x);
    const covers = ({ points }) =>
      points.filter((b, index) => crosses(points.at(index - 1), b)).length % 2 === 1;
    expect([fills.length > 0, fills.some(covers)]).toEqual([true, false]);
  });
});
