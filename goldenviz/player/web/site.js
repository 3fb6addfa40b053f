// The script of every page of the site.

import { work } from "./page.js";
import { startFront } from "./site_front.js";
import { startNavigation } from "./site_navigation.js";

export const pageWork = work;

startFront();
startNavigation();
