-- Runs random operations on a table, and checks each against a model: a list of keys and a list of their values.
-- It asserts nothing about order, so it also passes in Lua 5.4.
local seed
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit + 1
end

local long, longer = ("k"):rep(600), ("k"):rep(17000)
local named = { "a", "b", "c" }
local makers = {
  position = function(i) return i end,
  sparse = function(i) return i * 1000003 end,
  low = function(i) return 1 - i end,
  fraction = function(i) return i + 0.5 end,
  name = function(i) return named[i] or "name" .. i end,
  long = function(i) return (i <= 6 and longer or long) .. (100000 + i) end,
  object = function(i) return i % 2 == 0 and {} or function() return i end end,
}

local function check(t, kinds, size, rounds)
  local keys, ids, model, live = {}, {}, {}, 0
  for _, kind in ipairs(kinds) do
    for i = 1, size do
      local id = #keys + 1
      keys[id], model[id] = makers[kind](i), false
      ids[keys[id]] = id
    end
  end
  local function note(id, value)
    live = live + (value and 1 or 0) - (model[id] and 1 or 0)
    model[id] = value or false
  end
  local function set(id, value)
    local key = keys[id]
    if key == "a" then t.a = value elseif key == "b" then rawset(t, key, value) else t[key] = value end
    note(id, value)
  end
  local function read(id)
    if keys[id] == "c" then return t.c end
    return t[keys[id]]
  end
  local function range()
    local from, to = random(#keys), random(#keys)
    if random(3) == 1 then from, to = 1, #keys end
    if random(2) == 1 then from, to = to, from end
    return from, to, from <= to and 1 or -1
  end
  local function hasLength()
    if kinds[1] ~= "position" then return end
    local n = #t
    assert((n == 0 or t[n] ~= nil) and t[n + 1] == nil, "# is no border")
    for i = 1, size do
      if (model[i] ~= false) ~= (i <= n) then return end
    end
    return n <= size and n
  end

  -- A traversal that may be interleaved with others. It must meet each key that stays, once.
  local function walk()
    local seen, key = {}, nil
    local function visit(k, v)
      local id = assert(ids[k], "an unknown key")
      assert(model[id] == v, "a wrong value")
      assert(not seen[id], "a key met twice")
      seen[id] = true
      return id
    end
    local function finish()
      for id = 1, #keys do assert(seen[id] or not model[id], "a key missed") end
    end
    return function()
      local value
      key, value = next(t, key)
      if key == nil then return finish() end
      return visit(key, value)
    end, visit, finish
  end
  local function disturb(id, style)
    if style == 1 or style == 2 and random(3) == 1 then set(id, nil)
    elseif style == 3 then set(id, nil) set(id, random(1000))
    elseif style == 4 then set(random(#keys), nil) set(id, nil)
    elseif style == 5 then set(id, nil) assert((next(t) == nil) == (live == 0), "emptiness") end
  end

  local operations = {
    function() for _ = 1, random(size) do set(random(#keys), random(1000)) end end,
    function() for _ = 1, random(size) do set(random(#keys), nil) end end,
    function() local from, to, by = range() for id = from, to, by do set(id, random(1000)) end end,
    function() local from, to, by = range() for id = from, to, by do set(id, nil) end end,
    function() for id = 1, #keys do assert(read(id) == (model[id] or nil), "a wrong read") end end,
    function() -- a queue
      local width = random(5)
      for id = 1, #keys do
        set(id, id)
        if id > width then set(id - width, nil) end
        assert(model[ids[next(t)]], "a dead first key")
      end
    end,
    function() -- draining
      for _ = 1, random(live + 1) - 1 do set(ids[next(t)], nil) end
      assert((next(t) == nil) == (live == 0), "emptiness")
    end,
    function()
      local style, _, visit, finish = random(6), walk()
      for k, v in pairs(t) do disturb(visit(k, v), style) end
      finish()
    end,
    function() -- interleaved traversals
      local style, walks = random(6), {}
      for i = 1, random(size > 100 and 2 or 12) do walks[i] = walk() end
      while #walks > 0 do
        local i = random(#walks)
        local id = walks[i]()
        if not id then table.remove(walks, i)
        elseif style ~= 3 or #walks == 1 then disturb(id, style) end
        if style == 1 and random(8) == 1 then local _ = #t end
      end
    end,
    function() -- a list
      if kinds[1] ~= "position" then return end
      local n = hasLength()
      if not n then
        n = random(size + 1) - 1
        for i = 1, size do set(i, i <= n and (model[i] or i) or nil) end
        assert(hasLength() == n, "the length of a list")
      end
      for _ = 1, 8 do
        local choice, at, value = random(3), random(n + 1), random(1000)
        if choice == 1 and n < size then
          table.insert(t, at, value)
          for i = n, at, -1 do note(i + 1, model[i]) end
          note(at, value)
          n = n + 1
        elseif choice == 2 and at <= n then
          assert(table.remove(t, at) == model[at], "the removed item")
          for i = at, n do note(i, i < n and model[i + 1]) end
          n = n - 1
        elseif choice == 3 and random(3) == 1 then
          local counts = {}
          for i = 1, n do counts[model[i]] = (counts[model[i]] or 0) + 1 end
          table.sort(t)
          for i = 1, n do
            counts[t[i]] = counts[t[i]] - 1
            assert(counts[t[i]] >= 0 and (i == 1 or t[i - 1] <= t[i]), "sorting")
            note(i, t[i])
          end
        end
        assert(#t == n, "the length after an edit")
      end
    end,
    hasLength,
  }
  for _ = 1, rounds do operations[random(#operations)]() end
  operations[5]()
end

local MIXTURES = {
  { "position" }, { "name" }, { "sparse" }, { "object" }, { "long" },
  { "position", "name" }, { "position", "low", "name", "sparse" }, { "position", "object", "fraction" },
}

--- Checks tables from `make`, and gives how many. The sizes cross each threshold of the representation.
return function(make, firstSeed, sizes)
  local count = 0
  for _, size in ipairs(sizes) do
    for i, kinds in ipairs(MIXTURES) do
      for _ = 1, size < 100 and 3 or 1 do
        count = count + 1
        seed = firstSeed * 1000 + count
        local isDone, problem = pcall(check, make(), kinds, i == 5 and math.min(size, 40) or size, size < 100 and 60 or 16)
        if not isDone then error(("%s with %d keys, case %d: %s"):format(table.concat(kinds, "+"), size, count, problem)) end
      end
    end
  end
  return count
end
