import { detach } from '../../core/chunks.ts';
import type { Shape } from '../../map/schema/records.ts';
import { isFilled, isStroked, textureOf } from '../../map/things/outline.ts';
import type { Frame } from '../frame.ts';
import { brightness, css, INK, mix, WHITE } from '../look/colors.ts';
import { textureLook } from '../look/textures.ts';
import type { Drawn } from './svg-labels.ts';
import { number, paint, pair } from './svg-text.ts';

/** Draws shapes. A texture that fills one becomes a pattern, which is defined once. */
export class SvgShapes {
  readonly #frame: Frame;
  readonly #patterns = new Map<string, string>();

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  definitions(): string {
    const patterns = [...this.#patterns].map(([name, id]) => {
      const { color, pattern } = textureLook(name);
      const lines = `<path fill="none" stroke="${css(mix(color, brightness(color) < 0.3 ? WHITE : INK, 0.2))}" d="${pattern}"/>`;
      return `<pattern id="${id}" width="60" height="60" patternUnits="userSpaceOnUse"><rect x="-1" y="-1" width="62" height="62" fill="${css(color)}"/>${lines}</pattern>\n`;
    });
    return patterns.join('');
  }

  /** Gives nothing for a shape that lies outside the picture. */
  draw(shape: Shape): Drawn | undefined {
    const frame = this.#frame;
    const [low, high] = [
      { x: Infinity, y: Infinity },
      { x: -Infinity, y: -Infinity },
    ];
    const place = (x: number, y: number): string => {
      const point = frame.toPicture({ x, y });
      [low.x, low.y, high.x, high.y] = [
        Math.min(low.x, point.x),
        Math.min(low.y, point.y),
        Math.max(high.x, point.x),
        Math.max(high.y, point.y),
      ];
      return pair(point);
    };
    const close = shape.type === 'Polygon' ? 'Z' : '';
    let path = '';
    for (const { type, x, y, cx1, cy1, cx2, cy2 } of shape.points ?? []) {
      if (x === undefined || y === undefined) continue;
      if (path === '' || type === 'm') path += `${path && close}M${place(x, y)}`;
      else
        path +=
          type === 'c'
            ? `C${place(cx1 ?? x, cy1 ?? y)} ${place(cx2 ?? x, cy2 ?? y)} ${place(x, y)}`
            : `L${place(x, y)}`;
    }
    const width = Math.max(0, shape.strokeWidth ?? 0.05) * frame.unit;
    if (high.x < -width || high.y < -width || low.x > frame.width + width || low.y > frame.height + width)
      return undefined;
    const attributes = [this.#fill(shape), ...(isStroked(shape) ? lineOf(shape, width) : [])];
    if (shape.fillRule === 'EVEN_ODD') attributes.push('fill-rule="evenodd"');
    if ((shape.opacity ?? 1) < 1) attributes.push(`opacity="${number(shape.opacity ?? 1)}"`);
    return {
      svg: `<path ${attributes.join(' ')} d="${path}${close}"/>\n`,
      y: (low.y + high.y) / 2,
      reach: (high.y - low.y) / 2 + 2 * width + 1,
    };
  }

  #fill(shape: Shape): string {
    const texture = isFilled(shape) ? textureOf(shape.fillTexture) : undefined;
    if (texture === undefined) return paint('fill', shape.fillColor);
    const { color, pattern } = textureLook(texture);
    if (!pattern) return `fill="${css(color)}"`;
    if (!this.#patterns.has(texture))
      this.#patterns.set(detach(texture), `wxx-texture-${this.#patterns.size}`);
    return `fill="url(#${this.#patterns.get(texture)})"`;
  }
}

function lineOf(
  { strokeTexture, strokeColor, strokeType, lineCap, lineJoin }: Shape,
  width: number,
): string[] {
  const texture = textureOf(strokeTexture);
  const attributes = [
    texture ? `stroke="${css(textureLook(texture).color)}"` : paint('stroke', strokeColor),
    `stroke-width="${number(width)}"`,
  ];
  if (strokeType === 'DOTTED') attributes.push(`stroke-dasharray="0.1 ${number(2 * width)}"`);
  else if (lineCap === 'BUTT' || lineCap === 'SQUARE')
    attributes.push(`stroke-linecap="${lineCap.toLowerCase()}"`);
  if (strokeType === 'DASHED') attributes.push(`stroke-dasharray="${number(2.5 * width)}"`);
  if (lineJoin === 'MITER' || lineJoin === 'BEVEL')
    attributes.push(`stroke-linejoin="${lineJoin.toLowerCase()}"`);
  return attributes;
}
