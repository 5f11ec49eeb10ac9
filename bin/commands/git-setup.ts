/**
 * Sets up a clone in two steps: the rule in `.gitattributes` (`git/attributes.ts`), and the settings below. Git then
 * runs `commands/textconv.ts` for a diff, and `commands/merge.ts` with `git/merge-driver.ts` for a merge.
 */
import { realpathSync } from 'node:fs';
import { sep } from 'node:path';
import type { Command } from 'commander';
import { withExamples } from '../flags.ts';
import { setAttributes, usesLfs } from '../git/attributes.ts';
import { askGit, findOnPath, git } from '../git/run-git.ts';
import { say, warn } from '../terminal.ts';

/** `wxx` is how git is to start this command. */
function settingsFor(wxx: string): Record<string, string> {
  // Git fills in the placeholders that start with % in a driver, and only there.
  const driver = `${wxx.replaceAll('%', '%%')} merge %O %A %B -o %A`;
  return {
    'diff.wxx.textconv': `${wxx} textconv --keep-going`,
    'merge.wxx.driver': driver,
    'merge.wxx.name': 'Worldographer maps',
    // Where two branches have each merged the other, git needs a base for them; see `mergeAncestors`.
    'merge.wxx.recursive': 'wxx-ancestors',
    'merge.wxx-ancestors.driver': `${driver} --ancestors`,
    'merge.wxx-ancestors.name': 'Common ancestors of Worldographer maps',
  };
}

/** Git runs its commands with sh, on Windows too. */
function quotedForSh(path: string): string {
  return `'${path.replaceAll(sep, '/').replaceAll("'", "'\\''")}'`;
}

/** `wxx` if that is on the PATH for good, and otherwise whole paths. `npx` adds `node_modules/.bin` only for its run. */
function commandForGit(): string {
  const isInstalled = findOnPath('wxx').some((path) => !path.includes(`node_modules${sep}.bin`));
  // Deno would need its permissions on the command line, which only its own installer knows.
  if (isInstalled || 'deno' in process.versions) return 'wxx';
  return [process.execPath, realpathSync(process.argv[1] as string)].map(quotedForSh).join(' ');
}

/** Returns a sentence for each setting that it changed. */
function setConfig(): string[] {
  const changes = [];
  for (const [key, value] of Object.entries(settingsFor(commandForGit()))) {
    const old = askGit('config', '--local', '--get', key);
    if (old === value) continue;
    git(['config', '--local', '--replace-all', key, value]);
    changes.push(`Set ${key} to "${value}"${old === undefined ? '' : `; it was "${old}"`}.`);
  }
  return changes;
}

function checkLfs(): void {
  if (askGit('config', '--get', 'filter.lfs.clean')) say('Git LFS goes on storing the maps that it tracks.');
  else
    warn(
      'The maps are meant for Git LFS, which is not set up here. Run "git lfs install" and "git lfs pull".',
    );
}

async function run(): Promise<void> {
  const root = git(['rev-parse', '--show-toplevel']).replace(/\n$/, '');
  let changes = 0;
  for (const step of [() => setAttributes(root), setConfig]) {
    for (const change of await step()) {
      say(change);
      changes++;
    }
  }
  if (changes === 0) say('This clone is set up already. Nothing was changed.');
  if (usesLfs(root)) checkLfs();
}

export function define(program: Command): void {
  const command = program
    .command('git-setup')
    .description('Make git compare and merge the maps in this clone');
  const notes =
    '\nIt changes .gitattributes and .git/config. Run it in each clone, and again after "git lfs track".';
  withExamples(command, ['wxx git-setup && git add .gitattributes'], notes).action(run);
}
