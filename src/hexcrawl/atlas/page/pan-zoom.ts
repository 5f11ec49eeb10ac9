import type { Point } from '../../../map/schema/values.ts';

const ZOOM_STEP = 1.4;
/** A press that moves less than this is a click. */
const SLACK = 6;

/** Lets fingers, the mouse and the wheel move a picture within its viewport. */
export class PanZoom {
  readonly #viewport: HTMLElement;
  readonly #picture: SVGSVGElement;
  readonly #pointers = new Map<number, Point>();
  #x = 0;
  #y = 0;
  #scale = 1;
  #travelled = 0;

  /** `onClick` gets a point of the picture, in its own pixels. */
  constructor(viewport: HTMLElement, picture: SVGSVGElement, onClick: (point: Point) => void) {
    this.#viewport = viewport;
    this.#picture = picture;
    viewport.addEventListener('wheel', (event) => {
      event.preventDefault();
      this.#zoom(ZOOM_STEP ** (-event.deltaY / (event.deltaMode === 0 ? 150 : 4)), this.#within(event));
    });
    viewport.addEventListener('pointerdown', (event) => {
      viewport.setPointerCapture(event.pointerId);
      this.#travelled = this.#pointers.size > 0 ? SLACK : 0;
      this.#pointers.set(event.pointerId, this.#within(event));
    });
    viewport.addEventListener('pointermove', (event) => this.#drag(event));
    viewport.addEventListener('pointercancel', (event) => this.#pointers.delete(event.pointerId));
    viewport.addEventListener('pointerup', (event) => {
      const { x, y } = this.#within(event);
      if (this.#pointers.delete(event.pointerId) && this.#travelled < SLACK)
        onClick({ x: (x - this.#x) / this.#scale, y: (y - this.#y) / this.#scale });
    });
  }

  pan(dx: number, dy: number): void {
    this.#x += dx;
    this.#y += dy;
    this.#picture.style.transform = `translate(${this.#x}px, ${this.#y}px) scale(${this.#scale})`;
  }

  /** Zooms in, or with -1 out, about the middle. */
  step(direction: 1 | -1): void {
    this.#zoom(ZOOM_STEP ** direction, {
      x: this.#viewport.clientWidth / 2,
      y: this.#viewport.clientHeight / 2,
    });
  }

  fit(): void {
    const [width, height] = [this.#picture.width.baseVal.value, this.#picture.height.baseVal.value];
    this.#scale = Math.min(2, this.#viewport.clientWidth / width, this.#viewport.clientHeight / height);
    this.#center({ x: width / 2, y: height / 2 });
  }

  /** Brings a point of the picture into view. With `close`, it comes near enough to read. */
  show(point: Point, close: boolean): void {
    const [x, y] = [this.#x + point.x * this.#scale, this.#y + point.y * this.#scale];
    const seen = x > 0 && y > 0 && x < this.#viewport.clientWidth && y < this.#viewport.clientHeight;
    if (seen && !(close && this.#scale < 0.7)) return;
    if (close) this.#scale = Math.max(1, this.#scale);
    this.#center(point);
  }

  #center({ x, y }: Point): void {
    this.pan(
      this.#viewport.clientWidth / 2 - x * this.#scale - this.#x,
      this.#viewport.clientHeight / 2 - y * this.#scale - this.#y,
    );
  }

  #within({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.#viewport.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  #zoom(factor: number, { x, y }: Point): void {
    const change = Math.min(12, Math.max(0.002, this.#scale * factor)) / this.#scale;
    this.#scale *= change;
    this.pan((x - this.#x) * (1 - change), (y - this.#y) * (1 - change));
  }

  /** One pointer drags. With two, the one that rests is the pivot of a pinch. */
  #drag(event: PointerEvent): void {
    const [from, to] = [this.#pointers.get(event.pointerId), this.#within(event)];
    if (!from) return;
    const other = [...this.#pointers.values()].find((point) => point !== from);
    const apart = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
    this.#pointers.set(event.pointerId, to);
    this.#travelled += apart(from, to);
    if (other) this.#zoom(apart(to, other) / (apart(from, other) || 1), other);
    else this.pan(to.x - from.x, to.y - from.y);
  }
}
