/** The text of a diagnostic. */
export interface Message {
  /** The cause, in one line. */
  message: string
  /** The general advice, which is shown if the diagnostic has no fix. */
  hint: string
}
