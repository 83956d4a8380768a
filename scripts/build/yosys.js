// What dist/ holds of @yowasp/yosys: its WebAssembly, compressed, and none of the cell libraries of its synthesis.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

const PACKAGE = 'node_modules/@yowasp/yosys';
const MEMORY_SECTION = 5;
/** 768 MB in pages of 64 KB, as LEB128. */
const MOST_PAGES = [0x80, 0x60];

/** An esbuild plugin. It takes the package's own loader away, and lets yosys-worker.ts hand it the WebAssembly. */
export const withoutYosysResources = {
  name: 'yosys',
  setup(build) {
    build.onLoad({ filter: /yosys[\\/]gen[\\/]resources-yosys\.js$/ }, () => ({ contents: 'export {};' }));
    build.onLoad({ filter: /yosys[\\/]gen[\\/]bundle\.js$/ }, ({ path }) => ({
      contents: `${readFileSync(path, 'utf8')}
        export function useModules(modules) { yosys.resourceData = { modules, filesystem: {} }; }`,
    }));
  },
};

/** Gives the paths in dist/. Compressing takes seconds, so what an earlier build stored of this version stays. */
export function storeYosys() {
  const { version } = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));
  const folder = join('dist', `yosys-${version}`);
  mkdirSync(folder, { recursive: true });
  const names = readdirSync(join(PACKAGE, 'gen')).filter((name) => name.endsWith('.wasm'));
  return names.map((name) => {
    const path = join(folder, `${name}.gz`);
    if (!existsSync(path)) {
      writeFileSync(`${path}.part`, gzipSync(withMemoryLimit(readFileSync(join(PACKAGE, 'gen', name)))));
      renameSync(`${path}.part`, path);
    }
    return path;
  });
}

/** Without a limit in the module itself, an absurd width in a user's file would take 4 GB. */
function withMemoryLimit(wasm) {
  for (let at = 8; at < wasm.length;) {
    const start = at++;
    let size = 0;
    for (let shift = 0; shift === 0 || wasm[at - 1] & 0x80; shift += 7) size |= (wasm[at++] & 0x7f) << shift;
    if (wasm[start] === MEMORY_SECTION) {
      // The section holds a count of one, a flag that says whether there is a limit, and the pages at the start.
      const section = [1, 1, ...wasm.subarray(at + 2, at + size), ...MOST_PAGES];
      const header = [MEMORY_SECTION, section.length];
      return Buffer.concat([wasm.subarray(0, start), Buffer.from([...header, ...section]), wasm.subarray(at + size)]);
    }
    at += size;
  }
  return wasm;
}
