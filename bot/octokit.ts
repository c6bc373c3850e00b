import { ProbotOctokit } from "probot";

interface ProbotDefaults {
  baseUrl?: string;
  throttle?: object;
  auth?: { request?: ProbotOctokit["request"] };
}

/** Probot's Octokit, with the defaults that do not suit a reconciler corrected. */
export function octokitClass(spaceWrites: boolean): typeof ProbotOctokit {
  return ProbotOctokit.defaults(({ auth, ...given }: ProbotDefaults) => ({
    ...given,
    // Probot refreshes a token at api.github.com, whatever the base URL is.
    auth: {
      ...auth,
      request: given.baseUrl ? auth?.request?.defaults({ baseUrl: given.baseUrl }) : auth?.request,
    },
    // The queue retries whole passes. Repeating one request could post a comment twice.
    retry: { enabled: false },
    // A write that waited out a rate limit would publish an hour-old decision, so the queue does the waiting.
    throttle: { ...given.throttle, enabled: spaceWrites, onRateLimit: () => false },
  }));
}
