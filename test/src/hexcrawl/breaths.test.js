import { expect, test } from 'vitest';
import { atlasWriter } from '../../../src/hexcrawl/atlas/atlas.ts';
import { vaultWriter } from '../../../src/hexcrawl/vault.ts';
import { parseHtml } from '../../../src/html/parse-html.ts';
import { extraBreaths } from '../../breaths.js';

test.each([
  ['a vault', () => vaultWriter({ scale: 4 })],
  ['an atlas', () => atlasWriter({ scale: 4 }, parseHtml)],
])('%s takes more breaths for more places', (_, makeCodec) => {
  expect(extraBreaths(makeCodec)).toBeGreaterThanOrEqual(3);
});
