// Programs that were written against each release still compile and run with the packed package.
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../helpers.js';
import { complaintsOf, consumer } from './tools.js';

const RELEASES = `${root}test/runtimes/releases`;
const programs = (extension) => readdirSync(RELEASES).filter((name) => name.endsWith(extension));
const { folder } = consumer();

beforeAll(() => {
  cpSync(RELEASES, folder, { recursive: true });
  mkdirSync(join(folder, 'node_modules/@types'), { recursive: true });
  symlinkSync(`${root}node_modules/@types/node`, join(folder, 'node_modules/@types/node'));
});

test(`${programs('.ts').join(' and ')} compile and run`, () => {
  const flags =
    '--strict --noUncheckedIndexedAccess --module nodenext --target es2022 --types node --lib es2023,dom,dom.asynciterable';
  expect(programs('.ts').length).toBeGreaterThan(1);
  expect(complaintsOf(folder, `${root}node_modules/.bin/tsc`, ...flags.split(' '), ...programs('.ts'))).toBe(
    '',
  );
  for (const name of programs('.ts'))
    expect(complaintsOf(folder, 'node', name.replace(/ts$/, 'js')), name).toBe('');
});

test.each(programs('.sh'))('%s runs', (name) => {
  expect(complaintsOf(folder, 'bash', '-c', `PATH="$PWD/node_modules/.bin:$PATH" bash ${name}`)).toBe('');
});
