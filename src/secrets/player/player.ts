/**
 * A player copy holds only what can be shown to be public. It takes two passes over the map.
 *
 * 1. `player-survey.ts` learns what the start of a map depends on: the fog, and the terrain, layers and titles that stay.
 * 2. `player-filter.ts` decides which records stay, by the rules of `map/things/things.ts`. For those that do:
 *    - `player-terrain.ts` blanks the fogged tiles, and `cut-shapes.ts` and `cut-areas.ts` cut shapes at the fog;
 *    - `record-cleaner.ts` takes out secret parts, tags, and the XML that `public-xml.ts` does not pass;
 *    - `html-cleaner.ts` takes out hidden text, `secret-headings.ts` secret sections, and `public-html.ts` markup;
 *    - `used-types.ts` keeps only the definitions of the custom types that stay.
 * 3. `removal-log.ts` counts all that for the report, and each `warning-list.ts` names what needs a second look.
 */

import type { MapRecord } from '../../map/schema/records.ts';
import type { TwoPass } from '../../model/two-pass.ts';
import { checkSecretHeadings } from '../heading-key.ts';
import type { PlayerOptions, PlayerReport } from './options.ts';
import { PlayerFilter } from './player-filter.ts';
import { PlayerSurvey } from './player-survey.ts';

export type { PlayerDecision, PlayerOptions, PlayerReport } from './options.ts';

/** Reads a map once to learn its fog and hidden layers, and then gives it again without its secrets. */
export function playerCopy(
  options: PlayerOptions,
  onReport: (report: PlayerReport) => void,
): TwoPass<MapRecord, MapRecord> {
  checkSecretHeadings(options.secretHeadings);
  const survey = new PlayerSurvey(options);
  return { survey, edit: () => new PlayerFilter(options, survey, onReport) };
}
