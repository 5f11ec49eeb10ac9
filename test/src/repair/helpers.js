import { all, modelOf, write, wxx } from '../../helpers.js';
/** The repaired XML, with the report. */
export async function repair(input, options) {
  const stage = new wxx.RepairStream(options);
  const xml = await write(await all([Buffer.from(input)], stage));
  return { xml, ...(await stage.report) };
}

export const repairFrom = async (damaged, older, options) =>
  repair(damaged, { backup: await modelOf(older), ...options });

export const RECORDS =
  /^\s*<(feature|label|shape|note|information) [\s\S]*?<\/\1>|^\s*<terrainAndLocation .*/gm;

export const recordsIn = (xml) => xml.match(RECORDS).map((text) => text.trim());

export const tokenOf = (text) => /Q\d+x/.exec(text)[0];

export const tokensIn = (xml) => recordsIn(xml).map(tokenOf).sort();

export const moved = (text) => text.replace(/(?<= x=")[\d.]+/g, (x) => (Number(x) + 7).toFixed(2));

export const unreadable = (text) => text.replace(/ (\w+)="/, ' $1==" "" ');

export const cutBefore = (xml, text) => xml.slice(0, xml.indexOf(text) + 3);
