/**
 * Told each thing that is learnt from the disk, as it is learnt: a file's bytes, or only whether there is such a file.
 * A result holds for as long as they all do.
 */
export type FileListener = (path: string, found: Uint8Array | boolean) => void
