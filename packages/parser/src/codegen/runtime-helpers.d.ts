/** Each top-level declaration by its name, with the names of those that it uses. They are in an order that can run. */
export declare const RUNTIME_HELPERS: Record<string, { text: string; needs: string[] }>
