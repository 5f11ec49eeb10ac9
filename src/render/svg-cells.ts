import type { Point } from '../map/schema/values.ts';
import type { Orientation } from '../map/space/geometry.ts';
import type { Frame } from './frame.ts';
import { GLYPHS, type GlyphName, type Stroke } from './glyphs.ts';
import { brightness, css, INK, mix, type Rgb, WHITE } from './palette.ts';
import { number, pair } from './svg-text.ts';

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
  readonly #outline: Stroke;
  readonly #cells = new Map<string, { color: Rgb; glyph: GlyphName | undefined; starts: string[] }>();

  constructor(orientation: Orientation) {
    this.#fill = FILLS[orientation];
    this.#outline = { path: EDGES[orientation], tone: 0.14 };
  }

  add(center: Point, color: Rgb, glyph: GlyphName | undefined): void {
    const key = `${color}${glyph}`;
    const cells = this.#cells.get(key) ?? { color, glyph, starts: [] };
    this.#cells.set(key, cells);
    cells.starts.push(`M${pair(center)}`);
    this.size++;
  }

  fills(): string {
    const paths = [...this.#cells.values()].map(
      ({ color, starts }) => `<path fill="${css(color)}" d="${starts.join(this.#fill)}${this.#fill}"/>\n`,
    );
    return paths.join('');
  }

  glyphs(): string {
    const paths = [...this.#cells.values()].flatMap(({ color, glyph, starts }) =>
      (glyph === 'outline' ? [this.#outline] : glyph ? GLYPHS[glyph] : []).map(
        ({ path, tone, filled }: Stroke) => {
          const ink = css(mix(color, tone < 0 || brightness(color) < 0.25 ? WHITE : INK, Math.abs(tone)));
          const paint = filled ? `fill="${ink}"` : `fill="none" stroke="${ink}" stroke-width="1.4"`;
          return `<path ${paint} d="${starts.join(path)}${path}"/>\n`;
        },
      ),
    );
    return paths.join('');
  }
}

function* columnsOf(
  frame: Frame,
  draw: (center: Point, column: number, row: number) => string,
): Generator<string> {
  for (let column = frame.column; column < frame.column + frame.columns; column++) {
    let text = '';
    for (let row = frame.row; row < frame.row + frame.rows; row++)
      text += draw(frame.centerOf(column, row), column, row);
    yield text;
  }
}

export function* gridLines(frame: Frame): Generator<string> {
  const edges = EDGES[frame.geometry.orientation];
  yield `<g fill="none" stroke="${css(INK)}" stroke-width="0.8" opacity="0.3">\n`;
  for (const path of columnsOf(frame, (center) => `M${pair(center)}${edges}`)) yield `<path d="${path}"/>\n`;
  yield '</g>\n';
}

/** `column,row` from 0, as the commands take them. */
export function* coordinates(frame: Frame): Generator<string> {
  const paint = `fill="${css(INK)}" stroke="#fff" stroke-opacity="0.55" stroke-width="2" paint-order="stroke"`;
  yield `<g font-family="sans-serif" font-size="8" text-anchor="middle" ${paint}>\n`;
  yield* columnsOf(
    frame,
    ({ x, y }, column, row) => `<text x="${number(x)}" y="${number(y - 16)}">${column},${row}</text>`,
  );
  yield '</g>\n';
}
