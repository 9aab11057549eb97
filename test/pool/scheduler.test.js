import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Scheduler } from "../../src/pool/scheduler.ts";

const request = (index) => ({ message: index, transfer: [] });
const squares = (count) => Array.from({ length: count }, (_, index) => index ** 2);

/** Threads that square numbers when the test tells them to. */
function fakeThreads(size) {
  const threads = [];
  const scheduler = new Scheduler(size, ({ onMessage, onDeath }) => {
    const thread = {
      inbox: [],
      post: (message) => thread.inbox.push(message),
      setBusy: (busy) => (thread.busy = busy),
      stop: async () => threads.splice(threads.indexOf(thread), 1),
      answer: (answer) => thread.inbox.length > 0 && onMessage({ reply: thread.inbox.shift() ** 2, ...answer }),
      die: () => onDeath(new Error("out of memory")),
    };
    threads.push(thread);
    return thread;
  });
  return { scheduler, threads };
}

async function collect(replies) {
  const all = [];
  for await (const reply of replies) all.push(reply);
  return all;
}

/** Calls `step` once a turn until the promise settles. */
async function drive(promise, step) {
  let settled = false;
  const outcome = Promise.allSettled([promise]).then(() => (settled = true));
  for (let turn = 0; turn < 5000 && !settled; turn++) {
    step(turn);
    await nextTurn();
  }
  expect(settled, "the call hangs").toBe(true);
  await outcome;
  return promise;
}

test("concurrent calls get whole, ordered replies however the threads interleave and die", async () => {
  const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 60 });
  const deaths = fc.array(fc.nat(30), { maxLength: 2 });
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 4 }), picks, deaths, async (size, picks, deaths) => {
    const { scheduler, threads } = fakeThreads(size);
    const calls = Promise.all([30, 7].map((count) => collect(scheduler.map(count, request))));
    const replies = await drive(calls, (turn) => {
      expect(threads.length).toBeLessThanOrEqual(size);
      const thread = threads[(picks[turn] ?? turn) % threads.length];
      if (deaths.includes(turn)) thread.die();
      // From a dead thread, this is a message that was already on its way.
      thread.answer();
    });
    expect(replies).toEqual([squares(30), squares(7)]);
    expect(threads.filter(({ busy }) => busy)).toEqual([]);
  });
  await fc.assert(property, { seed: 2, numRuns: 100 });
});

test("threads that always die fail the call with their cause", async () => {
  const { scheduler, threads } = fakeThreads(2);
  await expect(drive(collect(scheduler.map(1e9, request)), () => threads[0].die())).rejects.toThrow("out of memory");
});

test("a thread that cannot start fails the call", async () => {
  const scheduler = new Scheduler(2, () => {
    throw new Error("no threads");
  });
  await expect(collect(scheduler.map(9, request))).rejects.toThrow("no threads");
});

test("an error inside a worker reaches the caller", async () => {
  const { scheduler, threads } = fakeThreads(1);
  const call = drive(collect(scheduler.map(3, request)), () => threads[0].answer({ error: "no SIMD" }));
  await expect(call).rejects.toThrow("no SIMD");
});

test("the work stops a few tasks ahead of a reader that pauses", async () => {
  const { scheduler, threads } = fakeThreads(2);
  let built = 0;
  void scheduler.map(1e9, (index) => (built++, request(index))).next();
  for (let turn = 0; turn < 50; turn++) {
    await nextTurn();
    threads.forEach((thread) => thread.answer());
  }
  expect(built).toBe(8);
  expect(threads.map(({ busy }) => busy)).toEqual([false, false]);
});

test("an abort waits for no thread, and what was not yet posted never is", async () => {
  const { scheduler, threads } = fakeThreads(1);
  const controller = new AbortController();
  const call = collect(scheduler.map(100, request, controller.signal));
  controller.abort("enough");
  await expect(call).rejects.toBe("enough");
  threads[0].answer();
  expect(threads[0].inbox).toEqual([1]);
});
