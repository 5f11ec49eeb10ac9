import type { MapRecord } from '../../map/schema/records.ts';
import type { TwoPass } from '../../model/two-pass.ts';
import type { PlayerOptions, PlayerReport } from './options.ts';
import { PlayerFilter } from './player-filter.ts';
import { PlayerSurvey } from './player-survey.ts';
import { checkSecretHeadings } from './secret-headings.ts';

export type { PlayerDecision, PlayerOptions, PlayerReport } from './options.ts';

/** Reads a map once to learn its fog and hidden layers, and then gives it again without its secrets. */
export function playerCopy(
  options: PlayerOptions,
  onReport: (report: PlayerReport) => void,
): TwoPass<MapRecord, MapRecord> {
  checkSecretHeadings(options.secretHeadings);
  const survey = new PlayerSurvey(options.keepFogged);
  return { survey, edit: () => new PlayerFilter(options, survey, onReport) };
}
