// Prints the parameter rows of model-corners.jsonl: the corners and seams of the domains of OU, exponential OU,
// stop-losses, entry rates and the long run, and random rows of each.
import { domainRows, DOMAINS } from "../../bench/domains.js";

const MU = 3.7;

/** `shape` is β for cir, θ/s for ou, and s for xou. `move` goes x deviations from a level. */
const PROCESSES = {
  cir(beta, theta = 0.2) {
    const spread = 1 / Math.sqrt(Math.max(beta, 1));
    return { theta, sigma: Math.sqrt((2 * MU * theta) / beta), s: theta * spread, move: (y, x) => y * Math.exp(x * spread) };
  },
  ou: (offset, s = 0.037) => ({ theta: offset * s, sigma: s * Math.sqrt(2 * MU), s, move: (y, x) => y + x * s }),
  xou: (s, theta = 1.3) => ({ theta, sigma: s * Math.sqrt(2 * MU), s: Math.exp(theta) * Math.min(s, 1), move: (y, x) => y * Math.exp(x * s) }),
};

/** Costs are in units of s. The stop lies `depth` deviations below y_s, and the spot `spot` above y_s or `overStop` above the stop. */
function print(family, model, shape, { a, entryA, costs = [0.003, 0.002], depth, spot = -0.4, overStop, unit, ...fixed }) {
  const { theta, sigma, s, move } = PROCESSES[model](shape, unit);
  const row = { family, model, mu: MU, theta, sigma, entryCost: costs[0] * s, exitCost: costs[1] * s };
  if (a !== undefined) {
    const turn = model === "xou" ? Math.exp(theta) : (theta + a * row.exitCost) / (1 + a);
    row.rate = a * MU;
    if (entryA !== undefined) row.entryRate = entryA * MU;
    if (depth !== undefined) row.stopLoss = move(turn, -depth);
    row.spot = overStop === undefined ? move(turn, spot) : move(row.stopLoss, overStop);
  }
  console.log(JSON.stringify({ ...row, ...fixed }));
}

let turn = 0;
const next = (...choices) => choices[turn++ % choices.length];

for (const a of [1e-7, 1, 1e3])
  for (const offset of [-1e4, 0, 1e4])
    for (const costs of [[0, 0], [1e-10, 0], [0, 30], [30, 30]]) print("ou-corner", "ou", offset, { a, costs, spot: next(0, -3, 2, -40, 1e-3) });

for (const a of [1e-6, 10])
  for (const s of [1e-3, 0.3, 3])
    for (const costs of [[0, 0], [1e-8, 0], [0, 10], [10, 1e-8]]) print("xou-corner", "xou", s, { a, costs, spot: next(0, -3, 2, -30, -a / s) });

// Floors that underflow, that do not exist, and that turn on the last digits of the entry rate.
for (const [a, entryA, entryCost] of [[0.01, 0.02, 0], [0.01, 0.02, 1e-3], [0.01, 0.005, 0], [1, 3, 1e-2], [1, 10, 1e-8], [0.5, 0.9, 0.1], [1e-6, 10, 1]])
  print("xou-floor", "xou", 0.2, { a, entryA, costs: [entryCost, 0.01], spot: next(-60, -1) });
for (const change of [-1e-2, -1e-3, -1e-7, -3e-16, 3e-16, 1e-9])
  for (const entryCost of [0, 1e-8]) print("xou-floor", "xou", next(0.1, 3, 1), { a: 0.3, entryA: 0.3 * (1 + change), costs: [entryCost, 0.01] });

const STOPPED = [["ou", 0], ["ou", -1e4], ["ou", 1e4], ["cir", 1e-2], ["cir", 3], ["cir", 1e8]];
for (const [model, shape] of STOPPED) {
  for (const a of [1e-6, 30]) {
    for (const [depth, cost] of [[1e-6, 0], [1e-2, 1e-8], [0.3, 1e-8], [4, 1]])
      print("stop-corner", model, shape, { a, depth, costs: [cost, 0], overStop: depth * next(0.5, 0, -1, 0.01, 1.2) });
  }
  for (const depth of [-1e-9, 1e-9]) print("stop-corner", model, shape, { a: 0.1, depth, costs: [0, 0] });
}

// A far stop's boundary layer is 1/depth wide.
for (const depth of [12, 40, 1e3, 1e5, 1e7, 1e9])
  for (const overStop of [0, 1 / depth, -3 / depth, depth])
    print("stop-far", "ou", next(0, 50, -7), { a: next(1e-6, 0.02, 5), depth, overStop, costs: next([0.1, 0.01], [1e-8, 0], [1, 1], [0, 0], [0.01, 0]) });
