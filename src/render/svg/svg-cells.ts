import type { Point } from '../../map/schema/values.ts';
import type { Cell, Orientation } from '../../map/space/geometry.ts';
import type { Band, Frame } from '../frame.ts';
import { brightness, css, INK, mix, type Rgb, WHITE } from '../look/colors.ts';
import type { Glyph } from '../look/glyphs.ts';
import type { TerrainLook } from '../look/terrain-look.ts';
import { number, pair, svgText } from './svg-text.ts';

/** From the centre. A filled cell is a little too large, which hides the seams that smoothing leaves. */
const FILLS: Record<Orientation, string> = {
  COLUMNS: 'm-30.6 0l15.3-26.5h30.6l15.3 26.5-15.3 26.5h-30.6z',
  ROWS: 'm0-30.6l26.5 15.3v30.6l-26.5 15.3-26.5-15.3v-30.6z',
  SQUARE: 'm-30.5-30.5h61v61h-61z',
};

const EDGES: Record<Orientation, string> = {
  COLUMNS: 'm-30 0l15-26h30l15 26-15 26h-30z',
  ROWS: 'm0-30l26 15v30l-26 15-26-15v-30z',
  SQUARE: 'm-30-30h60v60h-60z',
};

/** Gathers cells into one path for each colour, which a browser draws far faster than an element for each. */
export class CellBatch {
  size = 0;
  readonly #fill: string;
  readonly #outline: Glyph;
  readonly #cells = new Map<TerrainLook['glyph'], Map<Rgb, string[]>>();

  constructor(orientation: Orientation) {
    this.#fill = FILLS[orientation];
    this.#outline = [{ path: EDGES[orientation], tone: 0.14 }];
  }

  add(center: Point, color: Rgb, glyph: TerrainLook['glyph']): void {
    const colors = this.#cells.get(glyph) ?? new Map<Rgb, string[]>();
    this.#cells.set(glyph, colors);
    const start = `M${pair(center)}`;
    if (!colors.get(color)?.push(start)) colors.set(color, [start]);
    this.size++;
  }

  fills(): string {
    return this.#each(
      (_, color, starts) => `<path fill="${css(color)}" d="${starts.join(this.#fill)}${this.#fill}"/>\n`,
    );
  }

  glyphs(): string {
    return this.#each((glyph, ground, starts) => {
      const paths = glyph.map(({ path, tone, filled, color }) => {
        const ink = css(
          color ?? mix(ground, tone < 0 || brightness(ground) < 0.25 ? WHITE : INK, Math.abs(tone)),
        );
        return `<path ${filled ? `fill="${ink}"` : `fill="none" stroke="${ink}" stroke-width="1.4"`} d="${starts.join(path)}${path}"/>\n`;
      });
      return paths.join('');
    });
  }

  #each(draw: (glyph: Glyph, color: Rgb, starts: string[]) => string): string {
    let text = '';
    for (const [glyph, colors] of this.#cells) {
      for (const [color, starts] of colors)
        text += draw(glyph === 'outline' ? this.#outline : (glyph ?? []), color, starts);
    }
    return text;
  }
}

function* columnsOf(
  frame: Frame,
  band: Band | undefined,
  draw: (center: Point, column: number, row: number) => string,
): Generator<string> {
  const [from, to] = frame.rowsIn(band);
  for (let column = frame.column; column < frame.column + frame.columns; column++) {
    let text = '';
    for (let row = from; row < to; row++) text += draw(frame.centerOf(column, row), column, row);
    yield text;
  }
}

export function* gridLines(frame: Frame, band?: Band): Generator<string> {
  const edges = EDGES[frame.geometry.orientation];
  yield `<g fill="none" stroke="${css(INK)}" stroke-width="0.8" opacity="0.3">\n`;
  for (const path of columnsOf(frame, band, (center) => `M${pair(center)}${edges}`))
    yield `<path d="${path}"/>\n`;
  yield '</g>\n';
}

/** Small text in each cell, at its top or at its bottom. */
export function* cellTexts(
  frame: Frame,
  band: Band | undefined,
  atTop: boolean,
  textOf: (cell: Cell) => string,
): Generator<string> {
  const edge = { COLUMNS: 23, ROWS: 19, SQUARE: 27 }[frame.geometry.orientation];
  const paint = `fill="${css(INK)}" stroke="#fff" stroke-opacity="0.55" stroke-width="1.6" paint-order="stroke"`;
  yield `<g font-size="7.5" text-anchor="middle" ${paint}>\n`;
  yield* columnsOf(
    frame,
    band,
    ({ x, y }, column, row) =>
      `<text x="${number(x)}" y="${number(atTop ? y - edge + 5.5 : y + edge)}">${svgText(textOf({ column, row }))}</text>`,
  );
  yield '</g>\n';
}
