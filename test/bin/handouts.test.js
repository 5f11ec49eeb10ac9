import { expect, test } from 'vitest';
import { SAMPLE_FILES as FILES, workspace } from '../cli.js';

test('player reads a pipe twice, and leaves nothing behind', () => {
  const { out, err } = workspace(FILES).sh(
    'mkdir tmp; cat map.wxx | TMPDIR=tmp wxx player --keep-notes --to xml; ls -A tmp',
  );
  expect(out).toMatch(/title="Mill".*<\/map>$/s);
  expect(out).not.toContain('HUSH');
  expect(err).toMatch(/^wxx: Removed .*2 features/m);
});

test('player --dry-run names what would go and stay, and writes no map', () => {
  const { out } = workspace(FILES).wxx('player map.wxx --dry-run');
  expect(out).toMatch(/Would go.*"HUSH den" at 4,2 \(004\.002\).*Would stay.*Otter/s);
});

test('fog reads a journal, and player then gives what the party knows', () => {
  const { sh } = workspace({ ...FILES, 'journal.txt': '\ufeff# Day one\r\nOxlea\r\n\r\n009.009\r\n' });
  const { out } = sh(
    'wxx fog island.wxx --reveal-list journal.txt --hide all | wxx player | wxx convert --table places',
  );
  expect(
    out
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',')[2])
      .sort(),
  ).toEqual(['Highmarket', 'Oxlea']);
});

test('key --player --vault writes no secret', () => {
  const { sh } = workspace(FILES);
  const { out } = sh('wxx key map.wxx --player --keep-notes --vault v; find v -type f -print -exec cat {} +');
  expect(out).toMatch(/^(?!.*HUSH).*Otter bread/s);
});

test('render --player shows no secret, in the legend either', () => {
  const { wxx } = workspace(FILES);
  expect(wxx('render --legend map.wxx').out).toContain('HUSH Crypt');
  expect(wxx('render --legend --player', FILES['map.wxx']).out).toMatch(/^<svg(?!.*HUSH).*Otter/s);
});

test('render --tabletop prints the settings beside the picture', () => {
  const { wxx, read } = workspace(FILES);
  expect(wxx('render map.wxx --tabletop --scale 70 -o scene.png').err).toMatch(
    /Foundry.*Columns - Even.*70.*Owlbear.*Roll20/s,
  );
  expect(read('scene.png').readUInt32BE(20)).toBe(4.5 * 70);
});
