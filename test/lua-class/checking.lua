-- Assertions for the programs that check themselves.

function same(actual, expected)
  if actual ~= expected then error(("expected %s, got %s"):format(tostring(expected), tostring(actual)), 2) end
end

function raises(expected, action, ...)
  local ok, message = pcall(action, ...)
  if ok or not tostring(message):find(expected, 1, true) then error("got " .. tostring(message), 2) end
end

function check(title, action)
  local ok, message = pcall(action)
  print(title, ok and "ok" or message)
end
