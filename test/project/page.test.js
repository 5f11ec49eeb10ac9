// The page's source. What it does in a browser is in test/runtimes.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { inPlainWords, withoutFlags } from '../../app/worker/wording.ts';
import { root } from '../helpers.js';

const filesIn = (folder) =>
  readdirSync(root + folder, { recursive: true })
    .filter((name) => /(?<!\.d)\.(ts|css)$/.test(name))
    .map((name) => `${folder}/${name}`);
const read = (path) => readFileSync(root + path, 'utf8');

function importsOf(path) {
  const names = path.endsWith('.css')
    ? (read(path).match(/(?<=@import ")[^"]+/g) ?? [])
    : ts.preProcessFile(read(path), true, true).importedFiles.map(({ fileName }) => fileName);
  return names.map((name) => (name.startsWith('.') ? posix.join(path, '..', name) : name));
}

test("the page imports nothing but the package's public API and the example map", () => {
  const outside = filesIn('app')
    .flatMap(importsOf)
    .filter((name) => !name.startsWith('app/'));
  expect([...new Set(outside)].sort()).toEqual(['examples/island.wxx', 'wxx-streams']);
});

test('only the worker runs stages', () => {
  const usesStages = (path) => /new \w+Stream\(|readMap|\/worker\//.test(read(path));
  expect(filesIn('app/page').filter(usesStages)).toEqual([]);
  expect(filesIn('app/worker').some(usesStages)).toBe(true);
});

test.each([
  [
    'There are more than 256 levels of nesting; raise maxDepth (--max-depth) if the map is sound (line 3, column 9).',
    'There are more than 256 levels of nesting (line 3, column 9).',
  ],
  [
    'The key has only the first view level; --level (level) picks from "WORLD" and "A; B".',
    'The key has only the first view level.',
  ],
  [
    'The file is truncated. Try "wxx repair". Keep it (offset 9).',
    'The file is truncated. Keep it (offset 9).',
  ],
  ['The note "Run; --fast. Go" stays; it is on "maxHeight --x".', undefined],
])('advice for a terminal is left out of %s', (message, expected) => {
  expect(withoutFlags(message)).toBe(expected ?? message);
});

test.each([
  [
    '7 tiles changed gmOnly from 1 to 0, at 19,2 (019.002), 19,3 (019.003)',
    '7 tiles revealed, at 019.002, 019.003',
  ],
  [
    'feature "1,2 (old)" at 11,7 (011.007) edited: label.text from "informations" to "1,2 (old)"',
    'feature "1,2 (old)" at 011.007 edited: name from "informations" to "1,2 (old)"',
  ],
  ['the rest of <shapes>, and any notes, informations', 'the rest of the shapes, and any notes, lore'],
])('%s is said in plain words', (description, expected) => {
  expect(inPlainWords(description)).toBe(expected);
});
