import { type Message, prefixed, withAdvice } from '../core/advice.ts';
import { WxxError } from '../core/error.ts';
import { quote } from '../core/wording.ts';
import type { MapContext } from '../map/context/map-context.ts';
import { isUnusualDecimal } from '../map/schema/numbers.ts';
import type { MapRecord, UnknownContent } from '../map/schema/records.ts';
import { type ElementSpec, visitElements } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import { isPlaced } from '../map/things/kinds.ts';

/** Refuses a map on which moving things could give a wrong result. Call it after the context has seen the record. */
export function checkMovable(context: MapContext, record: MapRecord, action: string): void {
  const refuse = (what: string | Message): WxxError =>
    new WxxError('NOT_IMPLEMENTED', prefixed(`Cannot ${action} `, what), record.source);
  if (record.kind === 'header' && (record.mapProjection ?? 'FLAT') !== 'FLAT') {
    throw refuse(
      `a map whose projection is ${quote(record.mapProjection)}: its size and seams follow from the projection`,
    );
  }
  const severalLevels = 'a map with several view levels: how their cells line up is not known';
  if (record.kind === 'tiles' && context.levels > 1) throw refuse(severalLevels);
  if (!isPlaced(record)) return;
  if (context.levels === 0) throw refuse(`a map that has a ${record.kind} before its tiles`);
  const own = context.tiles.viewLevel;
  visitElements(specOf(record) as ElementSpec, record, (spec, fields) => {
    const level = fields.viewLevel ?? fields.currentShapeViewLevel ?? own;
    if (own !== undefined && level !== own && level !== 'null') throw refuse(severalLevels);
    if (!fields.unknownAttributes) return;
    const unread = Object.keys(fields.unknownAttributes).find(
      (name) =>
        /^(c?[xy][12]?|location)$/.test(name) &&
        !isUnusualDecimal((fields as UnknownContent).unknownAttributes?.[name] ?? ''),
    );
    if (unread)
      throw refuse(
        withAdvice(`a map in which ${unread} of a ${spec.noun} cannot be read`, '; run "wxx repair" first'),
      );
  });
}
