// What a browser does not show. In each case, X is hidden, and a, b and c are shown.
import { describe, expect, test } from 'vitest';
import { withoutHidden } from '../../../src/html/hidden-html.ts';
import { parseHtml } from '../../../src/html/parse-html.ts';
import { plainText } from '../../../src/html/write-text.ts';

const shownOf = (html) => plainText(parseHtml(html)).replace(/\s/g, '');

describe('a style', () => {
  test.each([
    'display:none',
    'DISPLAY : None !important; display: block',
    'display&#58;/* a */none',
    'display:block; display:none',
    'visibility:hidden',
    'visibility: collapse',
    'content-visibility:hidden',
    'opacity:0',
    'opacity: 0.00',
    'font-size:0',
    'font-size: 0.0px',
    'font: 400 0/0 serif',
    'font: 0px serif',
    'color:transparent',
    'color: rgba(0, 0, 0, 0)',
    'color:#0000',
    'color:#12345600',
    '-webkit-text-fill-color: transparent; color: red',
    'color:white',
    'color:#FFF; background: none',
    'color: rgb(255 255 255); background-color: transparent',
    'background:#000000',
    'color:red; background-color:red',
    'color: rgba(255, 255, 255, 0.9)',
    'color: #fffe',
    'color: hsla(0, 0%, 0%, 0)',
    'overflow:auto; max-height:0',
    'overflow:auto; width:0',
    'filter: opacity( 0.00 )',
    'filter: blur( 2px)',
    'transform: scale(0.00, 1)',
    'scale:0',
    'transform: scale(0)',
    'transform: scaleY( 0.0 )',
    'filter: blur(4px)',
    'filter: opacity(0%)',
    'clip: rect(0 0 0 0)',
    'clip-path: inset(50%)',
    'overflow:hidden; height:0',
    'overflow:hidden; max-width:0px',
    'text-indent:-9999px',
    'margin-left:-9999px',
    'position:absolute; left:-500px',
    'position:absolute; top:-9999px',
  ])('%s hides', (style) => {
    const html = `a<span style="${style}">X<b>X</b></span>b`;
    const { html: left, hiddenTexts } = withoutHidden(html);
    expect([left.replace(/<.*>/, ''), hiddenTexts, shownOf(html)]).toEqual(['ab', ['X', 'X'], 'ab']);
  });

  test.each([
    'display:block; none',
    'display:none; display:inline',
    'display: inline !important; display: none',
    '/* ; display:none',
    'visibility:visible; content-visibility:auto',
    'opacity:0.5; font-size:09px; scale:1',
    'font: 12px/0 serif',
    'color:rgba(0,0,0,0.5)',
    'color:rgb(255,255,0)',
    'color:white; background:black',
    'color:inherit; background:inherit',
    'transform: scale(0.5); filter: blur(0) opacity(0.5); clip: auto; clip-path: none',
    'overflow:hidden; height:1em',
    'overflow:visible; height:0',
    'visibility: not-hidden',
    'visibility: hiddenish',
    'font: 100 a0',
    'color: x0.0.0.0; background: white',
    'text-indent:-2em; left:600px',
  ])('%s does not', (style) => {
    const html = `<span style="${style}">a</span>`;
    expect(withoutHidden(html)).toEqual({ html, hiddenTexts: [] });
  });
});

test.each([
  ['a<iframe>X</iframe><noscript><p>X</p></noscript><TITLE>X</TITLE>b', 'ab'],
  ['a<script>X</script><style>X</style><meta content="X"><svg/>b<svg><text>X</text></svg>', 'ab'],
  ['<input type="HIDDEN" value="X"><input><input type=password value=X>a', '<input>a'],
  ['<b type="hidden">a</b><!-- b -->', '<b type="hidden">a</b><!-- b -->'],
  ['<div hidden><div>X</div>X<br><!-- X --> </div>a', 'a'],
  ['<ul><li hidden>X<li>a<li hidden>X</ul>b', '<ul><li>a</ul>b'],
  ['<input type="a-hidden"><input type="hiddenish">', '<input type="a-hidden"><input type="hiddenish">'],
  ['<p hidden>X<p>a', '<p>a'],
  ['<b><div hidden>X</b>X</div>a</i>', '<b>a</i>'],
  ['<p><b hidden>X</p>X</b>a', '<p>a'],
  ['a<span hidden><span>X</span>X', 'a'],
  [`${'<i>'.repeat(300)}<b hidden>X</b>a`, `${'<i>'.repeat(300)}a`],
  ['<i style="visibility:hidden"><img>X</i><img>', '<i style="visibility:hidden"></i><img>'],
])('%j becomes %j', (html, left) => {
  expect(withoutHidden(html).html).toBe(left);
});

test.each([
  '<p style="visibility:hidden">X<b style="visibility:visible">a</b><b style="visibility:inherit">X</b></p>b',
  '<p style="font-size:0">X<b style="font-size:1rem">a</b><b style="font-size:2em">X</b><b style="font:9px a">b</b></p>',
  '<div style="color:#fff">X<p style="background:navy">a<b style="color:navy">X</b></p></div>b',
  '<font color="white">X</font><b color="white" text="white">a</b>b',
  '<body text="white">X<p bgcolor="black">ab',
  '<p style="display:none"><b style="display:block">X</b></p>ab',
  '<style><!-- @import "a"; .GM, i#x {display:none} p {color:red} --></style><b class="a gm">X</b><i id=x>X</i><b id=x>a</b><p>b',
  '<style>/* p {display:none} */ @media screen { .a > b:not(.c, p) {opacity:0} }</style><p class=a><b>X</b>a</p><b>b</b>',
  '<style>[lang="a b"], body h1 + u {font-size:0} b::after, b:before {display:none}</style><i lang=a>X</i><u>X</u><b>a</b>b',
  '<style>i {color:white}</style><b style="color:white">X</b><i>X</i>ab',
  '<style>p {color:white} p {background-color:black}</style><p>ab',
  '<style>body {background:black} i {color:white}</style><b style="color:white">a</b><i>b</i>',
])('%s shows only ab', (html) => {
  expect(shownOf(html)).toBe('ab');
});

test('an element that the caller does not want is hidden too, and its text is given decoded', () => {
  expect(
    withoutHidden(
      '<p CLASS="A Plot">X &amp; X</p><p class="plots">a</p>',
      ({ attributes }) => attributes.class === 'A Plot',
    ),
  ).toEqual({
    html: '<p class="plots">a</p>',
    hiddenTexts: ['X & X'],
  });
});
