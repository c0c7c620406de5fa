import { expect, test } from "vitest";
import { zipOf } from "../../../testing/workbook";
import { isZip, unzip } from "./zip";

const TEXT = "x,y\n".repeat(1000);
const open = (bytes: Uint8Array, wanted?: (path: string) => boolean) =>
  unzip({ name: "a.zip", bytes }, wanted);

/** Rewrites a field of the central directory's first record. */
function withField(archive: Uint8Array, offset: number, value: number): Uint8Array {
  const bytes = Buffer.from(archive);
  bytes.writeUInt32LE(value, bytes.indexOf("PK\x01\x02") + offset);
  return new Uint8Array(bytes);
}

test("the wanted files are unpacked, without folders and what macOS adds", async () => {
  const bytes = await zipOf({ "d/": "", "d/a.csv": TEXT, "__MACOSX/d/._a.csv": "x", b: "x" });
  expect(isZip(bytes)).toBe(true);
  expect(await open(Buffer.from(bytes), (path) => path !== "b")).toEqual([
    { name: "d/a.csv", bytes: new TextEncoder().encode(TEXT) },
  ]);
});

test.each<[string, (archive: Uint8Array) => Uint8Array, RegExp]>([
  ["a cut", (archive) => archive.slice(0, -30), /^a.zip: .* damaged or cut short/],
  ["a wrong checksum", (archive) => withField(archive, 16, 1), /"a" in the archive is damaged/],
  ["too small a size", (archive) => withField(archive, 24, 10), /is damaged/],
  ["too large a size", (archive) => withField(archive, 24, 5000), /is damaged/],
  ["a size past the limit", (archive) => withField(archive, 24, 2 ** 30), /limit of 512 MB/],
])("%s is refused", async (_, damage, message) => {
  await expect(open(damage(await zipOf({ a: TEXT })))).rejects.toThrow(message);
});

test("an entry whose two headers have different flags is read", async () => {
  const bytes = Buffer.from(await zipOf({ a: TEXT }));
  bytes[bytes.indexOf("PK\x01\x02") + 8] ^= 8;
  expect((await open(bytes))[0].bytes).toEqual(new TextEncoder().encode(TEXT));
});

test("an encrypted archive is refused", async () => {
  await expect(open(await zipOf({ a: TEXT }, { password: "x" }))).rejects.toThrow("password");
});
