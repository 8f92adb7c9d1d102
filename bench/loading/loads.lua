-- Many small chunks, which differ in their numbers, as a spreadsheet or a template engine makes them.

local formulas = {
  "return function(x) return x * %d + 1 end",
  "local limit = %d return function(x) if x > limit then return limit end return x end",
  "return function(x) local row = { width = %d, x } return row.width + #row end",
}

local total = 0
for i = 1, math.ceil(3000 * arg[1]) do
  local formula = assert(load(formulas[i % #formulas + 1]:format(i)))()
  total = total + formula(i % 100)
end
print(total)
