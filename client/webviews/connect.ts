declare function acquireVsCodeApi(): { postMessage(message: unknown): void; setState(state: unknown): void };

/** What the workbench is to give back to the extension after a reload of the window. */
interface Store {
  readonly type: 'store';
  readonly stored: unknown;
}

/** Opens the one line to the extension, says that the page is ready, and gives the function that sends. */
export function connect<Incoming, Outgoing>(receive: (message: Incoming) => void): (message: Outgoing) => void {
  const api = acquireVsCodeApi();
  window.addEventListener('message', ({ data }: MessageEvent<Incoming | Store>) => {
    if (isStore(data)) api.setState(data.stored);
    else receive(data);
  });
  api.postMessage({ type: 'ready' });
  return (message) => api.postMessage(message);
}

function isStore(message: unknown): message is Store {
  return (message as Partial<Store>).type === 'store';
}
