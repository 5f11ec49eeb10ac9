import { spawnSync } from 'node:child_process';

/** Runs a shell command once. GNU time gives the peak memory of its largest process. */
function once(command, cwd) {
  const start = performance.now();
  const { status, stderr } = spawnSync('time', ['-f', '\n%M', 'bash', '-o', 'pipefail', '-c', command], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
    // Node reads this file of certificates at every start, which would flatter our share of a short run.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command} failed: ${stderr ?? 'GNU time is not installed'}`);
  return { seconds, megabytes: (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6 };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Takes the commands in turn, so that a change in the machine's load falls on all alike. */
export function measure(commands, rounds, cwd) {
  const runs = Array.from({ length: rounds }, () => commands.map((command) => once(command, cwd)));
  return commands.map((_, index) => ({
    seconds: median(runs.map((round) => round[index].seconds)),
    megabytes: Math.max(...runs.map((round) => round[index].megabytes)),
  }));
}

export function printTable(heading, rows) {
  for (const row of [heading, heading.map(() => '---'), ...rows]) {
    console.log(`| ${row.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`);
  }
  console.log();
}
