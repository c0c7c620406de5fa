import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { z } from "zod";

const MOST_REMEMBERED = 10;

/** The projects that were opened last. The list is a convenience, so losing it stops nothing. */
export class RecentProjects {
  constructor(private readonly listFile: string) {}

  /** Newest first, without those that have been moved or deleted. */
  get files(): string[] {
    return this.remembered().filter((file) => existsSync(file));
  }

  add(file: string): void {
    this.save([...new Set([file, ...this.remembered()])].slice(0, MOST_REMEMBERED));
  }

  clear(): void {
    this.save([]);
  }

  private remembered(): string[] {
    try {
      return z.array(z.string()).parse(JSON.parse(readFileSync(this.listFile, "utf8")));
    } catch {
      return [];
    }
  }

  private save(files: string[]): void {
    try {
      mkdirSync(path.dirname(this.listFile), { recursive: true });
      writeFileSync(this.listFile, JSON.stringify(files));
    } catch (error) {
      console.error(error);
    }
  }
}
