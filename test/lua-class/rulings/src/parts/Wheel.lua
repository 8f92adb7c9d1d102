namespace "parts" { class "Wheel" { spokes = 32 } }
