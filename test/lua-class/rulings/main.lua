-- Where the library and its document differ. The real library fails many of these, so they check themselves.
require "class"
require "checking"

check("a class in a namespace needs no separator", function ()
  namespace "loose" {
    class "A" { m = function () return "m" end }
    class "B" {}
    out = function () return "out" end;
  }
  same(loose.A():m() .. loose.out(), "mout")
  same(loose.B():getClass(), loose.B)
end)

check("a class in a namespace extends a short name, a global first", function ()
  class "Shadowing" { from = "global" }
  namespace "family" {
    class "Shadowing" { from = "namespace" }
    class "Parent" { from = "parent" }
    class "Child" extends "Parent" {}
    class "Other" extends "Shadowing" {}
    class "Full"; extends "family.Shadowing" {}
  }
  same(family.Child().from, "parent")
  same(family.Other().from, "global")
  same(family.Full().from, "namespace")
end)

check("Object is callable", function ()
  same(Object():getClass(), Object)
  same(Object():instanceof(Object), true)
  same(Object():clone():instanceof "Object", true)
end)

check("Class:delete deletes", function ()
  class "Doomed" {}
  class "DoomedChild" extends "Doomed" {}
  Class(Doomed):delete()
  same(Doomed, nil)
  same(DoomedChild, nil)
end)

check("Type.delete removes a class from its namespace only", function ()
  class "Twin" {}
  namespace "twins" { class "Twin" {} }
  Type.delete "twins.Twin"
  same(twins.Twin, nil)
  same(Class(Twin):getName(), "Twin")
end)

check("Type.delete removes a namespace", function ()
  namespace "gone.inner" { class "A" {} }
  namespace "gone" { kept = Object }
  class "Outside" extends "gone.inner.A" {}
  Type.delete(gone)
  same(gone, nil)
  same(Outside, nil)
end)

check("instanceof is false for nil and raises for an unknown name", function ()
  same(Object():instanceof(Undeclared), false)
  raises('Cannot find class "Undeclared"', Object.instanceof, Object(), "Undeclared")
end)

check("a declaration with no body is an empty class", function ()
  class "Stem" { x = 1 }
  class "Bare" extends "Stem"
  class "Alone"
  same(Bare().x, 1)
  same(Alone():instanceof(Object), true)
  same(Class(Stem):getMeta "children".Bare, Bare)
  same(Class(Object):getMeta "children".Bare, nil)
  raises('Class "Stem" is already a base of class "Bare"', function () class "Again" extends (Bare, Stem) {} end)
end)

check("an empty try gives an object with finally", function ()
  local chain = try {} :catch { function () return "Catch" end }
  same(chain:instanceof(TryCatchFinally), true)
  same(chain:finally(function (result) return result end), "Catch")
end)

check("finally runs when catch raises, and the error goes on", function ()
  local runs = 0
  local function fail(message) error("second " .. tostring(message), 0) end
  local function tidy() runs = runs + 1 return "ignored" end
  raises("second first", function ()
    try(function () error("first", 0) end):catch(function (message) fail(message) end):finally(function () tidy() end)
  end)
  raises("second first", function ()
    return try { function () error("first", 0) end } :catch { function (m) fail(m) end } :finally { function () return tidy() end }
  end)
  raises("second second nil", function () print(try(fail):catch(fail):finally(tidy)) end)
  raises("second second nil", coroutine.wrap(function ()
    try(fail):catch(fail):finally(function () tidy() coroutine.isyieldable() end)
  end))
  same(runs, 4)
end)

check("false is inherited, and can be the default", function ()
  class "Off" { on = false }
  class "Lit" { on = true }
  class "StillOff" extends "Off" {}
  class "Mixed" extends (Off, Lit) {}
  same(StillOff().on, false)
  same(StillOff.on, false)
  same(Mixed().on, false)
  same(switch (1) { [default] = false }, false)
  local cases = { [default] = false }
  same(switch (1) (cases), false)
end)

check("clone keeps functions, metatables and classes", function ()
  class "Holder" { __metatable = "sealed"; __pairs = function () return function () end end }
  local holder, metatable = Holder(), { __index = { shown = true } }
  holder.action, holder.kind, holder.plain = print, Holder, setmetatable({ 1 }, metatable)
  local copy = holder:clone()
  same(copy.action, print)
  same(copy.kind, Holder)
  same(getmetatable(copy.plain), metatable)
  same(copy.plain ~= holder.plain and copy.plain[1], 1)
  same(getmetatable(copy), "sealed")
end)

check("clone copies cycles, also through an override, and long lists", function ()
  class "Ring" { clone = function (self) local copy = Object.clone(self) copy.copied = true return copy end }
  local a, b = Ring(), Ring()
  a.next, b.next, a.list = b, a, { a, b }
  local copy = a:clone()
  same(copy.next.next, copy)
  same(copy.next ~= b and copy.next.copied, true)
  same(copy.list[2], copy.next)
  local long = Object()
  for i = 1, 50000 do long.head = { value = i, rest = long.head } end
  same(long:clone().head.rest.value, 49999)
end)

check("__ipairs is passed on", function ()
  class "Listed" { __ipairs = print }
  same(getmetatable(Listed()).__ipairs, print)
end)

