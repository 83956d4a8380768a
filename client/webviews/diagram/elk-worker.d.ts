/** The script has no exports that matter: in a worker it answers messages by itself. */
declare module 'elkjs/lib/elk-worker.min.js';
