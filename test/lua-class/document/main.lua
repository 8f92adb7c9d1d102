-- Each form that the library's document shows, spelled as it is there, and without `require "class"`.
require "checking"

local function printed(action)
  local lines, original = {}, print
  print = function (value) lines[#lines + 1] = tostring(value) end
  local ok, message = pcall(action)
  print = original
  assert(ok, message)
  return table.concat(lines, "|")
end

check("a class with a property, a constructor and a method without self", function ()
  class "A" {
    a = 0;
    constructor = function (self, a)
      self.a = a
    end;
    echo = function ()
      print "from A"
    end
  }
  local a = A(1, 2)
  same(printed(function () a:echo() end), "from A")
  same(a:instanceof "A" and a:instanceof(A) and a:instanceof(Object) and a:instanceof(a:getClass()), true)
  same(a:instanceof(B), false)
end)

check("a repeated or invalid name raises", function ()
  raises("already exists", function () class "A" {--[[ ... ]]} end)
  raises("invalid characters", function () class "0 numeric.dot" {} end)
end)

check("a child overrides a method", function ()
  class "B" extends "A" {
    echo = function ()
      print "from B"
    end
  }
  same(printed(function () B():echo() end), "from B")
  Type.delete(A)
end)

check("several parents", function ()
  class 'A' { a = function () return "a" end; }
  class 'B' { b = function () return "b" end; }
  class 'C' extends (A, 'B') { c = function () return "c" end; }
  same(C():a() .. C():b() .. C():c(), "abc")
  Type.delete(A)
  Type.delete(B)
end)

check("a redundant base raises", function ()
  raises("already a base", function ()
    class 'A' {}
    class 'B' extends 'A'
    class 'C' extends (B, A) {}
  end)
end)

check("a namespace with a class and a function", function ()
  namespace 'system' {
    class 'Print' {
      m = function (self)
        return self
      end;
    }
    out = function () return 'out' end;
  }
  local var = system.Print()
  same(var:m(), var)
  same(system.out(), "out")
end)

check("namespaces reopen and have dotted names, but do not nest", function ()
  namespace 'system' {class 'A' {--[[ ... ]]}}
  namespace 'system' {class 'B' {--[[ ... ]]}}
  namespace 'a.b.c' {class 'A' {--[[ ... ]]}}
  same(A ~= system.A and Class(a.b.c.A):getName(), "a.b.c.A")
  Type.delete(A)
  raises("Nesting", function () namespace 'Outer' { namespace 'B' {} } end)
end)

check("import and the base path", function ()
  import "system.io.File"
  import "system.draw.*"
  Type.setBasePath("project/scripts")
  import "system.File"
  import "ns.*"
  same(system.io.File() and system.draw.Pen() and system.File() and Class(ns.Any):getName(), "ns.Any")
end)

check("operators under both spellings", function ()
  class 'A' {
    __add = function (self, value) return "plus " .. value end;
    ["-"] = function (self, value) return "minus " .. value end;
  }
  same((A() + 1) .. (A() - 1), "plus 1minus 1")
end)

check("switch as a statement and as an expression", function ()
  local var = "b"
  same(printed(function ()
    switch (var) {
      a = 1;
      [1] = 2;
      [Object()] = 3;
      [{"b", "c"}] = function () print "listed" end;
      [default] = function () var = 12 end
    }
  end), "listed")
  local var = switch "b" { a = 1; b = 2; c = 3; d = function () return 4; end; }
  same(var, 2)
end)

check("try with functions and with tables", function ()
  same(printed(function ()
    try(function () error("one", 0) end):catch(function (msg) print(msg) end):finally(function () print "two" end)
    try { function () error("three", 0) end } :catch { function (msg) print(msg) end } :finally { function () print "four" end }
  end), "one|two|three|four")
end)

check("try as an expression passes values on", function ()
  local msg = try { function () error "Error" end } :finally { function () return "last" end }
  same(msg, "last")
  local msg = try {} :catch { function () return "caught" end }
  same(type(msg.finally), "function")
  same(printed(function ()
    try { function () return "try" end } :catch { function () return "catch" end } :finally { function (msg) print(msg) end }
  end), "try")
end)

check("the Object, Type and Class calls", function ()
  same(Object():getClass(), Object)
  same(Object():clone():instanceof(Object), true)
  same(Type.find "A", A)
  same(Class(A):getMeta().name .. Class(A):getMeta "name" .. Class(A):getName(), "AAA")
  Class(A):delete()
  same(Type.find "A", nil)
end)
