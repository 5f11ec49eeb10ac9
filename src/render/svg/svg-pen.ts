import { rounded } from '../../map/schema/numbers.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Recorder } from '../drawing/terrain.ts';
import { css, type Rgb } from '../look/colors.ts';
import { formatNumber, formatPoint, rectangle, repeated } from '../path-data.ts';
import {
  type Figure,
  type Group,
  type LabelPlacement,
  type Pen,
  type Placement,
  SANS_FONTS,
  SERIF_FONTS,
  type Style,
  TEXTURE_SIZE,
  type TextLine,
  type TextStyle,
} from '../pen.ts';
import { directionOf } from '../text.ts';
import { svgText } from './svg-text.ts';

/** Attributes for the root element, which give the defaults of `Style` and `TextStyle`. */
export const SVG_DEFAULTS = `font-family="${SANS_FONTS}" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round"`;

const opacityAttribute = (name: string, alpha = 1): string =>
  alpha < 1 ? ` ${name}="${formatNumber(alpha)}"` : '';

function paintOf(property: 'fill' | 'stroke', color: Rgb, alpha: number | undefined): string {
  return `${property}="${css(color)}"${opacityAttribute(`${property}-opacity`, alpha)}`;
}

function transformOf(placement: Placement): string {
  const { rotation, scale } = placement;
  const turned = rotation ? ` rotate(${formatNumber(rotation)})` : '';
  const scaled = scale ? ` scale(${rounded(scale.x, 4)} ${rounded(scale.y, 4)})` : '';
  return `transform="translate(${formatPoint(placement)})${turned}${scaled}"`;
}

function strokeOf({ stroke, strokeAlpha, width = 1, cap, join, dash }: Style): string {
  if (stroke === undefined) return '';
  let attributes = ` ${paintOf('stroke', stroke, strokeAlpha)} stroke-width="${formatNumber(width)}"`;
  if (cap) attributes += ` stroke-linecap="${cap}"`;
  if (join) attributes += ` stroke-linejoin="${join}"`;
  if (dash) attributes += ` stroke-dasharray="${dash.map(formatNumber).join(' ')}"`;
  return attributes;
}

function fontOf(
  { size, color, alpha = 1, halo, bold, italic, serif, align }: TextStyle,
  isRtl: boolean,
): string {
  let attributes = `font-size="${formatNumber(size)}" ${paintOf('fill', color, alpha)}`;
  if (halo) {
    const paint = paintOf('stroke', halo.color, alpha * (halo.alpha ?? 1));
    attributes += ` ${paint} stroke-width="${formatNumber(halo.width)}" paint-order="stroke"`;
  }
  if (bold) attributes += ' font-weight="bold"';
  if (italic) attributes += ' font-style="italic"';
  if (isRtl) attributes += ' direction="rtl"';
  if (align) attributes += ` text-anchor="${(align === 'left') === isRtl ? 'end' : 'start'}"`;
  if (serif) attributes += ` font-family="${SERIF_FONTS}, serif"`;
  return attributes;
}

function elementsOf(tag: 'text' | 'tspan', lines: readonly TextLine[]): string {
  return lines
    .map(
      ({ x, y, text }) => `<${tag} x="${formatNumber(x)}" y="${formatNumber(y)}">${svgText(text)}</${tag}>`,
    )
    .join('');
}

/** Writes a drawing as SVG elements. Figures, textures and clips are defined once, at the end. */
export class SvgPen implements Pen, Recorder {
  #text = '';
  #recordings = 0;
  /** The id of each definition. The key is its element, with the placeholder `ID` for the id. */
  readonly #definitions = new Map<string, string>();
  readonly #figures = new Map<Figure, string>();

