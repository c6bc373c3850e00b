import { type Logger, Probot, ProbotOctokit } from "probot";

export interface Credentials {
  appId: number;
  privateKey: string;
  webhookSecret: string;
  apiUrl?: string;
  /** The longest that one request may take, with its body. */
  requestTimeoutMs?: number;
}

export const routeOf = ({ apiUrl = "https://api.github.com", requestTimeoutMs = 20_000 }: Credentials) => ({
  apiUrl,
  timeoutMs: requestTimeoutMs,
});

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

/** Octokit hands out a download's body alone, and Node empties a body whose response has been collected. */
const owners = new WeakMap<object, Response>();

/** Probot checks the webhooks' signatures, and makes and renews the tokens. */
export function createProbot(credentials: Credentials, log: Logger): Promise<Probot> {
  const { appId, privateKey, webhookSecret, apiUrl } = credentials;
  const { timeoutMs } = routeOf(credentials);
  const timedFetch: typeof fetch = async (url, init) => {
    const response = await fetch(url, { ...init, signal: AbortSignal.timeout(timeoutMs) });
    if (response.body) owners.set(response.body, response);
    return response;
  };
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
