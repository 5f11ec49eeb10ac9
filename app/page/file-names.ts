import type { MapFile } from '../messages.ts';

const SECRETS = 'gm-secrets';
/** The ending that this page gave a file, with the number that a browser adds to a repeated download. */
const OWN_ENDING = new RegExp(`-${SECRETS}( ?\\(\\d+\\))?$`);

/** What a map is called: its file's name, without the extension and without an ending from this page. */
export const titleOf = ({ name }: MapFile): string => name.replace(/\.\w+$/, '').replace(OWN_ENDING, '');

/** The name of a file that holds secrets, without its extension. `what` is such as `key` or `merged`. */
export function secretName(map: MapFile, what?: string): string {
  return [titleOf(map), what, SECRETS].filter(Boolean).join('-');
}

/** The name of a handout, without its extension. */
export function handoutName(map: MapFile, what: string, isDoubtful: boolean): string {
  return `${titleOf(map)}-${what}${isDoubtful ? '-may-hold-secrets' : ''}`;
}
