import {
  Button,
  Checkbox,
  Field,
  Input,
  MessageBar,
  MessageBarBody,
  type MessageBarIntent,
  Select,
} from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useId, useState } from "react";
import { useActivity } from "./activity";
import { useStyles } from "./styles";

export type Option<Key extends string = string> = readonly [key: Key, label: string];

export function optionsOf(items: readonly { name: string; label: string }[]): Option[] {
  return items.map(({ name, label }) => [name, label]);
}

interface FieldProps<Content> {
  label: string;
  value: Content;
  onChange(value: Content): void;
  hint?: string;
  problem?: string;
}

export function Choice<Key extends string>({
  label,
  value,
  onChange,
  hint,
  problem,
  options,
}: FieldProps<Key> & { options: readonly Option<Key>[] }): ReactElement {
  const styles = useStyles();
  return (
    <Field label={label} hint={hint} validationMessage={problem} className={styles.field}>
      <Select className={styles.control} value={value} onChange={(_, data) => onChange(data.value as Key)}>
        {options.map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

export function TextField({
  label,
  value,
  onChange,
  hint,
  problem,
  unit,
  placeholder,
  type,
}: FieldProps<string> & { unit?: string; placeholder?: string; type?: "date" }): ReactElement {
  const styles = useStyles();
  return (
    <Field label={label} hint={hint} validationMessage={problem} className={styles.field}>
      <Input
        className={styles.control}
        value={value}
        placeholder={placeholder}
        type={type}
        autoComplete="off"
        contentAfter={unit ? <span className={styles.unit}>{unit}</span> : undefined}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}

/** The chosen keys come back in the order of `options`. Those after the first `most` are folded away. */
export function CheckList({
  label,
  value,
  onChange,
  options,
  most = options.length,
}: FieldProps<string[]> & { options: readonly Option[]; most?: number }): ReactElement {
  const styles = useStyles();
  const toggle = (key: string): void =>
    onChange(options.map(([other]) => other).filter((other) => value.includes(other) !== (other === key)));
  const boxes = options.map(([key, text]) => (
    <Checkbox key={key} label={text} checked={value.includes(key)} onChange={() => toggle(key)} />
  ));
  return (
    <fieldset className={styles.group}>
      <legend>{label}</legend>
      {boxes.slice(0, most)}
      {most < options.length && (
        <Folded summary="Others" open={options.slice(most).some(([key]) => value.includes(key))}>
          <div className={styles.tight}>{boxes.slice(most)}</div>
        </Folded>
      )}
    </fieldset>
  );
}

/** Keeps a long list out of the way, behind a line that says what is chosen. */
export function Folded({
  summary,
  children,
  open,
}: {
  summary: string;
  children: ReactNode;
  open?: boolean;
}): ReactElement {
  // It never shuts by itself, since the user may be in the middle of its fields.
  const [wasOpened, setOpened] = useState(false);
  if (open && !wasOpened) setOpened(true);
  return (
    <details open={wasOpened}>
      <summary>{summary}</summary>
      <div className={useStyles().stack}>{children}</div>
    </details>
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  const styles = useStyles();
  const id = useId();
  return (
    <section className={styles.stack} aria-labelledby={id}>
      <h2 id={id} className={styles.heading}>
        {title}
      </h2>
      {children}
    </section>
  );
}

export function Hint({ children }: { children: ReactNode }): ReactElement {
  return <p className={useStyles().hint}>{children}</p>;
}

export function Notice({ intent, children }: { intent: MessageBarIntent; children: ReactNode }): ReactElement {
  return (
    <MessageBar intent={intent} layout="multiline">
      <MessageBarBody>{children}</MessageBarBody>
    </MessageBar>
  );
}

interface ActionProps {
  children: string;
  onClick(): void;
  primary?: boolean;
  disabled?: boolean;
  small?: boolean;
}

/** A button that rests while other work runs. It stays focusable, so a keyboard user keeps their place. */
export function Action({ children, onClick, primary, disabled, small }: ActionProps): ReactElement {
  const { busy } = useActivity();
  return (
    <Button
      appearance={primary ? "primary" : "secondary"}
      size={small ? "small" : "medium"}
      disabledFocusable={busy || disabled}
      onClick={onClick}
    >
      {children}
    </Button>
  );
}

export function Figures({
  caption,
  header,
  rows,
}: {
  caption: string;
  header?: string[];
  rows: string[][];
}): ReactElement {
  return (
    <table className={useStyles().figures} aria-label={caption}>
      {header && (
        <thead>
          <tr>
            {header.map((text) => (
              <th key={text} scope="col">
                {text}
              </th>
            ))}
          </tr>
        </thead>
      )}
      <tbody>
        {rows.map(([label, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{label}</th>
            {cells.map((text, column) => (
              <td key={column}>{text}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A few key figures, each under its label. */
export function KeyFigures({ figures }: { figures: readonly { label: string; text: string }[] }): ReactElement {
  const styles = useStyles();
  return (
    <div role="group" aria-label="Key figures" aria-live="polite">
      <dl className={styles.tiles}>
        {figures.map(({ label, text }) => (
          <div key={label}>
            <dt className={styles.hint}>{label}</dt>
            <dd className={styles.tile}>{text}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function Sentences({ texts }: { texts: readonly string[] }): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.stack} aria-live="polite">
      {texts.map((text, index) => (
        <p key={index} className={styles.text}>
          {text}
        </p>
      ))}
    </div>
  );
}
