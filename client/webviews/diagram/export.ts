import { PALETTES } from '../../../server/src/engine/output/diagram/palette.js';
import { boundsOf } from '../../../server/src/engine/output/diagram/places.js';
import { writeSvg } from '../../../server/src/engine/output/diagram/svg.js';
import type { Drawing } from './canvas.js';
import { post } from './host.js';

const PIXELS_PER_UNIT = 2;
/** A browser gives an empty image beyond about these sizes. */
const MOST = { side: 16_000, area: 100_000_000 } as const;

/** Hands the drawing to the extension, in light colours, as documents are mostly white. */
export async function exportDrawing({ graph, layout }: Drawing, format: 'svg' | 'png'): Promise<void> {
  const svg = writeSvg(graph, layout, PALETTES.light);
  const { width, height } = boundsOf(layout);
  post({ type: 'export', format, content: format === 'svg' ? svg : await pngOf(svg, width, height) });
}

async function pngOf(svg: string, width: number, height: number): Promise<string> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(PIXELS_PER_UNIT, MOST.side / Math.max(width, height), Math.sqrt(MOST.area / (width * height)));
  const canvas = document.createElement('canvas');
  canvas.width = Math.ceil(width * scale);
  canvas.height = Math.ceil(height * scale);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').split(',')[1];
}
