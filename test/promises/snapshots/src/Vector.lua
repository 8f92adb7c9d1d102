local Vector = {}
Vector.__index = Vector
function Vector:sum() return self.x + self.y end
return Vector
