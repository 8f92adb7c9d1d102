namespace "system" { class "File" {} }
