// What a player copy may still hold, and what fog takes.
import { describe, expect, test } from 'vitest';
import { RECORDS } from '../../../src/map/schema/elements.ts';
import { attributesOf, visitElements } from '../../../src/map/schema/spec.ts';
import { specOf } from '../../../src/map/schema/structure.ts';
import { STRING } from '../../../src/map/schema/values.ts';
import { flattened, signedArea, subpathsOf } from '../../../src/map/things/outline.ts';
import {
  edit,
  KEEP,
  listening,
  MARSH,
  modelOf,
  parse,
  player,
  problemsOf,
  swap,
  write,
  wxx,
} from '../../helpers.js';
import { IS_FUZZ } from '../../modes.js';

/** What the application shows to a player: words, or the name of a layer, style, icon, font or texture. */
const SHOWN = [
  /^label\.(text|style|fontFace|mapLayer)$/,
  /^feature\.(type|mapLayer)$/,
  /^shape\.(mapLayer|\w+Texture)$/,
  /^(maplayer|mapLayer|terrainAndLocation)\.name$/,
  /^gridandnumbering\.(numberFont|numberSeparator)$/,
  /^mapkey\.(\w+Text|\w+FontFace)$/,
  /^(note\.title|notetext\.text|table\.(key|heading[A-H]))$/,
  /^information\.(?!uuid|cultures?$)/,
];

test('a marker in any text field survives only where players see it, or a warning names it', async () => {
  const sample = swap(MARSH, 'version="2.06"', 'version="2.09"');
  /** Each text field of each element, as a function that marks it in fresh records. */
  const fieldsOf = (records) =>
    records.flatMap((record) => {
      const found = [];
      if (!specOf(record)) return found;
      visitElements(specOf(record), record, (spec, fields) => {
        const names = attributesOf(spec).flatMap(([name, { type }]) => (type === STRING ? name : []));
        if (typeof fields.text === 'string') names.push('text');
        for (const name of names) found.push([`${spec.tag}.${name}`, fields, name]);
      });
      return found;
    });
  const tried = new Set();
  const leaks = [];
  for (const [index, [field]] of fieldsOf(await parse(sample)).entries()) {
    // A fuzz run tries each field on every element that has it.
    if (tried.has(field) && !IS_FUZZ) continue;
    const records = await parse(sample);
    const [path, fields, name] = fieldsOf(records)[index];
    fields[name] = 'Zqmarker';
    const options = listening(KEEP);
    // A map whose version or orientation is unknown is refused, which leaks nothing either.
    const copy = await write(records)
      .then((xml) => player(xml, options))
      .catch((error) => (error instanceof wxx.WxxError ? '' : Promise.reject(error)));
    tried.add(path);
    const named = options.warnings.some((warning) => warning.includes('Zqmarker'));
    if (copy.includes('Zqmarker') && !named && !SHOWN.some((shown) => shown.test(path))) leaks.push(path);
  }
  expect(leaks).toEqual([]);
  expect([...tried]).toEqual(
    expect.arrayContaining(['note.filename', 'shape.tags', `${RECORDS.header.tag}.traceImageFileName`]),
  );
});

test.each([
  ['what is on a layer of opacity 0', 'isVisible="false" opacity="1.0"', 'isVisible="true" opacity="0.0"'],
  ['a terrain name that no tile uses', 'Hills\t0<', 'Hills\t0\tHUSH Moor\t9<'],
  ['an unused style', 'labelstyle name="Town"', 'labelstyle name="HUSH"'],
  ['tags', 'tags="stream"', 'tags="HUSH"'],
  ['the trace image', 'triangleSize="12"', 'triangleSize="12" traceImageFileName="HUSH.png"'],
  ["a note's file name", 'title="Mill"', 'title="Mill" filename="HUSH.html"'],
  ['a comment in a note', '<b>fine', '<!-- HUSH --><b>fine'],
  ['an unclosed comment in lore', '</h1>]]>', '</h1><!-- HUSH]]>'],
  ['a feature in the fog', 'isGMOnly="true" labelPosition', 'isGMOnly="false" labelPosition'],
])('removes %s', async (_, from, to) => {
  expect(await player(swap(MARSH, from, to), KEEP)).not.toContain('HUSH');
});

