/** In ink, each colour gets a number, and each number has its own dashes and its own hatching. */

import type { Rgb } from '../look/colors.ts';
import { TEXTURE_SIZE } from '../pen.ts';

/** Gives each thing the next number, from 0, when it is first asked about. */
export class Numbering<Key> {
  readonly #numbers = new Map<Key, number>();

  of(key: Key): number {
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.#numbers.size);
    return this.#numbers.get(key) as number;
  }
}

/** The first colour to use a glyph, texture or marker owns it, and needs no other mark to be told apart. */
export class MarkOwners {
  readonly #owners = new Map<string, Rgb>();

  /** Whether the mark belongs to this colour. */
  claim(mark: string, color: Rgb): boolean {
    if (!this.#owners.has(mark)) this.#owners.set(mark, color);
    return this.#owners.get(mark) === color;
  }
}

const DOT = 0.1;
const GAP = 2.5;
const MOST_DOTS = 4;
const DASH_LENGTHS = [4, 10, 1.8, 7, 14, 19];

/** Number 1 is dotted, and each other is a dash with some dots after it. There are 31, and then they repeat. */
export function dashesFor(number: number, width: number): number[] {
  const scaled = (lengths: number[]): number[] =>
    lengths.map((length) => Math.round(length * Math.max(1, width) * 100) / 100);
  const which = number % (1 + (MOST_DOTS + 1) * DASH_LENGTHS.length);
  if (which === 1) return scaled([DOT, GAP]);
  const dashed = Math.max(0, which - 1);
  const dots = Array.from({ length: dashed % (MOST_DOTS + 1) }, () => [DOT, GAP]);
  return scaled([DASH_LENGTHS[Math.floor(dashed / (MOST_DOTS + 1))] as number, GAP, ...dots.flat()]);
}

const SIDE = TEXTURE_SIZE;

/** Each gives one line of a hatching, at the offset `at` in a texture's square. A diagonal wraps round. */
const rising = (at: number): string => `M0 ${at}L${at} 0M${at} ${SIDE}L${SIDE} ${at}`;
const falling = (at: number): string => `M${at} 0L${SIDE} ${SIDE - at}M0 ${SIDE - at}L${at} ${SIDE}`;
const level = (at: number): string => `M0 ${at}H${SIDE}`;
const upright = (at: number): string => `M${at} 0V${SIDE}`;

const HATCHINGS = [[rising], [falling], [level], [upright], [rising, falling], [level, upright]];
const SPACINGS = [12, 6, 20, 4, 30];

/** The lines of a texture. There are 30, and then they repeat. */
export function hatchingFor(number: number): string {
  const directions = HATCHINGS[number % HATCHINGS.length] ?? [];
  const spacing = SPACINGS[Math.floor(number / HATCHINGS.length) % SPACINGS.length] as number;
  const places = Array.from({ length: SIDE / spacing }, (_, index) => (index + 0.5) * spacing);
  return directions.flatMap((direction) => places.map(direction)).join('');
}
