namespace "parts" { class "Hidden" { spare = true } }
