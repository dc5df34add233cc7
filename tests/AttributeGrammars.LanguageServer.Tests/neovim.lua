-- Edits an Oberon-0 module as a user would, and prints what Neovim then shows. It keeps to what version 0.7 has.
local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), 'Waited in vain for ' .. what)
end

local function underlined()
  local texts = {}
  for _, namespace in pairs(vim.diagnostic.get_namespaces()) do
    local underlines = namespace.user_data.underline_ns
    for _, mark in ipairs(underlines and vim.api.nvim_buf_get_extmarks(0, underlines, 0, -1, { details = true }) or {}) do
      if mark[4].hl_group == 'DiagnosticUnderlineError' then
        table.insert(texts, vim.fn.getline(mark[2] + 1):sub(mark[3] + 1, mark[4].end_col))
      end
    end
  end
  return texts
end

local function edit()
  local id = vim.lsp.start_client({ cmd = { 'dotnet', vim.env.SERVER, 'lsp' }, root_dir = vim.fn.getcwd(), on_exit = function(code)
    vim.schedule(function() vim.g.server_status = code end)
  end })
  vim.lsp.buf_attach_client(0, id)
  wait_for('the server', function() return (vim.lsp.get_client_by_id(id) or {}).initialized end)

  vim.cmd('normal! 4GA; cuont := 2')
  wait_for('an underline', function() return #underlined() > 0 end)
  io.write('underlined: ', table.concat(underlined(), ' '), ': ', vim.diagnostic.get(0)[1].message, '\n')

  vim.fn.search('cuont', 'bw')
  vim.cmd('normal! cwcount')
  wait_for('the underline to go', function() return #underlined() == 0 end)

  vim.lsp.buf.definition()
  wait_for('the jump', function() return vim.fn.line('.') ~= 4 end)
  io.write('jumped to: ', vim.fn.line('.'), ': ', vim.fn.getline('.'):sub(vim.fn.col('.')), '\n')

  vim.lsp.buf.rename('total')
  wait_for('the rename', function() return vim.fn.getline(2):find('total') ~= nil end)
  vim.cmd('silent write')

  vim.lsp.get_client_by_id(id).stop()
  wait_for('the exit', function() return vim.g.server_status ~= nil end)
  io.write('exit status: ', vim.g.server_status, '\n')
end

local ok, failure = pcall(edit)
io.write(ok and '' or failure)
vim.cmd('qall!')
