-- A dungeon's turn-based fights: single and multiple inheritance, instanceof, switch, try and short-lived instances.
require "class"
local random = require "support.random"
local scaled = require "support.scaled"

class "Effect" {
  turns = 3;
  constructor = function(self, strength) self.strength = strength end;
  tick = function(self, bearer)
    self.turns = self.turns - 1
    self:apply(bearer)
    return self.turns > 0
  end;
}

class "Poison" extends "Effect" {
  apply = function(self, bearer) bearer:hurt(self.strength) end;
}

class "Blessing" extends "Effect" {
  turns = 4;
  apply = function(self, bearer) bearer:heal(self.strength) end;
}

class "Creature" {
  maxHealth = 60;
  power = 6;
  constructor = function(self, level)
    self.level = level
    self.health = self.maxHealth
    self.effects = {}
  end;
  isAlive = function(self) return self.health > 0 end;
  hurt = function(self, amount) self.health = self.health - amount end;
  heal = function(self, amount) self.health = math.min(self.maxHealth, self.health + amount) end;
  afflict = function(self, effect) table.insert(self.effects, effect) end;
  strike = function(self, target) target:hurt(self.power + self.level) end;
  act = function(self, target) self:strike(target) end;
  takeTurn = function(self, target)
    for i = #self.effects, 1, -1 do
      if not self.effects[i]:tick(self) then table.remove(self.effects, i) end
    end
    if self:isAlive() then self:act(target) end
  end;
}

class "Caster" {
  mana = 20;
  cast = function(self, effect, target)
    if self.mana < 5 then error("out of mana", 0) end
    self.mana = self.mana - 5
    target:afflict(effect)
  end;
}

class "Warrior" extends "Creature" {
  maxHealth = 90;
  armour = 2;
  hurt = function(self, amount) Creature.hurt(self, math.max(1, amount - self.armour)) end;
}

class "Berserker" extends "Warrior" {
  armour = 0;
  strike = function(self, target)
    Warrior.strike(self, target)
    if self.health < 30 or target:instanceof(Caster) then target:hurt(3) end
  end;
}

class "Shaman" extends (Creature, Caster) {
  power = 4;
  act = function(self, target)
    try(function()
      switch (random(4)) {
        [1] = function() self:cast(Blessing(self.level + 2), self) end;
        [2] = function() self:cast(Poison(self.level + 3), target) end;
        [default] = function() self:strike(target) end;
      }
    end):catch(function()
      self.mana = self.mana + 8
    end)
  end;
}

class "Duel" {
  turns = 0;
  constructor = function(self, first, second)
    self.first = first
    self.second = second
  end;
  fight = function(self)
    local attacker, defender = self.first, self.second
    while attacker:isAlive() and defender:isAlive() do
      attacker:takeTurn(defender)
      attacker, defender = defender, attacker
      self.turns = self.turns + 1
    end
    return attacker:isAlive() and attacker or defender
  end;
}

local kinds = { Creature, Warrior, Berserker, Shaman }
local function recruit()
  return kinds[random(#kinds)](random(5))
end

local turns, health, warriorWins = 0, 0, 0
for _ = 1, scaled(14000) do
  local duel = Duel(recruit(), recruit())
  local winner = duel:fight()
  turns = turns + duel.turns
  health = health + winner.health
  if winner:instanceof(Warrior) then warriorWins = warriorWins + 1 end
end
print(turns, health, warriorWins)
