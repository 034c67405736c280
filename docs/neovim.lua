vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  pattern = '*.sectree',
  callback = function(event)
    vim.bo[event.buf].filetype = 'sectree'
    _G.sectree_client = _G.sectree_client or vim.lsp.start_client({
      name = 'sectree',
      cmd = { 'sectree', 'lsp' },
      settings = { sectree = { timeLimit = 2 } },
      handlers = {
        -- New diagnostics mean new results, so the lenses are fetched again.
        ['textDocument/publishDiagnostics'] = function(...)
          vim.lsp.diagnostic.on_publish_diagnostics(...)
          if vim.bo.filetype == 'sectree' then vim.lsp.codelens.refresh() end
        end,
      },
    })
    vim.lsp.buf_attach_client(event.buf, _G.sectree_client)
    vim.keymap.set('n', '<leader>l', vim.lsp.codelens.run, { buffer = event.buf })
  end,
})