check("getMeta has children, namespace and __proto only once there are any", function ()
  class "Fresh" {}
  local meta = Class(Fresh):getMeta()
  same(meta.children or meta.namespace or meta.__proto, nil)
  same(getmetatable(Fresh()), meta.__proto)
end)

check("Type.find gives any global", function ()
  same(Type.find "print", print)
  same(Type.find "string.rep", string.rep)
  same(Type.find "print.x", nil)
end)

check("import takes only the Lua files of a folder, and the base path can change later", function ()
  import "parts.*"
  same(parts.Wheel().spokes, 32)
  same(parts.Hidden, nil)
  import "absent; echo.*"
  Type.setBasePath "src/parts"
  import "spare.*"
  same(parts.Hidden().spare, true)
end)

check("the first parent wins, but an override beats the common base", function ()
  class "Top" { who = "top"; both = "top" }
  class "West" extends "Top" { both = "west" }
  class "East" extends "Top" { who = "east"; both = "east" }
  class "South" extends (West, East) {}
  class "South2" extends (East, West) {}
  local south = South()
  same(south.who .. south.both .. South2().both, "eastwesteast")
  West.who, West.both = "west", nil
  same(south.who .. south.both, "westeast")
end)

check("the first case written wins, and a class matches itself", function ()
  local name = "a"
  same(switch "a" { [{ "a", "b" }] = "list"; a = "key" }, "list")
  same(switch "a" { a = "key"; [{ "a", "b" }] = "list" }, "key")
  same(switch "a" { [{ name }] = name .. " list"; a = "key" }, "a list")
  local cases = { [{ 1, 2 }] = "list"; [1] = "key"; [default] = "none" }
  same(switch (1) (cases), "list")
  same(switch (Class) { [Object] = "object"; [Class] = "class" }, "class")
end)

check("a table property is shared", function ()
  class "Bag" { items = {} }
  same(Bag().items, Bag():clone().items)
end)

check("a constructor knows its class and gets every argument", function ()
  class "Aware" { constructor = function (self, ...) self.kind, self.count = self:getClass(), select("#", ...) end }
  same(Aware().kind, Aware)
  same(Aware(1, nil, nil).count, 3)
end)

check("__meta stays out of the way", function ()
  class "Quiet" { __mode = "v"; ["[]"] = function () error "called" end }
  local quiet = Quiet()
  collectgarbage()
  same(next(quiet), nil)
  same(quiet.__meta.class, Quiet)
end)

check("not is unary ~, and __unm and __close work", function ()
  local closed = false
  class "Unary" {
    ["not"] = function () return "~" end;
    __unm = function () return "-" end;
    __close = function () closed = true end;
  }
  do local unary <close> = Unary() same(~unary .. -unary, "~-") end
  same(closed, true)
end)

check("try without catch passes the error to finally, and a second catch raises", function ()
  same(try(function () error("lost", 0) end):finally(function (message) return message end), "lost")
  raises("Cannot call catch twice", function () try(function () end):catch(print):catch(print) end)
end)

check("a declaration returns nothing, names are reserved, and instances outlive their class", function ()
  same(select("#", class "Brief" { x = 1 }), 0)
  raises("Class with this name already exists", function () class "Class" {} end)
  raises("Class with this name already exists", function () class "TryCatchFinally" {} end)
  local brief = Brief()
  Type.delete(Brief)
  same(brief.x, 1)
  same(brief:instanceof(Object), true)
end)

check("an error closes the namespace block", function ()
  raises("boom", function () namespace "broken" { class "Whole" {}; value = 1; other = error "boom" } end)
  raises("boom", function () namespace "broken" (error "boom") end)
  raises("invalid characters", function () namespace "broken" { class "not valid" {} } end)
  raises("Nesting", function () namespace "broken" { namespace "inner" {} } end)
  raises('namespace "broken". Declaration of field "__index"', function () namespace "broken" { __index = 1 } end)
  class "After" {}
  namespace "mended" {}
  same(Class(After):getName(), "After")
  same(broken.value, nil)
end)

check("two parents may have the same short name", function ()
  namespace "one" { class "X" { a = 1 } }
  namespace "two" { class "X" { b = 2 } }
  class "Y" extends ("one.X", "two.X") {}
  same(Y().a + Y().b, 3)
  same(Y():instanceof(one.X) and Y():instanceof(two.X), true)
end)

check("misused names get messages and leave nothing behind", function ()
  class "Taken" {}
  namespace "space" {}
  raises('Cannot declare namespace "Taken". Class with this name already exists', function () namespace "Taken" {} end)
  raises('namespace "print". Global variable with this name already exists', function () namespace "print" {} end)
  raises('Cannot declare class "Odd". Cannot extend namespace "space"', function () class "Odd" extends "space" {} end)
  raises('Cannot extend variable "print"', function () class "Odd" extends "print" {} end)
  raises("Cannot extend an instance", function () class "Odd" extends (Taken()) {} end)
  raises("The body must be a table", function () class "Odd" (1) end)
  same(Odd, nil)
end)

check("a class can be declared while a body is evaluated", function ()
  local function inner() class "Inner" { x = 1 } return Inner end
  class "Outer" { inner = inner() }
  class "Outer2" extends ((function () class "Made" { y = 2 } return Made end)()) {}
  same(Outer().inner().x + Outer2().y, 3)
end)
