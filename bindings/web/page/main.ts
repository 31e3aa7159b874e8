// Starts the page on the office plan.

import { App } from "./app.js";
import { connectBeaconControls, connectPlanControls, connectViewControls } from "./controls.js";
import { part, setText } from "./dom.js";
import { OFFICE } from "./examples.js";
import { fetchOwn } from "./files.js";
import { listenToKeys, listenToPointers } from "./input.js";

async function compile(): Promise<WebAssembly.Module> {
  try {
    // Compiling from a stream would need the server to know the file's type.
    return await WebAssembly.compile(await fetchOwn("beaconry.wasm"));
  } catch (error) {
    setText("verdict-title", "The page could not start");
    setText("verdict-text", String(error));
    throw error;
  }
}

export const app = new App(await compile());
connectPlanControls(app);
connectBeaconControls(app);
connectViewControls(app);
listenToPointers(part("stage"), app);
listenToKeys(part("stage"), app);
void app.session.openExample(OFFICE);
