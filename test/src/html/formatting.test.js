// How each kind of formatting reads as Markdown and as plain text.
import { expect, test } from 'vitest';
import { withHeadingsFrom, withoutTitle } from '../../../src/html/headings.ts';
import { titlesMeantBy } from '../../../src/html/links.ts';
import { parseHtml } from '../../../src/html/parse-html.ts';
import { markdown, markdownText } from '../../../src/html/write-markdown.ts';
import { plainText } from '../../../src/html/write-text.ts';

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
  ['<b>a<i style="font-weight: inherit; font-style: normal">b</i></b>', '**ab**', 'ab'],
  ['<s>a <b style="text-decoration: none; font-weight: 300">b</b></s>', '~~a b~~', '[struck out: a b]'],
  [
    'a<span style="display:block">b</span>c <div style="display:inline-block">d</div><li style="display:inline">e',
    'a\n\nb\n\nc d\n\n- e',
    'a\n\nb\n\nc d\n\n- e',
  ],
  [
    '<p style="white-space: pre">a\n<b>b\nc</b> <i style="white-space: nowrap">d\ne</i>',
    'a\\\n**b\\\nc** *d e*',
    'a\nb\nc d e',
  ],
  [
    'a<sub>n</sub> a<sub>ij</sub> a<sup> † </sup>b<sup>[2]</sup> c<sup>$&amp;x</sup>',
    'a_n a\\_(ij) a † b\\[2] c\\^(\\$\\&x)',
    'a_n a_(ij) a † b[2] c^($&x)',
  ],
  [
    '<h2>a<br><br>b</h2><pre>c<br>\td\r\n\x1b</pre><pre> </pre><hr>',
    '## a b\n\n```\nc\n\td\n\\u001b\n```\n\n---',
    'a b\n\nc\n\td\n\x1b\n\n———',
  ],
  ['<blockquote> </blockquote><ul></ul><table></table><img>', '\\[picture]', '[picture]'],
  ['<blockquote>a<p>b</blockquote>c', '> a\n>\n> b\n\nc', '> a\n> \n> b\n\nc'],
  ['a<input value="b">c<input type="RADIO" value="x">d', 'a b c☐ d', 'a b c☐ d'],
  ['<menu><li>a</menu>b<dir><li>c<li></dir>', '- a\n\nb\n\n- c\n-', '- a\n\nb\n\n- c\n-'],
  ['<ul><li>a<p>b</p><li>c<ol><li>d</ol></ul>', '- a\n\n  b\n- c\n  1. d', '- a\n  b\n- c\n  1. d'],
  ['<ol reversed><li>a<li>b</ol>', '2. a\n\n1) b', '2. a\n1. b'],
  ['<ol type="I" start="3999"><li>a<li>b</ol>', '- MMMCMXCIX. a\n\n4000. b', 'MMMCMXCIX. a\n4000. b'],
  [
    '<ol type="a" start="0"><li>a<li><hr><li value="9999999999"></ol>',
    '0. a\n\n- a.\n\n  ---\n- b.',
    '0. a\na. ———\nb.',
  ],
  [
    '<a href=" mailto:a@b.c">a <b>b</b></a> <a href="http://a.b">http://a.b</a>',
    '[a **b**](mailto:a@b.c) <http://a.b>',
    'a b (mailto:a@b.c) http://a.b',
  ],
  [
    'See https://a.b/c_d, <a href="http://a.b/%41%|">e</a>',
    'See <https://a.b/c_d>, [e](http://a.b/%41%25%7C)',
    'See https://a.b/c_d, e (http://a.b/%41%|)',
  ],
  [
    '#a $b ^c %%d ==e 1 = 2% &lt;f',
    '\\#a \\$b \\^c \\%\\%d \\=\\=e 1 = 2% \\<f',
    '#a $b ^c %%d ==e 1 = 2% <f',
  ],
  ['a<b>b</b> <i>c</i>d', 'a**b** *c*d', 'ab cd'],
  ['a:<b>b</b> <p style="display:inline">c</p>', 'a:**b** c', 'a:b c'],
  ['<table><tr><tr><th><pre>ab\ncd</pre><th>e</table>', '| ab / cd | e |\n| - | - |', 'ab / cd | e'],
  ['a<h2 style="display:inline">b</h2><a>c</a>', 'a\n\n## b\n\nc', 'a\n\nb\n\nc'],
  [
    '<b>a <i>b </i> <u>c</u></b> <i>d <b>e</b></i> <s><b>f</b></s>',
    '**a *b* c** *d __e__* ~~**f**~~',
    'a b c d e [struck out: f]',
  ],
  ['<i><b>a</b> b</i> <b><s>c</s> d</b>', '*__a__ b* **~~c~~ d**', 'a b [struck out: c] d'],
  ['<b>a</b> <i>b </i>c<b>d</b>, e', '**a** *b* c**d**, e', 'a b cd, e'],
  ['<ul><li>a</ul><ul><li>b</ul><p>c</p><ul><li>d</ul>', '- a\n\n* b\n\nc\n\n- d', '- a\n\n- b\n\nc\n\n- d'],
  [
    '<ol start="-1"><li>a</ol>b<ol start="123456789"><li>c</ol>',
    '- -1. a\n\nb\n\n- 123456789\\. c',
    '-1. a\n\nb\n\n123456789. c',
  ],
  ['<ul><li>a<ul><li>b</ul><p>c</ul>', '- a\n\n  - b\n\n  c', '- a\n  - b\n  c'],
  ['1. a<br>- b', '1\\. a\\\n\\- b', '1. a\n- b'],
  [
    '<table><tr><td><b>a</b>:<td><b>b</b><tr><td>c</table>',
    '| **a**: | **b** |\n| - | - |\n| c | |',
    'a: | b\nc |',
  ],
  [
    '<table><tbody><tr><td rowspan="0">b<td>c<tr><td>d</tbody><thead><tr><th colspan="2">a</thead><td>e</table>',
    '| a | |\n| - | - |\n| b | c |\n| | d |\n| e | |',
    'a |\nb | c\n | d\ne |',
  ],
  [
    '<table><tr><th><h3>a</h3><hr><pre>b\nc</pre><th><blockquote>d</blockquote><ol><li>e<li></ol><ul><li>f</ul><table><tr><td>g<td>h<tr><td>i</table></table>',
    '| a / b / c | d / 1. e / 2. / f / g / h / i |\n| - | - |',
    'a / b / c | d / 1. e / 2. / f / g / h / i',
  ],
  ['\x1b[2J', '\\u001b\\[2J', '\x1b[2J'],
])('%j', (html, asMarkdown, asText) => {
  expect([markdown(parseHtml(html)), plainText(parseHtml(html))]).toEqual([asMarkdown, asText]);
});

