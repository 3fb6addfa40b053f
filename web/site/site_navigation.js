// Getting about a page of the site: its anchors, its contents and its bar.

import { element } from "../player/dom.js";

const NOTICE_MILLISECONDS = 1800;
// The bar ignores a scroll of fewer pixels than this, as from a finger that is resting.
const WOBBLE = 12;

// The click also puts the link in the address bar, which must do if the browser refuses to copy.
function copyAnchors() {
  const notice = element("p", "site-notice", document.body);
  notice.role = "status";
  let timer;
  for (const anchor of document.querySelectorAll("a.anchor")) {
    anchor.onclick = async () => {
      try {
        await navigator.clipboard.writeText(anchor.href);
        notice.textContent = "Link copied";
      } catch {
        notice.textContent = "The link is in the address bar";
      }
      clearTimeout(timer);
      timer = setTimeout(() => notice.replaceChildren(), NOTICE_MILLISECONDS);
    };
  }
}

// Marks the last section that starts in the top third of the window, or above it.
function markSection(contents) {
  const links = [...contents.querySelectorAll(".sections a:first-child")];
  const reached = links.findLast((link) => {
    const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    return !heading || heading.getBoundingClientRect().top < innerHeight / 3;
  });
  for (const link of links) link.ariaCurrent = link === reached ? "location" : null;
  contents.scrollTop = reached.offsetTop - contents.clientHeight / 2;
}

function followContents() {
  const contents = document.getElementById("site-contents");
  if (!contents) return;
  contents.ontoggle = ({ newState }) => newState === "open" && markSection(contents);
  contents.onclick = ({ target }) => target.closest("a") && contents.hidePopover();
}

// On a small screen a picture needs all the room, so there the bar leaves as one reads on.
function followScrolling() {
  let last = scrollY;
  window.addEventListener("scroll", () => {
    if (Math.abs(scrollY - last) < WOBBLE) return;
    document.body.classList.toggle("reading-on", scrollY > Math.max(last, 100));
    last = scrollY;
  });
}

export function startNavigation() {
  copyAnchors();
  followContents();
  followScrolling();
}
