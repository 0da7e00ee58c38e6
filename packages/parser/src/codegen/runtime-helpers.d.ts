/** The text of each top-level declaration of the runtime, and the names that it uses. They are in an order that can run. */
export declare const RUNTIME_HELPERS: Record<string, { shortName: string; text: string; needs: string[] }>