for (const [beta, depth] of [[1e-2, 30], [1e-2, 300], [0.6, 60], [1, 45], [1.5, 45], [8, 200], [300, 60], [300, 3000], [1e6, 40], [1e8, 7000]])
  print("stop-far", "cir", beta, { a: 0.05, depth, overStop: next(0, 1e-4, depth), costs: next([0.003, 0.002], [0, 0], [1e-8, 0], [0.1, 0]) });

for (const beta of [1e-2, 0.3]) print("stop-far", "cir", beta, { a: 0.05, depth: 140, overStop: 30, costs: [1e-30, 0] });

// On both sides of the entry cost at which entering stops paying.
for (const [model, shape, a, depth, critical, unit] of [
  ["ou", 0, 1e-6, 1, 0.08849345491], ["ou", 3, 1e-3, 0.01, 8.34170302e-8], ["ou", 0, 0.05, 1.5, 0.3262779007],
  ["ou", -1e4, 30, 5, 0.03964457073], ["ou", 1e4, 2, 30, 0.2012687769],
  ["cir", 0.01, 0.01, 3, 0.002146868769], ["cir", 4, 0.05, 1, 0.05390452466], ["cir", 1e8, 1e-5, 1.2, 0.1544880626], ["cir", 300, 30, 4, 0.01036309633],
  ["xou", 0.3, 0.05, undefined, 3.565264507, 0], ["xou", 3, 10, undefined, 0.008510097555, 0],
])
  // At a = 1e-6 the values just inside the edge turn on the inputs' last digits. conditioning.test.js has that row.
  for (const margin of a > 1e-6 ? [-1e-7, 1e-7, 1e-3] : [-1e-7, 1e-3]) print("never-enter-edge", model, shape, { a, depth, unit, costs: [critical * (1 - margin), 0] });

for (const [model, shape, low, high, depth] of [
  ["cir", 1e-3, 1e-7, 1e3], ["cir", 0.5, 1e-7, 1e3], ["cir", 40, 1e-7, 1e3], ["cir", 1e8, 1e-7, 1e3], ["ou", 0, 1e-7, 1e3], ["ou", 1e4, 1e-7, 1e3],
  ["ou", -1e4, 1e-7, 1e3], ["xou", 1e-3, 1e-6, 10], ["xou", 3, 1e-6, 10], ["ou", 2, 1e-6, 30, 2], ["cir", 1e-2, 1e-6, 30, 5], ["cir", 1e5, 1e-6, 30, 2],
])
  for (const [a, entryA] of [[low, high], [high, low]]) print("entry-rate-corner", model, shape, { a, entryA, depth, costs: next([0, 0], [1e-6, 1e-5], [1e-8, 0]), spot: next(0.5, -2) });

for (const [model, shape, most] of [
  ["ou", 0, 30], ["ou", 1e4, 10], ["xou", 1e-3, 10], ["xou", 0.4, 10], ["xou", 3, 10],
  ["cir", 1e-3, 15], ["cir", 0.4, 15], ["cir", 1, 15], ["cir", 8, 15], ["cir", 1e8, 15],
])
  for (const cost of [0, 1e-8, 0.05, most]) print("long-run-corner", model, shape, { costs: [cost, cost] });

// The values of a wide band at a tiny rate are a small profit over a small discount.
console.log(JSON.stringify({ family: "wide-band", model: "cir", mu: 1, theta: 1, sigma: 0.05186, rate: 1.564e-7, entryCost: 0.2814, exitCost: 0.04705, spot: 0.8 }));
for (const [model, shape] of [["cir", 30], ["cir", 744], ["cir", 2e4], ["ou", 27], ["ou", 0]])
  for (const cost of [4, 7.7, 9.5]) print("wide-band", model, shape, { a: next(1e-7, 1.6e-7, 1e-6), costs: [cost, 1.3], spot: next(-5.4, 0, 4, -2) });

for (const [model, shape, highest, depth] of [["ou", 0, 9.99e3], ["ou", -1e8, 9.99e3], ["ou", 1e8, 9.99e3, 3], ["xou", 1.001e-6, 99.9], ["xou", 4.99, 99.9], ["cir", 1.001e-4, 9.99e3, 20]])
  for (const a of [1.001e-9, highest])
    for (const cost of [1e-16, model === "cir" ? 1e-6 : 1e3]) print("model-limits", model, shape, { a, depth, costs: [next(0, cost), cost] });

