insulate("an insulated block", function()
  setup(function()
    _G.shared = "insulated"
    package.loaded.invented = true
  end)
  it("sees its own globals", function() assert.are.equal("insulated", shared) end)
  it("sees its own modules", function() assert.is_true((require "invented")) end)
end)

describe("a later block", function()
  it("has lost the globals", function() assert.is_nil(shared) end)
  it("has lost the modules", function() assert.is_nil(package.loaded.invented) end)
end)

describe("a block's environment", function()
  level = "outer"
  it("is inherited", function() assert.are.equal("outer", level) end)
  it("takes a test's assignments", function()
    level = "test"
    assert.is_nil(rawget(_G, "level"))
  end)
  it("does not keep them", function() assert.are.equal("outer", level) end)
  it("reaches a coroutine", function()
    assert.are.equal("outer", coroutine.wrap(function() coroutine.yield(level) end)())
  end)
end)
