// Loaded before the command line, to tell the benchmark what the process used.
const { writeFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

if (isMainThread)
  process.on('exit', () => writeFileSync(process.env.FSMITH_USAGE, JSON.stringify(process.resourceUsage())));
