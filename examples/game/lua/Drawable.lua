--- Anything that appears on the canvas.
do interface "Drawable"
  {}

  ---@param pen any A canvas context, with its origin at the thing's centre.
  function Draw(self, pen) end
end
