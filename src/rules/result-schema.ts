// The parts of a rule's result that go into the report as they are, so they belong to its public format.
import * as z from "zod";
import { LEVELS } from "./scales.ts";

export const checkSchema = z.object({
  id: z.string(),
  status: z.enum(["passed", "failed", "skipped", "error"]),
  reason: z.string().optional(),
});

const levelSchema = z.object({
  /** `skipped`: it does not apply, or a lower level failed. `not-run`: nothing was allowed to run. */
  status: z.enum(["pass", "fail", "skipped", "not-assessed", "not-run"]),
  evidence: z.string(),
});

export const specSchema = z.object({
  path: z.string(),
  title: z.string(),
  artifacts: z.array(
    z.object({
      path: z.string(),
      status: z.enum(["PASS", "PARTIAL", "FAIL"]),
      levels: z.record(z.enum(LEVELS), levelSchema),
    }),
  ),
  criteria: z.array(
    z.object({
      id: z.string().optional(),
      text: z.string(),
      tests: z.array(z.object({ path: z.string(), line: z.int(), title: z.string() })),
      /** How those tests ran. Absent if that is not known. */
      result: z.enum(["passed", "failed", "skipped"]).optional(),
    }),
  ),
});

/** What `--prove` measured. A figure is absent where it could not be measured. */
export const proofSchema = z.object({
  command: z.string(),
  /** The config names no test command. */
  detected: z.boolean().optional(),
  /** New or changed tests, as the runner counts them. */
  testsAdded: z.int(),
  failingBefore: z.int().optional(),
  passingNow: z.int().optional(),
  changedLines: z.int().optional(),
  coveredLines: z.int().optional(),
  mutants: z.int().optional(),
  caughtMutants: z.int().optional(),
});

export const planSchema = z.object({
  path: z.string(),
  /** Whose format the list has, such as "Spec Kit". */
  tool: z.string(),
  /** How many of its tasks are not ticked. */
  open: z.int(),
  /** Those that the change ticks. */
  tasks: z.array(
    z.object({
      id: z.string().optional(),
      text: z.string(),
      line: z.int(),
      /** A file that is not there has no `levels`. */
      files: z.array(
        levelSchema.extend({ path: z.string(), levels: z.record(z.enum(LEVELS), levelSchema).optional() }),
      ),
    }),
  ),
});

export type Proof = z.infer<typeof proofSchema>;
export type Plan = z.infer<typeof planSchema>;
export type Check = z.infer<typeof checkSchema>;
export type Spec = z.infer<typeof specSchema>;
export type Level = z.infer<typeof levelSchema>;
