import { isYes, isYesOrNo, meaningOf } from "../sales/kind-words";
import { plainWords } from "../tables/heading-words";

/** What a status says of a purchase order line: it is still to come, nothing more is, or it never was an order. */
export type Standing = "open" | "closed" | "skip";

const anyOf = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?: |$)`);

/** The first that fits counts. Those with no standing turn the meaning of the words after them. */
const STATUSES: [Standing | undefined, RegExp][] = [
  [
    undefined,
    anyOf(
      "to approve|(?:pending|awaiting|for)(?: \\w+)? approval|unapproved|hold|blocked|request\\w* (?:to )?cancel\\w*|cancel\\w* request\\w*|part\\w* cancel\\w*|not (?:cancel\\w*|approved|sent|coming|needed|required|ordered|placed)",
    ),
  ],
  [
    "skip",
    anyOf(
      "cancel\\w*|void\\w*|deleted|drafts?|quotes?|quotations?|rfq|requisition|rejected|declined|expired|blanket|returns?|credit|g l account|resource|fixed asset|charge|comment|service|storniert|entwurf|anfrage|geloscht|annulee?s?|brouillon|devis|anulad[oa]|borrador",
    ),
  ],
  ["closed", anyOf("short closed|closed")],
  [
    "open",
    anyOf(
      "part|partial\\w*|partly|not|to receive|pending receipt|awaiting (?:delivery|receipt|goods)|back ?order\\w*|teil\\w*|partiel\\w*|parcial\\w*|non|no|nicht",
    ),
  ],
  [
    "closed",
    anyOf(
      "received|delivered|completed?|done|finished|fulfilled|billed|invoiced|to bill|pending bill\\w*|full|erledigt|abgeschlossen|geliefert|recue?|livree?|cloturee?|terminee?|recibid[oa]|entregad[oa]|cerrad[oa]",
    ),
  ],
  [
    "open",
    anyOf(
      "open|orders?|ordered|purchase|placed|sent|issued|released|approved|authori[sz]ed|confirmed|acknowledged|accepted|submitted|locked|pending|outstanding|active|new|shipped|dispatched|transit|progress|processing|production|late|overdue|delayed|expected|item|inventory|standard|normal|nb|offen|bestellt|bestellung|bestatigt|freigegeben|artikel|ouverte?|commandee?|confirmee?|en cours|abiert[oa]|pedido|pendiente|confirmad[oa]",
    ),
  ],
];

const VOIDS = /cancel|void|delet|reject|storn|annul|anulad|losch|drop ?ship/;
const CLOSES =
  /^(is |line |delivery |deliv |fully |completely )?(closed|completed?|compl|received|delivered|final delivery|erledigt|endlieferung)( indicator| flag| at| on| date)?$/;

/** Whether a heading, in plain words, says that its column tells how a line stands. */
export function tellsStanding(heading: string): boolean {
  if (/bill|invoic|pay|financ|tax|sync|qty|quantity|amount|policy|cancel (date|by|after)/.test(heading)) return false;
  return (
    /status|statut|estado|etat|^(order |line |po )?state$|^((document|doc|order|line|po) )?type$/.test(heading) ||
    VOIDS.test(heading) ||
    CLOSES.test(heading)
  );
}

/** Undefined for a value that is not well known. */
export function standingOf(value: string, heading: string): Standing | undefined {
  const words = plainWords(value);
  if (words === "") return "open";
  // A line may be paid for before it comes.
  if (/^(billed|invoiced|paid)$/.test(words)) return undefined;
  const mark = VOIDS.test(heading) ? "skip" : CLOSES.test(heading) ? "closed" : undefined;
  if (mark && isYesOrNo(value)) return isYes(value) ? mark : "open";
  const [standing] = STATUSES.find(([, pattern]) => pattern.test(words)) ?? [];
  return mark && !/status|state/.test(heading) ? (standing === "open" ? standing : mark) : standing;
}

/** It says in so many words that a part has come, and the rest has not. */
export const saysRestIsOpen = (value: string): boolean =>
  /part|parcial|teil|open|offen|pending|back ?order|to receive/.test(plainWords(value));

/** What a line of an item ledger is. A movement is any other change to the stock. */
export type LedgerKind = "sale" | "receipt" | "movement" | "none";

const RECEIPT =
  /^(purchases?( receipt| invoice)?|(item|goods|stock|po) (receipt|received)|receipts?|grn|bills?|einkauf\w*|wareneingang|zugang|achats?|reception|compras?|entrada|101( .*)?)$/;

export function ledgerKindOf(value: string, heading: string): LedgerKind {
  const words = plainWords(value);
  if (RECEIPT.test(words)) return "receipt";
  const meaning = meaningOf(value, heading);
  if (meaning === "void" || /\borders?$/.test(words)) return "none";
  return meaning === undefined || meaning === "other" || /purchase|vendor|supplier/.test(words) ? "movement" : "sale";
}
