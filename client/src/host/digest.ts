import { createHash } from 'node:crypto';

/** Stands for what a kept result came from, in little room. */
export function digestOf(...sources: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(sources)).digest('hex');
}
