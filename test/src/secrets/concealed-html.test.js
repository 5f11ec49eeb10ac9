import { expect, test } from 'vitest';
import { withoutConcealed } from '../../../src/secrets/concealed-html.ts';
import { Reveals } from '../../../src/secrets/reveals.ts';
import { listening } from '../../helpers.js';

test.each([
  ['class="a Secret"', false],
  ['class="md-spoiler-text"', false],
  ['class="spoilerContent_aa96"', false],
  ['data-callout="secret"', false],
  ['class="gm-only"', false],
  ['class="a hidden"', false],
  ['class="secretary"', true],
  ['class="overflow-hidden"', true],
  ['title="secret"', true],
])('an element with %s stays: %s', (attribute, stays) => {
  const element = `<p ${attribute}>x</p>`;
  expect(withoutConcealed(`a${element}`).html).toBe(stays ? `a${element}` : 'a');
});

function warningsOf(before, after) {
  const judged = (text) => ({ thing: { kind: 'note', title: 'Inn', body: { text } }, secrecy: 'shown' });
  const [reveals, options] = [new Reveals(), listening()];
  reveals.thing([judged(before)], judged(after));
  reveals.warn(options);
  return options.warnings;
}

test.each(['class="secret"', 'style="opacity:0"'])(
  'a change that takes %s off some text reveals it',
  (mark) => {
    expect(warningsOf(`<p ${mark}>He lies.</p>`, '<p>He lies.</p>')).toEqual([
      expect.stringContaining('Check the text of note "Inn"'),
    ]);
    expect(warningsOf(`<p ${mark}>He lies.</p>`, `<p ${mark}>He lies.</p><p>More.</p>`)).toEqual([]);
  },
);

test('a change that removes a plain line warns of the text under it, if the line reads as a title', () => {
  expect(warningsOf('<p>Hooks</p><p>He lies.</p>', '<p>He lies.</p>')).toEqual([
    expect.stringContaining('"Hooks" in note "Inn"'),
  ]);
  expect(warningsOf('<p>An inn.</p><p>He lies.</p>', '<p>He lies.</p>')).toEqual([]);
});
