// Reads and writes workbooks with another library than the console's.
import ExcelJS from 'exceljs';

export const ORDERS = `Name;Owner;Total storage;Public read;Notes
Seeblick Holzbau;mira.beispiel@example.com;2.000;ja;Order 1041
Lanternfield Civil;jonas.muster@example.com;;;
Nordlicht Bau;staff@example.com;;;
Talgrund Statik;nobody;viel;;
`;

export const load = (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);
export const bytesOf = async (workbook) => Buffer.from(await workbook.xlsx.writeBuffer());
export const valuesOf = (sheet) => sheet.getSheetValues().slice(1).map((row) => row.slice(1));

export function workbookOf(rows) {
  const workbook = new ExcelJS.Workbook();
  workbook.addWorksheet('Orders').addRows(rows);
  return bytesOf(workbook);
}
