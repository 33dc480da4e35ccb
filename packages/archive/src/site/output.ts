/** A file that the site should have. */
export interface Output {
  readonly path: string;
  /** Changes whenever the content would. It costs far less than the content, which is made only then. */
  readonly key: string;
  /** Gives nothing if there is no longer anything to show. */
  render(): string | undefined;
  /** Whether somebody else's file at that path does as well. */
  readonly optional?: boolean;
}
