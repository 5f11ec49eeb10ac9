import { detach } from '../../core/chunks.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Box, Pen, Steps } from '../pen.ts';

/** A thing that waits to be drawn, at its centre. */
export interface Item<Look> extends Point {
  /** How far to the sides, and how far up and down, it may leave a mark. */
  reach: Point;
  /** All that it has in common with others of its kind. */
  look: Look;
  /** What is its own: a label's words, or a shape's path. */
  text: string;
}

const NUMBERS_EACH = 4;
const ITEMS_IN_A_STEP = 256;

/** Things of one kind, in the order that they came. There may be hundreds of thousands, so none is kept as an object. */
export class ItemList<Look> {
  readonly #draw: (pen: Pen, item: Item<Look>, view: Box) => void;
  readonly #numbers: number[] = [];
  readonly #looks: Look[] = [];
  readonly #texts: string[] = [];

  constructor(draw: (pen: Pen, item: Item<Look>, view: Box) => void) {
    this.#draw = draw;
  }

  get isEmpty(): boolean {
    return this.#looks.length === 0;
  }

  add(item: Item<Look> | undefined): void {
    if (!item) return;
    this.#numbers.push(item.x, item.y, item.reach.x, item.reach.y);
    this.#looks.push(item.look);
    this.#texts.push(item.text && detach(item.text));
  }

  /** Draws those that may show in a view. */
  *draw(pen: Pen, view: Box): Steps {
    const numbers = this.#numbers;
    for (let index = 0; index < this.#looks.length; index++) {
      if (index % ITEMS_IN_A_STEP === 0) yield;
      const at = NUMBERS_EACH * index;
      const x = numbers[at] as number;
      const y = numbers[at + 1] as number;
      const across = numbers[at + 2] as number;
      const down = numbers[at + 3] as number;
      if (y + down < view.top || y - down > view.bottom || x + across < view.left || x - across > view.right)
        continue;
      const [look, text] = [this.#looks[index] as Look, this.#texts[index] as string];
      this.#draw(pen, { x, y, reach: { x: across, y: down }, look, text }, view);
    }
  }
}
