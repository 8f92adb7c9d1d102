-- The text is made at run time, so this needs the compiler.
assert(load(("print %q"):format("Hello, world")))()
