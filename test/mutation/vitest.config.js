import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { forVite } from '../../scripts/bundle-plugin.mjs';

/** A test of the built command would not see a fault in the source. */
const importsSource = (path) =>
  path.endsWith('.test.js') && !/cli\.js|dist\//.test(readFileSync(path, 'utf8'));
const all = () =>
  readdirSync('test/src', { recursive: true })
    .map((name) => `test/src/${name}`)
    .filter(importsSource);
const named = process.env.WXX_MUTATION_TESTS;

export default defineConfig({
  plugins: [forVite],
  test: { root: '.', include: named ? named.split(' ') : all(), testTimeout: 120_000 },
});
