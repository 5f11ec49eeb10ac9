import { expect, test } from 'vitest';
import { ordinaryBlock } from '../../../src/html/ordinary-markdown.ts';
import { markdown } from '../../../src/html/write-markdown.ts';
import { firstSeeds, randomOf } from '../../generate.js';
import { repeats } from '../../modes.js';

const TEXTS = [
  'Inn',
  'Inn ',
  ' Inn',
  'the old mill ',
  ' ',
  ', then',
  '1. One',
  '12',
  '(a)',
  '- b',
  'é.',
  '𝒜',
  'a*b',
];
const LOOKS = [{}, {}, {}, {}, { bold: true }, { italic: true }, { underlined: true }, { struck: true }];

function blocksOf(seed) {
  const { pick } = randomOf(seed);
  const some = (make) => Array.from({ length: pick([1, 1, 2, 3]) }, make);
  const spans = () => some(() => ({ ...pick(LOOKS), text: pick(TEXTS) }));
  const paragraph = () => ({ type: 'paragraph', spans: spans() });
  const heading = () => ({ type: 'heading', level: pick([1, 2, 3]), spans: spans() });
  const list = () => ({ type: 'list', items: some(() => ({ content: [paragraph()] })) });
  return some(() => pick([paragraph, heading, list])());
}

test('an ordinary block is written as the library writes it', () => {
  const notes = firstSeeds(repeats(600, 4000)).map(blocksOf);
  // All that stands in a quotation is written by the library.
  const byLibrary = (content) => markdown([{ type: 'quote', content }]).replace(/^> ?/gm, '');
  expect(notes.map(markdown)).toEqual(notes.map(byLibrary));
  expect(notes.flat().filter((block) => ordinaryBlock(block, false)).length).toBeGreaterThan(
    notes.length / 5,
  );
});
