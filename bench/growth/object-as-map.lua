-- An object keeps its sessions beside its own fields.
local N = tonumber(arg[1])
local Server = {}
Server.__index = Server
function Server:open(id) self[id], self.opened = { id = id }, self.opened + 1 end
local server = setmetatable({ opened = 0, port = 80 }, Server)
for i = 1, N do
  server:open("session" .. i)
  server["session" .. (i - 10)] = nil
end
print(server.opened)
