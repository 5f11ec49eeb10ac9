import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmStrikethroughFromMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { gfmStrikethrough } from 'micromark-extension-gfm-strikethrough';
import { gfmTable } from 'micromark-extension-gfm-table';
import { describe, expect, test } from 'vitest';
import { parseHtml } from '../../../src/html/parse-html.ts';
import { markdown } from '../../../src/html/write-markdown.ts';
import { firstSeeds } from '../../generate.js';
import { repeats } from '../../modes.js';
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
  const notes = firstSeeds(Number(process.env.NOTES ?? repeats(15, 120))).map(generateNote);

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

test('a note that is deep, or has huge spans, keeps its words and stays small', () => {
  const deep = `${'<ul><li>a <blockquote><table><tr><td>b <td>'.repeat(500)}end`;
  const wide = `<table><tr>${'<td colspan="1000" rowspan="0">a'.repeat(500)}${'<tr><td>b'.repeat(500)}<td>end`;
  for (const html of [deep, wide]) {
    const written = markdown(parseHtml(html));
    expect(written.match(/\b(a|b|end)\b/g)).toHaveLength(1001);
    expect(written.length).toBeLessThan(20 * html.length);
  }
});
