namespace "ns" { class "Any" {} }
