// Every page and dialog, in each of its states. A screen has:
//
//   name        what it is called on the contact sheets
//   at          its address; `from` is where to start, if that is elsewhere
//   before      what to arrange before the page opens
//   reach       the steps that lead to it
//   shows       what it is there for, which has to be in view; with `takesFocus`, the first of these has the focus
//   dialog      the id of its dialog
//   inManual    the file in docs/ that is its picture
//
// `teams` and `flags` go to the sandbox, and `environment` into config.json. The tab is signed in as staff, unless the
// screen has another `token` or `isSignedOut`.
import changes from './changes.js';
import check from './check.js';
import form from './form.js';
import frame from './frame.js';
import history from './history.js';
import importing from './import.js';
import list from './list.js';
import overview from './overview.js';
import team from './team.js';

export const SCREENS = [...frame, ...list, ...team, ...form, ...changes, ...overview, ...importing, ...history, ...check];
