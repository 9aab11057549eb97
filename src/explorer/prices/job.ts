// One kind of task on a worker of its own. Only the latest request matters.
import { messageOf } from "../dom.js";
import type { ReplyOf, RequestOf, TaskName } from "./tasks.js";

/** worker.ts, bundled. As text, it starts even when the page was opened from disk. */
declare const WORKER_SOURCE: string;

/** How long work that nobody wants any more may run on. A new worker costs more than most tasks do. */
const PATIENCE_MS = 700;
const BLOCKED = 'could not start a Web Worker; if the page has a Content-Security-Policy, add "worker-src blob:" to it';

let workerUrl: string | undefined;

export class Job<Name extends TaskName> {
  private worker?: Worker;
  private wanted?: { key: string; request: RequestOf<Name>; reply?: ReplyOf<Name> };
  private running?: object;
  private impatience?: number;

  constructor(
    private readonly name: Name,
    private readonly onReply: (reply: ReplyOf<Name>) => void,
  ) {}

  /** The reply to `request`, or undefined while it is being worked out. `key` must tell requests apart. */
  replyTo(key: unknown, request: RequestOf<Name>): ReplyOf<Name> | undefined {
    const text = JSON.stringify(key);
    if (text !== this.wanted?.key) {
      this.wanted = { key: text, request };
      if (this.running) this.impatience ??= window.setTimeout(() => this.restart(), PATIENCE_MS);
      else this.start();
    }
    return this.wanted.reply;
  }

  /** Ends the work, and frees the worker's memory. */
  stop(): void {
    this.wanted = undefined;
    this.restart();
  }

  private restart(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.start();
  }

  private start(): void {
    clearTimeout(this.impatience);
    this.impatience = undefined;
    this.running = this.wanted;
    if (!this.wanted) return;
    try {
      (this.worker ??= this.newWorker()).postMessage({ name: this.name, request: this.wanted.request });
    } catch (error) {
      this.finish({ error: this.worker ? messageOf(error) : BLOCKED });
    }
  }

  private finish(reply: ReplyOf<Name>): void {
    if (!this.wanted || this.running !== this.wanted) return this.start();
    this.running = undefined;
    this.wanted.reply = reply;
    this.onReply(reply);
  }

  private newWorker(): Worker {
    const worker = new Worker(
      (workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }))),
    );
    worker.onmessage = ({ data }) => worker === this.worker && this.finish(data);
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker !== this.worker) return;
      worker.terminate();
      this.worker = undefined;
      // A script that was blocked gives a bare event, with no message.
      this.finish({ error: event.message || BLOCKED });
    };
    return worker;
  }
}
