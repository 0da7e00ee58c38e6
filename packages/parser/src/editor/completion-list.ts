export interface Completion {
  label: string
  /** The text to insert. */
  text: string
  kind: 'key' | 'value'
  detail?: string | undefined
}

export interface CompletionList {
  /** The text before the cursor that a completion replaces. */
  prefix: string
  items: Completion[]
}
