import { InputError, type InputFault } from "../../core/input-error";
import { write, type Content } from "./content";

/** An error loses its class between threads, so an InputError travels as its fault. */
export type Reply = { contents: string | Uint8Array } | { fault: InputFault };

export default async function reply(content: Content): Promise<Reply> {
  try {
    return { contents: await write(content) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.fault };
    throw error;
  }
}
