import { filledCellAt } from '../../read/settings/row-cells.ts'
import { isSecretName, wordsOfName } from '../../read/settings/secret-names.ts'
import { describesSecret } from './described-secrets.ts'
import { findDescribedDefault } from './descriptions.ts'
import { fillColumn } from './fill-column.ts'
import { type CheckedRow, type CheckedTable, hideSecret, listNames, type SettingsPage } from './page.ts'

/** A word that makes a name a switch or a limit, as in `REQUIRE_PASSWORD` and `MAX_KEYS`. */
const SWITCH_WORD = /^(?:use|enable|disable|require|allow|show|hide|skip|is|has|no|max|min|num)$/
/** Matches the default of a setting that names a file, as `TLS_KEY` often does. */
const FILE_PATH = /^(?:\.{0,2}|~)\/|\.(?:pem|key|json)$/

/** Reports the rows of a table that have a secret's name and no type. */
export function checkSecrets(page: SettingsPage, { table, rows }: CheckedTable): void {
  if (page.isPartial) return
  const publicNames = page.file.directives.public ?? []
  const secrets = rows.filter((row) => isUnmarkedSecret(row) && !publicNames.includes(row.name))
  const [first] = secrets
  if (!first) return

  for (const row of secrets) hideSecret(page, row, findDescribedDefault(page, row)?.value)
  const verb = secrets.length > 1 ? 'look like secrets, but have' : 'looks like a secret, but has'
  const finding = page.reporter.report('unmarked-secret', first.parsed.location.name, {
    message: `${listNames(secrets)} ${verb} no type, so logs can show the value`,
    hint: 'write secret in a Type column, or string if anyone may see the value',
  })
  const withType = (type: string) =>
    fillColumn(page.text, table, 'type', new Map(secrets.map((row) => [row.cells, type])))
  finding.offer('give it the type secret', withType('secret'), secrets.every(keepsValueAsSecret))
  finding.offer('if anyone may see it, give it the type string', withType('string'))
}

function isUnmarkedSecret({ name, cells, setting, node }: CheckedRow): boolean {
  if (setting.hasType || filledCellAt(cells, 'type')) return false
  if (!isSecretName(name) && !describesSecret(name, cells)) return false
  if (wordsOfName(name).some((word) => SWITCH_WORD.test(word))) return false
  if (node.kind === 'unset') return true
  if (typeof node.value === 'number') return /pass|secret/i.test(name)
  return typeof node.value === 'string' && !FILE_PATH.test(node.value)
}

/** A secret is a string. One without a variable would also start to fail a build for the browser. */
function keepsValueAsSecret({ name, node, setting }: CheckedRow): boolean {
  // A description is weaker evidence than a name, so its fix is only offered.
  if (!isSecretName(name)) return false
  return setting.variable !== undefined && typeof node.value !== 'number'
}
