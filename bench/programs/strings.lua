-- Writes a server log, parses it with patterns and renders a report.
local random = require "support.random"
local scaled = require "support.scaled"
local words = require "support.words"(500)

local levels = { "INFO", "INFO", "WARN", "ERROR" }
local entities = { ["<"] = "&lt;", [">"] = "&gt;", ["&"] = "&amp;" }

local function word() return words[random(#words)] end

local function writeLog(count)
  local lines = {}
  for i = 1, count do
    local path = "/" .. word() .. "/" .. word() .. "?id=" .. random(9999) .. "&tag=<" .. word() .. ">"
    lines[i] = string.format("%02d:%02d [%s] %s %.1fms   %s says %s  ",
      random(23), random(59), levels[random(#levels)], path, random(5000) / 10, word(), word())
  end
  return table.concat(lines, "\n")
end

local function titleCase(text)
  return (text:gsub("(%a)(%w*)", function(first, rest) return first:upper() .. rest end))
end

local function parse(line)
  local time, level, path, duration, note = line:match("^(%d+:%d+) %[(%u+)%] (%S+) ([%d.]+)ms(.*)$")
  local entry = { time = time, level = level:lower(), duration = tonumber(duration) }
  entry.note = titleCase(note:match("^%s*(.-)%s*$"))
  entry.page = path:sub(1, path:find("?", 1, true) - 1)
  for key, value in path:gmatch("(%w+)=([^&]+)") do
    entry[key] = value:gsub("[<>&]", entities)
  end
  return entry
end

local bytes, slow, last = 0, 0, nil
for _ = 1, scaled(50) do
  local report = ""
  for line in writeLog(1000):gmatch("[^\n]+") do
    local entry = parse(line)
    last = ("<li class='$level'>$time $page #$id $tag: $note</li>"):gsub("%$(%w+)", entry)
    bytes = bytes + #last
    if entry.duration > 450 then
      slow = slow + 1
      report = report .. entry.page .. string.rep(".", 40 - #entry.page) .. entry.time .. "\n"
    end
  end
  bytes = bytes + #report
end
print(bytes, slow, last)
