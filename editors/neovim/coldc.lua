-- ColdC for Neovim 0.7 and later. Copy this file to ~/.config/nvim/plugin/.
-- Set vim.g.firn_command to run the server otherwise: { "/opt/firn/bin/firn", "lsp", "--world", "world" }

local syntax = [[
  syntax keyword Statement any break case catch continue default else filter find for fork handler
  syntax keyword Statement hash if in map pass return switch to where while with
  syntax keyword Type arg var disallow_overrides
  syntax match Type /^\%(\w\+ \)\?\%(object\|method\|eval\)\>/
  syntax match Identifier /\$\w\+\|#\d\+/
  syntax match Constant /['~]\w\+\|\<\d\+\%(\.\d\+\)\?/
  syntax match String /"\%(\\["\\]\|[^"]\)*"\?/
  syntax match Comment "//.*"
]]

---@type integer|nil
local client

local function attach()
  if not (client and vim.lsp.get_client_by_id(client)) then
    local start = vim.lsp.start or vim.lsp.start_client
    client = start({ name = "firn", cmd = vim.g.firn_command or { "firn", "lsp" }, root_dir = vim.fn.getcwd() })
  end
  if client then
    vim.lsp.buf_attach_client(0, client)
  end
end

---@param buffer integer
local function highlight(buffer)
  if vim.api.nvim_buf_is_valid(buffer) then
    vim.api.nvim_buf_call(buffer, function() vim.cmd(syntax) end)
  end
end

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.cdc", command = "set filetype=coldc" })
vim.api.nvim_create_autocmd("FileType", {
  pattern = "coldc",
  callback = function(event)
    vim.bo.commentstring = "// %s"
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    attach()
    -- Later, since Neovim clears the syntax just after it sets the file type.
    vim.schedule(function() highlight(event.buf) end)
  end,
})
