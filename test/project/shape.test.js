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
  ['gzip, text and xml know nothing of maps', /^src\/(gzip|text|xml)\//, /^src\/(?!gzip|text|xml)\w+\//],
  ['the map knows nothing of what is done with it', /^src\/map\//, /^src\/(?!map|text|xml)\w+\//],
  ['only bin and the zlib engine import node:', /^(?!bin|streams\/engines\/(native|zlib-))/, /^node:/],
])('%s', (_, importer, forbidden) => {
  const own = IMPORTS.filter(([from]) => importer.test(from));
  expect(own.length).toBeGreaterThan(20);
  expect(own.filter(([, to]) => forbidden.test(to))).toEqual([]);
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
  const withoutHash = (text) => text.replace(/-[\w-]{8}(?=\.(js'|d\.ts$))/g, '');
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
