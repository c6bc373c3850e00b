import { type Logger, Probot, ProbotOctokit } from "probot";

export interface Credentials {
  appId: number;
  privateKey: string;
  webhookSecret: string;
  apiUrl?: string;
  /** The longest that one request may take, with its body. */
  requestTimeoutMs?: number;
}

interface ProbotDefaults {
  baseUrl?: string;
  auth?: { request?: ProbotOctokit["request"] };
}

/** Probot's Octokit, with the defaults that do not suit a reconciler corrected. */
const Octokit = ProbotOctokit.defaults(({ auth, ...given }: ProbotDefaults) => ({
  ...given,
  // Probot refreshes a token at api.github.com, whatever the base URL is.
  auth: {
    ...auth,
    request: given.baseUrl ? auth?.request?.defaults({ baseUrl: given.baseUrl }) : auth?.request,
  },
  // Repeating a write could post a comment twice.
  retry: { enabled: false },
  // A write that waited out a rate limit would publish an hour-old decision. The budget does this job.
  throttle: { enabled: false },
}));

/** Probot checks the webhooks' signatures, and makes and renews the tokens. */
export function createProbot(credentials: Credentials, log: Logger): Promise<Probot> {
  const { appId, privateKey, webhookSecret, apiUrl, requestTimeoutMs = 20_000 } = credentials;
  const timedFetch: typeof fetch = (url, init) =>
    fetch(url, { ...init, signal: AbortSignal.timeout(requestTimeoutMs) });
  const request = { fetch: timedFetch };
  return new Probot({
    appId,
    privateKey,
    secret: webhookSecret,
    baseUrl: apiUrl,
    log,
    request,
    Octokit,
  }).ready();
}
