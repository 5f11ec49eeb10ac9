import type { RecordOf } from '../map/schema/records.ts';
import type { Color } from '../map/schema/values.ts';
import type { Frame } from './frame.ts';
import { css, rgbOf } from './palette.ts';
import { number, pair, UNIT } from './svg-text.ts';

function paint(property: 'fill' | 'stroke', color: Color | null | undefined): string {
  if (!color) return `${property}="none"`;
  return `${property}="${css(rgbOf(color))}"${color.a < 1 ? ` ${property}-opacity="${number(color.a)}"` : ''}`;
}

export function drawShape(shape: RecordOf<'shape'>, frame: Frame): string {
  const place = (x = 0, y = 0): string => pair(frame.toPicture({ x, y }));
  const close = shape.type === 'Polygon' ? 'Z' : '';
  const steps = (shape.points ?? []).map(({ type, x, y, cx1 = x, cy1 = y, cx2 = x, cy2 = y }, index) => {
    if (index === 0 || type === 'm') return `${index === 0 ? '' : close}M${place(x, y)}`;
    return type === 'c' ? `C${place(cx1, cy1)} ${place(cx2, cy2)} ${place(x, y)}` : `L${place(x, y)}`;
  });
  if (steps.length === 0) return '';
  const width = Math.max(0, shape.strokeWidth ?? 0.05) * UNIT;
  const attributes = [
    paint('fill', shape.fillColor),
    paint('stroke', shape.strokeColor),
    `stroke-width="${number(width)}"`,
  ];
  if (shape.strokeType === 'DOTTED') attributes.push(`stroke-dasharray="0.1 ${number(2 * width)}"`);
  else if (shape.lineCap === 'BUTT' || shape.lineCap === 'SQUARE')
    attributes.push(`stroke-linecap="${shape.lineCap.toLowerCase()}"`);
  if (shape.strokeType === 'DASHED') attributes.push(`stroke-dasharray="${number(2.5 * width)}"`);
  if (shape.lineJoin === 'MITER' || shape.lineJoin === 'BEVEL')
    attributes.push(`stroke-linejoin="${shape.lineJoin.toLowerCase()}"`);
  if (shape.fillRule === 'EVEN_ODD') attributes.push('fill-rule="evenodd"');
  if ((shape.opacity ?? 1) < 1) attributes.push(`opacity="${number(shape.opacity ?? 1)}"`);
  return `<path ${attributes.join(' ')} d="${steps.join('')}${close}"/>\n`;
}
