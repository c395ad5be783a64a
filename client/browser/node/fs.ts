// The JavaScript host looks for the system's time zones, and takes a failure to mean that there are none.

function noFiles(): never {
  throw new Error("a browser has no such files");
}

export { noFiles as readFileSync, noFiles as statSync };
