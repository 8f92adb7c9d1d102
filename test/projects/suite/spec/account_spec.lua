local Account = require "account"

describe("an account", function()
  local account
  before_each(function() account = Account.open(100) end)

  it("pays out", function() assert.are.equal(70, account:withdraw(30)) end)

  it("refuses an overdraft", function()
    assert.has_error(function() account:withdraw(101) end, "insufficient funds")
  end)

  it("pays in instalments", function()
    local balances = {}
    for balance in account:instalments(40) do balances[#balances + 1] = balance end
    assert.are.same({ 60, 20 }, balances)
  end)

  it("tells a mocked journal", function()
    account.journal = mock({ record = function() end })
    account:withdraw(5)
    assert.spy(account.journal.record).was.called_with("withdraw", match.is_number())
  end)

  it("can be stubbed", function()
    stub(Account, "withdraw").returns(1)
    finally(function() Account.withdraw:revert() end)
    assert.are.equal(1, account:withdraw(1000))
  end)

  it("is restored afterwards", function() assert.are.equal(99, account:withdraw(1)) end)

  pending("earns interest")
end)

describe("a report #failing", function()
  it("shows a difference", function() assert.are.equal(1, Account.open(2).balance) end)
  it("shows a missing error", function() assert.has_error(function() end) end)
  it("shows where an error is", function() Account.open(nil):withdraw(1) end)
end)
