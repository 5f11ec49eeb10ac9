// Finds what text a PNG or a PDF holds, by watching its canvas.
import { fullPngRenderer } from '../../../src/render/png/banded-png.ts';
import { pdfRenderer } from '../../../src/render/print/pdf.ts';
import { loadCanvas } from '../../../streams/node/skia-canvas.ts';
import { Stage } from '../../../streams/plumbing/stage.ts';
import { bytes, listening } from '../../helpers.js';

/** Lists each line that is written on a surface, with its size and its box in points or pixels. */
function watch(surface, page, lines) {
  const { context } = surface;
  for (const method of ['fillText', 'strokeText']) {
    const write = context[method].bind(context);
    context[method] = (text, x, y) => {
      const { a, b, c, d, e, f } = context.getTransform();
      const size = Number(/([\d.]+)px/.exec(context.font)[1]);
      const { width } = context.measureText(text);
      const start = x - width * { left: 0, center: 0.5, right: 1 }[context.textAlign];
      const corners = [start, start + width].flatMap((u) =>
        [y - 0.75 * size, y + 0.2 * size].map((v) => [a * u + c * v + e, b * u + d * v + f]),
      );
      const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
      const box = {
        left: Math.min(...xs),
        top: Math.min(...ys),
        right: Math.max(...xs),
        bottom: Math.max(...ys),
      };
      lines.push({ text, method, page, size: size * Math.hypot(c, d), direction: context.direction, ...box });
      write(text, x, y);
    };
  }
  return surface;
}

export async function textOfPdf(records, options) {
  const [host, lines, pages, heard] = [loadCanvas(), [], [], listening(options)];
  function createPdf(title) {
    const file = host.createPdf(title);
    return { ...file, addPage: (size) => watch(file.addPage(size), pages.push(size) - 1, lines) };
  }
  await bytes(records, new Stage(pdfRenderer(heard, () => ({ ...host, createPdf }))));
  return { lines, pages, warnings: heard.warnings };
}

/** The picture is one band of a tiny bitmap, so no time goes into pixels that nobody reads. */
export async function textOfPng(records, options) {
  const [host, lines, heard] = [loadCanvas(), [], listening(options)];
  const createBitmap = (size) =>
    watch(host.createBitmap(size.width > 99 ? { width: 1, height: 1 } : size), 0, lines);
  const createDeflater = () => ({ push: () => [], end: () => [] });
  const oneBand = { bandPixels: 2 ** 26, widestPiece: 8192 };
  await bytes(
    records,
    new Stage(fullPngRenderer(heard, () => ({ ...host, createBitmap, createDeflater }), oneBand)),
  );
  return { lines: lines.filter(({ method }) => method === 'fillText'), warnings: heard.warnings };
}

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The pairs of lines that cover each other. */
export function collisions(lines) {
  return lines.flatMap((a, index) =>
    lines
      .slice(0, index)
      .filter((b) => a.page === b.page && overlap(a, b))
      .map((b) => [a.text, b.text]),
  );
}
