/** @externs The globals that the page uses, and that the Closure Compiler knows only on `window`. */
var addEventListener, dispatchEvent, localStorage, matchMedia, scrollTo, sessionStorage;
