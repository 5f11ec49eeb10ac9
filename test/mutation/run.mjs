// Plants faults in source files, one at a time, and lists those that no test notices.
// Usage: npm run mutate -- FILES... [TEST_FILES...]. Without test files, it runs all that import the source.
// It works on a copy of the project. A file may have a range of lines, as in src/edits/resize.ts:10-80.
// SAMPLE=0.1 tries a tenth of the faults, and SEED picks another tenth.

import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { Stryker } from '@stryker-mutator/core';
import { isSampled } from './sample.mjs';

const isTest = (path) => path.startsWith('test/');
const paths = process.argv.slice(2);
const mutate = paths.filter((path) => !isTest(path));
if (mutate.length === 0) {
  console.error('Name the source files, such as: npm run mutate -- src/edits/resize.ts');
  process.exit(2);
}

/** A test of the built command would not see a fault in the source. */
const importsSource = (path) =>
  path.endsWith('.test.js') && !/cli\.js|dist\//.test(readFileSync(path, 'utf8'));
const allTests = () =>
  readdirSync('test/src', { recursive: true })
    .map((name) => `test/src/${name}`)
    .filter(importsSource);

const isNoticed = ({ status }) => status === 'Killed' || status === 'Timeout';

function scoreOf(mutants) {
  const noticed = mutants.filter(isNoticed).length;
  const timeouts = mutants.filter(({ status }) => status === 'Timeout').length;
  return `${((100 * noticed) / mutants.length).toFixed(1)}% (${noticed} of ${mutants.length}; ${timeouts} by timeout)`;
}

/** Prints each fault that no test noticed, and then the score of each file and of all. */
function report(mutants) {
  const pathOf = ({ fileName }) => relative('.', fileName);
  const oneLine = (code) => code.replace(/\s+/g, ' ').trim().slice(0, 100);
  for (const mutant of mutants.filter((each) => !isNoticed(each))) {
    const { start, end } = mutant.location;
    const line = readFileSync(mutant.fileName, 'utf8').split('\n')[start.line - 1];
    const original = line.slice(start.column - 1, end.line === start.line ? end.column - 1 : undefined);
    const change = `${oneLine(original)}  becomes  ${oneLine(mutant.replacement)}`;
    console.log(`${mutant.status} ${pathOf(mutant)}:${start.line}: ${change}`);
  }
  for (const path of new Set(mutants.map(pathOf).sort()))
    console.log(`${path}: ${scoreOf(mutants.filter((mutant) => pathOf(mutant) === path))}`);
  console.log(`All: ${scoreOf(mutants)}`);
}

// A fresh clone has no shared maps, so they must not be what catches a fault.
process.env.WXX_WITHOUT_SHARED = '1';
process.env.WXX_MUTATION_TESTS = JSON.stringify(paths.some(isTest) ? paths.filter(isTest) : allTests());
process.env.WXX_MUTATION_MODULES = realpathSync('node_modules');

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'wxx-mutation-')));
try {
  const mutants = await new Stryker({
    mutate,
    plugins: [import.meta.resolve('./runner.mjs')],
    testRunner: 'loaded-once',
    tempDirName: folder,
    symlinkNodeModules: false,
    ignorePatterns: ['dist', 'benchmarks'],
    // Stryker would otherwise rewrite tsconfig.json for the copy, where no types are checked.
    tsconfigFile: 'none',
    disableTypeChecks: false,
    // These run as a module loads, and the modules load once.
    ignoreStatic: true,
    timeoutMS: 30_000,
    concurrency: Number(process.env.WORKERS ?? 1),
    reporters: [],
    allowConsoleColors: false,
  }).runMutationTest();
  report(mutants.filter((mutant) => mutant.status !== 'Ignored' && isSampled(mutant)));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
