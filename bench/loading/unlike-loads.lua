-- Many small chunks that differ in more than their literals, so that each needs a compilation of its own.

local formulas = {
  "return function(x) local step_@ = x * 3 return step_@ + 1 end",
  "local limit_@ = 50 return function(x) if x > limit_@ then return limit_@ end return x end",
  "return function(x) local row = { width_@ = 2, x } return row.width_@ + #row end",
}

local total = 0
for i = 1, math.ceil(3000 * arg[1]) do
  local formula = assert(load((formulas[i % #formulas + 1]:gsub("@", i))))()
  total = total + formula(i % 100)
end
print(total)
