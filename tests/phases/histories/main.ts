// npm run test:histories -- [RUNS] [SEED]
import "../../support/isolate.ts";
import { checkHistories } from "./histories.ts";

const [runs = 100_000, seed = 1] = process.argv.slice(2).map(Number);
const counts = checkHistories({ runs, seed });
console.log(`${runs} histories (seed ${seed}) kept every promise. Decisions by track and outcome:`);
console.table(Object.fromEntries(Object.entries(counts).sort()));
