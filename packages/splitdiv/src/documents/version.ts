/** That of package.json, which a browser cannot open. A test holds the two equal. */
export const VERSION: string = '0.2.0';

export const SCENARIO_VERSION = 1;
