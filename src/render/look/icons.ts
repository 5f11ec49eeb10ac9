/** Our own drawings of places, each within a disc of radius 12. */

import { circleAt } from './paint.ts';

/** An icon is used for a type of feature that matches `words`. One path is filled, and the other is stroked. */
type Icon = readonly [words: RegExp, filled: string, lines?: string];

const WAVES = 'M-7 7q1.75-2 3.5 0t3.5 0 3.5 0 3.5 0';
const HOUSE = 'M-7.5 0l7.5-7 7.5 7h-2v6h-4v-4h-3v4h-4v-6z';
const CITY = 'M-8 6v-9l2-3 2 3v3h1.5v-5l2.5-4 2.5 4v5h1.5v-3l2-3 2 3v9h-6.5v-4h-3v4z';
const SKYLINE = 'M-8 6v-8h4v8zm5 0v-14h5v14zm6 0v-10h5v10z';
const CONE = 'M-8 6l5-9h6l5 9z';
const TREE = `${circleAt(0, -2.5, 5.5)}M-1 2.9h2v5h-2z`;
const APPLE = 'M0-3c-8-4-8 10-2 10q2-1 4 0c6 0 6-14-2-10zM0-4q0-4 4-4q0 4-4 4z';
const SWORDS = 'M-7-7l13 13M7-7l-13 13M2 6l4-4M-2 6l-4-4';
const STAR = 'M0-9l2.6 6 6.4.5-4.9 4.2 1.5 6.3-5.6-3.4-5.6 3.4 1.5-6.3-4.9-4.2 6.4-.5z';
const SPARK = 'M0-9q1 8 9 9q-8 1-9 9q-1-8-9-9q8-1 9-9z';
const HULL = 'M-9 2h18l-3 4h-13z';

