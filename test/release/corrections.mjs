/**
 * Where today's build reads a document otherwise than the release did, on purpose. A document that an entry applies to
 * is not compared, so keep each as narrow as the fault it mends. An entry looks like this:
 *
 *     { reason: 'The release dropped the text after a form feed.', appliesTo: (source) => source.includes('\f') }
 *
 * @type {{ reason: string, appliesTo: (source: string, options: object) => boolean }[]}
 */
export const corrections = []
