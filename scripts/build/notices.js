import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licence file of logic-solver does not name the authors of the solver inside it. */
const MINISAT_IN_LOGIC_SOLVER = `Copyright (c) 2003-2006, Niklas Een, Niklas Sorensson
Copyright (c) 2007-2010, Niklas Sorensson

It is a part of logic-solver, under the MIT licence given there.`;

/** Writes the licences of what the bundles really hold: the packages of these source files, MiniSat and Yosys. */
export function writeNotices(sources, minisatLicence) {
  const folders = new Set(sources.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = new Set([...folders].map(noticeOf).sort());
  notices.add(`MiniSat 2.2 (MIT)\n\n${minisatLicence?.trim() ?? MINISAT_IN_LOGIC_SOLVER}`);
  notices.add(readFileSync('scripts/build/yosys-notices.txt', 'utf8').trim());
  const parts = ['fsmith includes the following software.', ...notices];
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', `${parts.join(`\n\n${'='.repeat(80)}\n`)}\n`);
}

function noticeOf(folder) {
  const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const source = repository?.url ?? repository;
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice|third-?party-?notices)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})${source ? `\nSource: ${source}` : ''}`, ...texts].join('\n\n');
}
