-- Formats the buffer, and prints its lines and what the cursor is on.
local worked, problem = pcall(function()
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end, 20), "no diagnostic came")
  vim.fn.search("keep")
  if vim.lsp.buf.format then
    vim.lsp.buf.format({ timeout_ms = 60000 })
  else
    vim.lsp.buf.formatting_sync(nil, 60000)
  end
  io.stdout:write(table.concat(vim.fn.getline(1, "$"), "\n"), "\non ", vim.fn.expand("<cword>"), "\n")
end)
if not worked then
  io.stdout:write(problem, "\n")
end
vim.cmd("quitall!")
