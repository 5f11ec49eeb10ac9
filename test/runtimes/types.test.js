// The programs of the README and the manual, as strict TypeScript against the packed package.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../helpers.js';
import { blocksOf, PAGES } from '../manual.js';
import { complaintsOf, consumer, RUNTIMES } from './tools.js';

const { folder } = consumer();

const PROMISES = `import * as wxx from 'wxx-streams';
export const x = (record: wxx.MapRecord): number | undefined => (record.kind === 'feature' ? record.label?.location?.x : 0);
// @ts-expect-error: a flag is not text
export const wrong: wxx.MapRecord = { kind: 'shape', isGMOnly: 'true' };
export const stage: TransformStream<Uint8Array, wxx.MapRecord> = new wxx.ReadMapStream();
const map = await wxx.readMap(new Blob([]).stream());
export const feature: wxx.Feature = map.addFeature({ type: 'Any name', at: map.geometry.ring({ x: 0, y: 0 }, 1)[0] ?? 'Oxlea' });
export const found: Promise<wxx.DetectedEncoding> = new wxx.BomSniffStream().detected;
const packed = () => wxx.streamMap(map).pipeThrough(new wxx.WriteMapStream());
export const uses = [
  packed().pipeThrough(new CompressionStream('gzip')),
  packed().pipeThrough(new TextDecoderStream()),
  new Response(packed()),
  new Response(new Blob([await wxx.writeMap(map)])),
];`;

const PROGRAMS = [PROMISES, ...PAGES.flatMap((page) => blocksOf(page, 'js'))];
const FILES = PROGRAMS.map((_, index) => `program-${index}.ts`);

beforeAll(() => {
  for (const [index, code] of PROGRAMS.entries()) writeFileSync(join(folder, FILES[index]), code);
  mkdirSync(join(folder, 'node_modules/@types'), { recursive: true });
  symlinkSync(`${root}node_modules/@types/node`, join(folder, 'node_modules/@types/node'));
});

const complaints = (...command) => complaintsOf(folder, ...command, ...FILES);

test.each([
  ["the DOM's types", 'es2023,dom,dom.iterable,dom.asynciterable'],
  ["Node's types alone", 'es2023'],
])('they check with %s', (_, lib) => {
  const flags = `--noEmit --strict --noUncheckedIndexedAccess --module nodenext --target es2022 --types node --lib ${lib}`;
  expect(PROGRAMS.length).toBeGreaterThan(5);
  expect(complaints(`${root}node_modules/.bin/tsc`, ...flags.split(' '))).toBe('');
});

test('they check with Deno', () => {
  expect(complaints(RUNTIMES.Deno[0], 'check', '--no-lock', '--no-remote')).toBe('');
});
