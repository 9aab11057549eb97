// The price file that is open. Opening one is a step in the browser's history, so Back closes it and Forward reopens it.
import type { InputField } from "../../core/fields.js";
import type { Address, Entry } from "../address.js";
import { find } from "../dom.js";
import { COSTS, FITTED, INITIAL } from "../inputs/describe.js";
import { enter } from "../inputs/fields.js";
import { costFields, digitsFor, enterInputs, modelField, parameterFields } from "../inputs/parameters.js";
import type { Inputs } from "../model.js";
import { round } from "../numbers.js";
import { onFiles } from "./drop.js";
import { Job } from "./job.js";
import type { Reading } from "./read.js";
import { readSettings, restoreSettings, saveSettings, showReading, swapLegs, type SavedSettings } from "./settings.js";

/** In the unit of the prices, so they mean nothing for another series. */
const IN_PRICE_UNITS: readonly InputField[] = [...COSTS, "stopLoss"];
/** Settings that were chosen for another process or file. */
const CHOSEN_RANGE = /^(years|walk(Window|Every)|(sweep|x|y)(From|To))$/;

interface Opened {
  id: string;
  files: File[];
  /** The page's settings before it was opened. */
  before: URLSearchParams;
  settings?: SavedSettings;
  isPair: boolean;
  /** The label of the series that the costs were asked for. */
  subject?: string;
}

const nameOf = (files: File[]): string => files.map(({ name }) => name).join(" and ");

export class PriceFile {
  /** Undefined while the file is being read. */
  reading?: Reading;
  /** Counts the readings, so that work on one is not taken for another's. */
  version = 0;
  /** The file that the parameters came from, if the page has since been reloaded. */
  lostName?: string;
  private opened?: Opened;
  private readonly visited = new Map<string, Opened>();
  private readonly job = new Job("read", (reply) =>
    "error" in reply ? this.refuse({ message: reply.error, leg: 0 }) : this.take(reply.result),
  );
  /** After Forward, the address holds the parameters as they were left. */
  private keepsParameters = false;

  constructor(
    private readonly address: Address,
    private readonly redraw: () => void,
  ) {
    onFiles((files) => this.open(files));
    find("#reading").addEventListener("change", () => this.read());
    modelField.control.addEventListener("input", () => this.read());
    find("#close-file").addEventListener("click", () => address.go(this.opened!.before));
    find("#use-fit").addEventListener("click", () => this.enterFit());
    find("#swap").addEventListener("click", () => {
      swapLegs();
      this.opened!.files.reverse();
      this.read();
    });
  }

  /** Undefined if none is open. */
  get name(): string | undefined {
    return this.opened && nameOf(this.opened.files);
  }

  /** The names of the files and of their columns. */
  get usersNames(): string[] {
    return [...(this.opened?.files.map(({ name }) => name) ?? []), ...(this.reading?.choices.flat() ?? [])];
  }

  get awaitsCosts(): boolean {
    return this.opened !== undefined && costFields.some(({ isBlank }) => isBlank);
  }

  /** Whether `inputs` are the fit's, so that its ranges are theirs. */
  isFitOf(inputs: Inputs): boolean {
    const fitted = this.fitted();
    const isSame = (name: InputField): boolean => inputs[name] === round(fitted![name]!, digitsFor(name, fitted!));
    return fitted?.model === inputs.model && FITTED.every(isSame);
  }

  /** Opens or closes a file, as an entry of the history asks. One from before a reload names a file that is gone. */
  follow(entry: Entry | null): void {
    const opened = this.visited.get(entry?.id ?? "");
    this.lostName = opened ? undefined : entry?.fileName;
    if (opened === this.opened) return;
    this.job.stop();
    this.opened = opened;
    this.reading = undefined;
    if (!opened) return;
    restoreSettings(opened.files.length, opened.settings);
    this.read();
    this.keepsParameters = opened.subject !== undefined && !this.awaitsCosts;
  }

  private open(files: File[]): void {
    const id = String(performance.timeOrigin + performance.now() + this.visited.size);
    const { settings } = this.address;
    this.visited.set(id, { id, files, before: this.opened?.before ?? this.address.settings, isPair: false });
    for (const name of [...settings.keys()]) if (CHOSEN_RANGE.test(name) || name === "stopLoss") settings.delete(name);
    for (const name of COSTS) settings.set(name, "");
    // A pair's model was chosen for the user, so the next file does not inherit it.
    if (this.opened?.isPair) {
      for (const name of ["model", ...FITTED, "spot"] as const)
        settings.set(name, this.opened.before.get(name) ?? String(INITIAL[name]));
    }
    this.address.go(settings, { id, fileName: nameOf(files) });
    requestAnimationFrame(() => find("#summary").scrollIntoView({ block: "nearest" }));
  }

  private read(): void {
    if (!this.opened) return;
    const { id, files, isPair } = this.opened;
    const settings = readSettings();
    this.opened.settings = saveSettings();
    this.keepsParameters = false;
    this.reading = undefined;
    this.redraw();
    if (files.length > 2) return this.refuse({ message: "drop one file, or two for a pair", leg: 0 });
    if ("message" in settings) return this.refuse(settings);
    const model = modelField.choice() ?? INITIAL.model;
    this.job.replyTo(++this.version, {
      id: [id, files[0].name, files[0].size].join(),
      files,
      ...settings,
      model,
      wasPair: isPair,
    });
  }

  private refuse(refusal: Reading["refusal"]): void {
    this.job.stop();
    const model = modelField.choice() ?? INITIAL.model;
    this.take({ model, isPair: this.opened!.isPair, choices: [], notes: [], refusal });
  }

  private take(reading: Reading): void {
    const opened = this.opened!;
    this.reading = reading;
    showReading(reading);
    Object.assign(opened, { isPair: reading.isPair, settings: saveSettings() });
    modelField.control.value = reading.model;
    if (reading.fit && !this.keepsParameters) {
      const isAnother = opened.subject !== undefined && opened.subject !== reading.series!.label;
      // A pair's spread is another one after each fit.
      const cleared: readonly string[] = isAnother ? IN_PRICE_UNITS : reading.isPair ? ["stopLoss"] : [];
      for (const field of parameterFields) if (cleared.includes(field.control.name)) enter(field, "");
      opened.subject = reading.series!.label;
      this.enterFit();
    }
    this.redraw();
  }

  private fitted(): Inputs | undefined {
    if (!this.reading?.fit) return undefined;
    const { model, mu, theta, sigma } = this.reading.fit;
    return { ...INITIAL, model, mu, theta, sigma, spot: this.reading.series!.values.at(-1)! };
  }

  private enterFit(): void {
    enterInputs(this.fitted()!, [...FITTED, "spot"]);
  }
}
