import { tasks } from "./tasks.js";

export default {
  async fetch(request) {
    try {
      return Response.json(await tasks[new URL(request.url).pathname.slice(1)](await request.json()));
    } catch (error) {
      return new Response(error.message, { status: 500 });
    }
  },
};
