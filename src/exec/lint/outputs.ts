import * as z from "zod";

// The JSON that the linters print. It is loaded only after one has run.

export const eslintOutput = z.array(
  z.object({
    filePath: z.string(),
    messages: z.array(
      z.object({
        severity: z.number(),
        line: z.number().optional(),
        fatal: z.boolean().optional(),
        ruleId: z.string().nullish(),
        message: z.string(),
      }),
    ),
  }),
);

export const ruffOutput = z.array(
  z.object({
    filename: z.string(),
    code: z.string().nullish(),
    message: z.string(),
    location: z.object({ row: z.number() }),
  }),
);

export const cargoMessage = z.object({
  message: z.object({
    level: z.string(),
    message: z.string(),
    code: z.object({ code: z.string() }).nullish(),
    spans: z.array(z.object({ file_name: z.string(), line_start: z.number(), is_primary: z.boolean() })),
  }),
});

export type CargoMessage = z.infer<typeof cargoMessage>["message"];
