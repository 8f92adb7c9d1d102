return { greeting = "Hello" }
