import { folderWith } from '../../../splitdiv/test/folders.js';

export const SETTINGS =
  'INPUTDIR input\nPUNAME pu.dat\nSPECNAME spec.dat\nPUVSPRNAME puvspr.dat\nBOUNDNAME bound.dat\n';

/** Four unit squares in a row. The optimum is units 2 and 3, at cost 5 and boundary 6. */
export const FILES: Readonly<Record<string, string>> = {
  'input.dat': `Input file for a test.\n\nGeneral Parameters\nBLM 1.0E+0000\nPROP 0.9\nSCENNAME row\n${SETTINGS}`,
  'input/pu.dat': 'id,cost,status\n1,1.5,0\n2,2,0\n3,3,1\n4,2,0\n',
  'input/spec.dat': 'id,prop,spf,name\n10,0.5,1,Aus bus\n20,0.25,1,Cus dus\n',
  'input/puvspr.dat': 'species,pu,amount\n10,1,4\n10,2,4\n20,3,6\n20,4,2\n',
  'input/bound.dat': 'id1,id2,boundary\n1,1,3\n1,2,1\n2,2,2\n2,3,1\n3,3,2\n3,4,1\n4,4,3\n',
};

/** Writes the project with some files replaced or, where undefined, left out, and returns its input.dat. */
export function writeProject(changes: Readonly<Record<string, string | Buffer | undefined>> = {}): string {
  const files = Object.entries({ ...FILES, ...changes }).filter(([, content]) => content !== undefined);
  return folderWith(Object.fromEntries(files))('input.dat');
}
