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
const ENTRY = /^(streams\/(index|node|png|polyfill|service-worker)|bin\/wxx)\.ts$/;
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
  ['the map knows nothing of what is done with it', /^src\/map\//, /^src\/(?!core|map|text|xml|html)/],
  ['the schema does not read, write or check', /^src\/map\/schema\//, /^src\/map\/(read|write|check|space)/],
  ['space knows no records', /^src\/map\/space\//, /^src\/map\/(?!space|schema\/values)/],
  [
    'only the tools that change a map import from edits',
    /^src\/(?!edits|merge|repair|import|adapters)/,
    /^src\/edits\//,
  ],
  [
    'no other tool builds on merge, import or repair',
    /^src\/(?!merge|import|repair)/,
    /^src\/(merge|import|repair)\//,
  ],
  [
    'only bin, the Node entries and the Node engines import node:',
    /^(?!bin|streams\/(node|engines\/(native|zlib-|thread)))/,
    /^node:/,
  ],
])('%s', (_, importer, forbidden) => {
  const own = IMPORTS.filter(([from]) => importer.test(from));
  expect(own.length).toBeGreaterThan(3);
  expect(own.filter(([, to]) => forbidden.test(to))).toEqual([]);
});

test("no file lies loose in src or src/map, and the top of streams has only the entries and the container's stages", () => {
  const container =
    /^streams\/(gunzip|bom-sniff|utf(16|32)-(de|en)coder|xml-header|version-dispatch|gzip|(de|en)code-wxx)-stream/;
  const loose = SOURCES.filter((path) => /^(src|src\/map|streams)\/[^/]+$/.test(path));
  expect(loose.filter((path) => !ENTRY.test(path) && !container.test(path))).toEqual([]);
});

/** The rings among `[from, to]` pairs. */
function cyclesIn(pairs) {
  const cleared = new Set();
  const cycles = [];
  const visit = (node, trail) => {
    if (trail.includes(node))
      return void cycles.push([...trail.slice(trail.indexOf(node)), node].join(' > '));
    if (cleared.has(node)) return;
    for (const [from, to] of pairs) if (from === node) visit(to, [...trail, node]);
    cleared.add(node);
  };
  for (const [from] of pairs) visit(from, []);
  return cycles;
}

test('no file is in a cycle', () => {
  expect(cyclesIn(IMPORTS)).toEqual([]);
});

/**
 * Each import as a step between the two folders where its paths part, such as `src/edits` and `src/map`. The files
 * that lie in a folder itself count as one more folder in it. The entries stand above all folders, and a page
 * that is bundled as text is no import.
 */
const FOLDER_STEPS = IMPORTS.flatMap(([from, to]) => {
  if (!SOURCES.includes(to) || ENTRY.test(from)) return [];
  const [a, b] = [from, to].map((path) => [...path.split('/').slice(0, -1), '*']);
  const parting = a.findIndex((name, depth) => name !== b[depth]);
  return parting < 0 ? [] : [[a, b].map((path) => path.slice(0, parting + 1).join('/'))];
});

test('no folder is in a cycle', () => {
  expect(cyclesIn(FOLDER_STEPS)).toEqual([]);
  expect(cyclesIn([...FOLDER_STEPS, ['src/map', 'src/edits']])).not.toEqual([]);
});

test('src uses no streams', () => {
  const code = (path) => read(path).replace(/\/\*.*?\*\//gs, '');
  expect(
    SOURCES.filter(
      (path) => path.startsWith('src') && /(Readable|Writable|Transform)Stream/.test(code(path)),
    ),
  ).toEqual([]);
});

test.each(['index', 'node', 'png', 'service-worker'])('each value that %s declares exists', async (entry) => {
  const path = `${root}dist/node/${entry}`;
  const program = ts.createProgram([`${path}.d.ts`], {
    noLib: true,
    types: [],
    module: ts.ModuleKind.NodeNext,
  });
  const checker = program.getTypeChecker();
  const declared = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(`${path}.d.ts`)))
    .filter((symbol) => checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value);
  expect(Object.keys(await import(`${path}.js`)).sort()).toEqual(declared.map(({ name }) => name).sort());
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
