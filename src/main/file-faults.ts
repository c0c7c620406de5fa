import { InputError } from "../core/input-error";

const faults: Record<string, [cause: string, remedy: string]> = {
  ENOENT: ["there is no such file or folder", "Check the spelling of the path."],
  ENOTDIR: ["a part of this path is a file, not a folder", "Check the spelling of the path."],
  ENAMETOOLONG: ["this name is too long", "Use a shorter one."],
  ELOOP: ["this link leads in a circle", "Give the path of the file itself."],
  EISDIR: ["this is a folder, not a file", "Give the path of a file."],
  EEXIST: ["a file is in the way of a folder", "Choose another path."],
  EACCES: ["permission is denied", "Change its permissions, or choose another path."],
  EPERM: ["permission is denied", "Change its permissions, or choose another path."],
  EBUSY: ["another program has this file open", "Close it there, and try again."],
  EROFS: ["this disk is read-only", "Choose another path."],
  EDQUOT: ["the disk quota is used up", "Free some space, or choose another disk."],
  ENOSPC: ["the disk is full", "Free some space, or choose another disk."],
};

/** Words a system error about a path that the user named. Any other error is returned as it is. */
export function asFileFault(error: unknown, file: string): unknown {
  const fault = faults[(error as NodeJS.ErrnoException).code ?? ""];
  return fault ? new InputError({ file, cause: fault[0], remedy: fault[1] }) : error;
}

export function withFileFaults<Value>(file: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    throw asFileFault(error, file);
  }
}

export const fileTooLarge = (file: string, limit: number): InputError =>
  new InputError({
    file,
    cause: `the file is larger than the ${Math.round(limit / 2 ** 20)} MB that Demarc can read`,
    remedy: "Keep a subset of its rows or columns.",
  });
