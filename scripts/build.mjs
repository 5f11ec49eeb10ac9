// Builds dist/ afresh, and then the compile cache of the command.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { build } from 'tsup';

rmSync('dist', { recursive: true, force: true });
await build({ silent: true });
// Node's own flags are part of a cache's identity, so this is a plain run with the launcher as a module.
execFileSync(process.execPath, ['scripts/save-cache.cjs', 'info', 'examples/island.wxx'], {
  stdio: ['ignore', 'ignore', 'inherit'],
});
