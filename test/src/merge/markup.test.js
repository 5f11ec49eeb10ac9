// Edits that are each sound must not break a list or a table together.
import { expect, test } from 'vitest';
import { splitParagraphs } from '../../../src/compare/paragraphs.ts';
import { mergeSequence } from '../../../src/merge/merge-sequence.ts';
import { PARAGRAPHS } from '../../../src/merge/sequence-edits.ts';

function merge(base, ours, theirs) {
  const lists = { base: splitParagraphs(base), ours: splitParagraphs(ours), theirs: splitParagraphs(theirs) };
  const { merged, clashes } = mergeSequence(lists, 'ours', PARAGRAPHS);
  return [merged.join(''), clashes.length];
}

/** Each row is a word, with a letter for each cell. A capital spans two rows. */
function table(rows) {
  const cell = (letter) => `<td${/[A-Z]/.test(letter) ? ' rowspan="2"' : ''}>${letter}</td>`;
  const row = (word) => `<tr>${[...word].map(cell).join('')}</tr>`;
  return `<table>${rows.split(' ').map(row).join('')}</table>`;
}

const withoutRowEnds = (html) => html.replaceAll('</tr>', '');
/** A table in the first cell of another, whose other rows come after it. */
const nested = (inner, outer) => table(outer).replace('<td>', `<td>${table(inner)}`);

test.each([
  [
    'a new item and a new list within an item',
    '<ul><li>a</li></ul>',
    '<ul><li>a</li><li>b</li></ul>',
    '<ul><li>a<ul><li>c</li></ul></li></ul>',
  ],
  ['a new column and a new row', table('ab cd'), table('axb cyd'), table('ab cd ef')],
  ['moved columns and a new row', table('ab cd'), table('ba dc'), table('ab cd ef')],
  [
    'a new column and a new row, where rows have no end tags',
    ...['ab cd', 'axb cyd', 'ab cd ef'].map(table).map(withoutRowEnds),
  ],
  [
    'a new column and a new row, after a table in a cell',
    ...['ab cd', 'axb cyd', 'ab cd ef'].map((outer) => nested('pq rs', outer)),
  ],
  ['a cell that spans rows and a new row', table('ab cd'), table('ab cd ef'), table('ab Cd g')],
])('%s are a conflict, and the text is ours', (_, base, one, other) => {
  expect(merge(base, one, other)).toEqual([one, 1]);
  expect(merge(base, other, one)).toEqual([other, 1]);
});

test.each([
  ['ab cd', 'ab cd ef', 'ab cd gh', 'ab cd ef gh'],
  ['ab cd', 'xb cd', 'ab cd gh', 'xb cd gh'],
  ['ab cd', 'axb cyd', 'axb cyd', 'axb cyd'],
])('the table %s with %s and %s gives %s', (base, ours, theirs, expected) => {
  expect(merge(table(base), table(ours), table(theirs))).toEqual([table(expected), 0]);
});

test('one side may edit a table whose cells span rows, while the other writes elsewhere', () => {
  const [before, after] = [table('Ab c'), table('Ab c de')];
  expect(merge(before, after, `<p>x</p>${before}`)).toEqual([`<p>x</p>${after}`, 0]);
});

test('one side may add a column to a table in a cell, while the other adds a row to the outer table', () => {
  expect(merge(nested('pq', 'ab cd'), nested('pxq', 'ab cd'), nested('pq', 'ab cd ef'))).toEqual([
    nested('pxq', 'ab cd ef'),
    0,
  ]);
});
