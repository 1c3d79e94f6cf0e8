-- Works on schemas as a user would. It runs in the test's workspace, after the set-up of the docs.

local function await(what, is_done)
  assert(vim.wait(30000, is_done, 10), "waited in vain for " .. what)
end

local function current_line_has(text)
  return vim.api.nvim_get_current_line():find(text, 1, true) ~= nil
end

local function work()
  vim.cmd.edit("schemas/shop/shop.spec")
  await("the server", function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)

  vim.cmd([[%s/money\.Amount 2/money.Amout 2/]])
  await("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  local text = vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})
  io.stdout:write(("diagnostic at %s: %s\n"):format(text[1], vim.split(found.message, "\n")[1]))
  vim.cmd([[%s/Amout/Amount/]])
  await("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)

  vim.fn.search([[money\.\zsAmount 2]], "w")
  vim.lsp.buf.definition()
  await("the definition", function() return current_line_has("type Amount") end)
  io.stdout:write(("definition in %s: %s\n"):format(vim.fn.expand("%:t"), vim.fn.expand("<cword>")))

  await("the server", function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)
  vim.lsp.buf.rename("Price")
  await("the new name", function() return current_line_has("type Price") end)
  vim.cmd("wall")

  vim.cmd.edit("schemas/cloud/definitions.json")
  await("the server, in JSON", function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)
end

local has_worked, fault = pcall(work)
if not has_worked then
  io.stderr:write(tostring(fault) .. "\n")
end
vim.cmd(has_worked and "qall!" or "cquit")
