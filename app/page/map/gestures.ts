import type { Point } from 'wxx-streams';
import type { Camera } from './camera.ts';

export const ZOOM_STEP = 1.4;
/** A press that travels fewer pixels than this is a click. */
const CLICK_SLACK = 6;
/** How far a wheel turns for one step, in pixels and in lines. */
const WHEEL_STEP = { pixels: 150, lines: 4 };

export interface GestureHandlers {
  /** Whether the main button paints. Other buttons, and two fingers, always move the map. */
  isPainting(): boolean;
  hover(point: Point | undefined): void;
  click(point: Point): void;
  paint(from: Point, to: Point): void;
  endStroke(): void;
  dropStroke(): void;
}

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Follows the mouse, the wheel and fingers over the map. */
export function watchGestures(viewport: HTMLElement, camera: Camera, handlers: GestureHandlers): void {
  const pointers = new Map<number, Point>();
  let gesture: 'press' | 'move' | 'stroke' = 'move';
  let travelled = 0;

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = viewport.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    const step = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? WHEEL_STEP.pixels : WHEEL_STEP.lines;
    camera.zoomBy(ZOOM_STEP ** (-event.deltaY / step), pointOf(event));
  }

  viewport.addEventListener('wheel', onWheel, { passive: false });
  viewport.oncontextmenu = (event) => event.preventDefault();
  viewport.onpointerleave = () => handlers.hover(undefined);

  viewport.onpointerdown = (event) => {
    const point = pointOf(event);
    viewport.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, point);
    travelled = 0;
    // The first finger of a pinch was not meant to paint.
    if (gesture === 'stroke') handlers.dropStroke();
    if (pointers.size > 1 || event.button !== 0) gesture = 'move';
    else gesture = handlers.isPainting() ? 'stroke' : 'press';
    if (gesture === 'stroke') handlers.paint(point, point);
  };

  viewport.onpointermove = (event) => {
    const [from, to] = [pointers.get(event.pointerId), pointOf(event)];
    handlers.hover(to);
    if (!from) return;
    const pivot = [...pointers.values()].find((point) => point !== from);
    pointers.set(event.pointerId, to);
    travelled += distance(from, to);
    if (gesture === 'press' && travelled >= CLICK_SLACK) gesture = 'move';
    if (gesture === 'stroke') handlers.paint(from, to);
    else if (pivot) camera.zoomBy(distance(to, pivot) / (distance(from, pivot) || 1), pivot);
    else if (gesture === 'move') camera.pan(to.x - from.x, to.y - from.y);
  };

  viewport.onpointerup = (event) => {
    if (!pointers.delete(event.pointerId)) return;
    if (gesture === 'press') handlers.click(pointOf(event));
    if (gesture === 'stroke') handlers.endStroke();
    gesture = 'move';
  };

  viewport.onpointercancel = (event) => {
    pointers.delete(event.pointerId);
    if (gesture === 'stroke') handlers.dropStroke();
    gesture = 'move';
  };
}
