do abstract "Entity" : namespace "game" { name = "", hp = 100, items = {} }
  function Initialize(self, name) self.name = name end
  function GetPos(self) return 1, 2.5 end
  function Die(self) return self.name .. " falls" end
  function Damage(self, amount)
    if amount < 0 then error("out of range") end
    self.hp = self.hp - amount
    if self.hp <= 0 then return self:Die() end
  end
  function CountItems(self) return #self.items end
end
