local M = { limit = 3, total = 0 }
function M:add(n) self.total = self.total + n return self.total end
function M.describe(value) return math.type(value) or type(value) end
function M.each(list, visit) for i, item in ipairs(list) do visit(item, i) end end
function M.raise() error({ code = 7 }) end
function M.try(action) local _, problem = pcall(action) return problem.message end
function M.huge() return math.maxinteger end
return M
