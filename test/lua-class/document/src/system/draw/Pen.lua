namespace "system.draw" { class "Pen" {} }
