local codelens = vim.lsp.codelens
local config = {
  name = 'sectree',
  cmd = { 'sectree', 'lsp' },
  filetypes = { 'sectree' },
  settings = { sectree = { timeLimit = 2 } },
  on_attach = function(_, buffer)
    if vim.fn.has('nvim-0.10') == 1 then vim.lsp.inlay_hint.enable(true, { bufnr = buffer }) end
    if codelens.enable then codelens.enable(true, { bufnr = buffer }) end
    vim.keymap.set('n', '<leader>l', codelens.run, { buffer = buffer })
  end,
}

-- Before 0.12, lenses are fetched only when asked for. New diagnostics mean new results.
if not codelens.enable then
  config.handlers = {
    ['textDocument/publishDiagnostics'] = function(...)
      vim.lsp.diagnostic.on_publish_diagnostics(...)
      if vim.bo.filetype == 'sectree' then codelens.refresh({ bufnr = 0 }) end
    end,
  }
end

if vim.fn.has('nvim-0.11') == 1 then
  vim.filetype.add({ extension = { sectree = 'sectree' } })
  vim.lsp.config('sectree', config)
  vim.lsp.enable('sectree')
else
  local client
  vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
    pattern = '*.sectree',
    callback = function(event)
      vim.bo[event.buf].filetype = 'sectree'
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end,
  })
end
