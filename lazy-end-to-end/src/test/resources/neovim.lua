-- Types a line, prints where the diagnostic is, applies its fix, and prints the result.
local function await(what, condition)
  assert(vim.wait(60000, condition, 20), "timed out waiting for " .. what)
end

local function say(line)
  io.stdout:write(line, "\n")
end

local worked, problem = pcall(function()
  await("the server", function() return next(vim.lsp.buf_get_clients(0)) ~= nil end)
  vim.cmd("normal! oecho é😀 $1")
  await("a diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  local found = vim.diagnostic.get(0)[1]
  say(("%s %s on %s"):format(found.source, found.code, vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)))

  vim.ui.select = function(choices, _, choose) choose(choices[1]) end
  local before = vim.fn.getline(2)
  vim.lsp.buf.code_action()
  await("the fix", function() return vim.fn.getline(2) ~= before end)
  say(vim.fn.getline(2))
  await("a clean buffer", function() return #vim.diagnostic.get(0) == 0 end)
  say(#vim.diagnostic.get(0) .. " diagnostics")
end)
if not worked then
  say(problem)
end
vim.cmd("quitall!")
