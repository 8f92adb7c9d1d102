local messagePack = require "MessagePack"
local records = require "support.records"
local scaled = require "support.scaled"

local bytes = messagePack.pack(records.make(scaled(25000)))
print(#bytes, records.checksum(messagePack.unpack(bytes)))
