import { defineConfig } from 'vitest/config';
import { forVite } from './scripts/bundle-plugin.mjs';

export default defineConfig(({ mode }) => ({
  plugins: [forVite],
  test: {
    include: [mode === 'runtimes' ? 'test/runtimes/*.test.js' : 'test/!(runtimes)/**/*.test.js'],
    // Loading the source takes longer than most test files do, so the files of one worker share their modules.
    isolate: mode === 'runtimes',
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // A busy machine can take longer than the default second, and a poll that succeeds ends at once.
    expect: { poll: { timeout: 30_000 } },
  },
}));
