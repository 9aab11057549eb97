import { tasks } from "./tasks.js";

self.onmessage = async ({ data: { name, input } }) => {
  try {
    self.postMessage({ result: await tasks[name](input) });
  } catch (error) {
    self.postMessage({ error: error.message });
  }
};
