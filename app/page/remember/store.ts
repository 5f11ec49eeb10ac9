/**
 * Keeps remembered maps in the browser's IndexedDB. Each has an id, under which one store has its file's bytes and
 * another the rest (`format.ts`). The database exists only while some map is remembered.
 */
import { fromStored, type Session, toStored } from './format.ts';

const DATABASE = 'wxx-streams-page';
const STORES = ['files', 'sessions'];

export interface RememberedMap {
  id: string;
  /** Absent if this release cannot read it. */
  session: Session | undefined;
}

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = (event) => {
      // Otherwise Firefox reports it as an error of the page too.
      event.preventDefault();
      reject(request.error);
    };
  });
}

/** Runs one transaction. Unless it is to `create` the database, it fails if there is none. */
async function transact<Result>(
  access: 'read' | 'change' | 'create',
  work: (files: IDBObjectStore, sessions: IDBObjectStore) => Promise<Result>,
): Promise<Result> {
  const opening = indexedDB.open(DATABASE);
  opening.onupgradeneeded = () => {
    if (access === 'create') for (const name of STORES) opening.result.createObjectStore(name);
    else opening.transaction?.abort();
  };
  const database = await resultOf(opening);
  try {
    const transaction = database.transaction(STORES, access === 'read' ? 'readonly' : 'readwrite');
    const isComplete = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const [result] = await Promise.all([
      work(transaction.objectStore('files'), transaction.objectStore('sessions')),
      isComplete,
    ]);
    return result;
  } finally {
    database.close();
  }
}

/** The newest first. Where the browser refuses storage, there are none. */
export async function rememberedMaps(): Promise<RememberedMap[]> {
  const maps = await transact('read', async (files, sessions) => {
    async function read(id: IDBValidKey): Promise<RememberedMap> {
      const [stored, bytes] = await Promise.all([resultOf(sessions.get(id)), resultOf(files.get(id))]);
      return { id: String(id), session: fromStored(stored, bytes) };
    }
    return Promise.all((await resultOf(sessions.getAllKeys())).map(read));
  }).catch(() => []);
  return maps.sort((a, b) => (b.session?.savedAt ?? 0) - (a.session?.savedAt ?? 0));
}

/** Stores a map with its file. */
export function storeMap(id: string, session: Session): Promise<void> {
  return transact('create', async (files, sessions) => {
    files.put(session.source.file.bytes, id);
    sessions.put(toStored(session), id);
  });
}

/** Another tab has stored or forgotten a map since this tab read it. */
export class ChangedElsewhere extends Error {}

/** Stores all but the file again, unless the stored session is no longer the one that was saved at `lastSavedAt`. */
export function storeSession(id: string, session: Session, lastSavedAt: number): Promise<void> {
  return transact('change', async (_files, sessions) => {
    const stored: Pick<Session, 'savedAt'> | undefined = await resultOf(sessions.get(id));
    if (!stored) throw new ChangedElsewhere('It was forgotten in another tab.');
    if (stored.savedAt !== lastSavedAt)
      throw new ChangedElsewhere('Another tab has gone on with it. Reload this page to continue from there.');
    sessions.put(toStored(session), id);
  });
}

export async function forgetMap(id: string): Promise<void> {
  const mapsLeft = await transact('create', (files, sessions) => {
    files.delete(id);
    sessions.delete(id);
    return resultOf(sessions.count());
  });
  if (mapsLeft === 0) await resultOf(indexedDB.deleteDatabase(DATABASE));
}
