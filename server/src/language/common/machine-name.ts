export function machineNameOf(fileName: string): string {
  const baseName = fileName.slice(fileName.lastIndexOf('/') + 1);
  return baseName.replace(/\.[^.]*$/, '') || 'machine';
}
