import type { Feature, FeatureLabel } from '../../map/schema/records.ts';
import { directionInDegrees, type Point } from '../../map/schema/values.ts';
import type { Frame } from '../frame.ts';
import { alphaOf, brightness, INK, PAPER, type Rgb, rgbOf } from '../look/colors.ts';
import { clamped, rectangle, rotatedSize, rotationOf } from '../path-data.ts';
import type { Pen, Size, Style, TextStyle } from '../pen.ts';
import { estimateWidth, lineOfText, type MeasureText } from '../text.ts';
import type { Item } from './item-list.ts';
import { memoized } from './memoized.ts';
import type { Theme } from './theme.ts';

/** In ems. */
const LINE_HEIGHT = 1.15;
/** How far the baseline lies below the middle of a line, in ems. */
const BASELINE = 0.34;
/** The application gives the spacing of lines in pixels, and a cell is this many high at its usual zoom. */
const CELL_PIXELS = 40;
/** No browser sets larger text. Line spacing and the distance from a feature have the same limit. */
const LARGEST = 10_000;
const SMALLEST = 0.01;
/** The widest glyph of any script, in ems. Labels are culled by it. */
const WIDEST_GLYPH = 3;
const SERIF = /times|georgia|garamond|palatino|(?<!sans[ -]?)serif/i;

/** Where a feature's name stands, as seen from the feature. */
export interface NamePosition {
  /** Radians, clockwise from straight up. */
  angle: number;
  distance: number;
  /** Half the width and height of the feature's marker. */
  clearance: Point;
}

export interface LabelLook {
  style: TextStyle;
  /** From one baseline to the next. */
  lineStep: number;
  rotation: number;
  background: Style | undefined;
  /** Only a feature's name has one. */
  position: NamePosition | undefined;
  /** In a picture with fog, a secret label stays as it is: it is never enlarged, moved, or raised above the fog. */
  isSecret: boolean;
  /** The middle of a label that was enlarged and given a place of its own. */
  placedAt?: Point;
}

/** Its point is that of its feature, or for a free label its own. */
export type LabelItem = Item<LabelLook>;

/** The size of a label before it is rotated. */
export function sizeOfLabel(
  text: string,
  { style, lineStep }: LabelLook,
  measure: MeasureText = estimateWidth,
): Size {
  const lines = text.split('\n');
  return {
    width: lines.reduce((most, line) => Math.max(most, measure(line, style)), 0),
    height: Math.abs((lines.length - 1) * lineStep) + style.size * LINE_HEIGHT,
  };
}

/** Moves the middle of a box in from the rim, so that the picture's edge does not cut the box. */
export function keptInside({ x, y }: Point, box: Size, frame: Size): Point {
  const along = (middle: number, length: number, room: number): number =>
    length > room ? room / 2 : Math.min(room - length / 2, Math.max(length / 2, middle));
  return { x: along(x, box.width, frame.width), y: along(y, box.height, frame.height) };
}

/** How far from its point a label may leave a mark, when its middle is at `center`. */
export function reachOfLabel(
  { x, y, text, look }: Omit<LabelItem, 'reach'>,
  center: Point,
  height: number,
): Point {
  const { size } = look.style;
  const longest = text.split('\n').reduce((most, line) => Math.max(most, line.length), 0);
  const most = rotatedSize(
    { width: (longest * WIDEST_GLYPH + 2) * size, height: height + 2 * size },
    look.rotation,
  );
  return { x: Math.abs(center.x - x) + most.width / 2, y: Math.abs(center.y - y) + most.height / 2 };
}

const haloWidth = (size: number): number => Math.min(size / 4.5, 2 + size / 10);

/** The label's own outline if that stands out from its letters, and otherwise a colour that does. */
function haloColor({ outlineColor, outlineSize }: FeatureLabel, ink: Rgb): Rgb {
  const outline = outlineColor && outlineSize ? rgbOf(outlineColor) : ink;
  if (Math.abs(brightness(outline) - brightness(ink)) > 0.35) return outline;
  return brightness(ink) > 0.6 ? INK : PAPER;
}

function alignmentOf({ textAlignment }: FeatureLabel): TextStyle['align'] {
  if (textAlignment === 'RIGHT') return 'right';
  return textAlignment === 'LEFT' ? 'left' : undefined;
}

/** What a label's look depends on, besides the label itself. */
export interface LabelSetting {
  isSecret: boolean;
  /** For a feature's name. `clearance` is half the width and height of its marker. */
  owner?: { feature: Feature; clearance: Point };
}

interface LabelsOptions {
  /** Each name tells the pen where its feature is, for a viewer that resizes names. */
  marksFeatures: boolean;
  /** A label that is larger than the picture is made smaller, so that all of it shows. */
  shrinksToFit: boolean;
}

/** The share of the picture's width or height that a shrunken label may take. Widths are estimates, so it leaves room. */
const FITTED_SHARE = 0.85;

