import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmStrikethroughFromMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { gfmStrikethrough } from 'micromark-extension-gfm-strikethrough';
import { gfmTable } from 'micromark-extension-gfm-table';
import { describe, expect, test } from 'vitest';
import { parseHtml } from '../../../src/html/parse-html.ts';
import { markdown } from '../../../src/html/write-markdown.ts';
import { plainText } from '../../../src/html/write-text.ts';
import { firstSeeds } from '../../generate.js';
import { generateNote, wordsIn } from '../hexcrawl/notes.js';

const GFM = {
  extensions: [gfmTable(), gfmStrikethrough()],
  mdastExtensions: [gfmTableFromMarkdown(), gfmStrikethroughFromMarkdown()],
};
const INLINE = ['text', 'strong', 'emphasis', 'delete', 'link'];
const BLOCKS =
  'root paragraph heading break code thematicBreak blockquote list listItem table tableRow tableCell';

const nodesIn = (node) => [node, ...(node.children ?? []).flatMap(nodesIn)];
function shownText(node) {
  const text = node.value ?? (node.children ?? []).map(shownText).join('');
  return INLINE.includes(node.type) ? text : ` ${text} `;
}
/** Within a table cell, a slash stands for a line's end, and the numbers of a list are text. */
const withoutCellMarks = (words) => words.filter((word) => !/^(\/|-?\d+\.)$/.test(word));

describe('on generated notes', () => {
  const notes = firstSeeds(Number(process.env.NOTES ?? 120)).map(generateNote);

  test('a Markdown parser finds the words in order, and nothing live but our links', () => {
    for (const { html, text } of notes) {
      const written = markdown(parseHtml(html));
      const tree = fromMarkdown(written, GFM);
      const comparable = html.includes('<table') ? withoutCellMarks : (words) => words;
      expect(comparable(wordsIn(shownText(tree))), `${html}\n${written}`).toEqual(comparable(wordsIn(text)));
      for (const { type, url = 'https://example.org' } of nodesIn(tree)) {
        expect([...INLINE, ...BLOCKS.split(' ')], written).toContain(type);
        expect(url, written).toMatch(/^https?:\/\/example\.org/);
      }
    }
  }, 120_000);

  test('a parser that knows only CommonMark finds them too, and no HTML', () => {
    for (const { html, text } of notes) {
      const tree = fromMarkdown(markdown(parseHtml(html)));
      expect(
        nodesIn(tree).filter(({ type }) => /html|image/.test(type)),
        html,
      ).toEqual([]);
      if (!/<(table|s)>/.test(html)) expect(wordsIn(shownText(tree)), html).toEqual(wordsIn(text));
    }
  }, 120_000);

  test("none of Obsidian's signs is left bare", () => {
    for (const { html } of notes.filter((note) => !note.html.includes('<pre'))) {
      const bare = markdown(parseHtml(html))
        .replace(/\\./g, 'x')
        .replace(/<http[^>%]*(%[^>%]+)*%?>|&#x\w+;|^[ >\d.)*-]*#+ /gm, 'x');
      expect(bare, html).not.toMatch(/[#$<^]|\[\[|%%|==/);
    }
  }, 120_000);
});

test.each([
  ['<b>Toll: </b>2 <i>a <b>b</b></i><b> c</b>', '**Toll:** 2 *a __b__* **c**', 'Toll: 2 a b c'],
  ['<b style="font-weight:normal">a <span style="font-style: italic">b</span></b>', 'a *b*', 'a b'],
  [
    '<span style="text-decoration-line: line-through">a <b>b</b></span> c',
    '~~a **b**~~ c',
    '[struck out: a b] c',
  ],
  [
    '10<sup>-3</sup> H<sub>2</sub>O 3<sup>rd</sup> 2<sup>n+1</sup>',
    '10⁻³ H₂O 3rd 2\\^(n+1)',
    '10⁻³ H₂O 3rd 2^(n+1)',
  ],
  ['a<br>b<br><br>c<br>', 'a\\\nb\n\nc', 'a\nb\n\nc'],
  ['<p style="white-space: pre-wrap">a\nb</p>', 'a\\\nb', 'a\nb'],
  ['<pre>\n  a *\n\n b\n</pre>', '```\n  a *\n\n b\n```', '  a *\n\n b'],
  ['<ol><li>a<li value="5">b<li>c</ol>', '1. a\n\n5) b\n6) c', '1. a\n5. b\n6. c'],
  ['<ol type="A" start="26"><li>a<li>b</ol>', '- Z. a\n- AA. b', 'Z. a\nAA. b'],
  ['<ol type="i" reversed start="9"><li><p>a<li><p>b</ol>', '- ix. a\n- viii. b', 'ix. a\nviii. b'],
  [
    '<ul><li><input type="checkbox" checked>a<li><input type="checkbox">b</ul>',
    '- ☑ a\n- ☐ b',
    '- ☑ a\n- ☐ b',
  ],
  ['<blockquote><q>a</q></blockquote>', '> “a”', '> “a”'],
  ['a<span style="display: none">b</span><i hidden>c</i><style>d</style>e', 'ae', 'ae'],
  [
    '<a href="https://example.org/a b">c</a>',
    '[c](https://example.org/a%20b)',
    'c (https://example.org/a b)',
  ],
  ['<a href="javascript:run()">a</a> <img src="b" alt="c">', 'a \\[picture: c]', 'a [picture: c]'],
  ['<h1>a<p>b</p><ul><li>c</ul>d</h1><h2>e</h2>', 'a\n\nb\n\n- c\n\nd\n\n## e', 'a\n\nb\n\n- c\n\nd\n\ne'],
  ['<h1><div> </div>a</h1>', '# a', 'a'],
  ['<table><tr><td><h2>a</h2>b</table>', '## a\n\nb', 'a\n\nb'],
  [
    '<table><caption>t</caption><tfoot><tr><td>c<td>d</tfoot><tr><td>a<br>|<td>b</table>',
    '**t**\n\n| | |\n| - | - |\n| a / \\| | b |\n| c | d |',
    't\n\na / | | b\nc | d',
  ],
  ['\x1b[2J', '\\u001b\\[2J', '\x1b[2J'],
])('%j', (html, asMarkdown, asText) => {
  expect([markdown(parseHtml(html)), plainText(parseHtml(html))]).toEqual([asMarkdown, asText]);
});

test('a note that is deep, or has huge spans, keeps its words and stays small', () => {
  const deep = `${'<ul><li>a <blockquote><table><tr><td>b <td>'.repeat(500)}end`;
  const wide = `<table><tr>${'<td colspan="1000" rowspan="0">a'.repeat(500)}${'<tr><td>b'.repeat(500)}<td>end`;
  for (const html of [deep, wide]) {
    const written = markdown(parseHtml(html));
    expect(written.match(/\b(a|b|end)\b/g)).toHaveLength(1001);
    expect(written.length).toBeLessThan(20 * html.length);
  }
});
