-- Keeps only the title of each 1 MB page.
local N = tonumber(arg[1])
local filler, titles = ("x"):rep(1000000), {}
for i = 1, N do
  local page = "<title>Report number " .. i .. "</title>" .. filler
  titles[i] = page:match("<title>(.-)</title>")
end
print(#titles)
