import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'runtimes' ? 'test/runtimes/*.test.js' : 'test/!(runtimes)/**/*.test.js'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
