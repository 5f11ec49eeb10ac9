// Which search the built files use. Both write the same bytes, so only a spy can tell.
import { expect, test } from 'vitest';
import { workspace } from '../../cli.js';
import { ISLAND, root, xmlOf } from '../../helpers.js';

const SPY = `
  let searches = 0;
  const { Instance } = WebAssembly;
  WebAssembly.Instance = function (module) {
    const { exports } = new Instance(module);
    return { exports: { ...exports, find: (...values) => (searches++, exports.find(...values)) } };
  };
  process.on('exit', () => console.log(searches));`;

const PROGRAMS = {
  'the command': [`${root}dist/wxx.cjs`, 'encode', 'island.xml', '-o', 'copy.wxx'],
  'the browser build': [
    '--input-type=module',
    '-e',
    `import { readFileSync, writeFileSync } from 'node:fs';
    import { readMap, writeMap } from ${JSON.stringify(`${root}dist/browser/index.js`)};
    writeFileSync('copy.wxx', await writeMap(await readMap(readFileSync('island.xml'))));`,
  ],
};

test.each(Object.entries(PROGRAMS))(
  '%s searches in WebAssembly, and needs none for the same bytes',
  async (_, words) => {
    const files = { 'island.xml': await xmlOf(ISLAND), 'spy.cjs': SPY };
    const [withSpy, without] = [workspace(files), workspace(files)];
    expect(Number(withSpy.node(['-r', './spy.cjs', ...words]).out)).toBeGreaterThan(1000);
    expect(without.node(['--no-expose-wasm', ...words])).toMatchObject({ status: 0, err: '' });
    for (const { read } of [withSpy, without]) expect(read('copy.wxx').equals(ISLAND)).toBe(true);
  },
);
