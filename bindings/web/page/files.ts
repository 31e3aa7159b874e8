// Files that come in and go out. Nothing leaves the browser.

import { make } from "./dom.js";
import type { PlanFile } from "./protocol.js";

/** The module has 4 GiB for everything, and holds a file more than once. */
const MOST_BYTES = 500_000_000;
/** Long enough for any browser to have started the download. */
const KEEP_DOWNLOAD_MS = 60_000;

/** Whether a file is only read beside a ROS map or a Shapefile. */
export function isCompanion({ name }: PlanFile): boolean {
  return /\.(pgm|pnm|ppm|pbm|png|bmp|dbf|shx|cpg|prj|qix|sbn|sbx)$/i.test(name);
}

export function takesCompanions(name: string): boolean {
  return /\.(ya?ml|shp)$/i.test(name);
}

/** The likeliest plan among files. The user can choose another. */
export function likeliestPlan(files: readonly PlanFile[]): PlanFile | undefined {
  const largestFirst = [...files].sort((a, b) => b.bytes.length - a.bytes.length);
  return (
    largestFirst.find(({ name }) => takesCompanions(name)) ??
    largestFirst.find((file) => !isCompanion(file)) ??
    largestFirst[0]
  );
}

/** A later file replaces an earlier one of its name. */
export function joined(earlier: readonly PlanFile[], later: readonly PlanFile[]): PlanFile[] {
  return [...new Map([...earlier, ...later].map((file) => [file.name, file])).values()];
}

export async function load(file: File): Promise<PlanFile> {
  if (file.size > MOST_BYTES) {
    throw new Error(`${file.name} is longer than the limit of ${MOST_BYTES} bytes; the program reads it`);
  }
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new Error(`cannot read ${file.name}; if it is a folder, drop the files in it`);
  }
}

/** A file of the site itself, by its path from the site's folder. */
export async function fetchOwn(path: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(new URL(path, import.meta.url));
  if (!response.ok) throw new Error(`cannot fetch ${path}: status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

export function download(name: string, contents: Blob): void {
  const link = make("a");
  link.href = URL.createObjectURL(contents);
  link.download = name;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, KEEP_DOWNLOAD_MS);
}
