// Plants faults in source files, one at a time, and lists those that no test notices.
// Usage: npm run mutate -- FILES... [TEST_FILES...]. Without test files, it runs all that import the source.
// It works on a copy of the project. A file may have a range of lines, as in src/edits/resize.ts:10-80.
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Stryker } from '@stryker-mutator/core';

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

// A fresh clone has no shared maps, so they must not be what catches a fault.
process.env.WXX_WITHOUT_SHARED = '1';
process.env.WXX_MUTATION_TESTS = JSON.stringify(paths.some(isTest) ? paths.filter(isTest) : allTests());
process.env.WXX_MUTATION_MODULES = realpathSync('node_modules');

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'wxx-mutation-')));
try {
  await new Stryker({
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
    timeoutMS: 15_000,
    concurrency: Number(process.env.WORKERS ?? 1),
    reporters: ['clear-text', 'progress-append-only'],
    clearTextReporter: { allowColor: false, logTests: false, reportTests: false },
    allowConsoleColors: false,
  }).runMutationTest();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
