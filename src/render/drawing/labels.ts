import type { Feature, FeatureLabel } from '../../map/schema/records.ts';
import { directionInDegrees, type Point } from '../../map/schema/values.ts';
import type { Frame } from '../frame.ts';
import { alphaOf, brightness, INK, PAPER, type Rgb, rgbOf } from '../look/colors.ts';
import { clamped, rectangle, rotationOf } from '../path-data.ts';
import type { Pen, Style, TextStyle } from '../pen.ts';
import { lineOfText, textWidth } from '../text.ts';
import type { Item } from './item-list.ts';
import { memoized } from './memoized.ts';
import type { Theme } from './theme.ts';

const LINE_HEIGHT = 1.15;
/** How far the baseline lies below the middle of a line, in sizes of the font. */
const BASELINE = 0.34;
/** The application gives the spacing of lines in pixels, and a cell is this many high at its usual zoom. */
const CELL_PIXELS = 40;
/** No browser sets larger text. Gaps and distances are held to it too. */
const LARGEST = 10_000;
const SMALLEST = 0.01;
/** No letter of any script is wider than this many sizes, so a label that may show in a band is never left out. */
const WIDEST_LETTER = 3;
const SERIF = /times|georgia|garamond|palatino|(?<!sans[ -]?)serif/i;

export interface LabelLook {
  style: TextStyle;
  /** From one line to the next. */
  step: number;
  rotation: number;
  background: Style | undefined;
}

function sizeOf(lines: readonly string[], { style, step }: LabelLook): { width: number; height: number } {
  const widest = lines.reduce((most, line) => Math.max(most, textWidth(line, style.size)), 0);
  return {
    width: widest * (style.bold ? 1.07 : 1),
    height: Math.abs((lines.length - 1) * step) + style.size * LINE_HEIGHT,
  };
}

export function drawLabel(pen: Pen, { x, y, look, text }: Item<LabelLook>): void {
  const { style, step, rotation, background } = look;
  const lines = text.split('\n');
  const placement = { x, y, rotation };
  let anchorX = 0;
  if (background || style.anchor) {
    const { width, height } = sizeOf(lines, look);
    if (style.anchor) anchorX = style.anchor === 'end' ? width / 2 : -width / 2;
    if (background) {
      const right = width / 2 + style.size / 4;
      pen.beginGroup({ placement });
      pen.path(rectangle({ left: -right, top: -height / 2, right, bottom: height / 2 }), background);
      pen.endGroup();
    }
  }
  const top = BASELINE * style.size - ((lines.length - 1) / 2) * step;
  pen.text(
    lines.map((line, index) => ({ text: line, x: anchorX, y: top + index * step })),
    style,
    placement,
  );
}

/** The label's own outline if that stands out from its letters, and otherwise a colour that does. */
function haloColor({ outlineColor, outlineSize }: FeatureLabel, ink: Rgb): Rgb {
  const outline = outlineColor && outlineSize ? rgbOf(outlineColor) : ink;
  if (Math.abs(brightness(outline) - brightness(ink)) > 0.35) return outline;
  return brightness(ink) > 0.6 ? INK : PAPER;
}

function anchorOf({ textAlignment }: FeatureLabel): TextStyle['anchor'] {
  if (textAlignment === 'RIGHT') return 'end';
  return textAlignment === 'LEFT' ? 'start' : undefined;
}

/** A label at the rim moves in, so that the picture's edge does not cut it. */
function inside(middle: number, size: number, room: number): number {
  return size > room ? room / 2 : Math.min(room - size / 2, Math.max(size / 2, middle));
}

/** Sets labels at the size that the map gives them, with a halo so that they read on any terrain. */
export class Labels {
  readonly #frame: Frame;
  readonly #theme: Theme;
  readonly #share: (look: LabelLook) => LabelLook;

  constructor(frame: Frame, theme: Theme) {
    this.#frame = frame;
    this.#theme = theme;
    this.#share = memoized((look) => ({ ...look, style: theme.label(look.style) }));
  }

  /** With a `feature`, the label is its name, and stands beside it. Gives nothing for one that cannot be seen. */
  itemOf(label: FeatureLabel, center: Point, feature?: Feature): Item<LabelLook> | undefined {
    const frame = this.#frame;
    const lines = (label.text ?? '').trim().split('\n').map(lineOfText);
    const look = this.#lookOf(label, lines.length);
    const { size } = look.style;
    if (size < SMALLEST) return undefined;
    const { width, height } = sizeOf(lines, look);
    let { x, y } = center;
    if (feature) {
      const angle = (rotationOf(directionInDegrees(feature.labelPosition ?? 180)) * Math.PI) / 180;
      // Classic saves have 0 unless it was changed, and a name on top of its marker could not be read.
      const distance = clamped(((feature.labelDistance || 50) / 100) * frame.unit, -LARGEST, LARGEST, 0);
      // To the side, and with several lines, the label grows away from its feature and not over it.
      x += Math.sin(angle) * (distance + Math.sign(distance) * Math.max(0, width / 2 - size));
      y -= Math.cos(angle) * (distance + (Math.sign(distance) * (lines.length - 1) * look.step) / 2);
    }
    if (!look.rotation) [x, y] = [inside(x, width, frame.width), inside(y, height, frame.height)];
    const longest = lines.reduce((most, line) => Math.max(most, line.length), 0);
    const across = (longest * WIDEST_LETTER * size) / 2 + size;
    const down = height / 2 + size;
    const sine = Math.abs(Math.sin((look.rotation * Math.PI) / 180));
    const cosine = Math.abs(Math.cos((look.rotation * Math.PI) / 180));
    const reach = { x: across * cosine + down * sine, y: across * sine + down * cosine };
    return { x, y, reach, look, text: lines.join('\n') };
  }

  #lookOf(label: FeatureLabel, lines: number): LabelLook {
    const { unit } = this.#frame;
    const size = (clamped(label.location?.scale, 0, (100 * LARGEST) / unit, 25) / 100) * unit;
    const gap = clamped(((label.lineSpacing ?? 0) / CELL_PIXELS) * unit, -LARGEST, LARGEST, 0);
    const hasOwnStyle = /^(|null|No Preset Style)$/.test(label.style ?? '');
    const back = hasOwnStyle && label.backgroundColor?.a ? label.backgroundColor : undefined;
    const color = label.color ? rgbOf(label.color) : INK;
    const style: TextStyle = {
      size,
      color,
      alpha: label.color ? alphaOf(label.color) : 1,
      halo: back ? undefined : { color: haloColor(label, color), width: Math.min(size / 4.5, 2 + size / 10) },
      bold: label.isBold || undefined,
      italic: label.isItalic || undefined,
      serif: SERIF.test(label.fontFace ?? '') || undefined,
      anchor: lines > 1 ? anchorOf(label) : undefined,
    };
    const background = back && this.#theme.patch(rgbOf(back), alphaOf(back));
    return this.#share({
      style,
      step: size * LINE_HEIGHT + gap,
      rotation: rotationOf(label.rotate),
      background,
    });
  }
}
