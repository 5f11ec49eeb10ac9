// Plants faults in source files, one at a time, and lists those that no test notices.
// Usage: npm run mutate -- FILES... [TEST_FILES...]. Without test files, it runs all that import the source.
// Stryker changes the files in place and puts them back, so commit first.
import { Stryker } from '@stryker-mutator/core';

const isTest = (path) => path.startsWith('test/');
const paths = process.argv.slice(2);
const mutate = paths.filter((path) => !isTest(path));
if (mutate.length === 0) {
  console.error('Name the source files, such as: npm run mutate -- src/edits/fog.ts');
  process.exit(2);
}

// A fresh clone has no shared maps, so they must not be what catches a fault.
process.env.WXX_WITHOUT_SHARED = '1';
process.env.WXX_MUTATION_TESTS = paths.filter(isTest).join(' ');

await new Stryker({
  mutate,
  plugins: [import.meta.resolve('@stryker-mutator/vitest-runner')],
  testRunner: 'vitest',
  vitest: { configFile: 'test/mutation/vitest.config.js', related: false },
  inPlace: true,
  disableTypeChecks: false,
  // These run as a module loads, so each would need every test.
  ignoreStatic: true,
  concurrency: Number(process.env.WORKERS ?? 1),
  reporters: ['clear-text'],
  clearTextReporter: { allowColor: false, logTests: false, reportTests: false },
  allowConsoleColors: false,
}).runMutationTest();