test('keeps what is fogged, and tags, only on request', async () => {
  const fogged = swap(MARSH, 'isGMOnly="true" labelPosition', 'isGMOnly="false" labelPosition');
  expect(await player(fogged, { keepFogged: true })).toContain('HUSH den');
  expect(await player(MARSH, { keepTags: true })).toContain('tags="stream"');
});

test('warns when feature labels are switched off', async () => {
  const options = listening();
  await player(swap(MARSH, 'triangleSize', 'showFeatureLabels="false" triangleSize'), options);
  expect(options.warnings).toEqual([expect.stringContaining('holds 2 labels')]);
});

describe.each(['COLUMNS', 'ROWS', 'SQUARE'])('fog on a %s map', (orientation) => {
  async function shapesLeft(shape, hide) {
    const map = wxx.createMap({ columns: 9, rows: 9, orientation, terrain: 'Hills' });
    map.addShape(shape);
    const xml = await edit(
      await write([...map.records()]),
      new wxx.FogStream({ hide }),
      new wxx.PlayerStream(),
    );
    expect(await problemsOf(xml)).toEqual([]);
    const lines = (await modelOf(xml)).shapes.flatMap((left) => subpathsOf(left).map(flattened));
    return { lines, geometry: map.geometry };
  }

  test.each([false, true])('cuts a line at its edge (a curve: %s)', async (isCurve) => {
    const { lines, geometry } = await shapesLeft({ through: ['0,4', '3,3', '4,4', '8,4'], isCurve }, [
      '4,0,1,9',
    ]);
    expect(lines).toHaveLength(2);
    const columnsOf = (points) => new Set(points.map((point) => geometry.pointToCell(point).column));
    expect(columnsOf(lines.flat())).not.toContain(4);
    const nudged = (point, by) => ({ x: point.x + by, y: point.y });
    expect(columnsOf([nudged(lines[0].at(-1), 12), nudged(lines[1][0], -12)])).toEqual(new Set([4]));
  });

  test('takes the area of one cell from a filled shape', async () => {
    const through = ['1,1', '7,1', '7,7', '1,7'];
    const shape = { through, type: 'Polygon', strokeWidth: 0, fillColor: { r: 1, g: 0, b: 0, a: 1 } };
    const area = ({ lines }) => Math.abs(lines.reduce((sum, line) => sum + signedArea(line), 0));
    const [whole, holed] = [await shapesLeft(shape, []), await shapesLeft(shape, ['4,4'])];
    const cell = Math.abs(signedArea(whole.geometry.corners(4, 4)));
    expect((area(whole) - area(holed)) / cell).toBeCloseTo(1, 1);
  });

  test('takes all of a shape that lies wholly in it', async () => {
    expect((await shapesLeft({ through: ['3,3', '4,4'] }, ['2,2,4,4'])).lines).toEqual([]);
  });
});

test('cuts a fill that has a corner beyond all reason', async () => {
  const far = swap(
    swap(MARSH, 'isGMOnly="true" tags="HUSH realm"', ''),
    '<p x="1200" y="900"/>',
    '<p x="-1.0E300" y="700"/>',
  );
  const { shapes, geometry } = await modelOf(await player(swap(far, 'x="1350" y="900"', 'x="1350" y="700"')));
  const corners = shapes.filter(({ fillColor }) => fillColor).flatMap(({ points }) => points);
  expect(corners).toContainEqual(
    expect.objectContaining(geometry.corners(4, 2).find(({ x, y }) => x < 1050 && y > 800)),
  );
});

test('a secret heading in the middle of a line is a warning', async () => {
  const map = wxx.createMap({ columns: 2, rows: 2 });
  for (const text of ['<h2>Hooks</h2>x', 'An inn. <b>Hooks:</b> he lies', 'It sells hooks. Price: 1'])
    map.addNote({ at: '0,0', body: { text } });
  const warnings = [];
  const stage = new wxx.PlayerStream({
    keepNotes: true,
    secretHeadings: ['Hooks'],
    onWarning: (text) => warnings.push(text),
  });
  await wxx.readMap(wxx.streamMap(map).pipeThrough(stage));
  expect(warnings).toEqual([
    expect.toSatisfy((text) => text.includes('An inn. Hooks: he lies') && !text.includes('sells')),
  ]);
});
