import { expect, test } from 'vitest';
import { MapDiff } from '../../../src/compare/diff.ts';
import { Merger } from '../../../src/merge/merge.ts';
import { extraBreaths } from '../../breaths.js';

test.each([
  ['a diff', (records) => new MapDiff(records)],
  ['a merge', (records) => new Merger({ base: records, theirs: records, onPlan() {}, onReport() {} })],
])('%s takes breaths while it looks for a shift, even if nothing differs', (_, makeCodec) => {
  expect(extraBreaths(makeCodec)).toBeGreaterThanOrEqual(20);
});
