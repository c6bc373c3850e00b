/** A refusal, as GitHub would send it. */
export class HttpError extends Error {
  constructor(status, message, headers = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}

export function found(value) {
  if (value === undefined || value === false) throw new HttpError(404, "Not Found");
  return value;
}
