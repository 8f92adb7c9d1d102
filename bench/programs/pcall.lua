-- A shop's request handlers under pcall and xpcall. About one request in eight fails, with a string or a table.
local random = require "support.random"
local scaled = require "support.scaled"

local balance, handlers = 1000, {}

local function checkAmount(amount)
  if amount > 90 then error("amount " .. amount .. " is too large") end
  return amount
end

function handlers.deposit(request)
  balance = balance + checkAmount(request.amount)
  return balance
end

function handlers.buy(request)
  local price = checkAmount(request.amount) * 2
  if price > balance then error({ code = 402, missing = price - balance }) end
  balance = balance - price
  return balance
end

function handlers.ship(request)
  return #request.address.street
end

function handlers.refund(request)
  local ok, result = pcall(handlers.deposit, request)
  if not ok then error(result, 0) end
  return assert(result % 16 ~= 0 and result, "the till is closed")
end

local function describe(problem)
  return type(problem) == "table" and problem.code or 500
end

local kinds, home = { "deposit", "buy", "ship", "refund" }, { street = "Mill Lane" }
local served, declined, failed = 0, 0, 0
for _ = 1, scaled(500000) do
  local request = { kind = kinds[random(#kinds)], amount = random(100), address = random(10) > 1 and home or nil }
  local ok, result
  if request.amount % 2 == 0 then
    ok, result = xpcall(handlers[request.kind], describe, request)
  else
    ok, result = pcall(handlers[request.kind], request)
    if not ok then result = describe(result) end
  end
  if ok then
    served = served + 1
  elseif result == 402 then
    declined = declined + 1
  else
    failed = failed + 1
  end
end
print(served, declined, failed, balance)
