/** A worker answers each request with one of these, in order. */
export type Answer<Reply> = { reply: Reply } | { error: string };

/** A message, and the buffers in it that move to the other thread without a copy. */
export interface Parcel<Message> {
  message: Message;
  transfer: ArrayBuffer[];
}

/** What a Web Worker's scope and Node's parentPort have in common. */
export interface Port {
  addEventListener(type: "message", listener: (event: Event) => void): void;
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
}

/** The buffers of an object's typed arrays. */
export function buffersOf(arrays: object): ArrayBuffer[] {
  return Object.values(arrays).flatMap((value) => (ArrayBuffer.isView(value) ? [value.buffer as ArrayBuffer] : []));
}

/** The worker's side. */
export function answerRequests<Request, Reply>(port: Port, handle: (request: Request) => Parcel<Reply>): void {
  port.addEventListener("message", (event) => {
    try {
      const { message, transfer } = handle((event as MessageEvent<Request>).data);
      port.postMessage({ reply: message } satisfies Answer<Reply>, transfer);
    } catch (error) {
      port.postMessage({ error: messageOf(error) } satisfies Answer<Reply>, []);
    }
  });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
