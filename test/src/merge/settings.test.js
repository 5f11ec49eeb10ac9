import { describe, expect, test } from 'vitest';
import { MARSH, modelOf, swap, UNKNOWN } from '../../helpers.js';
import { differences, markerText, merge } from './merging.js';

describe('unknown content', () => {
  const adding = (xml, at, text) => swap(xml, at, `${text}$&`);

  test.each([UNKNOWN, MARSH])('comes from either side, wherever it stands (%#)', async (base) => {
    const ours = (xml) => adding(swap(xml, '<map ', '<map mine="1" '), '</map>', '<ourthing a="1"/>');
    const theirs = [
      (xml) => adding(xml, '</map>', '<theirthing><x/></theirthing>'),
      (xml) => adding(xml, '</features>', '<!-- by them -->'),
      (xml) => swap(xml, '<features', '<features tidy="no"'),
      (xml) => swap(xml, /<tilerow(?=>)/, '<tilerow odd="1"'),
      (xml) => `${xml}<!-- after -->`,
    ];
    for (const change of theirs) {
      const { xml, conflicts } = await merge(base, ours(base), change(base));
      expect([conflicts, await differences(change(ours(base)), xml)]).toEqual([[], []]);
    }
  });

  test('stays on its section when the other side adds an empty one of that name before it', async () => {
    const sides = [adding(UNKNOWN, '<weather', '<features></features>'), swap(UNKNOWN, 'blue', 'red')];
    for (const [ours, theirs] of [sides, sides.toReversed()])
      expect((await merge(UNKNOWN, ours, theirs)).xml).toContain('<features sorted="yes">');
  });

  test('stays within what held it, though the other side has its sections out of order', async () => {
    const ours = adding(UNKNOWN, '<weather', '<labels></labels>');
    const { xml } = await merge(UNKNOWN, ours, adding(UNKNOWN, '</tiles>', '<wind/>'));
    expect(xml).toMatch(/<wind\/>\s*<\/tiles>/);
  });

  test('is merged whole, so two changes to one element conflict', async () => {
    const withIt = (a, b) => adding(MARSH, '</map>', `<thing a="${a}" b="${b}"/>`);
    const { xml, conflicts } = await merge(withIt(1, 1), withIt(2, 1), withIt(1, 3));
    expect([conflicts.length, xml.includes('<thing a="2" b="1"/>')]).toEqual([1, true]);
    expect(markerText(await modelOf(xml))).toContain('&lt;thing a="1" b="3"&gt;');
  });
});

test('a version that is no number is older than any other, whichever side has it', async () => {
  const sides = [swap(UNKNOWN, "'2.06'", "'beta'"), swap(UNKNOWN, 'blue', 'red')];
  for (const [ours, theirs] of [sides, sides.toReversed()])
    expect((await modelOf((await merge(UNKNOWN, ours, theirs)).xml)).header.version).toBe('2.06');
});
