// Prints each fault of the KEDA resource in a JSON file, one on a line.
import { readFileSync } from "node:fs";
import * as keda from "@kubernetes-models/keda/keda.sh/v1alpha1";

const resource = JSON.parse(readFileSync(process.argv[2], "utf8"));

// The validators allow unknown fields, as a cluster drops them in silence. But they never read one.
const unread = new Set();
function watched(value, path) {
  if (typeof value !== "object" || value === null) return value;
  const fields = Array.isArray(value) ? [] : {};
  for (const [key, field] of Object.entries(value)) {
    const place = `${path}/${key}`;
    const child = watched(field, place);
    unread.add(place);
    Object.defineProperty(fields, key, { enumerable: true, get: () => (unread.delete(place), child) });
  }
  return fields;
}

try {
  // Not through the constructor, which reads every field to copy it.
  keda[resource.kind].prototype.validate.call({ ...resource, spec: watched(resource.spec, "/spec") });
} catch (fault) {
  console.log(fault.message);
}
unread.forEach((place) => console.log(`${place} is unknown`));
