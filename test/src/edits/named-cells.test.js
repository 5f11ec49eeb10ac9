import { expect, test } from 'vitest';
import { collect, write, wxx } from '../../helpers.js';

test('cells and regions by name are the same with a preview and without', async () => {
  const map = wxx.createMap({ columns: 6, rows: 6 });
  map.addFeature({ type: 'Settlement Village', name: 'Oxlea', at: '4,3' });
  const records = () => wxx.streamMap(map);
  const patch = wxx.createMap({ columns: 2, rows: 2, terrain: 'Mountains' });
  const region = { column: 2, row: 2, columns: 3, rows: 2 };
  const stages = [
    [(more) => new wxx.ResizeStream(more), { region: '002.002..Oxlea' }, { region }],
    [(more) => new wxx.SvgRenderStream(more), { region: '002.002..Oxlea' }, { region }],
    [(more) => new wxx.PasteStream({ patch, ...more }), { at: 'Oxlea' }, { at: { column: 4, row: 3 } }],
  ];
  const textOf = async (stage) => {
    const output = await collect(records().pipeThrough(stage));
    return typeof output[0] === 'string' ? output.join('') : write(output);
  };
  for (const [create, named, plain] of stages) {
    const expected = await textOf(create(plain));
    expect(await textOf(create(named))).toBe(expected);
    expect(await textOf(create({ ...named, preview: records() }))).toBe(expected);
  }
});
