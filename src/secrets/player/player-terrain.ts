import { quote } from '../../core/wording.ts';
import { blankName, isBlankTerrain } from '../../map/schema/names.ts';
import type { TerrainTableRecord, TileColumnRecord } from '../../map/schema/records.ts';
import type { Era } from '../../map/schema/versions.ts';
import { TerrainTable } from '../../map/tiles/terrain-table.ts';
import { clearTile, copyTiles } from '../../map/tiles/tile-column.ts';
import type { PlayerSurvey } from './player-survey.ts';
import type { RemovalLog } from './removal-log.ts';

/** Makes GM-only tiles Blank, and takes the names that no other tile uses out of the terrain table. */
export class PlayerTerrain {
  readonly #survey: PlayerSurvey;
  readonly #log: RemovalLog;
  readonly #markFog: boolean | undefined;
  #blankIndex = 0;

  constructor(survey: PlayerSurvey, log: RemovalLog, markFog: boolean | undefined) {
    this.#survey = survey;
    this.#log = log;
    this.#markFog = markFog;
  }

  table(record: TerrainTableRecord, era: Era): TerrainTableRecord {
    const kept = record.entries?.filter(({ name }) => {
      if (isBlankTerrain(name) || this.#survey.showsTerrain(name)) return true;
      this.#log.count('terrain name');
      this.#log.tell('removed', () => `terrain name ${quote(name)}`, 'no tile that stays uses it');
      return false;
    });
    const table = new TerrainTable(kept);
    if (this.#survey.hasFog) this.#blankIndex = table.ensure(blankName(era));
    return { ...record, entries: table.entries };
  }

  column(record: TileColumnRecord): TileColumnRecord {
    if (!record.gmOnly.includes(1)) return record;
    const tiles = copyTiles(record);
    let cleared = 0;
    record.gmOnly.forEach((isSecret, row) => {
      if (!isSecret) return;
      clearTile(tiles, row, this.#blankIndex);
      if (this.#markFog) tiles.gmOnly[row] = 1;
      cleared++;
    });
    this.#log.count('GM-only tile', cleared);
    return { ...record, ...tiles };
  }
}
