/** A label or a shape carries its own look, which the application copies from a style when the thing is made. */

import { isAlike } from '../core/alike.ts';
import { nearest } from '../core/nearest.ts';
import { quote } from '../core/wording.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { FeatureLabel, LabelStyle, MapRecord, ShapeStyle } from '../map/schema/records.ts';
import { attributesOf, type Fields } from '../map/schema/spec.ts';
import { standardStyles } from '../map/schema/styles.ts';

export type Style = LabelStyle | ShapeStyle;

/** Whether a label's `style` names one. The application has several ways to say that it does not. */
export function isStyleName(name: string | undefined): name is string {
  return name !== undefined && !/^(|null|No Preset Style)$/.test(name);
}

/** The style of this name in a new map. */
export function standardStyle(kind: Style['kind'], name: string): Style | undefined {
  return standardStyles().find((style) => style.kind === kind && style.name === name);
}

/** `present` has the names of the map's styles of that kind. */
export function missingStyleWarning(kind: Style['kind'], name: string, present: Iterable<string>): string {
  const near = nearest(name, present);
  return `The map has no ${RECORDS[kind].noun} ${quote(name)}.${near ? ` The nearest name is ${quote(near)}.` : ''}`;
}

/** The fields that a new thing takes from a style. For a label, `scale` stands for that of its `location`. */
export function lookOf(style: Style | undefined): Fields {
  if (!style) return {};
  const whole: Fields = {};
  for (const [field, { initial }] of attributesOf(RECORDS[style.kind])) {
    const value = Reflect.get(style, field);
    whole[field] = value === undefined ? initial : value;
  }
  return style.kind === 'labelStyle' ? labelLook(whole) : shapeLook(whole);
}

/** Leaves out `name` and `backgroundColor`, since a label with a style ignores its own background. */
function labelLook({ name: _, backgroundColor: __, ...look }: Fields): Fields {
  return look;
}

/** A style measures in percentages where a shape has fractions, and has other names for many fields. */
function shapeLook(style: Partial<ShapeStyle>): Fields {
  const texture = (name: string | undefined): string | undefined => (name === 'null' ? '' : name);
  const { dsSpread, dsRadius, dsOffsetX, dsOffsetY, insChoke, insRadius, insOffsetX, insOffsetY } = style;
  const { bbWidth, bbHeight, bbIterations, strokeType, tags, lineCap, lineJoin } = style;
  return {
    strokeColor: style.strokePaint,
    strokeWidth: Number(style.strokeWidth) / 100,
    strokeTexture: texture(style.strokeTexture),
    fillColor: style.fillPaint ?? undefined,
    fillTexture: texture(style.fillTexture),
    opacity: Number(style.opacity) / 100,
    isSnapVertices: style.snapVertices,
    strokeType,
    tags,
    lineCap,
    lineJoin,
    ...(style.dropShadow && {
      isDropShadow: true,
      dsColor: style.dscolor,
      dsSpread,
      dsRadius,
      dsOffsetX,
      dsOffsetY,
    }),
    ...(style.innerShadow && {
      isInnerShadow: true,
      insColor: style.insColor,
      insChoke,
      insRadius,
      insOffsetX,
      insOffsetY,
    }),
    ...(style.boxBlur && { isBoxBlur: true, bbWidth, bbHeight, bbIterations }),
  };
}

/** A label's style, and enough of its look to tell whether a program has changed that too. */
export interface StyledLook {
  style: string | undefined;
  look: unknown[];
}

/** A label itself, or a feature's label. Other records have none. */
export function labelIn(record: MapRecord | undefined): FeatureLabel | undefined {
  if (record?.kind === 'feature') return record.label;
  return record?.kind === 'label' ? record : undefined;
}

export function styledLookOf(record: MapRecord | undefined): StyledLook | undefined {
  const label = labelIn(record);
  if (!label) return undefined;
  return { style: label.style, look: [label.fontFace, label.location?.scale, { ...label.color }] };
}

/** Whether a label was given another style, and still looks as it did. */
export function isRestyledInNameOnly(before: StyledLook, after: StyledLook | undefined): boolean {
  return isStyleName(after?.style) && after.style !== before.style && isAlike(after.look, before.look);
}
