/**
 * Times whole processes, alternated within one run, and prints medians, ratios and peak memory as a table.
 * `npm run bench -- start apply` runs only the named groups; `--rounds N` changes the number of rounds.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { groups, PEERS } from './workloads.js';

const { values, positionals } = parseArgs({ options: { rounds: { type: 'string' } }, allowPositionals: true });
const peers = join(tmpdir(), `objc-gen-bench-peers-${process.getuid()}`);
const scratch = mkdtempSync(join(tmpdir(), 'objc-gen-bench-'));
const env = { ...process.env, HOME: scratch, XDG_CONFIG_HOME: scratch, NO_UPDATE_NOTIFIER: '1' };
// These would slow every process by the same amount, and so flatter the ratios.
delete env.NODE_EXTRA_CA_CERTS;
delete env.NODE_OPTIONS;
// The SDK's index belongs in the scratch folder.
delete env.XDG_CACHE_HOME;

if (!Object.keys(PEERS).every((name) => existsSync(join(peers, 'node_modules', name)))) {
  mkdirSync(peers, { recursive: true });
  const packages = Object.entries(PEERS).map(([name, version]) => `${name}@${version}`);
  execFileSync('npm', ['install', '--prefix', peers, '--no-audit', '--no-fund', '--ignore-scripts', ...packages], {
    stdio: ['ignore', 2, 2],
  });
}

/** Runs a workload in a fresh folder. Only the command is timed, and its result is checked. */
function runOnce(workload, prefix = []) {
  const cwd = mkdtempSync(join(scratch, 'run-'));
  workload.prepare?.(cwd);
  const [command, ...rest] = [...prefix, process.execPath, ...workload.argv];
  const start = process.hrtime.bigint();
  const { status, stderr } = spawnSync(command, rest, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const ms = Number(process.hrtime.bigint() - start) / 1e6;
  if (status !== 0 || workload.verify?.(cwd) === false)
    throw new Error(`${workload.name} did not do its work:\n${stderr}`);
  rmSync(cwd, { recursive: true });
  return ms;
}

/** Measured in a run of its own, so that the wrapper is not timed. */
function peakMiB(workload) {
  const report = join(scratch, 'memory');
  const isMac = process.platform === 'darwin';
  runOnce(workload, ['/usr/bin/time', ...(isMac ? ['-l'] : ['-f', '%M maximum resident']), '-o', report]);
  return Number(/(\d+) +maximum resident/.exec(readFileSync(report, 'utf8'))[1]) / (isMac ? 2 ** 20 : 2 ** 10);
}

const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, ${process.platform}\n`);
console.log('| Work | Median ms | Ratio | To | Peak MiB |\n| --- | --: | --: | --- | --: |');
try {
  for (const [name, { rounds, workloads }] of Object.entries(groups(peers, scratch, env))) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    const memory = workloads.map(peakMiB);
    const times = workloads.map(() => []);
    for (let round = 0; round < Number(values.rounds ?? rounds); round++) {
      workloads.forEach((workload, index) => times[index].push(runOnce(workload)));
    }
    for (const [index, workload] of workloads.entries()) {
      const base = workload.against ?? 0;
      const ratio =
        index === base ? ['', ''] : [(median(times[index]) / median(times[base])).toFixed(2), workloads[base].name];
      console.log(
        `| ${[workload.name, median(times[index]).toFixed(0), ...ratio, memory[index].toFixed(0)].join(' | ')} |`,
      );
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
