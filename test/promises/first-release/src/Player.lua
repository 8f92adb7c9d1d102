do class "Player" : namespace "game" : extends "Entity" : from "game" {} end