/** Sets labels at the size that the map gives them, with a halo so that they read on any terrain. */
export class Labels {
  readonly #frame: Frame;
  readonly #theme: Theme;
  readonly #marksFeatures: boolean;
  readonly #shrinksToFit: boolean;
  readonly #sharedLook: (look: LabelLook) => LabelLook;

  constructor(frame: Frame, theme: Theme, { marksFeatures, shrinksToFit }: LabelsOptions) {
    this.#shrinksToFit = shrinksToFit;
    this.#frame = frame;
    this.#theme = theme;
    this.#marksFeatures = marksFeatures;
    this.#sharedLook = memoized((look) => ({ ...look, style: theme.label(look.style) }));
  }

  /** Gives nothing for a label that cannot be seen. */
  itemOf(label: FeatureLabel, { x, y }: Point, setting: LabelSetting): LabelItem | undefined {
    const lines = (label.text ?? '').trim().split('\n').map(lineOfText);
    const ownLook = this.#lookOf(label, lines.length, setting);
    const look = this.#shrinksToFit && !setting.isSecret ? this.#fitted(ownLook, lines.join('\n')) : ownLook;
    if (look.style.size < SMALLEST || (look.style.alpha === 0 && !look.background)) return undefined;
    const item = { x, y, reach: { x: 0, y: 0 }, look, text: lines.join('\n') };
    const size = sizeOfLabel(item.text, look);
    item.reach = reachOfLabel(item, this.centerOf(item, size), size.height);
    return item;
  }

  /** The middle of a label's text. */
  centerOf({ x, y, look, text }: LabelItem, size = sizeOfLabel(text, look)): Point {
    const { placedAt, position, style, rotation } = look;
    if (placedAt) return placedAt;
    const center = { x, y };
    if (position) {
      const { angle, distance } = position;
      // To the side, and with several lines, a name grows away from its feature and not over it.
      const away = Math.sign(distance);
      center.x += Math.sin(angle) * (distance + away * Math.max(0, size.width / 2 - style.size));
      center.y -= Math.cos(angle) * (distance + (away * (size.height - style.size * LINE_HEIGHT)) / 2);
    }
    return keptInside(center, rotatedSize(size, rotation), this.#frame);
  }

  draw(pen: Pen, item: LabelItem): void {
    const { style, lineStep, rotation, background, position } = item.look;
    const size = sizeOfLabel(item.text, item.look);
    const { x, y } = this.centerOf(item, size);
    const feature = position && this.#marksFeatures ? item : undefined;
    if (background) {
      const [right, bottom] = [size.width / 2 + style.size / 4, size.height / 2];
      pen.beginGroup({ placement: { x, y, rotation } });
      pen.path(rectangle({ left: -right, top: -bottom, right, bottom }), background);
      pen.endGroup();
    }
    const lines = item.text.split('\n');
    const lineX = style.align ? (style.align === 'right' ? size.width : -size.width) / 2 : 0;
    const top = BASELINE * style.size - ((lines.length - 1) / 2) * lineStep;
    pen.text(
      lines.map((text, index) => ({ text, x: lineX, y: top + index * lineStep })),
      style,
      { x, y, rotation, feature },
    );
  }

  #fitted(look: LabelLook, text: string): LabelLook {
    const { width, height } = rotatedSize(sizeOfLabel(text, look), look.rotation);
    const factor = FITTED_SHARE * Math.min(this.#frame.width / width, this.#frame.height / height);
    if (!(factor < 1)) return look;
    return {
      ...look,
      style: { ...look.style, size: look.style.size * factor },
      lineStep: look.lineStep * factor,
    };
  }

  #lookOf(label: FeatureLabel, lines: number, { isSecret, owner }: LabelSetting): LabelLook {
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
      halo: back ? undefined : { color: haloColor(label, color), width: haloWidth(size) },
      bold: label.isBold || undefined,
      italic: label.isItalic || undefined,
      serif: SERIF.test(label.fontFace ?? '') || undefined,
      align: lines > 1 ? alignmentOf(label) : undefined,
    };
    return this.#sharedLook({
      style,
      lineStep: size * LINE_HEIGHT + gap,
      rotation: rotationOf(label.rotate),
      background: back && this.#theme.patch(rgbOf(back), alphaOf(back)),
      position: owner && this.#positionOf(owner.feature, owner.clearance),
      isSecret,
    });
  }

  #positionOf({ labelPosition = 180, labelDistance }: Feature, clearance: Point): NamePosition {
    // Classic saves have a distance of 0 unless it was changed, and a name on top of its marker could not be read.
    const distance = ((labelDistance || 50) / 100) * this.#frame.unit;
    return {
      angle: (rotationOf(directionInDegrees(labelPosition)) * Math.PI) / 180,
      distance: clamped(distance, -LARGEST, LARGEST, 0),
      clearance,
    };
  }
}
