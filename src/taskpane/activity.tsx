import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  ProgressBar,
} from "@fluentui/react-components";
import { createContext, type ReactElement, type ReactNode, useContext, useMemo, useRef, useState } from "react";
import { CancelledError } from "../common/task";
import { explain } from "../workbook/excel";
import { useStyles } from "./styles";

export interface Tools {
  signal: AbortSignal;
  onProgress(share: number): void;
  /** Office blocks the browser's own dialogs, so questions are asked in the pane. */
  confirm(question: string, yes?: string, no?: string): Promise<boolean>;
}

interface Activity {
  busy: boolean;
  /** Runs one piece of work with progress and Cancel, then shows the sentence that it returns, or its error. */
  perform(
    label: string,
    work: (tools: Tools) => Promise<string | void> | string | void,
    options?: { cancelable: boolean },
  ): void;
}

const ActivityContext = createContext<Activity | undefined>(undefined);

export function useActivity(): Activity {
  return useContext(ActivityContext)!;
}

interface Running {
  label: string;
  share?: number;
  cancel?(): void;
}

export function ActivityProvider({ children }: { children: ReactNode }): ReactElement {
  const styles = useStyles();
  const [running, setRunning] = useState<Running>();
  const [message, setMessage] = useState<{ intent: "success" | "error" | "info"; text: string }>();
  const [question, setQuestion] = useState<{ text: string; yes: string; no: string; answer(agreed: boolean): void }>();
  const opener = useRef<Element | null>(null);
  /** Where the button that started the work has gone, the one that took its place gets the focus. */
  const refocus = (): void =>
    void setTimeout(() => {
      // The user may have gone on to type elsewhere in the meantime.
      if (document.activeElement !== document.body) return;
      const started = opener.current as HTMLElement | null;
      const twin = [...document.querySelectorAll("button")].find(
        (button) => button.offsetParent && button.textContent === started?.textContent,
      );
      (started?.isConnected ? started : twin)?.focus({ preventScroll: true });
    });
  const busy = running !== undefined;

  const activity = useMemo((): Activity => {
    const confirm: Tools["confirm"] = (text, yes = "Replace", no = "Keep as is") =>
      new Promise<boolean>((answer) => setQuestion({ text, yes, no, answer })).finally(() => {
        setQuestion(undefined);
        refocus();
      });
    const perform: Activity["perform"] = (label, work, { cancelable } = { cancelable: true }) => {
      const controller = new AbortController();
      const onProgress = (share: number): void =>
        setRunning((current) => current && { ...current, share: Math.min(1, share) });
      opener.current = document.activeElement;
      setMessage(undefined);
      setRunning({ label, cancel: cancelable ? () => controller.abort() : undefined });
      void Promise.resolve()
        .then(() => work({ signal: controller.signal, onProgress, confirm }))
        .then((text) => text && setMessage({ intent: "success", text }))
        .catch((error) =>
          setMessage(
            error instanceof CancelledError
              ? { intent: "info", text: "Cancelled. Nothing was changed." }
              : { intent: "error", text: explain(error) },
          ),
        )
        .finally(() => {
          setRunning(undefined);
          refocus();
        });
    };
    return { busy, perform };
  }, [busy]);

  return (
    <ActivityContext.Provider value={activity}>
      {children}
      <footer className={styles.footer} hidden={!running && !message}>
        {running && (
          <>
            <div className={styles.spread}>
              <span>{running.label}…</span>
              {running.cancel && (
                <Button size="small" onClick={running.cancel}>
                  Cancel
                </Button>
              )}
            </div>
            <ProgressBar thickness="large" value={running.share} aria-label={running.label} />
          </>
        )}
        {message && (
          <MessageBar intent={message.intent} layout="multiline">
            <MessageBarBody role={message.intent === "error" ? "alert" : "status"}>{message.text}</MessageBarBody>
            <MessageBarActions
              containerAction={
                <Button
                  appearance="transparent"
                  size="small"
                  aria-label="Dismiss"
                  icon={<span>×</span>}
                  onClick={() => setMessage(undefined)}
                />
              }
            />
          </MessageBar>
        )}
      </footer>
      {question && (
        <Dialog open modalType="alert" onOpenChange={() => question.answer(false)}>
          <DialogSurface>
            <DialogBody>
              <DialogTitle>Are you sure?</DialogTitle>
              <DialogContent>{question.text}</DialogContent>
              <DialogActions>
                <Button onClick={() => question.answer(false)}>{question.no}</Button>
                <Button appearance="primary" onClick={() => question.answer(true)}>
                  {question.yes}
                </Button>
              </DialogActions>
            </DialogBody>
          </DialogSurface>
        </Dialog>
      )}
    </ActivityContext.Provider>
  );
}
