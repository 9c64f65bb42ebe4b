// office.js runs no function until it is asked for. Asking here, and not only in the pane, spares formulas the wait
// for the pane's much larger script. The functions also load in Node, where there is no Office.
if (typeof Office === "object") void Office.onReady?.();

export {};
