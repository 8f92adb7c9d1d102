local json = require "dkjson"
local records = require "support.records"
local scaled = require "support.scaled"

local text = json.encode(records.make(scaled(12000)))
print(#text, records.checksum(json.decode(text)))
