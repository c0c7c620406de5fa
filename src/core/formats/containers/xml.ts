import { InputError } from "../../input-error";
import { grouped, quoted } from "../../wording";
import { MAX_XML_DEPTH, MAX_XML_STRETCH } from "./limits";
import type { ZipEntry } from "./zip";

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Partial<Record<string, string>>, parent?: string): void;
  text?(text: string, within?: string): void;
  close?(name: string): void;
  hasEnough?(): boolean;
}

/** Streams a part of an archive. Declared entities are never expanded. */
export async function visitXml(file: string, part: ZipEntry, visitor: XmlVisitor): Promise<void> {
  const { Parser } = await import("htmlparser2");
  const refuse = (fault: string) =>
    new InputError({
      file,
      cause: `${quoted(part.path)} in the workbook ${fault}`,
      remedy: "Save the workbook again, or save the sheet as CSV.",
    });
  const path: string[] = [];
  let stretch = 0;
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        const name = tag.slice(tag.indexOf(":") + 1);
        visitor.open?.(name, attributes, path.at(-1));
        stretch = 0;
        if (path.push(name) > MAX_XML_DEPTH) {
          throw refuse(`is nested deeper than the limit of ${MAX_XML_DEPTH} levels`);
        }
      },
      ontext: (text) => visitor.text?.(text, path.at(-1)),
      onclosetag() {
        const name = path.pop() ?? "";
        visitor.close?.(name);
      },
    },
    { xmlMode: true },
  );
  let decoder: TextDecoder | undefined;
  await part.stream((piece) => {
    decoder ??= new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[piece[0]] ?? "utf-8");
    if (stretch > MAX_XML_STRETCH) {
      throw refuse(`has more than the limit of ${grouped(MAX_XML_STRETCH)} characters in one tag`);
    }
    stretch += piece.length;
    parser.write(decoder.decode(piece, { stream: true }));
    return !visitor.hasEnough?.();
  });
  if (path.length > 0 && !visitor.hasEnough?.()) throw refuse("is cut short");
}
