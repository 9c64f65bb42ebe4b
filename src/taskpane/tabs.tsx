import { Tab, TabList } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement } from "react";
import { useStyles } from "./styles";

export const TABS = ["Start", "Plan", "Model", "Analyse", "Share"] as const;
export type TabName = (typeof TABS)[number];

export function focusTab(name: TabName): void {
  document.getElementById(`tab-${name}`)?.focus();
}

/** Fluent's own arrow keys work through hidden elements that take focus, which fails accessibility checks. These replace them. */
export function Tabs({ selected, onSelect }: { selected: TabName; onSelect(name: TabName): void }): ReactElement {
  function move({ key }: KeyboardEvent): void {
    const index = TABS.indexOf(selected);
    const next = { ArrowLeft: index - 1, ArrowRight: (index + 1) % TABS.length, Home: 0, End: -1 }[key];
    if (next === undefined) return;
    onSelect(TABS.at(next)!);
    focusTab(TABS.at(next)!);
  }

  return (
    <TabList
      className={useStyles().tabs}
      size="small"
      data-tabster={undefined}
      selectedValue={selected}
      onKeyDown={move}
      onTabSelect={(_, { value }) => onSelect(value as TabName)}
    >
      {TABS.map((name) => (
        <Tab key={name} id={`tab-${name}`} value={name} tabIndex={name === selected ? 0 : -1}>
          {name}
        </Tab>
      ))}
    </TabList>
  );
}