  /** Gives what has been written since the last time. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }

  *definitions(): Iterable<string> {
    yield '<defs>\n';
    for (const [element, id] of this.#definitions) yield `${element.replace('ID', id)}\n`;
    yield '</defs>\n';
  }

  path(path: string, style: Style): void {
    this.#text += `${this.#pathElement(path, style)}\n`;
  }

  stamp(path: string, points: readonly Point[], style: Style): void {
    // A browser draws one long path far faster than an element for each point.
    this.path(repeated(path, points), style);
  }

  figure(figure: Figure, placement: Placement): void {
    let id = this.#figures.get(figure);
    if (id === undefined) {
      const title = figure.title === undefined ? '' : `<title>${svgText(figure.title)}</title>`;
      const parts = figure.parts.map(({ path, style }) => this.#pathElement(path, style));
      id = this.#define('marker', `<g id="ID">${title}${parts.join('')}</g>`);
      this.#figures.set(figure, id);
    }
    this.#text += `<use href="#${id}" ${transformOf(placement)}/>\n`;
  }

  text(lines: readonly TextLine[], style: TextStyle, placement?: LabelPlacement): void {
    const font = fontOf(style, directionOf(lines) === 'rtl');
    const anchor = placement?.feature ? ` data-anchor="${formatPoint(placement.feature)}"` : '';
    this.#text += placement
      ? `<text ${transformOf(placement)} ${font}${anchor}>${elementsOf('tspan', lines)}</text>\n`
      : `<g ${font}>${elementsOf('text', lines)}</g>\n`;
  }

  record(draw: (pen: Pen) => void): () => void {
    const id = `wxx-tiles-${this.#recordings++}`;
    this.#text += `<defs><g id="${id}">\n`;
    draw(this);
    this.#text += '</g></defs>\n';
    return this.#showLater(id);
  }

  recordOutline(path: string): (style: Style) => void {
    const id = `wxx-tiles-${this.#recordings++}`;
    this.#text += `<defs><path id="${id}" d="${path}"/></defs>\n`;
    return this.#showLater(id);
  }

  /** Embeds a PNG, stretched from the origin to a size. Other pens cannot do this. */
  pixels(base64: string, { width, height }: { width: number; height: number }): void {
    this.#text += `<image width="${width}" height="${height}" preserveAspectRatio="none" image-rendering="pixelated" href="data:image/png;base64,${base64}"/>\n`;
  }

  beginGroup({ opacity, clip, placement, layer, hidden }: Group): void {
    let attributes = opacityAttribute('opacity', opacity);
    if (placement) attributes += ` ${transformOf(placement)}`;
    if (clip) {
      const id = this.#define('clip', `<clipPath id="ID"><path d="${rectangle(clip)}"/></clipPath>`);
      attributes += ` clip-path="url(#${id})"`;
    }
    if (layer !== undefined) attributes += ` data-layer="${svgText(layer)}"`;
    if (hidden) attributes += ' display="none"';
    this.#text += `<g${attributes}>`;
  }

  endGroup(): void {
    this.#text += '</g>\n';
  }

  #showLater(id: string): (style?: Style) => void {
    return (style) => {
      this.#text += `<use href="#${id}"${style ? ` ${this.#fillOf(style)}` : ''}/>`;
    };
  }

  #pathElement(path: string, style: Style): string {
    const rule = style.evenOdd ? ' fill-rule="evenodd"' : '';
    return `<path ${this.#fillOf(style)}${rule}${strokeOf(style)} d="${path}"/>`;
  }

  #fillOf({ fill, fillAlpha, texture }: Style): string {
    if (!texture) return fill === undefined ? 'fill="none"' : paintOf('fill', fill, fillAlpha);
    const tile = { left: 0, top: 0, right: TEXTURE_SIZE, bottom: TEXTURE_SIZE };
    const beyond = { left: -1, top: -1, right: tile.right + 1, bottom: tile.bottom + 1 };
    const ground = fill === undefined ? '' : this.#pathElement(rectangle(beyond), { fill });
    const lines = this.#pathElement(texture.path, { stroke: texture.color, width: texture.width });
    const size = `width="${tile.right}" height="${tile.bottom}" patternUnits="userSpaceOnUse"`;
    const id = this.#define('texture', `<pattern id="ID" ${size}>${ground}${lines}</pattern>`);
    return `fill="url(#${id})"${opacityAttribute('fill-opacity', fillAlpha)}`;
  }

  #define(kind: string, element: string): string {
    const id = this.#definitions.get(element) ?? `wxx-${kind}-${this.#definitions.size}`;
    this.#definitions.set(element, id);
    return id;
  }
}
