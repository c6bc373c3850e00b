/** One file that `sluice new` writes, before its tokens are filled. */
export interface Piece {
  path: string;
  /** The file in the project's templates folder that replaces `text`. */
  template?: string;
  text: string;
  /** Tokens that only this piece has. */
  values?: Record<string, string>;
}
