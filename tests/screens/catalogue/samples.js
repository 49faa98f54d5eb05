// What several screens are made of.

export const TEAM = '/teams/nordlicht-bau';
/** Three teams. */
export const THREE_TEAMS = '/teams?q=bau';

export const LONG_NAME = 'Arbeitsgemeinschaft Verkehrsinfrastruktur Brückenschlag Oberrhein GmbH & Co. KG, Bauabschnitt';

/** Two teams that differ only at the end of their long names. */
export async function createLongNames({ sandbox }) {
  for (const part of ['Nord', 'Süd']) await sandbox.create(`${LONG_NAME} ${part}`);
}