test('rich text keeps the underlining, headers and spans that Markdown lacks', () => {
  const cell = (text, more) => ({ content: [{ type: 'paragraph', spans: [text] }], ...more });
  const html = '<table><tr><th colspan="2"><u>a</u><td rowspan="9">b<tr><td colspan="0">c</table>';
  expect(parseHtml(html)).toEqual([
    {
      type: 'table',
      rows: [
        [
          cell({ text: 'a', underlined: true }, { isHeader: true, columnSpan: 2 }),
          null,
          cell({ text: 'b' }, { rowSpan: 2 }),
        ],
        [cell({ text: 'c' }), null, null],
      ],
    },
  ]);
});

test('a table has at most 64 columns, and lists nest at most 20 deep, without losing a word', () => {
  const [{ rows }] = parseHtml(`<table><tr>${'<td>a'.repeat(66)}`);
  expect([rows[0].length, rows[0][63].content.length]).toEqual([64, 3]);
  expect(plainText(parseHtml(`${'<blockquote>'.repeat(22)}a`))).toBe(`${'> '.repeat(20)}a`);
});

test('a terminal gets underlined headings, and columns that line up unless a cell is very long', () => {
  const [long, longer] = ['x'.repeat(40), 'y'.repeat(41)];
  const html = `<h1>a</h1><h2>bb</h2><h3>c</h3><pre>\td</pre><table><tr><td>e<td>f<tr><td>${long}<td>g<tr><td>${longer}</table>`;
  expect(plainText(parseHtml(html), 'terminal')).toBe(
    `a\n=\n\nbb\n--\n\nc\n.\n\n    d\n\n${'e'.padEnd(40)} | f\n${long} | g\n${longer} |`,
  );
});

test.each([
  ['<a href=" Old%20Mill ">Old Mill</a>', '[[Old Mill]]'],
  ['!<a href="x" data-href="Old Mill">the_mill</a>', '\\![[Old Mill|the_mill]]'],
  ['<a href="obsidian://open?vault=V&file=Old%20Mill&x=1">a</a>', '[[Old Mill|a]]'],
  ['<a href="Places/Old Mill.MD#Cellar">_a</a>', '[\\_a](../Hexes/Old%20Mill.md)'],
  ['<a href="Old Mill.html"><b>a</b> b</a>', '[**a** b](../Hexes/Old%20Mill.md)'],
  ['<table><tr><th>a<th><a href="Old Mill">b</a></table>', '| a | [[Old Mill\\|b]] |\n| - | - |'],
  [
    '<a href="100%">a</a> <a href="Old Mill.md.bak">b</a> <b href="Old Mill">c</b> <a href="x http://a.b">d</a>',
    'a b **c** d',
  ],
])('the link in %s is %s in a vault', (html, expected) => {
  const findPage = (page) => (titlesMeantBy(page).includes('Old Mill') ? 'Hexes/Old Mill.md' : undefined);
  expect(markdown(parseHtml(html, findPage))).toBe(expected);
});

test('a name stays text, on one line', () => {
  expect([markdownText(' *Old*\n Mill '), markdownText(' ')]).toEqual(['\\*Old\\* Mill', '']);
});

test.each([
  ['<h1>OLD_MÍLL</h1>a', 'a'],
  ['<p>Old Mill</p>a', 'a'],
  ['<p>Old Mills</p>', 'Old Mills'],
  ['<ul><li>Old Mill</ul>', '- Old Mill'],
  ['Old <s>Mill</s>', 'Old [struck out: Mill]'],
  ['<a href="http://a.b">Old Mill</a>', 'Old Mill (http://a.b)'],
  ['', ''],
])('under the title "Old Mill", %j reads %j', (html, expected) => {
  expect(plainText(withoutTitle(parseHtml(html), ' Old Mill'))).toBe(expected);
});

test("a note's headings keep their order of rank, wherever they stand, down to the sixth level", () => {
  const html =
    '<h5>a</h5><blockquote><h1>b</h1></blockquote><ul><li><h3>c</h3></ul><table><tr><td><h6>d</h6><td><tr><td></table>e';
  const levels = JSON.stringify(withHeadingsFrom(4, parseHtml(html))).match(/(?<="level":)\d/g);
  expect(levels.join('')).toBe('6456');
});
