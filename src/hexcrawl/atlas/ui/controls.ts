/** Moves a camera by mouse, fingers, keys and buttons. */
import type { Point } from '../../../map/schema/values.ts';
import type { Cell } from '../../../map/space/geometry.ts';
import type { Camera } from './camera.ts';
import { element } from './elements.ts';

const ZOOM_STEP = 1.4;
/** How far a wheel turns for one step of zoom. */
const WHEEL_STEP = { pixels: 150, lines: 4 };
/** Pixels that an arrow key pans. */
const PAN_STEP = 80;
/** A press that travels fewer pixels than this is a click. */
const DRAG_THRESHOLD = 6;

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** A tool that paints the cells that the pointer is dragged over. */
export interface Painter {
  paint(from: Cell, to: Cell): void;
  endStroke(): void;
  /** Takes back the stroke, which turned out to be the start of another gesture. */
  cancelStroke(): void;
}

export interface PointerHandlers {
  onClick?(cell: Cell): void;
  onHover?(cell: Cell | undefined): void;
  /** If this gives a painter, the main button paints. Other buttons, and two fingers, still move the map. */
  painter?(): Painter | undefined;
}

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export function watchPointers(viewport: HTMLElement, camera: Camera, handlers: PointerHandlers = {}): void {
  const pointers = new Map<number, Point>();
  /** A `press` becomes a click, or one of the other two once it has travelled. */
  let gesture: 'press' | 'move' | 'stroke' = 'move';
  let pressedAt: Point = { x: 0, y: 0 };
  let painter: Painter | undefined;

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = viewport.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function paint(from: Point, to: Point): void {
    gesture = 'stroke';
    painter?.paint(camera.cellAt(from), camera.cellAt(to));
  }

  function cancelGesture(): void {
    if (gesture === 'stroke') painter?.cancelStroke();
    gesture = 'move';
  }

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    const step = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? WHEEL_STEP.pixels : WHEEL_STEP.lines;
    camera.zoomBy(ZOOM_STEP ** (-event.deltaY / step), pointOf(event));
  }

  viewport.addEventListener('wheel', onWheel, { passive: false });
  viewport.oncontextmenu = (event) => event.preventDefault();
  viewport.onpointerleave = () => handlers.onHover?.(undefined);

  viewport.onpointerdown = (event) => {
    cancelGesture();
    pressedAt = pointOf(event);
    viewport.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pressedAt);
    if (pointers.size > 1 || event.button !== 0) return;
    gesture = 'press';
    painter = handlers.painter?.();
    // A finger paints only once it moves or lifts, because it may be the first finger of a pinch.
    if (painter && event.pointerType !== 'touch') paint(pressedAt, pressedAt);
  };

  viewport.onpointermove = (event) => {
    const to = pointOf(event);
    handlers.onHover?.(camera.cellAt(to));
    const from = pointers.get(event.pointerId);
    if (!from || (gesture === 'press' && distance(pressedAt, to) < DRAG_THRESHOLD)) return;
    const otherFinger = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    pointers.set(event.pointerId, to);
    if (gesture === 'press') gesture = painter ? 'stroke' : 'move';
    if (gesture === 'stroke') paint(from, to);
    else if (otherFinger)
      camera.zoomBy(distance(to, otherFinger) / (distance(from, otherFinger) || 1), otherFinger);
    else camera.pan(to.x - from.x, to.y - from.y);
  };

  viewport.onpointerup = (event) => {
    if (!pointers.delete(event.pointerId)) return;
    if (gesture === 'press' && painter) paint(pressedAt, pressedAt);
    if (gesture === 'press') handlers.onClick?.(camera.cellAt(pressedAt));
    if (gesture === 'stroke') painter?.endStroke();
    gesture = 'move';
  };

  viewport.onpointercancel = (event) => {
    pointers.delete(event.pointerId);
    cancelGesture();
  };
}

/** A chosen cell that the arrow keys move. */
export interface Cursor {
  current(): Cell | undefined;
  moveTo(cell: Cell): void;
}

/** Plus and minus zoom, and zero fits. Arrows move the cursor; with Shift, or without a cursor, they pan. */
export function watchKeys(viewport: HTMLElement, camera: Camera, cursor?: Cursor): void {
  function onArrow({ x, y }: Point, shiftKey: boolean): void {
    if (shiftKey || !cursor) {
      camera.pan(-x * PAN_STEP, -y * PAN_STEP);
      return;
    }
    const from = cursor.current();
    const to = from ? { column: from.column + x, row: from.row + y } : camera.cellAt(camera.middle);
    if (!camera.frame.shows(to.column, to.row)) return;
    cursor.moveTo(to);
    camera.bringIntoView(to);
  }

  viewport.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const arrow = ARROWS[key];
    if (arrow) onArrow(arrow, event.shiftKey);
    else if (key === '+' || key === '=') camera.zoomBy(ZOOM_STEP);
    else if (key === '-') camera.zoomBy(1 / ZOOM_STEP);
    else if (key === '0') camera.fit();
    else return;
    event.preventDefault();
  });
}

export function zoomButtons(camera: Camera): HTMLElement {
  const button = (text: string, ariaLabel: string, onclick: () => void): HTMLElement =>
    element('button', { type: 'button', ariaLabel, onclick }, text);
  return element(
    'div',
    { className: 'joined' },
    button('+', 'Zoom in', () => camera.zoomBy(ZOOM_STEP)),
    button('−', 'Zoom out', () => camera.zoomBy(1 / ZOOM_STEP)),
    button('Fit', 'Fit', () => camera.fit()),
  );
}
