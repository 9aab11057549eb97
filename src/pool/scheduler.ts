// Spreads requests over threads and gives the replies back in order. It knows nothing of what the requests mean.
import type { Answer, Parcel } from "./protocol.js";

export interface Thread {
  post(message: unknown, transfer: ArrayBuffer[]): void;
  /** Whether the thread keeps the process alive. */
  setBusy(busy: boolean): void;
  stop(): Promise<unknown>;
}

export interface ThreadEvents {
  onMessage(message: unknown): void;
  /** May be called more than once, and after `stop`. */
  onDeath(cause: Error): void;
}

export type StartThread = (events: ThreadEvents) => Thread;

interface Task<Request, Reply> {
  /** Called for each attempt, since a transferred request dies with its thread. */
  build(): Parcel<Request>;
  resolve(reply: Reply): void;
  reject(reason: unknown): void;
  attemptsLeft: number;
  abandoned: boolean;
}

interface Slot<Request, Reply> {
  thread: Thread;
  /** Posted and not yet answered, oldest first. */
  tasks: Task<Request, Reply>[];
}

/** One running and one waiting, so that a thread never idles while the main thread is busy. */
const TASKS_PER_THREAD = 2;
/** How far a call runs ahead of its reader, in tasks a thread. Short, so that concurrent calls take turns. */
const LOOK_AHEAD = 4;
const ATTEMPTS = 3;

export class Scheduler<Request, Reply> {
  private readonly slots = new Set<Slot<Request, Reply>>();
  private readonly waiting: Task<Request, Reply>[] = [];
  private closing: Promise<unknown> | undefined;

  /** Threads start when there is work for them, up to `size`. */
  constructor(
    private readonly size: number,
    private readonly startThread: StartThread,
  ) {}

  /** The replies to `build(0)` … `build(count − 1)`. The work pauses when the reader does, and ends when it leaves. */
  async *map(count: number, build: (index: number) => Parcel<Request>, signal?: AbortSignal): AsyncGenerator<Reply> {
    const unread: { task: Task<Request, Reply>; reply: Promise<Reply> }[] = [];
    const abandon = (): void => {
      for (const { task } of unread) {
        task.abandoned = true;
        task.reject(signal?.reason);
      }
    };
    const checkLive = (): void => {
      signal?.throwIfAborted();
      if (this.closing) throw closedError();
    };
    checkLive();
    signal?.addEventListener("abort", abandon);
    try {
      for (let read = 0; read < count; read++) {
        checkLive();
        while (unread.length < Math.min(count - read, LOOK_AHEAD * this.size)) {
          const index = read + unread.length;
          unread.push(this.submit(() => build(index)));
        }
        const reply = await unread[0].reply;
        unread.shift();
        yield reply;
      }
    } finally {
      signal?.removeEventListener("abort", abandon);
      abandon();
    }
  }

  /** Rejects what is unfinished and stops the threads. */
  async close(): Promise<void> {
    const slots = [...this.slots];
    this.slots.clear();
    for (const task of [...this.waiting.splice(0), ...slots.flatMap(({ tasks }) => tasks)]) task.reject(closedError());
    await (this.closing ??= Promise.all(slots.map(({ thread }) => thread.stop())));
  }

  private submit(build: () => Parcel<Request>): { task: Task<Request, Reply>; reply: Promise<Reply> } {
    let task!: Task<Request, Reply>;
    const reply = new Promise<Reply>((resolve, reject) => {
      task = { build, resolve, reject, attemptsLeft: ATTEMPTS, abandoned: false };
    });
    // A failure is reported when its turn to be read comes, which may be later or never.
    reply.catch(() => {});
    this.waiting.push(task);
    this.dispatch();
    return { task, reply };
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const open = [...this.slots].filter(({ tasks }) => tasks.length < TASKS_PER_THREAD);
      const mayStart = this.slots.size < this.size;
      if (open.length === 0 && !mayStart) return;
      const task = this.waiting.shift()!;
      if (task.abandoned) continue;
      try {
        const slot = open.find(({ tasks }) => tasks.length === 0) ?? (mayStart ? this.addSlot() : open[0]);
        const { message, transfer } = task.build();
        slot.thread.post(message, transfer);
        slot.tasks.push(task);
        slot.thread.setBusy(true);
      } catch (error) {
        task.reject(error);
      }
    }
  }

  private addSlot(): Slot<Request, Reply> {
    const thread = this.startThread({
      onMessage: (answer) => this.receive(slot, answer as Answer<Reply>),
      onDeath: (cause) => this.replace(slot, cause),
    });
    thread.setBusy(false);
    const slot: Slot<Request, Reply> = { thread, tasks: [] };
    this.slots.add(slot);
    return slot;
  }

  private receive(slot: Slot<Request, Reply>, answer: Answer<Reply>): void {
    if (!this.slots.has(slot)) return;
    const task = slot.tasks.shift()!;
    if ("error" in answer) task.reject(new Error(answer.error));
    else task.resolve(answer.reply);
    this.dispatch();
    slot.thread.setBusy(slot.tasks.length > 0);
  }

  /** A dead thread's tasks go first in line. Only the one that it was running loses an attempt. */
  private replace(slot: Slot<Request, Reply>, cause: Error): void {
    if (!this.slots.delete(slot)) return;
    void slot.thread.stop();
    if (slot.tasks.length > 0 && --slot.tasks[0].attemptsLeft === 0) slot.tasks.shift()!.reject(cause);
    this.waiting.unshift(...slot.tasks);
    this.dispatch();
  }
}

function closedError(): Error {
  return new Error("the pool is closed");
}
