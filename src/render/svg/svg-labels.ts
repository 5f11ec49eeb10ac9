import type { Feature, FeatureLabel } from '../../map/schema/records.ts';
import { directionInDegrees, type Point } from '../../map/schema/values.ts';
import type { Frame } from '../frame.ts';
import { brightness, css, INK, PAPER, rgbOf } from '../look/colors.ts';
import { number, paint, pair, svgText, textWidth } from './svg-text.ts';

const LINE_HEIGHT = 1.15;
/** The application gives the spacing of lines in pixels, and a cell is this many high at its usual zoom. */
const CELL_PIXELS = 40;
const SERIF = /times|georgia|garamond|palatino|(?<!sans[ -]?)serif/i;

/** Some SVG, and how far above and below its centre it may reach. */
export interface Drawn {
  svg: string;
  y: number;
  reach: number;
}

/** Sets labels at the size that the map gives them, with a halo so that they read on any terrain. */
export function drawLabel(label: FeatureLabel, center: Point, frame: Frame, feature?: Feature): Drawn {
  const lines = (label.text ?? '').trim().split('\n');
  const size = (Math.max(0, label.location?.scale ?? 25) / 100) * frame.unit;
  const step = size * LINE_HEIGHT + ((label.lineSpacing ?? 0) / CELL_PIXELS) * frame.unit;
  const width =
    lines.reduce((widest, line) => Math.max(widest, textWidth(line, size)), 0) * (label.isBold ? 1.07 : 1);
  const height = (lines.length - 1) * step + size * LINE_HEIGHT;
  let { x, y } = center;
  if (feature) {
    const angle = (directionInDegrees(feature.labelPosition ?? 180) * Math.PI) / 180;
    // Classic saves have 0 unless it was changed, and a name on top of its marker could not be read.
    const distance = ((feature.labelDistance || 50) / 100) * frame.unit;
    // To the side, and with several lines, the label grows away from its feature and not over it.
    x += Math.sin(angle) * (distance + Math.sign(distance) * Math.max(0, width / 2 - size));
    y -= Math.cos(angle) * (distance + (Math.sign(distance) * (lines.length - 1) * step) / 2);
  }
  if (!label.rotate) [x, y] = [inside(x, width, frame.width), inside(y, height, frame.height)];
  const background =
    /^(|null|No Preset Style)$/.test(label.style ?? '') && label.backgroundColor?.a
      ? label.backgroundColor
      : undefined;
  const ink = label.color ? rgbOf(label.color) : INK;
  const outline = label.outlineColor && label.outlineSize ? rgbOf(label.outlineColor) : ink;
  const halo =
    Math.abs(brightness(outline) - brightness(ink)) > 0.35 ? outline : brightness(ink) > 0.6 ? INK : PAPER;
  const side =
    lines.length < 2 ? 0 : label.textAlignment === 'RIGHT' ? 1 : label.textAlignment === 'LEFT' ? -1 : 0;
  const place = `transform="translate(${pair({ x, y })})${label.rotate ? ` rotate(${number(label.rotate)})` : ''}"`;
  let attributes = `${place} font-size="${number(size)}" fill="${css(ink)}"`;
  if (!background)
    attributes += ` stroke="${css(halo)}" stroke-width="${number(Math.min(size / 4.5, 2 + size / 10))}"`;
  if (label.color && label.color.a < 1) attributes += ` opacity="${number(label.color.a)}"`;
  if (label.isBold) attributes += ' font-weight="bold"';
  if (label.isItalic) attributes += ' font-style="italic"';
  if (side !== 0) attributes += ` text-anchor="${side > 0 ? 'end' : 'start'}"`;
  if (SERIF.test(label.fontFace ?? '')) attributes += ' font-family="Georgia, serif"';
  const spans = lines.map(
    (line, index) =>
      `<tspan x="${number((side * width) / 2)}" y="${number((index - (lines.length - 1) / 2) * step + 0.34 * size)}">${svgText(line)}</tspan>`,
  );
  const box =
    background &&
    `<rect ${place} x="${number(-width / 2 - size / 4)}" y="${number(-height / 2)}" width="${number(width + size / 2)}" height="${number(Math.abs(height))}" ${paint('fill', background)}/>`;
  return {
    svg: `${box ?? ''}<text ${attributes}>${spans.join('')}</text>\n`,
    y,
    reach: Math.abs(height) + size + (label.rotate ? width : 0),
  };
}

/** A label at the rim moves in, so that the picture's edge does not cut it. */
function inside(middle: number, size: number, room: number): number {
  return size > room ? room / 2 : Math.min(room - size / 2, Math.max(size / 2, middle));
}
