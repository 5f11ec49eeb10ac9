import { detach } from '../../core/chunks.ts';
import { plainName } from '../../map/schema/names.ts';
import { rounded } from '../../map/schema/numbers.ts';
import type { Feature, Note } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Frame } from '../frame.ts';
import { brightness, css, INK, PAPER, rgbOf } from '../look/colors.ts';
import { type Marker, markerOf } from '../look/markers.ts';
import type { Drawn } from './svg-labels.ts';
import { number, pair, svgText } from './svg-text.ts';

/** Draws features. Each type is defined once, and used wherever it stands. */
export class SvgMarkers {
  readonly #frame: Frame;
  readonly #known = new Map<string, (Marker & { id: string }) | undefined>();

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  definitions(): string {
    return [...this.#known]
      .map(([type, marker]) =>
        marker ? `<g id="${marker.id}"><title>${svgText(plainName(type))}</title>${marker.svg}</g>\n` : '',
      )
      .join('');
  }

  /** Gives nothing for scenery. */
  draw(feature: Feature, center: Point): Drawn | undefined {
    const { type = '', scale = -1, scaleHt = -1, rotate, color, ringColor } = feature;
    if (!this.#known.has(type)) {
      const found = markerOf(type);
      this.#known.set(detach(type), found && { ...found, id: `wxx-marker-${this.#known.size}` });
    }
    const marker = this.#known.get(type);
    if (!marker) return undefined;
    const width = scale > 0 ? scale : scaleHt > 0 ? (scaleHt * marker.width) / marker.height : marker.width;
    const height = scaleHt > 0 ? scaleHt : (width * marker.height) / marker.width;
    const factor = (size: number, flipped: boolean | undefined): number =>
      rounded(Math.min(1e6, (size * this.#frame.unit) / 1e4) * (flipped ? -1 : 1), 3);
    const turn = rotate ? ` rotate(${number(rotate)})` : '';
    let attributes = `transform="translate(${pair(center)})${turn} scale(${factor(width, feature.isFlipHorizontal)} ${factor(height, feature.isFlipVertical)})"`;
    if (color || marker.color) attributes += ` color="${color ? css(rgbOf(color)) : marker.color}"`;
    if (marker.onDisc && color && brightness(rgbOf(color)) > 0.7) attributes += ` fill="${css(INK)}"`;
    if (marker.onDisc && ringColor) attributes += ` stroke="${css(rgbOf(ringColor))}" stroke-width="2.6"`;
    return {
      svg: `<use href="#${marker.id}" ${attributes}/>\n`,
      y: center.y,
      reach: (Math.max(width, height) * this.#frame.unit) / 100,
    };
  }
}

/** What the markers inherit. */
export const MARKER_GROUP = `<g color="${css(INK)}" fill="${css(PAPER)}" stroke="${css(INK)}" stroke-width="1.1">\n`;

/** The small tag by which the application shows that there is a note. */
export function drawNoteMark({ color }: Note, center: Point): Drawn {
  return {
    svg: `<path fill="${color ? css(rgbOf(color)) : '#ff0'}" stroke-width="0.6" d="M${pair(center)}m10-19h5l2 2v6h-7z"/>\n`,
    y: center.y,
    reach: 20,
  };
}
