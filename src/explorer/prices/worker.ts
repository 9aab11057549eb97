// The build bundles this file on its own, and gives it to the page as text.
import { messageOf } from "../dom.js";
import { TASKS, type TaskName } from "./tasks.js";

addEventListener("message", async ({ data: { name, request } }: MessageEvent<{ name: TaskName; request: never }>) => {
  try {
    postMessage({ result: await TASKS[name](request) });
  } catch (error) {
    postMessage({ error: messageOf(error) });
  }
});
