// Compiles MiniSat to WebAssembly from Debian's source package.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cached, fingerprint } from '../setup/cache.js';
import { run, SetupError } from '../setup/run.js';
import { ensurePackages, ensurePrograms, HAS_APT } from '../setup/system.js';

const PURPOSE = 'compiling MiniSat';
const EXPORTS = fileURLToPath(new URL('exports.cc', import.meta.url));
const FLAGS = [
  '--target=wasm32-wasi',
  '-O3',
  '-DNDEBUG',
  '-std=c++11',
  '-w',
  '-Wno-reserved-user-defined-literal',
  '-fno-exceptions',
  '-fno-rtti',
  '-nostdlib++',
  '-mexec-model=reactor',
  '-Wl,--strip-all,--max-memory=2147483648,-z,stack-size=1048576,--stack-first',
];

/**
 * Gives the module's bytes and MiniSat's licence, from the cache where it can. Throws a SetupError where tools are
 * missing.
 */
export function compileMinisat() {
  const folder = cached(`minisat-wasm-${fingerprint(readFileSync(EXPORTS), FLAGS.join(' '))}`, compile);
  return { wasm: readFileSync(join(folder, 'minisat.wasm')), licence: readFileSync(join(folder, 'LICENSE'), 'utf8') };
}

function compile(folder) {
  if (!HAS_APT) throw new SetupError("MiniSat's source comes from Debian, and this system has no apt.");
  ensurePrograms(PURPOSE, { 'clang++': 'clang', 'wasm-ld': 'lld', 'dpkg-source': 'dpkg-dev' });
  const [clang] = run('clang++', ['-dumpversion'], { quiet: true }).split('.');
  ensurePackages(PURPOSE, [
    'wasi-libc',
    ...['libc++', 'libc++abi', 'libclang-rt'].map((name) => `${name}-${clang}-dev-wasm32`),
  ]);

  const source = cached('minisat-source', fetchSource);
  const work = join(folder, 'work');
  cpSync(join(source, 'minisat'), join(work, 'minisat'), { recursive: true });
  // WASI has neither exceptions nor zlib. The solver throws only when memory runs out, and only its file reader needs
  // zlib.
  const templates = join(work, 'minisat/mtl');
  for (const path of readdirSync(templates).map((name) => join(templates, name))) {
    writeFileSync(
      path,
      readFileSync(path, 'latin1').replaceAll('throw OutOfMemoryException()', '__builtin_trap()'),
      'latin1',
    );
  }
  writeFileSync(join(work, 'zlib.h'), 'typedef void* gzFile; int gzread(gzFile, void*, unsigned);\n');
  run('clang++', [...FLAGS, '-I.', EXPORTS, 'minisat/core/Solver.cc', '-o', '../minisat.wasm'], {
    cwd: work,
    quiet: true,
  });
  cpSync(join(source, 'LICENSE'), join(folder, 'LICENSE'));
  rmSync(work, { recursive: true });
}

/**
 * Asks the archives that apt is set up for. Its source lists are private ones, so this needs no root and changes
 * nothing.
 */
function fetchSource(folder) {
  const apt = join(folder, 'apt');
  mkdirSync(join(apt, 'lists/partial'), { recursive: true });
  mkdirSync(join(apt, 'parts'));
  const query = [
    'indextargets',
    '--no-release-info',
    '--format',
    'deb-src $(REPO_URI) $(RELEASE) main',
    'Component: main',
  ];
  const entries = new Set(run('apt-get', query, { quiet: true }).split('\n'));
  writeFileSync(join(apt, 'sources.list'), [...entries].join('\n'));
  const settings = {
    'Etc::SourceList': 'sources.list',
    'Etc::SourceParts': 'parts',
    'State::Lists': 'lists',
    Cache: '.',
  };
  const options = Object.entries(settings).flatMap(([name, path]) => ['-o', `Dir::${name}=${join(apt, path)}`]);
  // A third party's archive may fail to update, and that does not matter.
  run('apt-get', [...options, 'update'], { quiet: true, mayFail: true });
  run('apt-get', [...options, 'source', 'minisat2'], { cwd: apt, quiet: true });
  const unpacked = readdirSync(apt).find((name) => existsSync(join(apt, name, 'minisat')));
  for (const name of ['minisat', 'LICENSE']) cpSync(join(apt, unpacked, name), join(folder, name), { recursive: true });
  rmSync(apt, { recursive: true });
}
