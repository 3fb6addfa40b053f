// The script of every page of the site.

import { work } from "./page.js";
import { startFront } from "./site_front.js";
import { startNavigation } from "./site_navigation.js";
import { PageNotebook } from "./site_notebook.js";

export const pageNotebook = new PageNotebook(work);

startFront();
startNavigation();
