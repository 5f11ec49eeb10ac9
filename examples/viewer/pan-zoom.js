const ZOOM_STEP = 1.4;
const PAN_STEP = 80;

/** Lets the pointer, the wheel and the keyboard move a picture within its viewport. */
export function panZoom(viewport, picture) {
  const view = { x: 0, y: 0, scale: 1 };

  function pan(dx, dy) {
    view.x += dx;
    view.y += dy;
    picture.style.transform = `translate(${view.x}px, ${view.y}px) scale(${view.scale})`;
  }

  function zoom(factor, x = viewport.clientWidth / 2, y = viewport.clientHeight / 2) {
    const change = Math.min(40, Math.max(0.01, view.scale * factor)) / view.scale;
    view.scale *= change;
    pan((x - view.x) * (1 - change), (y - view.y) * (1 - change));
  }

  function fit() {
    const { naturalWidth: width, naturalHeight: height } = picture;
    if (!width) return;
    view.scale = Math.min(2, viewport.clientWidth / width, viewport.clientHeight / height);
    view.x = (viewport.clientWidth - width * view.scale) / 2;
    view.y = (viewport.clientHeight - height * view.scale) / 2;
    pan(0, 0);
  }

  const zoomIn = () => zoom(ZOOM_STEP);
  const zoomOut = () => zoom(1 / ZOOM_STEP);
  const keys = {
    ArrowLeft: () => pan(PAN_STEP, 0),
    ArrowRight: () => pan(-PAN_STEP, 0),
    ArrowUp: () => pan(0, PAN_STEP),
    ArrowDown: () => pan(0, -PAN_STEP),
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    0: fit,
  };
  viewport.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return;
    event.preventDefault();
    keys[event.key]();
  });
  viewport.addEventListener('wheel', (event) => {
    event.preventDefault();
    const { left, top } = viewport.getBoundingClientRect();
    zoom(ZOOM_STEP ** (-event.deltaY / 150), event.clientX - left, event.clientY - top);
  });
  viewport.addEventListener('pointerdown', (event) => viewport.setPointerCapture(event.pointerId));
  viewport.addEventListener('pointermove', (event) => {
    if (event.isPrimary && viewport.hasPointerCapture(event.pointerId)) pan(event.movementX, event.movementY);
  });
  return { fit, zoomIn, zoomOut };
}
