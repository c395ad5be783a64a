// This file reaches one folder of the origin's private file system. TypeScript declares that only among a browser's
// types, which would hide Node's, so the little that is used is declared here.

interface FileHandle {
  getFile(): Promise<Blob>;
  createWritable(): Promise<{
    write(bytes: Uint8Array): Promise<void>;
    close(): Promise<void>;
    abort(): Promise<void>;
  }>;
}

interface FolderHandle {
  getDirectoryHandle(name: string, options: { create: boolean }): Promise<FolderHandle>;
  getFileHandle(name: string, options: { create: boolean }): Promise<FileHandle>;
  removeEntry(name: string): Promise<void>;
  keys(): AsyncIterable<string>;
}

declare const navigator: {
  storage: { getDirectory(): Promise<FolderHandle> };
  locks: { request<T>(name: string, work: () => Promise<T>): Promise<T> };
};

/** A page that is not served securely has neither. */
export function hasFileSystem(): boolean {
  return "locks" in navigator && "storage" in navigator && "getDirectory" in navigator.storage;
}

/** Holds the files of a folder, which is made if need be. */
export class Files {
  private constructor(private readonly folder: FolderHandle) {}

  /** Runs work while nobody else, in any tab or worker, uses the folder. */
  static hold<T>(path: readonly string[], work: (files: Files) => Promise<T>): Promise<T> {
    return navigator.locks.request(`weir:${path.join("/")}`, async () => {
      // The user may have cleared the site's data since the last time.
      let folder = await navigator.storage.getDirectory();
      for (const name of path) folder = await folder.getDirectoryHandle(name, { create: true });
      return work(new Files(folder));
    });
  }

  /** What it gives can be read until the file is replaced or removed. */
  async read(name: string): Promise<Blob | undefined> {
    try {
      return await (await this.folder.getFileHandle(name, { create: false })).getFile();
    } catch (error) {
      if ((error as Error).name === "NotFoundError") return undefined;
      throw error;
    }
  }

  /** The browser writes a copy, which takes the file's place only once it is whole. A new file is empty until then. */
  async replace(name: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    const out = await (await this.folder.getFileHandle(name, { create: true })).createWritable();
    try {
      for await (const chunk of chunks) await out.write(chunk);
      await out.close();
    } catch (error) {
      await out.abort().catch(() => {});
      throw error;
    }
  }

  remove(name: string): Promise<void> {
    return this.folder.removeEntry(name);
  }

  names(): Promise<string[]> {
    return Array.fromAsync(this.folder.keys());
  }
}
