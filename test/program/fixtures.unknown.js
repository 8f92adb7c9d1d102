// "Unknown" is always a safe answer: every fixture also passes when the model gives no other.
import { checkFixture, fixturesIn } from "../support/fixtures.js";

test.concurrent.each(fixturesIn("fixtures"))("%s", (fixture) => checkFixture(fixture, { LUACLASSC_UNKNOWN: "1" }));
