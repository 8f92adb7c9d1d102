-- Renders a site of 4 kB pages. The library is written for Lua 5.1, and defines the global `markdown`.
unpack = unpack or table.unpack
require "markdown"
local random = require "support.random"
local scaled = require "support.scaled"
local words = require "support.words"(2000)

local section = [[
## @ @

@ @ *@* @ @, @ **@ @** @ `@(@)` @ @ & @.
@ [@ @](https://example.com/@) @ @ @ @ @ @ @.

* @ @ @
* @ _@_ @

> @ @ @ @ @ @.

    local @ = @ < @

]]

local bytes, checksum = 0, 0
for _ = 1, scaled(500) do
  local page = section:rep(9):gsub("@", function() return words[random(#words)] end)
  local html = markdown(page)
  bytes = bytes + #html
  for i = 1, #html, 61 do checksum = (checksum * 31 + html:byte(i)) % 1000003 end
end
print(bytes, checksum)
