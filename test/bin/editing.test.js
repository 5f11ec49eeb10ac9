import { expect, test } from 'vitest';
import { SAMPLE_FILES as FILES, workspace } from '../cli.js';
import { modelOf } from '../helpers.js';

test('new, resize, paste and replace work in a pipeline', async () => {
  const { status, out } = workspace(
    FILES,
  ).sh(`wxx new --columns 12 --rows 8 --terrain Hills | wxx resize --left -2 --bottom 1 |
    wxx paste - map.wxx --at 2,1 --fast | wxx replace --terrain Hills=Mountains --text 'Otter=$&' --text 'Mill=Otter' --to xml`);
  const map = await modelOf(out);
  expect([status, map.columns, map.rows, map.getTile(0, 0).terrain]).toEqual([0, 10, 9, 'Classic/Mountains']);
  expect(map.features[0].label.text).toBe("$&'s Café & Otter");
});

test('replace names each text and terrain that it has doubts about', () => {
  const { err } = workspace(FILES).wxx([
    'replace',
    'map.wxx',
    '--text=Otter=Stoat',
    '--text=Zorb=x',
    '--terrain= Hills = Mountans ',
  ]);
  expect(err).toMatch(/"Mountans".*"Mountains".*"Zorb"/s);
  expect(err).not.toContain('Otter');
});

test('repair rescues a cut map, and never over its input', () => {
  const { wxx, sh, read } = workspace(FILES);
  expect(wxx('repair cut.wxx -o saved.wxx')).toMatchObject({
    status: 0,
    err: expect.stringMatching(/Damage: .*Lost: /s),
  });
  expect(wxx('validate saved.wxx').status).toBe(0);
  for (const script of [
    'wxx repair cut.wxx -o ./cut.wxx',
    'ln -s cut.wxx link; wxx repair -o link < cut.wxx',
    'wxx repair cut.wxx >> cut.wxx',
  ]) {
    expect(sh(script).status).toBe(2);
  }
  expect(read('cut.wxx')).toEqual(FILES['cut.wxx']);
});

test('import lists every bad row, and writes nothing', () => {
  const { wxx, read } = workspace(FILES);
  const { status, err } = wxx(
    'import --onto map.wxx -o map.wxx',
    'hex,name\n009.009,Far\n001.001,Near\nx1,Odd\n',
  );
  expect([status, read('map.wxx')]).toEqual([1, FILES['map.wxx']]);
  expect(err).toMatch(/line 2.*outside.*line 4.*x1/s);
});