/** The first icon whose words match a feature's type is used. */
export const ICONS: readonly Icon[] = [
  [/city ruined/, 'M-8 6v-9l2-3 2 5 2 1v3h3v-7l2 2 1-2 2 5 2-1v6z'],
  [/ruin/, 'M-7 6v-10l3 2v8zm5 0v-13l3 1v12zm5 0v-5l4-2v7z'],
  [
    /capital modern/,
    'M-8 6v-5h4v5zm12 0v-5h4v5zm-7 0v-8h6v8zM0-10l1 2.4 2.6.2-2 1.7.6 2.5-2.2-1.4-2.2 1.4.6-2.5-2-1.7 2.6-.2z',
  ],
  [/modern|metropolis/, SKYLINE],
  [/capital/, 'M-7 3l-1.5-9 5 4 3.5-6 3.5 6 5-4-1.5 9zm0 1h14v2.5h-14z'],
  [/\bcity\b/, CITY],
  [/horse|knight|stable/, 'M-5 7q0-5 4-7l-5 1-1-3 5-4 1-3 2 2q7 3 5 14z'],
  [/village tundra|igloo/, 'M-8 5a8 9 0 0 1 16 0h-5a3 4 0 0 0-6 0z'],
  [/village primitive|\bhut\b/, 'M-8 1l8-9 8 9zm2 1h12v4h-4v-3h-4v3h-4z'],
  [/\btown\b/, 'M-9 1l4-5 4 5v5h-8zm9 5v-9l4-5 4 5v9h-2.5v-4h-3v4z'],
  [/cottage|\bfarm/, 'M-8 1l3-5h7v-3h2v3h1l3 5h-1.5v5h-5v-3.5h-3v3.5h-5v-5z'],
  [/cathedral/, 'M-7 7v-10l2-6 2 6v2l3-3 3 3v-2l2-6 2 6v10h-5v-4a2 2 0 0 0-4 0v4z'],
  [/church|monaster|abbey|chapel/, 'M-6 7v-6l6-5 6 5v6h-4.5v-4h-3v4z', 'M0-4v-5M-2-7h4'],
  [/temple/, 'M-8-2l8-6 8 6zm2 1h2.5v5h2.2v-5h2.6v5h2.2v-5h2.5v5h1v2h-14v-2h1z'],
  [/shrine/, 'M-8-6q8 2 16 0l-1 3h-14z', 'M-4-3v10M4-3v10M-6 0h12'],
  [/clanmoot|\bhall\b/, 'M-9 5l4-8h10l4 8h-7v-4h-4v4z', 'M-5-3l-2-3M5-3l2-3'],
  [/factory/, 'M-8 6v-14h3v8l4-3v3l4-3v3l5-3v9z'],
  [/lighthouse/, 'M-4 8l2-11h4l2 11zm2-12v-2l2-2 2 2v2z', 'M4-5l4-1M-4-5l-4-1M4-3l4 1M-4-3l-4 1'],
  [/observatory/, 'M-6 1a6 6 0 0 1 12 0zm-1 1h14v4h-14z', 'M2-3l5-5'],
  [/palace/, 'M-8 6v-9l1.5-3 1.5 3v4h1q-2-5 4-9q6 4 4 9h1v-4l1.5-3 1.5 3v9h-6v-3h-4v3z'],
  [/pyramid/, 'M0-8l-9 13 11 2zm1.2.5l2 14 6-3z'],
  [/windmill|\bmill\b/, 'M-4 8l2-8h4l2 8z', 'M-6-8l12 11M6-8l-12 11'],
  [/waystation|\binn\b|tavern/, 'M-4-7h8l3 2.5-3 2.5h-8zm8 6h-8l-3 2.5 3 2.5h8z', 'M0-8v16'],
  [/castle|citadel|\bkeep\b/, 'M-8 6v-12h2v2h1.5v-2h2v5h5v-5h2v2h1.5v-2h2v12h-6v-3a2 2 0 0 0-4 0v3z'],
  [/\bfort/, 'M-8 6v-8l1.6-3 1.6 3 1.6-3 1.6 3 1.6-3 1.6 3 1.6-3 1.6 3 1.6-3 1.6 3v8h-6v-4h-4v4z'],
  [/tower/, 'M-5 7l1-9-2-1v-4h3v2h1.5v-2h3v2h1.5v-2h3v4l-2 1 1 9h-3.5v-4h-3v4z'],
  [/logging|\baxe\b/, 'M0-7l3-2q6 3 4 8l-6-2z', 'M2-6l-8 13'],
  [/campsite|beacon|\bfire\b/, 'M0-9q7 7 4 11q-4 3-8 0q-2-3 1-7q0 3 2 3q2-3 1-7z', 'M-6 5l12 3M6 5l-12 3'],
  [/military camp/, 'M-8 7l8-10 8 10h-5l-3-5-3 5zM0-9l6 2-6 2z', 'M0-3v-6'],
  [/camp|tent/, 'M-8 6l8-14 8 14h-5l-3-6-3 6z'],
  [/anchor|ferry/, '', `M0-4v11M-3-2h6M-7 2q1 5 7 5t7-5${circleAt(0, -6, 2)}`],
  [/shipwreck/, 'M-8-1l14 5h-11z', `M-2 1l4-9M-2-6l6 3${WAVES}`],
  [/submarine/, 'M-9 2q0-3 7-3v-3h4v3q7 0 7 3t-9 3-9-3z', 'M0-4v-3h2'],
  [/aircraft carrier/, 'M-10 0h20l-3 5h-14zm12-1v-5h3v5z'],
  [/transport/, `${HULL}M-7 1v-3h4v3zm5 0v-3h4v3zm5 0v-6h4v6z`],
  [/battleship|cruiser|destroyer/, `${HULL}M-4 1v-3h2v-4h2v4h4v3z`, 'M4-1l4-2M-4-1l-4-2'],
  [/\bport\b|harbou?r|ship|dock/, 'M-8 3h16l-4 4h-8zm7-1v-11l8 11zm-1 0v-8l-5 8z'],
  [/battle submerged/, '', `M-6-8l11 11M6-8l-11 11M2 3l3-3M-2 3l-3-3${WAVES}`],
  [/battle primitive/, `${circleAt(-5, -5, 2.6)}${circleAt(5, -5, 2.6)}`, 'M-5-5l11 12M5-5l-11 12'],
  [/battle/, '', SWORDS],
  [
    /cenote|\bwell\b(?<!oil well)/,
    'M-5 1a5 2.5 0 1 0 10 0a5 2.5 0 1 0-10 0z',
    'M-9 0a9 5.5 0 1 0 18 0a9 5.5 0 1 0-18 0z',
  ],
  [/construction/, 'M-2-8l9 6-2 3-9-6z', 'M1-3l-6 10'],
  [/crater/, '', 'M-9 4l3-6q6 4 12 0l3 6M-6-2q6-4 12 0M-3 2l-1 4M3 2l1 4'],
  [
    /crossbones|skull|danger/,
    `M-5-3a5 5 0 1 1 10 0l-2 2v2h-6v-2z${circleAt(-2, -3.5, 1.3)}${circleAt(2, -3.5, 1.3)}`,
    'M-7 2l14 5M7 2l-14 5',
  ],
  [/dungeon/, '', 'M-6 7v-8a6 6 0 0 1 12 0v8zM-2-6v13M2-6v13M-6 0h12'],
  [/lair|monster|dragon/, 'M-7-5q5 3 4 12q-4-4-4-12zm5-3q6 5 3 16q-3-6-3-16zm6 1q5 5 2 13q-2-5-2-13z'],
  [/\bmines?\b|quarry/, 'M-7-4q8-7 14 3q-6-6-14-3z', 'M1-5l-5 12'],
  [/cave/, 'M-8 6q0-13 8-13t8 13h-5q0-7-3-7t-3 7z'],
  [/hot spring/, '', 'M-4 1q-2-2 0-4t0-4M0 1q-2-2 0-4t0-5M4 1q-2-2 0-4t0-4M-7 2a7 4.5 0 0 0 14 0'],
  [/geyser/, 'M-7 8l4-3h6l4 3z', 'M0 4v-12M-1 4q0-10-6-8M1 4q0-10 6-8'],
  [/iceflow|iceberg/, 'M-7 4l2-7 3 2 3-7 6 12z', WAVES],
  [/landmark|\bflag\b/, 'M-4-8l11 4-11 4z', 'M-4-8v16'],
  [/magic bad/, '', `${circleAt(0, 0, 8)}M0 8l-4.7-14.5 12.3 9h-15.2l12.3-9z`],
  [/portal/, 'M0-4a2.5 5 0 1 0 .01 0z', 'M0-8a6 8 0 1 0 .01 0z'],
  [/magic/, SPARK],
  [/stone circle/, 'M-8-5h16v3h-16zm2 3.5h3.5v8h-3.5zm8.5 0h3.5v8h-3.5z'],
  [/monolith/, 'M-4 7l1-13 4-2 2 3 1 12z'],
  [/monument|obelisk/, 'M-2.5 4l1-10 1.5-3 1.5 3 1 10zm-2.5 1h10v2.5h-10z'],
  [/statue/, `${circleAt(0, -7, 1.8)}M-3-4.5h6l-1 8h-4zm-2 9h10v3h-10z`],
  [/oasis|palm/, 'M-7 7q7-4 14 0z', 'M1 6q-2-5-1-10q-4-3-7 2M0-4q4-3 7 2M0-4q-2-4-5-4M0-4q2-4 5-4'],
  [/point of interest/, `M0 9q-6-8-6-11a6 6 0 0 1 12 0q0 3-6 11z${circleAt(0, -2.5, 2.3)}`],
  [
    /radiation/,
    `${circleAt(0, 0, 1.5)}M-1.3-2.2l-3.2-5.6a9 9 0 0 0-4.5 7.8h6.4zM1.3-2.2l3.2-5.6a9 9 0 0 1 4.5 7.8h-6.4zM-1.3 2.2l-3.2 5.6a9 9 0 0 0 9 0l-3.2-5.6z`,
  ],
  [/rapids/, '', 'M-8-4l4-2 4 3 4-3 4 2M-8 1l4-2 4 3 4-3 4 2M-7 6l3-2 4 3 4-3 3 2'],
  [/waterfall/, '', `M-8-6h5q2 0 2 3v7M-2-8q4 0 4.5 4v8M3-7q3 1 3 4v7${WAVES}`],
  [/whirlpool/, '', 'M0 0a1.5 1.5 0 0 1 3 0a3 3 0 0 1-6 0a4.5 4.5 0 0 1 9 0a6 6 0 0 1-12 0a7 7 0 0 1 8-7.5'],
  [/shaft|elevator/, 'M0-6l3.5 5h-7zm0 12l3.5-5h-7z', 'M-6-7.5h12v15h-12z'],
  [/\bstar\b/, STAR],
  [/tomb|grave/, 'M-5 7v-10a5 5 0 0 1 10 0v10zm4.2-3h1.6v-5h2v-1.6h-2v-2.4h-1.6v2.4h-2v1.6h2z'],
  [
    /totem/,
    `M-2.5 8v-11l-6-2h6v-3h5v3h6l-6 2v11z${circleAt(0, -5, 1)}${circleAt(0, 0, 1)}${circleAt(0, 4, 1)}`,
  ],
  [/\btrap\b/, 'M-8 5v-2l2-8 2 8 2-9 2 9 2-9 2 9 2-8 2 8v2z'],
  [/white tree/, '', `${circleAt(0, -2.5, 5.5)}M0 8v-11M0 1l3-3M0 0l-3-3`],
  [/\bx$/, 'M-7-4l3-3 4 4 4-4 3 3-4 4 4 4-3 3-4-4-4 4-3-3 4-4z'],
  [/volcano dormant/, CONE, 'M0-4q-3-2 0-3t1-3'],
  [/volcano extinct/, 'M-8 6l5-10q3 3 6 0l5 10z'],
  [/volcano/, `${CONE}M-1-4l-3-4h2l2 2 1-3h2l-2 5z`],
  [/mountain|\bpeak/, 'M-9 6l6-13 4 8 3-4 5 9z'],
  [/coral/, '', 'M0 8v-15M0 4q-6 0-6-8M0 2q6 0 6-7M-3 3v-8M3 1v-5'],
  [/aa gun/, 'M-6 7l2-5h8l2 5z', 'M-2 2l4-10M1 2l4-9'],
  [/artillery|cannon/, 'M-6 0l13-7 1 3-12 7z', `${circleAt(-2, 4, 3.3)}M-4 4l-4 2`],
  [
    /catapult/,
    `${circleAt(-5, 6, 2)}${circleAt(5, 6, 2)}${circleAt(-6, -6, 2.3)}`,
    'M-8 4h16M4 4l-9-9M1 4l3-8 3 8',
  ],
  [/\btank\b/, 'M-6 1h12a2.5 2.5 0 0 1 0 5h-12a2.5 2.5 0 0 1 0-5zm2-1l1-4h5l1 4z', 'M2-2.5h7'],
  [/bomber/, 'M0-8l1.5 2v3l8 2v2h-8v4l3 2h-9l3-2v-4h-8v-2l8-2v-3z'],
  [/\bjet\b/, 'M0-9l2 7 6 6-6-1 2 5-4-2-4 2 2-5-6 1 6-6z'],
  [/ancient soldier/, 'M-6 7v-8a6 7 0 0 1 12 0v8l-4-2v-4l2-2h-3v3h-2v-3h-3l2 2v4z'],
  [
    /infantry|soldier|military/,
    `${circleAt(-1, -6, 2.3)}M-4-3h6v6l1 5h-2.5l-1.5-4-1.5 4h-2.5l1-5z`,
    'M4 3l2-11',
  ],
  [/brick/, 'M-8 1h7.5v4h-7.5zm8.5 0h7.5v4h-7.5zm-4.5-5h8v4h-8z'],
  [/coin|gold|treasure/, `${circleAt(-3, 3, 4)}`, `${circleAt(3, -3, 4)}M3-4.5v3`],
  [/corn/, 'M0-9q5 5 1 13h-2q-4-8 1-13zM0 8q-7-2-7-10q2 7 7 7t7-7q0 8-7 10z'],
  [/fruit in hills/, circleAt(0, -3, 4), 'M-9 6q4-7 9 0q5-7 9 0M0-7l2-2'],
  [/fruit in .*forest/, `${TREE}${circleAt(-2, -3, 1.2)}${circleAt(2, -5, 1.2)}${circleAt(2, 0, 1.2)}`],
  [/fruit|orchard/, APPLE],
  [/\bgem/, 'M-8-2l4-4h8l4 4zm0 1h16l-8 9z'],
  [/glass/, 'M-5-8h10q0 8-4 9v5l3 2h-8l3-2v-5q-4-1-4-9z'],
  [
    /grape|vine/,
    [
      [-4, -3],
      [0, -3],
      [4, -3],
      [-2, 1],
      [2, 1],
      [0, 5],
    ]
      .map(([x = 0, y = 0]) => circleAt(x, y, 1.9))
      .join(''),
    'M0-5l2-4',
  ],
  [/honey|\bbees?\b/, 'M-4-7h8l2 3h-12zm-2.5 4h13l1 3.5h-15zm-1 4.5h15l-1 4.5h-4.5v-2h-4v2h-4.5z'],
  [/oil well/, '', 'M-5 8l4-16h2l4 16M-3.5 2h7l-6-5h5M-4.5 7l8-5'],
  [/\boil\b/, 'M-2-8h4v3q6 3 0 13h-4q-6-10 0-13z', 'M2-6q6 0 2 5'],
  [/\bpigs?\b/, 'M-7-1q1-4 8-4l2-2 1 3 2 2h2v3l-3 1v4h-2v-3h-6v3h-2q-3-4-2-7z'],
  [
    /sheep/,
    `M-6 2a3 3 0 0 1 0-5a3 3 0 0 1 5-2a3 3 0 0 1 5 2a3 3 0 0 1-1 5z${circleAt(6.5, -3, 2.2)}`,
    'M-4 2v5M2 2v5',
  ],
  [/seagrass/, '', 'M-4 7q-3-4 0-7t0-6M0 8q-3-4 0-8t0-8M4 7q-3-4 0-7t0-6'],
  [/shell/, '', 'M0 7l-8-8q8-11 16 0zM0 7v-13M0 7l-4-12M0 7l4-12'],
  [/spice/, 'M-8 1h16q-1 6-8 6t-8-6zm3-1l5-7 5 7z'],
  [/whal|fish/, 'M-9 1q0-6 7-5t7 3l0-4 2 1 2-1q0 10-10 10t-8-4z'],
  [
    /wheat|grain/,
    'M0-9q2 3 0 5q-2-2 0-5zM0-1q-4 0-4-4q4 0 4 4q0-4 4-4q0 4-4 4zM0 4q-4 0-4-4q4 0 4 4q0-4 4-4q0 4-4 4z',
    'M0-4v12',
  ],
  [/plant|herb/, 'M0 1q-8 0-8-7q8 0 8 7zM0-1q0-7 8-7q0 7-8 7z', 'M0-1v9'],
  [/\bwood\b|lumber/, '', `${circleAt(-4, 3, 3.3)}${circleAt(4, 3, 3.3)}${circleAt(0, -4, 3.3)}`],
  [/\btrees?\b|forest/, TREE],
  [/\brock|stone/, 'M-8 6l2-8 6-4 6 4 2 8z'],
  [/village|hamlet|settlement|building|house/, HOUSE],
  [/token|creature/, `${circleAt(0, -4, 3.5)}M-7 7q1-7 7-7t7 7z`],
  [/circle/, circleAt(0, 0, 5)],
];

/** For a feature whose name says nothing that we know. */
export const UNKNOWN_ICON: Icon = [/^/, 'M0-7l6 7-6 7-6-7z'];
