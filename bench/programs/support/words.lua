local random = require "support.random"

local syllables = { "ka", "lo", "mi", "ren", "tor", "ush", "vi", "an", "del", "or", "pe", "sha", "gri", "bu", "nex" }

--- A list of made-up words, with some repeats.
return function(count)
  local words = {}
  for i = 1, count do
    local word = ""
    for _ = 1, 1 + random(3) do
      word = word .. syllables[random(#syllables)]
    end
    words[i] = word
  end
  return words
end
