// @ts-check
// The script of every page of the site.

import "./page.js";
import { startFront } from "./site_front.js";
import { startNavigation } from "./site_navigation.js";
import { startNotebook } from "./site_notebook.js";
import { startSlides } from "./site_slides.js";

startNotebook();
startFront();
startNavigation();
startSlides();
