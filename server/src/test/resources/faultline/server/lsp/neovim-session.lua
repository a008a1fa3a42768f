-- Hovers the gate on line 6, applies "Generate test" there, and saves. The hover goes to hover.txt.
local patience = 60000

local function ask(method, params)
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, patience)))
  return assert(answer.result, vim.inspect(answer))
end

local function session()
  assert(vim.wait(patience, function()
    local client = (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
    return client and client.initialized
  end, 20), 'the server did not start')
  local document = { uri = vim.uri_from_bufnr(0) }
  local gate = { line = 5, character = 0 }

  -- On a busy machine the first answers may be drafts.
  local hover
  for _ = 1, 100 do
    hover = ask('textDocument/hover', { textDocument = document, position = gate })
    if not hover.contents.value:find('needs longer') then break end
  end
  vim.fn.writefile(vim.split(hover.contents.value, '\n'), 'hover.txt')

  local lines = vim.api.nvim_buf_line_count(0)
  local range = { start = gate, ['end'] = gate }
  for _, action in ipairs(ask('textDocument/codeAction', { textDocument = document, range = range, context = { diagnostics = {} } })) do
    if action.title == 'Generate test for p/0' then
      vim.lsp.buf_request(0, 'workspace/executeCommand', action.command, function() end)
    end
  end
  local companion = vim.fn.expand('%:r') .. '.faultline'
  assert(vim.wait(patience, function()
    return vim.api.nvim_buf_line_count(0) > lines or vim.fn.getfsize(companion) > 0
  end, 20), 'no line was inserted')
  vim.cmd('write')
end

local ok, failure = pcall(session)
io.stderr:write(ok and '' or tostring(failure))
vim.cmd(ok and 'qa!' or 'cq')
