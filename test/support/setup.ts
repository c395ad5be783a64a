// Chooses where the command tests' servers run, and says so. WEIR_TEST_IN=local|container insists on one.

import { execFileSync } from "node:child_process";
import { getContainerRuntimeClient, ImageName } from "testcontainers";

async function containerImage() {
  const image = process.env.WEIR_TEST_IMAGE ?? "redis:7.4-bookworm";
  const engine = await getContainerRuntimeClient();
  await engine.image.pull(ImageName.fromString(image));
  return image;
}

export default async function setup(project) {
  const server = process.env.WEIR_TEST_SERVER ?? "redis-server";
  const wanted = process.env.WEIR_TEST_IN ?? (process.env.WEIR_TEST_SERVER ? "local" : "either");
  let image = "";
  let why = "";
  try {
    if (wanted !== "local") image = await containerImage();
  } catch (error) {
    if (wanted === "container") throw error;
    why = ` (no container: ${error.message})`;
  }
  const version = execFileSync(server, ["--version"], { encoding: "utf8" }).split(" sha=")[0];
  console.log(`Command tests run ${image ? `in a container of ${image}` : `on a local ${version}${why}`}.`);
  console.log(`Tests that restart or connect servers run on a local ${version}.`);
  project.provide("image", image);
}
