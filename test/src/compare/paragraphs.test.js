// The text of notes and lore, by paragraph.
import { describe, expect, test } from 'vitest';
import { hunksBetween } from '../../../src/compare/hunks.ts';
import { splitParagraphs } from '../../../src/compare/paragraphs.ts';
import { diff, parse, write, wxx } from '../../helpers.js';

function saying(text) {
  const map = wxx.createMap({ columns: 1, rows: 1 });
  map.addNote({ at: '0,0', title: 'Inn', body: { text } });
  return write(map.records());
}
const textconv = async (xml) => (await parse(xml, new wxx.TextconvStream())).join('');
const changeOf = async (before, after) => (await diff(await saying(before), await saying(after)))[0];

test.each([
  '<html><head></head>|<body a="1">|<h2>A</h2>&#10;|<p title="a\n<p>">b <b>c</b></p>\n|</body>|</html>',
  '<ul>|<li>a</li>|<li><br></li>|</ul>|<hr>|<p>a<br>|b</p>',
  'a\n\n|b<BR/>|c',
  '<table><tbody>|<tr><td>a</td><td>b</td></tr>|</tbody></table>',
])('HTML is split at the bars of %j', (marked) => {
  expect(splitParagraphs(marked.replaceAll('|', ''))).toEqual(marked.split('|'));
});

test.each([
  ['a_b_c', 'a_X_c', '2-3 2-3'],
  ['abc', 'XabcY', '0-0 0-1, 3-3 4-5'],
  ['abc', 'bca', '0-1 0-0, 3-3 2-3'],
  ['abc', 'abc', ''],
])('the hunks between %s and %s are %j', (before, after, expected) => {
  const show = (hunk) => [hunk.before, hunk.after].map(({ from, to }) => `${from}-${to}`).join(' ');
  expect(
    hunksBetween([...before], [...after])
      .map(show)
      .join(', '),
  ).toBe(expected);
});

test('a long list that is turned round is one hunk, and one with every other item edited is many', () => {
  const list = Array.from({ length: 3000 }, (_, at) => (at % 2 ? '' : `item ${at}`));
  expect(hunksBetween(list, list.toReversed())).toHaveLength(1);
  expect(
    hunksBetween(
      list,
      list.map((item) => item.toUpperCase()),
    ),
  ).toHaveLength(1500);
});

describe('diff', () => {
  const link = (target) => `<p>See <a href="${target}">Tam</a> &amp; go.</p>`;

  test.each([
    ['<p>a</p>', '<p>a</p><h2>Hooks</h2>', 'paragraph "## Hooks" added', [{ after: '## Hooks' }]],
    ['<ul><li>a</li><li>b</li></ul>', '<ul><li>b</li></ul>', 'paragraph "- a" removed', [{ before: '- a' }]],
    [
      link('A'),
      link('B'),
      'paragraph from "See [Tam](A) & go." to "See [Tam](B) & go."',
      [{ before: 'See [Tam](A) & go.', after: 'See [Tam](B) & go.' }],
    ],
    [
      '<p>a</p>',
      '<p><i>a</i></p>',
      'in the paragraph "a", markup from "<p>a</p>" to "<p><i>a</i></p>"',
      [{ before: 'a', after: 'a' }],
    ],
    ['<p>a</p>', '<p>a</p><hr>', 'markup from "<p>a</p>" to "<p>a</p><hr>"', []],
    [
      '<p>a</p><p>b</p><p>c</p>',
      '<p><b>a</b></p><p>b</p><p>C</p><p><img src="x"></p><table><tr><td>1</td><td>2</td></tr></table>',
      '1 paragraph with new markup, 1 paragraph changed, 2 paragraphs added',
      [
        { before: 'a', after: 'a' },
        { before: 'c', after: 'C' },
        { after: '[picture]' },
        { after: '| 1 | 2' },
      ],
    ],
  ])('tells %j against %j', async (before, after, words, paragraphs) => {
    expect(await changeOf(before, after)).toMatchObject({
      name: 'Inn',
      description: `note "Inn" at 0,0 (000.000) edited: ${words}`,
      fields: [{ name: 'body.text', before, after }],
      paragraphs,
    });
  });
});

describe('textconv', () => {
  const NOTE = '<body><h2>Hooks</h2><p>He <b>lies</b>.</p><ul><li>Rats</li><li>Mice</li></ul></body>';

  test('has a line for each paragraph, and a hash for markup that the line does not tell', async () => {
    expect((await textconv(await saying(NOTE))).replace(/\{[\da-f]{8}}/g, '{}')).toContain(
      '  body.text: {}\n    ## Hooks\n    He lies. {}\n    - Rats {}\n    - Mice\n',
    );
  });

  test.each([
    ['<b>lies</b>', '<i>lies</i>'],
    ['He <b>lies', '<b>He lies'],
    ['<ul>', '<ul class="a">'],
    ['<body>', '<body dir="rtl">'],
    ['</body>', '<!-- a --></body>'],
    ['<h2>Hooks</h2>', '<p>## Hooks</p>'],
    ['Mice', 'M&#105;ce'],
  ])('shows a change from %s to %s on one line', async (from, to) => {
    const [before, after] = await Promise.all(
      [NOTE, NOTE.replace(from, to)].map(async (html) => (await textconv(await saying(html))).split('\n')),
    );
    expect(after.filter((line, at) => line !== before[at])).toHaveLength(1);
  });
});
