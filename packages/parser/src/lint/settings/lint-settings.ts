import { LimitError } from '../../base/diagnostics/reporter.ts'
import { switchesOf } from '../../read/model/edition.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { SettingsTables } from '../../read/settings/tables.ts'
import { checkDefaults } from './defaults.ts'
import { checkDescriptions } from './descriptions.ts'
import { checkMisreadDefaults } from './misread-defaults.ts'
import { createPage, type SettingsPage } from './page.ts'
import { checkRequiredHeading } from './required-heading.ts'
import { checkRules } from './rules.ts'
import { checkSecrets } from './secrets.ts'
import { checkSkipped } from './skipped.ts'
import { offerSplitRows } from './split-rows.ts'

/** Reports what a file's settings tables seem to say and do not. It runs after their rows have become values. */
export function lintSettings(file: SourceFile, settingsTables: SettingsTables, isLayer: boolean): void {
  if (!file.spanIndex || file.isOverride || file.reporter.hasErrors()) return
  if (!settingsTables.isWholeFile && settingsTables.recognized.length === 0) return
  const { findings } = file.reporter
  const firstNew = findings.length
  try {
    runChecks(createPage(file, settingsTables, isLayer), settingsTables)
  } catch (thrown) {
    // The checks read cells that the reader skipped. If those are too complex, the file is still valid.
    if (!(thrown instanceof LimitError)) throw thrown
  }
  if (!switchesOf(file.format).advisesOnRules) return
  for (const finding of findings.slice(firstNew)) finding.level = 'advice'
}

function runChecks(page: SettingsPage, settingsTables: SettingsTables): void {
  offerSplitRows(page)
  if (settingsTables.isWholeFile) checkSkipped(page, settingsTables.skipped)
  checkDefaults(page)
  for (const table of page.tables) {
    checkRules(page, table)
    checkSecrets(page, table)
    checkMisreadDefaults(page, table)
    checkDescriptions(page, table)
    checkRequiredHeading(page, table)
  }
}
