do class "Hero"
  { speed = 2.0 }
  function Initialize(self, name) self.name = name end
  function Greet(self) return "I am " .. self.name end
end
