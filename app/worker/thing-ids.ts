/**
 * Gives each feature, label and shape an id that it keeps from one save of a map to the next. The ids are stored with
 * a remembered map, so the id of a thing must never change between releases.
 */
import type { Feature, Label, Shape } from 'wxx-streams';

/** A thing that can be revealed or hidden by itself. */
export type Hideable = Feature | Label | Shape;

/** A feature is known by its UUID. One without, and any other thing, is known by what and where it is. */
function traitsOf(thing: Hideable): unknown[] {
  if (thing.kind === 'shape')
    return [thing.type, thing.points?.length, thing.points?.[0]?.x, thing.points?.[0]?.y];
  const place = [thing.location?.x, thing.location?.y];
  if (thing.kind === 'label') return [thing.text, ...place];
  return thing.uuid && thing.uuid !== 'null' ? [thing.uuid] : [thing.type, thing.label?.text, ...place];
}

/** The ids of a list of things, such as `label ["The Fen",450,300] 1`. The last number tells equal things apart. */
export function idsOf(things: readonly Hideable[]): string[] {
  const counts = new Map<string, number>();
  return things.map((thing) => {
    const start = `${thing.kind} ${JSON.stringify(traitsOf(thing))}`;
    const count = (counts.get(start) ?? 0) + 1;
    counts.set(start, count);
    return `${start} ${count}`;
  });
}

/** A feature's name has a GM-only flag and a layer of its own. */
export const idOfName = (featureId: string): string => `name of ${featureId}`;
