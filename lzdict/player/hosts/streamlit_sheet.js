// While a Streamlit page shows a worksheet, the browser prints just that.

import { printOnly } from "../widgets/printed_sheet.js";

/** @param {{data: string}} component */
export default function ({ data }) {
  printOnly(data);
  return () => printOnly(null);
}
