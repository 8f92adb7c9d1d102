--- The count times the scale given on the command line.
return function(count)
  return math.ceil(count * (tonumber(arg[1]) or 1))
end
