import { type ReactElement, useState } from "react";
import { quoted } from "../../common/format";
import type { Layout } from "../../sheet/layout";
import type { SavedAnalysis, ToSave } from "../../workbook/storage/analyses";
import { writeLayout } from "../../workbook/writing/write-layout";
import { useActivity } from "../activity";
import { Action, Choice, type Option } from "../controls";
import { useStyles } from "../styles";

type Where = "newSheet" | "selection" | "inPlace";

interface Props {
  verb: string;
  disabled?: boolean;
  prepare(): { layout: Layout; save?: ToSave };
  /** The saved analysis that was opened, which the write can replace. */
  editing?: SavedAnalysis;
  onReplaced?(saved: SavedAnalysis): void;
}

export function WritePanel({ verb, disabled, prepare, editing, onReplaced }: Props): ReactElement {
  const { perform } = useActivity();
  const [chosen, setChosen] = useState<Where>();
  const options: Option<Where>[] = [
    ...(editing ? [["inPlace", `In place of ${quoted(editing.specification.title)}`] as const] : []),
    ["newSheet", "A new sheet"],
    ["selection", "The selected cell"],
  ];
  const [where] = options.find(([key]) => key === chosen) ?? options[0];

  const write = (): void =>
    perform("Writing", async (tools) => {
      const { layout, save } = prepare();
      const { id, address, remarks } = await writeLayout(layout, where === "inPlace" ? editing! : where, {
        ...tools,
        save,
      });
      if (where === "inPlace") onReplaced?.({ ...editing!, id, specification: save!.specification });
      return `Wrote ${address}.${remarks}`;
    });

  return (
    <div className={useStyles().row}>
      <Choice<Where> label="Where" value={where} options={options} onChange={setChosen} />
      <Action primary disabled={disabled} onClick={write}>
        {verb}
      </Action>
    </div>
  );
}
