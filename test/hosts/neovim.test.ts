import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, ROOT } from '../support/project.mjs'

// Only what Neovim has had since 0.7, which is Debian's.
const SCRIPT = `
local id = vim.lsp.start_client({ name = 'mdconfig', cmd = { vim.env.NODE, vim.env.SERVER, '--stdio' } })
vim.cmd('edit app.config.md')
vim.bo.filetype = 'markdown'
vim.lsp.buf_attach_client(0, id)
assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostic came')
local found = vim.diagnostic.get(0)[1]
vim.fn.writefile({ found.code or found.user_data.lsp.code, tostring(found.lnum) }, 'found')

vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
vim.ui.select = function(items, _, choose) choose(items[1], 1) end
vim.lsp.buf.code_action()
assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == 0 end), 'the diagnostic stayed')
vim.cmd('write')
`

test('Neovim gets a diagnostic and applies its fix', async () => {
  const project = createProject({ 'app.config.md': '- name: shop\r\n- 𠮷田:open\r\n', 'script.lua': SCRIPT })
  const folders = ['CACHE', 'DATA', 'STATE'].map((name) => [`XDG_${name}_HOME`, project.path('.nvim')])
  const env = {
    NODE: process.execPath,
    SERVER: join(ROOT, 'bin/mdconfig-language-server.js'),
    ...Object.fromEntries(folders),
  }
  const args = ['--headless', '--clean', '-n', '-c', 'luafile script.lua', '-c', 'qall!']
  const { output } = await project.run('nvim', args, { env })
  expect(project.read('app.config.md'), output).toBe('- name: shop\r\n- 𠮷田: open\r\n')
  expect(project.read('found')).toBe('no-space\n1\n')
})
