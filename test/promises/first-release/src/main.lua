print(_VERSION, require("words").greeting, require("native").twice(21), arg[1])
