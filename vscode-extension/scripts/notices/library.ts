export interface Library {
  /** With its version. */
  name: string;
  url: string | undefined;
  /** SPDX identifiers, of which the user may choose one. */
  licences: string[];
  /** The copyright and notice texts that come with it. */
  notices: string[];
}
