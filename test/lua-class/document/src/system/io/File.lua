namespace "system.io" { class "File" {} }
