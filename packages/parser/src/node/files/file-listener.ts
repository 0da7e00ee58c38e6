/**
 * Called after each read from the disk, with the file's bytes or only with whether it exists. A cached result stays
 * valid for as long as all of these are unchanged.
 */
export type FileListener = (path: string, found: Uint8Array | boolean) => void
