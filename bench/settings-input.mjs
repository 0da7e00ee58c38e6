// The same settings for a table, for envalid and for Zod.

/** A type's word, its default, a value that a variable sets, its validators before their defaults, and Zod's for a typed value. */
const KINDS = [
  ['string', 'plain', 'other', 'str', 'z.string()', 'z.string()'],
  ['number', 1.5, 20, 'num', 'z.coerce.number()', 'z.number()'],
  ['port', 3000, 8080, 'port', 'z.coerce.number().int().min(1).max(65535)', 'z.number().int().min(1).max(65535)'],
  ['boolean', false, true, 'bool', 'z.stringbool()', 'z.boolean()'],
  ['url', 'https://a.example/', 'https://b.example/', 'url', 'z.url()', 'z.url()'],
]

/** Every second one has a `text`, which its variable is to hold. */
export function makeSettings(count) {
  return Array.from({ length: count }, (_, index) => {
    const [type, fallback, other, envalid, zod, zodAfterTable] = KINDS[index % KINDS.length]
    const isSet = index % 2 === 0
    return {
      name: `SHOP_SETTING_${index}`,
      type,
      fallback,
      text: isSet ? String(other) : undefined,
      value: isSet ? other : fallback,
      envalid: `${envalid}({ default: ${JSON.stringify(fallback)} })`,
      zod: `${zod}.default(${JSON.stringify(fallback)})`,
      zodAfterTable,
    }
  })
}

export function settingsPage(settings, ...options) {
  const rows = settings.map(
    ({ name, type, fallback }) =>
      `| \`${name}\` | ${type} | \`${fallback}\` | What this setting does for the shop. |\n`,
  )
  return `<!-- mdconfig ${['settings', ...options].join(' ')} -->\n\n| Variable | Type | Default | Description |\n| - | - | - | - |\n${rows.join('')}`
}
