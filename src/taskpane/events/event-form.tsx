import { type ReactElement, useMemo, useState } from "react";
import { counted, firstFew } from "../../common/format";
import type { NewEvent } from "../../reports/events/events-sheet";
import type { PlanView, ViewRow } from "../../studies/plan/plan-view";
import { Action, Choice, Hint, type Option, TextField } from "../controls";
import { useStyles } from "../styles";
import { EVENT_KINDS, FIELDS, groupsIn, NEW_DRAFT, newEventsOf, subjectsOf } from "./draft";

/** `events` throws if the form is not filled in. */
export type AddEvents = (events: () => NewEvent[]) => void;

interface Props {
  view: PlanView;
  /** Without it, the planner chooses whom the event is for. */
  row?: ViewRow;
  onAdd: AddEvents;
}

/** Says one thing that the planner knows, of a row or of a group of items. */
export function EventForm({ view, row, onAdd }: Props): ReactElement {
  const styles = useStyles();
  const [label, setLabel] = useState(EVENT_KINDS[0].label);
  const [draft, setDraft] = useState(NEW_DRAFT);
  const [chosen, setGroup] = useState(row ? "here" : "all");
  const [text, setText] = useState("");
  const [place, setPlace] = useState("");
  const locations = useMemo(
    () => (row || !view.hasLocations ? [] : [...new Set(view.rows.map(({ location }) => location))].sort()),
    [view, row],
  );
  const kind = EVENT_KINDS.find((each) => each.label === label)!;
  const groups = useMemo((): Option[] => {
    if (row)
      return row.location
        ? [
            ["here", `${row.item} at ${row.location}`],
            ["everywhere", `${row.item} at all locations`],
          ]
        : [];
    const one: Option = ["one", "One item"];
    return kind.isOfOneItem ? [one] : [...groupsIn(locations), ["matching", "Items that match a word"], one];
  }, [locations, row, kind]);
  const group = groups.some(([key]) => key === chosen) ? chosen : (groups.at(0)?.[0] ?? "here");
  const subjects = row
    ? [{ item: row.item, location: group === "here" ? row.location : "" }]
    : subjectsOf(view, group, text, place);
  const found = `${counted(subjects.length, "item")}${subjects.length ? `: ${firstFew(subjects.map(({ item }) => item))}` : ""}.`;
  return (
    <div className={styles.stack} role="group" aria-label={row ? "New event for this item" : "New event"}>
      <Choice
        label="What do you know?"
        value={label}
        options={EVENT_KINDS.map((each) => [each.label, each.label])}
        onChange={setLabel}
      />
      {groups.length > 1 && <Choice label="For" value={group} options={groups} onChange={setGroup} />}
      {group === "matching" && (
        <TextField
          label="Word in the code or description"
          hint={text.trim() && found}
          value={text}
          onChange={setText}
        />
      )}
      {group === "one" && (
        <TextField label="Item code" hint="A new item must be in the stock table." value={text} onChange={setText} />
      )}
      {group === "one" && locations.length > 0 && (
        <Choice
          label="Location"
          value={place}
          options={[["", "All locations"], ...locations.map((name): Option => [name, name])]}
          onChange={setPlace}
        />
      )}
      {kind.fields.map((name) => (
        <TextField
          key={name}
          {...FIELDS[name]}
          value={draft[name] ?? ""}
          onChange={(value) => setDraft({ ...draft, [name]: value })}
        />
      ))}
      <div className={styles.buttons}>
        <Action onClick={() => onAdd(() => newEventsOf(kind, draft, subjects, view))}>Add the event</Action>
      </div>
      <Hint>It goes on the Events sheet, where you can change or delete it.</Hint>
    </div>
  );
}
