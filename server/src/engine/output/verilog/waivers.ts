import type { Bus } from '../hdl/ports.js';

const REASON =
  '// For Verilator: any file name and time scale will do, ports may be C++ words, and bits may go unread.';
const USUAL_WARNINGS = ['DECLFILENAME', 'TIMESCALEMOD', 'SYMRSVDWORD', 'UNUSED'];

/** Turns off, for these lines alone, the warnings of Verilator about what the user's table and project decide. */
export function withWaivers(lines: readonly string[], further: readonly string[] = []): string[] {
  return [
    REASON,
    '// verilator lint_save',
    ...[...USUAL_WARNINGS, ...further].map((warning) => `// verilator lint_off ${warning}`),
    ...lines,
    '// verilator lint_restore',
  ];
}

/** Verilator frowns on a vector that counts up. */
export function rangeWarnings(ports: readonly Bus[]): string[] {
  return ports.some(({ range }) => range && range[0] < range[1]) ? ['LITENDIAN'] : [];
}
