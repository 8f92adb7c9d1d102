local Account = {}
Account.__index = Account

function Account.open(balance, journal)
  return setmetatable({ balance = balance, journal = journal }, Account)
end

function Account:withdraw(amount)
  if amount > self.balance then error("insufficient funds", 2) end
  self.balance = self.balance - amount
  if self.journal then self.journal.record("withdraw", amount) end
  return self.balance
end

function Account:instalments(amount)
  return coroutine.wrap(function()
    while self.balance >= amount do coroutine.yield(self:withdraw(amount)) end
  end)
end

return Account
