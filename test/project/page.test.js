// The shape of the page's source. What it does in a browser is in test/runtimes.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../helpers.js';

const filesIn = (folder) =>
  readdirSync(root + folder, { recursive: true })
    .filter((name) => /(?<!\.d)\.(ts|css)$/.test(name))
    .map((name) => `${folder}/${name}`);
const read = (path) => readFileSync(root + path, 'utf8');

function importsOf(path) {
  const names = read(path).match(/(?<=(from|import|import\() ?['"])[^'"]+(?=['"]\)?;)/g) ?? [];
  return names.map((name) => (name.startsWith('.') ? posix.join(path, '..', name) : name));
}

const importsOutside = (folders, inside) =>
  [...new Set(folders.flatMap(filesIn).flatMap(importsOf))].filter((name) => !inside.test(name)).sort();

test('the page imports the public API, the example map, and the one module that it shares with the atlas', () => {
  expect(importsOutside(['app'], /^app\//)).toEqual([
    'examples/island.wxx',
    'src/hexcrawl/atlas/ui/index.ts',
    'src/hexcrawl/atlas/ui/ui.css',
    'wxx-streams',
  ]);
});

test('only the worker runs stages', () => {
  const usesStages = (path) => /new \w+Stream\(|readMap/.test(read(path));
  expect(filesIn('app').filter((path) => usesStages(path) && !path.startsWith('app/worker/'))).toEqual([]);
  expect(filesIn('app/worker').some(usesStages)).toBe(true);
});

test("the players' screen has no code of the game master's window or of the worker", () => {
  expect(importsOutside(['app/players', 'app/map'], /^app\/(players|map)\//)).toEqual([
    'app/atlas-ui.ts',
    'app/messages.ts',
    'wxx-streams',
  ]);
});

test("the players' feed runs only the jobs that draw the player copy", () => {
  const jobs = filesIn('app/page/players').flatMap((path) => read(path).match(/(?<=\brun\(')\w+/g) ?? []);
  expect(jobs.sort()).toEqual(['drawForPlayers', 'drawRegionForPlayers', 'load']);
});
