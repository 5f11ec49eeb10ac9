// The places of a campaign, spelled as the application saves them: named features, and for every fourth a road and a note.
const LEVELS = 'isWorld="true" isContinent="true" isKingdom="true" isProvince="true"';
const TYPES = ['Settlement Village', 'Settlement Town', 'Military Fort', 'Building Shrine', 'Symbol Cave'];
const WORDS =
  "the a of and near beyond barrow weir abbot's salt road pedlar guards owes silver Ælfrún's well stone dry winter".split(
    ' ',
  );

const feature = (type, uuid, secret, place, name) =>
  `<feature type="Classic/${type}" rotate="0.0" uuid="${uuid}" mapLayer="Features" isFlipHorizontal="false" isFlipVertical="false"` +
  ` scale="-1.0" scaleHt="-1.0" tags="" color="null" ringcolor="null" isGMOnly="${secret}" isPlaceFreely="false" labelPosition="180.0"` +
  ` labelDistance="50" ${LEVELS} isFillHexBottom="false" isHideTerrainIcon="false"><location ${place} />` +
  '<label  mapLayer="Features" style="Village" fontFace="Arial" color="0.0,0.0,0.0,1.0" outlineColor="1.0,1.0,1.0,1.0" outlineSize="2.0"' +
  ` dropShadowColor="null" dropShadowRadius="0.0" dropShadowSpread="0.0" rotate="0.0" isBold="false" isItalic="false" ${LEVELS}` +
  ` isGMOnly="false" tags=""><location ${place} scale="25.0" />${name}</label>\n</feature>\n`;

const ROAD =
  '<shape  type="Path" isCurve="false" isGMOnly="false" isSnapVertices="false" isMatchTileBorders="false" tags="road" creationType="BASIC"' +
  ' isDropShadow="false" isInnerShadow="false" isBoxBlur="false" extraLineDistance="30.0" extraLineLength="30.0" extraLineWidth="10.0"' +
  ` extraLineSeparation="15.0" ${LEVELS} dsSpread="0.2" dsRadius="50.0" dsOffsetX="0.0" dsOffsetY="0.0" insChoke="0.2" insRadius="50.0"` +
  ' insOffsetX="0.0" insOffsetY="0.0" bbWidth="10.0" bbHeight="10.0" bbIterations="3" mapLayer="Features" fillTexture="" strokeTexture=""' +
  ' strokeType="SIMPLE" highestViewLevel="WORLD" currentShapeViewLevel="WORLD" lineCap="ROUND" lineJoin="ROUND" opacity="1.0"' +
  ' fillRule="NON_ZERO" strokeColor="0.699999988079071,0.5,0.0,1.0" strokeWidth="0.1" dsColor="null" insColor="null">\n';

/** From the end of the tiles on. */
export function* campaignXml(columns, rows, count, random) {
  const below = (range) => Math.floor(random(range));
  const hex = (digits) => Array.from({ length: digits }, () => below(16).toString(16)).join('');
  const paragraph = () => `<p>${Array.from({ length: 60 }, () => WORDS[below(WORDS.length)]).join(' ')}.</p>`;
  const noted = [];
  const taken = new Set();
  yield '</tiles>\n<features>\n';
  for (let number = 0; number < count; number++) {
    const column = below(columns);
    const [x, y] = [150 + 225 * column, 150 + 300 * below(rows) + 150 * (column % 2)];
    const uuid = `${hex(8)}-${hex(4)}-4${hex(3)}-8${hex(3)}-${hex(12)}`;
    const place = `viewLevel="WORLD" x="${x}.0" y="${y}.0"`;
    // Two notes in one place would share a key, which the application does not allow.
    if (noted.length <= number / 4 && !taken.has(place)) {
      noted.push({ x, y, uuid, place });
      taken.add(place);
    }
    yield feature(TYPES[below(TYPES.length)], uuid, number % 10 === 0, place, `Abbot&apos;s Weir ${number}`);
  }
  yield '</features>\n<labels>\n</labels>\n<shapes>\n';
  for (let { x, y } of noted) {
    let points = ` <p type="m" x="${x}.0" y = "${y}.0"/>\n`;
    for (let step = 0; step < 20; step++) {
      x += random(400) - 200 + random(1e-6);
      y += random(400) - 200 + random(1e-6);
      points += ` <p x="${x}" y = "${y}"/>\n`;
    }
    yield `${ROAD}${points}</shape>\n`;
  }
  yield '</shapes>\n<notes>\n';
  for (const [number, { x, y, uuid, place }] of noted.entries()) {
    yield `<note key="WORLD,${x}.0,${y}.0" originalViewLevel="WORLD" filename="" parent="${uuid}" color="1.0,1.0,0.0,1.0" ${LEVELS} title="Note ${number}">\n`;
    yield `<notetext><![CDATA[${[paragraph(), paragraph(), paragraph()].join('&#10;')}]]></notetext><location ${place} /></note>\n`;
  }
  yield '</notes>\n</map>';
}
