// Rows that are typed by hand, and what they could show or double without a word.
import { describe, expect, test } from 'vitest';
import { collect, modelOf, player, streamOf, swap, write, wxx } from '../../helpers.js';
import { csvOf, imported, rowsOf, smallMap, through } from './helpers.js';

const start = wxx.createMap({ columns: 6, rows: 4, terrain: 'Hills' });
start.addFeature({ type: 'Settlement Village', name: 'Oxlea', at: '1,1' });
start.addFeature({ type: 'Symbol Cave', name: 'HUSH lair', at: '2,2', label: { isGMOnly: true } });
const XML = await write(start.records());

test('the note of a secret label is secret too', async () => {
  const { xml, warnings } = await imported(
    'hex,kind,name,gmOnly,note\n003.003,label,HUSH pit,true,HUSH spikes\n',
    XML,
  );
  expect([xml.includes('HUSH spikes'), (await player(xml, { keepNotes: true })).includes('HUSH')]).toEqual([
    true,
    false,
  ]);
  expect(warnings).toEqual([expect.stringContaining('its note was marked GM-only')]);
});

test('a new note is not called by a secret name, and a warning says that players get it', async () => {
  const { xml, warnings } = await imported('hex,name,note\n002.002,HUSH lair,It is damp.\n', XML);
  const { notes } = await modelOf(await player(xml, { keepNotes: true }));
  expect(notes.map(({ title }) => title)).toEqual(['Symbol Cave']);
  expect(warnings).toEqual([expect.stringContaining('Line 2: only the name of the feature is secret')]);
});

test.each([
  ['hex,name\n001.001,oxlea\n', 'has one of that name'],
  ['hex,name\n004.001,Oxlea\n', 'has one of that name'],
  ['hex,name,type\n001.001,Oxlea,Setlement Town\n', 'neither built in'],
])('%j is a warning', async (csv, words) => {
  expect((await imported(csv, XML)).warnings).toEqual([expect.stringContaining(words)]);
});

test('a layer is found in any letter case', async () => {
  const { xml, warnings } = await imported(
    'hex,name,layer\n001.001,Oxlea,labels\n004.001,New,features\n',
    XML,
  );
  const map = await modelOf(xml);
  expect([map.features.map(({ mapLayer }) => mapLayer), map.layers.length, warnings]).toEqual([
    ['Labels', 'Features', 'Features'],
    start.layers.length,
    [],
  ]);
});

test('a whole table of tiles from before a resize is a warning', async () => {
  const csv = await csvOf(XML, 'tiles');
  expect((await imported(csv, XML)).warnings).toEqual([]);
  expect((await imported(csv, await through(XML, new wxx.ResizeStream({ left: 2 })))).warnings).toEqual([
    expect.stringContaining('6 x 4 map, and this one is 8 x 4'),
  ]);
});

test('the map that is imported onto stays as it was', async () => {
  const stage = new wxx.ImportStream({ onto: wxx.streamMap(start) });
  await collect(streamOf([Buffer.from('hex,name,tags\n001.001,Oxlea,changed\n')]).pipeThrough(stage));
  expect([(await stage.report).changed, await write(start.records())]).toEqual([{ feature: 1 }, XML]);
});

describe('a row that names a layer which the map lacks', () => {
  const lost = swap(XML, /mapLayer="Features"/, 'mapLayer="Ideas"');
  const layersOf = async (xml) =>
    (await modelOf(xml)).layers.map(({ name, isVisible }) => `${name} ${isVisible}`);

  test.each(['004.001,New,ideas', '002.002,HUSH lair,Ideas'])(
    '%s adds it hidden if things lie on it',
    async (row) => {
      const { xml, warnings, report } = await imported(`hex,name,layer\n${row}\n`, lost);
      expect([(await layersOf(xml))[0], report.revealed]).toEqual(['Ideas false', {}]);
      expect(await player(xml)).not.toMatch(/Oxlea|New/);
      expect(warnings).toEqual([expect.stringMatching(/^Line 2: the map had lost the layer.*hidden/)]);
    },
  );

  test('adds it hidden if only the name of a feature lies on it', async () => {
    const onto = swap(XML, /(?<=<label +)mapLayer="\w+"/, 'mapLayer="Ideas"');
    expect(await player((await imported('hex,name,layer\n004.001,New,Ideas\n', onto)).xml)).not.toContain(
      'Oxlea',
    );
  });

  test('otherwise adds it visible, with one warning', async () => {
    const { xml, warnings } = await imported('hex,name,layer\n004.001,A,Draft\n004.002,B,draft\n', lost);
    expect((await layersOf(xml)).slice(0, 2)).toEqual(['Draft true', 'Labels true']);
    expect(warnings).toEqual([expect.stringMatching(/^Line 2: the map had no layer.*players can see/)]);
  });

  test("gives no warning for one of the application's own layers, or on a new map", async () => {
    const unlisted = swap(XML, /<maplayer name="Features".*/, '');
    const { xml, warnings } = await imported(
      'hex,name,layer\n001.001,Oxlea,labels\n004.001,A,features\n',
      unlisted,
    );
    expect([(await layersOf(xml))[0], warnings]).toEqual(['Features true', []]);
    expect((await imported('hex,name,layer\n004.001,A,Draft\n')).warnings).toEqual([]);
  });

  test('a place that is taken off such a layer is named as revealed', async () => {
    const { report, warnings } = await imported('hex,name,layer\n001.001,Oxlea,Features\n', lost);
    expect([report.revealed, warnings]).toEqual([
      { feature: 1 },
      [expect.stringContaining('feature "Oxlea"')],
    ]);
  });
});

test('a deleted feature that is added again names the note that it reveals', async () => {
  const map = await modelOf(XML);
  const [{ uuid }] = map.features;
  map.addNote({ parent: uuid, title: 'Cellar' });
  const onto = swap(await write(map.records()), /<feature .*?<\/feature>/s, '');
  const { report, warnings } = await imported([{ uuid, hex: '001.001', name: 'Oxlea' }], onto);
  expect([report.revealed, warnings]).toEqual([{ note: 1 }, [expect.stringContaining('note "Cellar"')]]);
});

test('showing only the name of a feature counts as revealing it', async () => {
  const { xml } = await imported('hex,name\n001.001,A\n000.000,B\n');
  const onto = xml.replaceAll(/(?<=<label [^>]*isGMOnly=")false/g, 'true');
  const [first, second] = await rowsOf(onto);
  expect((await imported([{ ...first, gmOnly: false }, second], onto)).report.revealed).toEqual({ name: 1 });
});

test('a table without stamps is told if it clears the flag of a place in fog', async () => {
  const { xml: flagged } = await imported(
    'hex,name,gmOnly\n000.000,A,true\n',
    smallMap(1, { fog: 1, things: 0 }).xml,
  );
  const [{ exported: _, ...row }] = await rowsOf(flagged);
  const { xml, warnings } = await imported([{ ...row, gmOnly: false }], flagged);
  expect(warnings).toEqual([expect.stringContaining('still hides')]);
  expect(await imported([row], xml)).toMatchObject({
    xml,
    warnings: [expect.stringContaining('was not set')],
  });
});
