-- Types a misspelt function into the open file, has the server mend it, and saves. See NeovimTest.
local patience = 90000

local function ask(method, params)
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, patience)))
  return assert(answer.result, method .. " gave nothing")
end

local function await(count)
  assert(vim.wait(patience, function() return #vim.diagnostic.get(0) == count end, 10), vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)
end

local function go_to(word)
  assert(vim.fn.search(word) > 0, "no " .. word)
  return vim.lsp.util.make_position_params(0, "utf-16")
end

local function session()
  assert(vim.bo.filetype == "coldc" and vim.bo.fileformat == "dos")
  await(1)
  vim.cmd("g/var idle;/d")
  await(0)

  go_to("0;")
  vim.cmd('normal! sstrlne(.name())')
  local marked = await(1)[1]
  local line = vim.api.nvim_buf_get_lines(0, marked.lnum, marked.lnum + 1, true)[1]
  assert(line:sub(marked.col + 1, marked.end_col) == "strlne", vim.inspect(marked))
  assert(marked.severity == vim.diagnostic.severity.ERROR and marked.message:find("did you mean strlen"))

  local at = go_to("strlne")
  local range = { start = at.position, ["end"] = at.position }
  local fixes = ask("textDocument/codeAction", { textDocument = at.textDocument, range = range, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
  await(0)

  assert(ask("textDocument/hover", go_to("strlen")).contents.value:find("strlen(string", 1, true))
  assert(ask("textDocument/definition", go_to("name()"))[1].uri:find("/entity%."))
  local signature = ask("textDocument/signatureHelp", go_to("\\.name()")).signatures[1]
  assert(signature.label:sub(signature.parameters[1].label[1] + 1, signature.parameters[1].label[2]) == "string")
  go_to("return")
  assert(vim.fn.synIDattr(vim.fn.synID(vim.fn.line("."), vim.fn.col("."), 1), "name") == "Statement")
  vim.cmd("write")
end

local ok, failure = xpcall(session, debug.traceback)
io.stdout:write(ok and "mended\n" or failure .. "\n")
vim.cmd(ok and "quitall" or "cquit")
