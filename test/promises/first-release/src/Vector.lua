require "class"
class "Vector" {
  x = 0;
  constructor = function(self, x) self.x = x end;
  zero = function() return Vector(0) end;
  __tostring = function(self) return "(" .. self.x .. ")" end;
}
