import { decodeSource, decodeText, isKnownEncoding } from "../../src/frontend/decode";

const program = 'print "é€😀"\n';
const clean = { text: Buffer.from(program).toString("latin1") };
const utf16 = () => Buffer.from(`\ufeff${program}`, "utf16le");

test.each([
  ["UTF-8", Buffer.from(program)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${program}`)],
  ["UTF-16LE", utf16()],
  ["UTF-16BE", utf16().swap16()],
])("%s gives the clean file", (_, bytes) => {
  expect(decodeSource(bytes)).toEqual(clean);
  expect(decodeText(bytes)).toBe(program);
});

test("a mark wins over a named encoding", () => {
  expect(decodeSource(utf16(), "windows-1252")).toEqual(clean);
});

test("a first line that starts with # is blanked", () => {
  expect(decodeSource(Buffer.from("\ufeff#!lua\r\n#t")).text).toBe("     \r\n#t");
  expect(decodeSource(new Uint8Array())).toEqual({ text: "" });
});

test("a legacy code page passes through, unless it is named", () => {
  const bytes = Buffer.from("'\xc3\xa9\x80'", "latin1");
  expect(decodeSource(bytes)).toEqual({ text: "'\xc3\xa9\x80'", legacyOffset: 3 });
  expect(decodeSource(bytes, "bytes")).toEqual({ text: "'\xc3\xa9\x80'" });
  expect(decodeSource(bytes, "windows-1252")).toEqual({ text: Buffer.from("'Ã©€'").toString("latin1") });
});

test("encodings are known by name", () => {
  expect(["bytes", "shift_jis", "klingon"].map(isKnownEncoding)).toEqual([true, true, false]);
});
