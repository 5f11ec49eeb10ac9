/** The ways in which CSS keeps text from being seen. */

import type { Declarations } from './css.ts';

/** True of `0`, `0.0px` and `-1`, and not of `0.5`. */
const isZero = (value = ''): boolean => Number.parseFloat(value) <= 0;

/** True of `-9999px`, which puts an element off the page. */
const isFarOff = (value = ''): boolean => Number.parseFloat(value) <= -500;

/** For each property, the test of a value that hides an element with all that is within it. */
const HIDING_VALUES: Record<string, (value: string, style: Declarations) => boolean> = {
  display: (value) => value === 'none',
  'content-visibility': (value) => value === 'hidden',
  opacity: isZero,
  scale: isZero,
  transform: (value) => /scale[xy]?\(\s*0(\.0*)?\s*[,)]/.test(value),
  filter: (value) => /blur\(\s*[1-9]|opacity\(\s*0(\.0*)?%?\s*\)/.test(value),
  clip: (value) => value !== 'auto',
  'clip-path': (value) => value !== 'none',
  overflow: (value, style) =>
    value !== 'visible' &&
    ['width', 'height', 'max-width', 'max-height'].some((size) => isZero(style.get(size))),
  'text-indent': isFarOff,
  'margin-left': isFarOff,
  left: isFarOff,
  top: isFarOff,
};
const HIDING_TESTS = Object.entries(HIDING_VALUES);

/** Whether a style hides an element for good, so that nothing within it can show. */
export function hidesElement(style: Declarations): boolean {
  return HIDING_TESTS.some(
    ([property, hides]) => style.has(property) && hides(style.get(property) as string, style),
  );
}

/** What text inherits from the elements around it, and an inner element can change again. */
export interface TextStyle {
  isInvisible: boolean;
  hasNoSize: boolean;
  color: string;
  /** Absent where it is not known. */
  background: string | undefined;
}

/** The text of a page that has no style. */
export const BLACK_ON_WHITE: TextStyle = {
  isInvisible: false,
  hasNoSize: false,
  color: '0,0,0',
  background: '255,255,255',
};

const NAMED_COLORS = new Map([
  ['black', '0,0,0'],
  ['white', '255,255,255'],
]);

/** One spelling for each colour, as far as it is easily read: `#fff`, `white` and `rgb(255 255 255)` give `255,255,255`. */
function colorOf(value: string | undefined): string | undefined {
  if (!value || /^(inherit|unset|currentcolor)$/.test(value)) return undefined;
  const digits = /^#([\da-f]+)$/.exec(value)?.[1];
  const pairs = digits && (digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits).match(/../g);
  const parts = pairs ? pairs.map((pair) => String(Number.parseInt(pair, 16))) : value.match(/[\d.]+/g);
  if (!parts || !/^(#|rgb|hsl)/.test(value)) return NAMED_COLORS.get(value) ?? value;
  return isZero(parts[3]) ? 'transparent' : parts.slice(0, 3).join();
}

/** The size in `font-size`, or in a `font` such as `bold 12px/1.5 serif`, where a weight is no size. */
function fontSizeOf(style: Declarations): string | undefined {
  return style.get('font-size') ?? /(?:^|\s)(0|[\d.]+[a-z%]+)(?=[\s/]|$)/.exec(style.get('font') ?? '')?.[1];
}

export function textStyleWithin(outer: TextStyle, style: Declarations): TextStyle {
  const visibility = style.get('visibility') ?? '';
  const size = fontSizeOf(style);
  const isRelative = size === undefined || /(\d(em|ex|ch)|%|inherit|unset|larger|smaller)$/.test(size);
  const background = colorOf(style.get('background-color') ?? style.get('background'));
  const hasBackground = background !== undefined && !/^(transparent|none|initial)$/.test(background);
  return {
    isInvisible: /^(hidden|collapse)$/.test(visibility) || (outer.isInvisible && visibility !== 'visible'),
    hasNoSize: isZero(size) || (outer.hasNoSize && isRelative),
    color: colorOf(style.get('-webkit-text-fill-color')) ?? colorOf(style.get('color')) ?? outer.color,
    background: hasBackground ? background : outer.background,
  };
}

export function hidesText({ isInvisible, hasNoSize, color, background }: TextStyle): boolean {
  return isInvisible || hasNoSize || color === 'transparent' || color === background;
}
