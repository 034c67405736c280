// A second real client, set up by the configuration that the docs give.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import which from 'which';
import { needs } from '../support/needs.js';
import { bin, read, root, scratchFolder } from '../support/paths.js';

const SCRIPT = `
local function find(items, matches)
  local found
  assert(vim.wait(40000, function()
    found = vim.tbl_filter(matches, items())[1]
    return found ~= nil
  end))
  return found
end
local messages = {}
vim.lsp.handlers['window/showMessage'] = function(_, result) table.insert(messages, result.message) end
vim.ui.select = function(items, _, choose)
  choose(vim.tbl_filter(function(item) return item.lens.command.command == 'sectree.computeAttack' end, items)[1])
end

vim.cmd('edit office.sectree')
local diagnostic = find(function() return vim.diagnostic.get(0) end, function(found) return found.code == 'best-edge' end)
find(function() return vim.lsp.codelens.get(vim.api.nvim_get_current_buf()) end, function(lens) return lens.command.title:find('91') end)
vim.api.nvim_win_set_cursor(0, { 4, 2 })
vim.lsp.codelens.run()
local message = find(function() return messages end, function() return true end)
vim.fn.writefile({ diagnostic.lnum .. ': ' .. diagnostic.message, message }, 'seen.txt')
`;

describe('Neovim', () => {
  needs(which.sync('nvim', { nothrow: true }), 'Install Neovim to test a second client.');

  it('attaches to sectree lsp, gets diagnostics and runs a lens', () => {
    const cwd = scratchFolder({
      'office.sectree': read('examples/office.sectree'),
      'drive.lua': SCRIPT,
    });
    fs.symlinkSync(bin, path.join(cwd, 'sectree'));
    const env = { ...process.env, HOME: cwd, PATH: cwd + path.delimiter + process.env.PATH };
    const args = [
      '--headless',
      '-n',
      '-u',
      path.join(root, 'docs/neovim.lua'),
      '-c',
      'luafile drive.lua',
      '-c',
      'qall!',
    ];
    execFileSync('nvim', args, { cwd, env, timeout: 100_000 });
    const [diagnostic, message] = fs.readFileSync(path.join(cwd, 'seen.txt'), 'utf8').split('\n');
    assert.match(diagnostic, /^8: Sealing network → payroll/);
    assert.match(message, /takes 91 of 133.* Route: network/);
  });
});
