/** A worker answers each request with one of these, in order. */
export type Answer<Reply> = { reply: Reply } | { error: string };

/** A message, and the buffers in it that move to the other thread without a copy. */
export interface Parcel<Message> {
  message: Message;
  transfer: ArrayBuffer[];
}

/** What a Web Worker's scope and Node's parentPort have in common. */
export interface Port<Request = never> {
  addEventListener(type: "message", listener: (event: Event) => void): void;
  /** Node's alone. */
  on?(type: "message", listener: (message: Request) => void): void;
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
}

/** The buffers of an object's typed arrays. */
export function buffersOf(arrays: object): ArrayBuffer[] {
  return Object.values(arrays).flatMap((value) => (ArrayBuffer.isView(value) ? [value.buffer as ArrayBuffer] : []));
}

/** The worker's side. */
export function answerRequests<Request, Reply>(port: Port<Request>, handle: (request: Request) => Parcel<Reply>): void {
  const answer = (request: Request): void => {
    try {
      const { message, transfer } = handle(request);
      port.postMessage({ reply: message } satisfies Answer<Reply>, transfer);
    } catch (error) {
      port.postMessage({ error: messageOf(error) } satisfies Answer<Reply>, []);
    }
  };
  // To make a MessageEvent, Node 22 loads its HTTP client, whose WebAssembly reserves gigabytes in each thread.
  if (port.on) port.on("message", answer);
  else port.addEventListener("message", (event) => answer((event as MessageEvent<Request>).data));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
