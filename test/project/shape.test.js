import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { workspace } from '../cli.js';
import { root } from '../helpers.js';

const SOURCES = ['src', 'streams', 'bin'].flatMap((folder) =>
  readdirSync(root + folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name}`),
);
const read = (path) => readFileSync(root + path, 'utf8');
const IMPORTS = SOURCES.flatMap((from) =>
  ts
    .preProcessFile(read(from), true, true)
    .importedFiles.map(({ fileName }) => [
      from,
      fileName.startsWith('.') ? posix.join(from, '..', fileName) : fileName,
    ]),
);

test.each([
  ['src imports neither streams nor bin', /^src/, /^(streams|bin)\//],
  ['streams does not import bin', /^streams/, /^bin\//],
  ['the core stands alone', /^src\/core\//, /^src\/(?!core)/],
  [
    'gzip, text, xml, html and the container know nothing of maps',
    /^src\/(gzip|text|xml|html|container)\//,
    /^src\/(?!core|gzip|text|xml|html|container)/,
  ],
  ['the map knows nothing of what is done with it', /^src\/map\//, /^src\/(?!core|map|text|xml)/],
  ['the schema does not read, write or check', /^src\/map\/schema\//, /^src\/map\/(read|write|check|space)/],
  ['only edits and the adapters import from edits', /^src\/(?!edits|adapters)/, /^src\/edits\//],
  [
    'only bin, the Node entries and the Node engines import node:',
    /^(?!bin|streams\/(node|engines\/(native|zlib-|thread)))/,
    /^node:/,
  ],
])('%s', (_, importer, forbidden) => {
  const own = IMPORTS.filter(([from]) => importer.test(from));
  expect(own.length).toBeGreaterThan(8);
  expect(own.filter(([, to]) => forbidden.test(to))).toEqual([]);
});

test('no file lies loose in src or src/map, and streams holds only its stages and entries', () => {
  const entries = /^streams\/(.*-stream|index|node|png|polyfill|service-worker|whole-map)\.ts$/;
  expect(
    SOURCES.filter((path) => /^(src|src\/map|streams)\/[^/]+$/.test(path) && !entries.test(path)),
  ).toEqual([]);
});

test('no file is in a cycle', () => {
  const cleared = new Set();
  const cycles = [];
  const visit = (path, trail) => {
    if (trail.includes(path))
      return void cycles.push([...trail.slice(trail.indexOf(path)), path].join(' > '));
    if (cleared.has(path)) return;
    for (const [from, to] of IMPORTS) if (from === path) visit(to, [...trail, path]);
    cleared.add(path);
  };
  for (const path of SOURCES) visit(path, []);
  expect(cycles).toEqual([]);
});

test('src uses no streams', () => {
  const code = (path) => read(path).replace(/\/\*.*?\*\//gs, '');
  expect(
    SOURCES.filter(
      (path) => path.startsWith('src') && /(Readable|Writable|Transform)Stream/.test(code(path)),
    ),
  ).toEqual([]);
});

test('the public API is the one in the report', async () => {
  const declarations = readdirSync(`${root}dist/node`).filter((name) => name.endsWith('.d.ts'));
  const printer = ts.createPrinter({ removeComments: true });
  // Shared declarations have a hash in their file name, which says nothing of the API.
  const withoutHash = (text) => text.replace(/-[\w-]{8}(?=\.(js["']|d\.ts$))/g, '');
  const types = declarations.map((name) => {
    const printed = printer.printFile(
      ts.createSourceFile(name, read(`dist/node/${name}`), ts.ScriptTarget.Latest),
    );
    return `// ${withoutHash(name)}\n${withoutHash(printed)}`;
  });
  const { wxx } = workspace();
  const commands = readdirSync(`${root}bin/commands`).map((name) => {
    const help = wxx([name.replace('.ts', ''), '--help']).out;
    return `${help.split('\n')[0]}\n  ${help.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm).join(' ')}\n`;
  });
  await expect([...types, '// The command\n', ...commands].join('\n')).toMatchFileSnapshot(
    '../../docs/api-report.txt',
  );
});