// Hard rows that searches found: strong drift above the mean, negligible prices, far and tiny stops, vanishing entries,
// a large rate with a small beta, levels at half the mean, and costs far outside the domains.
for (const row of [
  { model: "ou", mu: 8.479492150145731, theta: -285.1790614831232, sigma: 0.11744040884846872, rate: 65.04253921969868, entryCost: 2.9919887210813336e-11, exitCost: 1.375804579633879e-11, spot: -32.89 },
  { model: "ou", mu: 2.772808177195715, theta: -11435.570568286534, sigma: 50.56023384802668, rate: 7.254167562858487, entryCost: 0.005278439504204848, exitCost: 0.000004108543866958537, stopLoss: -3162.4823932099275, spot: -3162.4 },
  { model: "xou", mu: 2.185843833770041, theta: 3.224207154730866, sigma: 1.9005873578419696, rate: 2.0618262745517177, entryCost: 0.1881414028287708, exitCost: 0.00007365059377621903, entryRate: 2.9804685031310396, spot: 1 },
  { model: "xou", mu: 0.0023265335326440356, theta: -17.550960039174125, sigma: 0.11686899576842556, rate: 0.0012916467219615175, entryCost: 5.663958456206335e-10, exitCost: 1.1990672046661663e-12, entryRate: 0.001636421803454639, spot: 7e-11 },
  { model: "ou", mu: 0.005523595252270515, theta: 0.00940476533404418, sigma: 1.7301451706698622e-05, rate: 1.0429969738250642, entryCost: 0, exitCost: 0.004938304642451657, spot: 0.004286237572210125 },
  { model: "ou", mu: 0.002744435408417849, theta: 7431.366702939473, sigma: 1.7963163340491803, rate: 0.002729573079645453, entryCost: 0.001879796633348574, exitCost: 0, stopLoss: -324887336.9823949, spot: -324887342.1096883 },
  { model: "cir", mu: 0.009064275913253953, theta: 2055.920413229946, sigma: 193.05662320266205, rate: 0.00031262494946616255, entryCost: 20559.20413229946, exitCost: 0.37140449401303455, entryRate: 0.13174347009232773, spot: 382.1068678457192 },
  { model: "ou", mu: 930.916141200784, theta: 5496.7181312413895, sigma: 3747.927768484953, rate: 930916.141200784, entryCost: 2605.806655506287, exitCost: 59.136828547989296, entryRate: 0.35695500706710964, spot: 64.63073197525338 },
  { model: "ou", mu: 1000, theta: 1640440.6445076894, sigma: 84707.05133399792, rate: 0.001, entryCost: 0.1151699423823368, exitCost: 0, entryRate: 48.307182846580204, stopLoss: -1328884903931.2275, spot: 1631105.5243246506 },
  { model: "ou", mu: 0.0017249960345353732, theta: 39.07602240454304, sigma: 0.00022951939913644698, rate: 0.022065658494573433, entryCost: 5.751003421214696e-10, exitCost: 0.003907602240454304, entryRate: 0.011337926752516556, stopLoss: -7167343.874306745, spot: -7167343.874562679 },
  { model: "cir", mu: 1000, theta: 0.05615762206227909, sigma: 48.183222545541426, rate: 198.62982698386045, entryCost: 0.0017637744239804585, exitCost: 7.768144186024234e-09, stopLoss: 2.2620001907678853e-75, spot: 2.9796833749008076e-08 },
  { model: "ou", mu: 1.8687163951621475, theta: -2428721.3722158624, sigma: 469.5311288593701, rate: 2.784881954553716e-06, entryCost: 3.3629596692274495, exitCost: 2.520821072106975, stopLoss: -2430019.410434059, spot: -2428741.305948945 },
  { model: "ou", mu: 1000, theta: 0.2357528474621156, sigma: 0.02699121287224461, rate: 344.27969056133895, entryCost: 1.73893425531894e-09, exitCost: 3.052152988277755e-10, stopLoss: 0.17535350187988477, spot: 0.17535350187988477 },
  { model: "cir", mu: 45.44884617325547, theta: 9.426158060420967, sigma: 34.057266514541276, rate: 478.7716215687613, entryRate: 45448.84617325547, entryCost: 6.917925656028898e-06, exitCost: 3.360554711995166, spot: 3.513758514046762e-06 },
  { model: "cir", mu: 0.0034037553402270914, theta: 0.006241304164773112, sigma: 0.0007974751921626033, rate: 1.422361950863843e-09, entryRate: 1.232300574957727e-09, entryCost: 9.778361486025393e-11, exitCost: 0.005886396040512668, spot: 0.005344667740180353 },
  { model: "xou", mu: 622.6597840984859, theta: 0, sigma: 2.0119585276560117, rate: 67.02915347169332, entryRate: 0.002313990354640633, entryCost: 1.3450272164351047e-08, exitCost: 3.874833303800861e-07, spot: 0.9145338774550517 },
  { model: "cir", mu: 0.7683413575180296, theta: 0.040076533715544684, sigma: 0.3394520624099645, rate: 0.003949026221891756, entryRate: 3.030566370409682, entryCost: 0.040076533715544684, exitCost: 4.207549599458062e-09, stopLoss: 2.693953821407446e-70, spot: 0.05828849293950417 },
  { model: "ou", mu: 25.127633489959752, theta: -40246537.224501684, sigma: 28531.15231397622, rate: 2.512763348995975e-05, entryRate: 0.019076603098491234, entryCost: 0.9479845154714287, exitCost: 0.0029883000041114388, stopLoss: -40268369.644090526, spot: -40246496.575539336 },
  { model: "ou", mu: 376.69328642262417, theta: 45.70330695804297, sigma: 1.4090818930416442, rate: 9133.511411800171, entryRate: 9321.542034685815, entryCost: 1.739776905967854e-05, exitCost: 8.354546530007172e-05, stopLoss: 1.791283081668444, spot: 1.7911181824144666 },
  { model: "ou", mu: 0.01, theta: 0.7586541286039064, sigma: 0.0008280530327885647, rate: 0.3, entryCost: 5.855219146668806e-11, exitCost: 0, stopLoss: 0.024450368590227475, spot: 0.01861443678433552 },
  { model: "cir", mu: 139.56326710121354, theta: 0.034795192032528045, sigma: 3.300516115356727, rate: 20288.771304574253, entryRate: 74904.33716835707, entryCost: 2.5597725640489095e-10, exitCost: 1.7710113464304662e-11, spot: 0.01 },
  { model: "ou", mu: 0.13668774801378245, theta: 8602.845941001757, sigma: 3183.984208242012, rate: 4.100632440413474, entryCost: 0.7602772188675749, exitCost: 53.121415181043965, stopLoss: -1530069.9442181846, spot: -1530075.5208447203 },
  { model: "cir", mu: 0.001, theta: 1.2692302360911323, sigma: 0.00617747140026861, rate: 0.0013318161777777508, entryRate: 3.943282694322709e-05, entryCost: 0, exitCost: 12.692302360911324, spot: 1.8730961169659297 },
  { model: "xou", mu: 1000, theta: 0, sigma: 131.0778681947495, rate: 875.3208246718744, entryRate: 871.2096815051353, entryCost: 0.07728852651761528, exitCost: 3.747779157091202e-07, spot: 0.00021416918646558297 },
  { model: "cir", mu: 1, theta: 99999999.5711101, sigma: 1.4142135623730951, rate: 1, entryRate: 996.8750943700404, entryCost: 0, exitCost: 0, spot: 43773054.62046644 },
  { model: "cir", mu: 0.01580609358967208, theta: 0.030178104319450935, sigma: 0.02593722906176384, entryCost: 0.0812436806693013, exitCost: 0.00006320852629998612 },
  { model: "ou", mu: 1, theta: -76055.88306336149, sigma: 1.4142135623730951, rate: 5.684856499115509e-05, entryRate: 5.684856499115509e-05, entryCost: 1.0272581892001145e-25, exitCost: 1.1891898040107726e-20, spot: -76075.47121027338 },
  { model: "ou", mu: 1, theta: -1007.0965384814568, sigma: 1.4142135623730951, rate: 0.0031373186861002947, entryRate: 0.0031373186861002947, entryCost: 2.2435178460447218e-17, exitCost: 4.9905587716399114e-39, spot: 26844.73072964408 },
  { model: "ou", mu: 1, theta: 37610.62308130797, sigma: 1.4142135623730951, rate: 0.04816635085964246, entryRate: 0.04816635085964246, entryCost: 4.604227217539234e-30, exitCost: 5.570247237993161e-28, stopLoss: 34757.97932487262, spot: 15030.191637170581 },
  { model: "xou", mu: 1, theta: -14.379178583621979, sigma: 0.9415472334220729, rate: 1.467237161274452e-05, entryRate: 9.004704094663754, entryCost: 0, exitCost: 8.421287911013624e-31, spot: 1.1751120739266771e-07 },
  { model: "cir", mu: 1, theta: 0.012501625572401231, sigma: 1.4142135623730951, rate: 0.0033036833237719814, entryRate: 336.1699035108812, entryCost: 1.411542460000071e-09, exitCost: 3.617124679212225, spot: 11823934.85928039 },
  { model: "ou", mu: 4.040326025988513, theta: 49668.70849425317, sigma: 24.312014863518787, rate: 0.0013563283514705783, entryCost: 1.7423109523608898e-06, exitCost: 0.0006473430295798923, stopLoss: 49652.02851425317, spot: 49652.0415267791 },
  { model: "cir", mu: 1, theta: 12.77925871202871, sigma: 1.4142135623730951, rate: 0.2858010764235193, entryRate: 0.19049284080758513, entryCost: 4.336552593150581e-20, exitCost: 4840.453073851565, stopLoss: 982.7886758609453, spot: 4.1888201949476715e-21 },
])
  console.log(JSON.stringify({ family: "search-finds", ...row }));

for (const name of Object.keys(DOMAINS).slice(1)) {
  for (const row of domainRows(name, 6, 61)) console.log(JSON.stringify({ family: "whole-domains", ...row }));
}
