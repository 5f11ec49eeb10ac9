import type { Color, Point } from '../../map/schema/values.ts';
import { escapeValue } from '../../xml/escape.ts';
import { css, rgbOf } from '../look/colors.ts';

export function number(value: number): string {
  const hundredths = Math.round(Math.min(1e7, Math.abs(value)) * 100) | 0;
  // Whole numbers turn into text several times faster than decimals do.
  const [whole, rest] = [(hundredths / 100) | 0, hundredths % 100];
  return `${value < 0 && hundredths > 0 ? '-' : ''}${whole}${rest === 0 ? '' : rest < 10 ? `.0${rest}` : `.${rest % 10 === 0 ? rest / 10 : rest}`}`;
}

export function pair({ x, y }: Point): string {
  return `${number(x)} ${number(y)}`;
}

/** The only way that text from a map enters a picture. What XML 1.0 cannot hold becomes U+FFFD. */
export function svgText(text: string): string {
  return escapeValue(
    text.replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu, '\ufffd'),
    '1.0',
  );
}

/** A guess, since the viewer chooses the font. CJK and emoji are about twice as wide as the rest. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) {
    width +=
      character >= '\u2e80'
        ? 1.05
        : " il.,:;'’!|jtfr".includes(character)
          ? 0.32
          : 'mwMW'.includes(character)
            ? 0.9
            : character < 'a'
              ? 0.64
              : 0.58;
  }
  return width * size;
}

export function paint(property: 'fill' | 'stroke', color: Color | null | undefined): string {
  if (!color) return `${property}="none"`;
  return `${property}="${css(rgbOf(color))}"${color.a < 1 ? ` ${property}-opacity="${number(color.a)}"` : ''}`;
}
