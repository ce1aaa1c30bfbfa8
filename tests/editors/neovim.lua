-- Works on program.while as a user would, and writes what Neovim shows to seen.json.

local function wait_for(what, condition)
  assert(vim.wait(vim.env.PATIENCE * 1000, condition, 10), "gave up waiting for " .. what)
end

local function underlined()
  return vim.tbl_map(function(each)
    return vim.api.nvim_buf_get_text(0, each.lnum, each.col, each.end_lnum, each.end_col, {})[1]
  end, vim.diagnostic.get(0))
end

local function hints()
  return vim.tbl_map(function(each)
    return each.inlay_hint.label
  end, vim.lsp.inlay_hint.get({ bufnr = 0 }))
end

local seen = {}
vim.cmd.edit("program.while")
wait_for("diagnostics and hints", function()
  return #underlined() > 0 and #hints() > 0
end)
seen.encoding = vim.lsp.get_clients()[1].offset_encoding
seen.underlined, seen.hints = underlined(), hints()

vim.cmd("normal G$K")
wait_for("the hover", function()
  return vim.b.lsp_floating_preview ~= nil
end)
seen.hover = table.concat(vim.fn.getbufline(vim.fn.winbufnr(vim.b.lsp_floating_preview), 1, "$"))

vim.lsp.buf.definition()
wait_for("the jump", function()
  return vim.fn.line(".") ~= vim.fn.line("$")
end)
seen.definition = vim.fn.getline("."):sub(vim.fn.col("."))

vim.cmd("normal f2rx")
wait_for("the edit to show", function()
  return #underlined() == 1 and #hints() > 0 and not vim.deep_equal(hints(), seen.hints)
end)
seen.underlinedAfterEdit, seen.hintsAfterEdit = underlined(), hints()

vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
