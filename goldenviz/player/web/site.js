// The script of every page of the site.

import { work } from "./page.js";

export const pageWork = work;
