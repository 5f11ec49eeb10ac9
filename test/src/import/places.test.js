import { describe, expect, test } from 'vitest';
import { changes, failure, MARSH, modelOf, swap } from '../../helpers.js';
import {
  csvOf,
  faultsOf,
  imported,
  importedMap,
  importedTwice,
  importedXml,
  resized,
  rowsOf,
  smallMap,
  unstamped,
  warning,
  withFog,
  withoutNames,
  withoutUuids,
} from './helpers.js';

describe('a table of places', () => {
  test('adds features with their labels and notes', async () => {
    const map = await importedMap('Hex;Name;Type;Note\n002.001;Newton;Settlement Town;"Fish;\n<chips>"\n', {
      version: 'classic',
    });
    expect(map.at('002.001')).toMatchObject({
      features: [{ type: 'Settlement Town', label: { text: 'Newton' } }],
      notes: [{ body: { text: '<p>Fish;<br>&lt;chips&gt;</p>' } }],
    });
  });

  test('that is ours changes nothing, or only what differs', async () => {
    const csv = await csvOf(MARSH, 'places');
    expect(await importedXml(csv, { onto: MARSH })).toBe(MARSH);
    expect(await importedXml(swap(csv, 'HUSH den', 'Den'), { onto: MARSH })).toBe(
      swap(MARSH, 'HUSH den', 'Den'),
    );
  });

  test('moves a feature with its note', async () => {
    const xml = await importedXml(swap(await csvOf(MARSH, 'places'), ',0,1,000.001', ',2,1,000.001'), {
      onto: MARSH,
    });
    expect(await changes(MARSH, xml)).toEqual([
      expect.stringMatching(/^feature "Otter.*2,1/),
      expect.stringMatching(/^note "Mill.*2,1/),
    ]);
  });

  test('keeps a name that looks like a formula as text, out and in', async () => {
    const xml = swap(MARSH, 'HUSH den', '=1+1');
    const csv = await csvOf(xml, 'places');
    expect(csv).toContain(",'=1+1,");
    expect(await importedXml(csv, { onto: xml })).toBe(xml);
  });
});

describe('single rows', () => {
  const { xml } = smallMap(1, { fog: 0, secrets: false, uuids: true });
  const edited = (rows, at, edits) => rows.with(at, { ...rows.at(at), ...edits });

  test('the report counts by kind and field', async () => {
    const rows = edited(edited(await rowsOf(xml), 0, { name: 'A', layer: 'New', number: 'Q2x' }), -1, {
      name: 'B',
    });
    const { report, warnings, xml: result } = await importedTwice(rows, xml);
    expect([report.changed, report.fields, warnings]).toEqual([
      { feature: 1, label: 1 },
      { feature: { cell: 1, name: 1, layer: 1 }, label: { name: 1 } },
      [warning(/^Line 2: the map had no layer of that name/)],
    ]);
    expect(result).toContain('<maplayer name="New"');
  });

  test('a copied row is a new place, unless it keeps its UUID', async () => {
    const rows = await rowsOf(xml);
    const copies = [rows[0], rows.at(-1)].map((row) => ({
      ...row,
      uuid: '',
      name: 'Copy',
      column: 6,
      row: 5,
    }));
    const { report } = await importedTwice([...copies, ...rows], xml);
    expect([report.added, report.changed]).toEqual([{ feature: 1, label: 1 }, {}]);
    await expect(imported([{ ...rows[0], name: 'Copy' }, ...rows], xml)).rejects.toThrow(/same uuid/);
  });

  test('a place that is gone comes back only if its stamp is cleared', async () => {
    const [rows, onto] = [await rowsOf(xml), xml.replace(/<feature .*?<\/feature>/s, '')];
    expect(await imported(rows, onto)).toMatchObject({
      xml: onto,
      warnings: [warning(/^Line 2: .*no longer/)],
    });
    expect((await importedTwice(edited(rows, 0, { exported: '' }), onto)).report.added).toEqual({
      feature: 1,
    });
  });

  test.each([[{ name: 'A' }], [{ column: 3, row: 2 }], [{ gmOnly: true }]])(
    'taking back %o gets a warning',
    async (edits) => {
      const rows = await rowsOf(xml);
      const { xml: onto } = await imported(edited(rows, 0, edits), xml);
      expect((await imported(edited(rows, 0, edits), onto)).warnings).toEqual([]);
      expect(await imported(rows, onto)).toMatchObject({
        xml: onto,
        warnings: [warning(/^Line 2: .*changed since/)],
      });
    },
  );

  test('a column of stamps that was emptied is as good as none', async () => {
    const rows = (await rowsOf(xml)).map((row) => ({ ...row, exported: '' }));
    const { report } = await imported(edited(rows, -1, { name: 'A' }), xml);
    expect([report.added, report.changed]).toEqual([{}, { label: 1 }]);
  });

  test('twins that follow each other into their cells move once', async () => {
    const { xml: onto } = await imported(
      'column,row,kind,name,tags\n0,0,label,Ford,a\n1,0,label,Ford,b\n5,0,label,End,\n',
    );
    const rows = edited(edited(await rowsOf(onto), 0, { column: 1 }), 1, { column: 2 });
    const result = await rowsOf((await importedTwice(rows, onto)).xml);
    expect(result.map(({ tags, column }) => tags + column)).toEqual(['a1', 'b2', '5']);
  });

  test.each([['cell'], ['both']])(
    'naming and moving a feature with no UUID does not double it (%s)',
    async (way) => {
      const onto = withoutUuids(withoutNames(xml));
      const rows = unstamped(await rowsOf(onto));
      const edits = { name: 'Named', column: '6', row: '5', ...(way === 'both' && { number: '006.005' }) };
      const { report, warnings } = await importedTwice(edited(rows, 2, edits), onto);
      expect([report.added, report.fields]).toEqual([{}, { feature: { cell: 1, name: 1 } }]);
      expect(warnings[0]).toMatch(way === 'both' ? /^Line 4: .*of its type/ : /^Line 4: the number is not/);
    },
  );

  test.each([
    ['a decimal', (number) => String(Number(number))],
    ['a decimal with a comma', (number) => String(Number(number)).replace('.', ',')],
    ['thousands', (number) => String(Number(number.replace('.', '')))],
    ['a date', () => '03-Mar'],
  ])('a number that a spreadsheet has made %s is untouched', async (_, respell) => {
    const rows = (await rowsOf(xml)).map((row) => ({ ...row, number: respell(row.number) }));
    const onto = await resized(xml);
    expect((await imported(rows, onto)).xml).toBe(onto);
  });

  test.each([
    [{ column: 3, row: 2, number: '002.003' }, /clear one of them/],
    [{ exported: 'yesterday' }, /restore or clear it/],
    [{ column: 7 }, /outside the 7 x 6 map/],
    [{ kind: 'label' }, /that of a feature/],
    [{ kind: 'shape' }, /feature or label/],
  ])('refuses %o', async (edits, message) => {
    await expect(imported(edited(await rowsOf(xml), 0, edits), xml)).rejects.toThrow(message);
  });

  test('a name on two lines is the name on one, and gets its note once', async () => {
    const { xml: onto } = await imported('hex,name\n001.001,"Blue \nHeron"\n');
    const { report } = await importedTwice('hex,name,note\n001.001,Blue Heron,Good eel pie.\n', onto);
    expect([report.added, report.changed]).toEqual([{ note: 1 }, {}]);
  });

  test('a typed gmOnly sets and clears the flag, also in fog', async () => {
    const onto = await withFog(xml, true);
    const [{ uuid }] = await rowsOf(xml);
    const hidden = await importedTwice([{ uuid, gmOnly: 'yes' }], onto);
    expect((await rowsOf(await withFog(hidden.xml, false)))[0].gmOnly).toBe('true');
    expect(await importedTwice([{ uuid, gmOnly: 'no' }], hidden.xml)).toMatchObject({
      xml: onto,
      warnings: [warning(/still hides/)],
    });
  });
});

test('a table of places whose only row is bad names that row', async () => {
  expect(await faultsOf(imported('hex,name\nsomewhere,A'))).toEqual([2]);
  expect(await faultsOf(imported('hex,name\nsomewhere,A\n001.001,\n'))).toEqual([2, 3]);
});

test('decomposed accents, unbreakable spaces and full-width digits are no edits', async () => {
  const typed = 'column,row,name\n1,2,Café Noir\n';
  const { xml } = await imported(typed);
  for (const table of [typed, await csvOf(xml, 'places')]) {
    const respelled = table.normalize('NFD').replace(' ', '\xa0').replace('1,2,', '\uff11,\uff12,');
    expect((await imported(respelled, xml)).xml).toBe(xml);
  }
});

describe('a typed row', () => {
  const twoPlaces = async () =>
    (
      await imported(
        'hex,name,type,tags,note\n001.001,Oxlea,settlement town,old,A <b> mill\n003.003,End,,,\n',
      )
    ).xml;

  test('makes a place with all its values', async () => {
    const onto = await twoPlaces();
    const { xml, report } = await imported(
      'hex,kind,name,type,layer,tags,gmOnly\n002.001,LABEL,Moor,,grid,wet,yes\n002.002,,,Symbol Cave,,,\n',
      onto,
    );
    expect(report.added).toEqual({ label: 1, feature: 1 });
    expect(await rowsOf(xml)).toMatchObject([
      { name: 'Oxlea', type: 'Classic/Settlement Town', tags: 'old' },
      { name: 'End', type: 'Classic/Symbol Point-of-Interest' },
      { name: '', type: 'Classic/Symbol Cave', gmOnly: 'false' },
      { kind: 'label', name: 'Moor', layer: 'Grid', tags: 'wet', gmOnly: 'true' },
    ]);
  });

  test('needs a name, unless it is a feature with a type', async () => {
    const onto = await twoPlaces();
    const { rows } = await failure(
      imported('hex,kind,name,type\n002.001,label,,Symbol Cave\n002.002,feature,,\n', onto),
    );
    expect(rows).toEqual([2, 3].map((line) => ({ line, reason: 'The row has no name.' })));
  });

  test('changes nothing by the letter case of its name, type or layer', async () => {
    const onto = await twoPlaces();
    const table = 'hex,name,type,layer,tags,gmOnly\n001.001,Oxlea,SETTLEMENT TOWN,features,old,no\n';
    expect(await imported(table, onto)).toMatchObject({ xml: onto, warnings: [] });
  });

  test('clears the tags if they are empty, and counts each field', async () => {
    const onto = await twoPlaces();
    const { report, warnings } = await imported(
      'hex,name,type,tags,gmOnly\n001.001,Oxlea,Symbol Cave,,yes\n',
      onto,
    );
    expect([report.fields, warnings]).toEqual([{ feature: { type: 1, tags: 1, gmOnly: 1 } }, []]);
  });

  test('adds a note unless its own place has one with those words', async () => {
    const onto = await twoPlaces();
    const added = async (rows) => (await imported(`hex,kind,name,note\n${rows}`, onto)).report.added;
    expect(await added('001.001,,Oxlea,a  <B>MILL')).toEqual({});
    expect(await added('001.001,,Oxlea,A forge\n003.003,,End,A <b> mill')).toEqual({ note: 2 });
    const { xml } = await importedTwice('hex,kind,name,note\n002.002,label,Moor,A <b> mill\n', onto);
    expect((await modelOf(xml)).at('002.002').notes).toMatchObject([{ title: 'Moor' }]);
  });

  test('gives a cell to a feature that has none', async () => {
    const onto = await twoPlaces();
    const [{ uuid }] = await rowsOf(onto);
    const { xml } = await imported([{ uuid, hex: '002.002' }], swap(onto, /<location [^>]*>/, ''));
    expect((await rowsOf(xml))[0].number).toBe('002.002');
  });

  test('cannot add two places with one UUID', async () => {
    const onto = await twoPlaces();
    const uuid = '00000000-0000-4000-8000-000000000777';
    expect(await faultsOf(imported(`uuid,hex,name\n${uuid},002.001,A\n${uuid},002.002,B\n`, onto))).toEqual([
      3,
    ]);
  });
});
