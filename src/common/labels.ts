import { lowered } from "./format";

/**
 * A message names an input as a formula does. This names it as the pane does. The user's quoted text is left alone.
 *
 * @example
 * withLabels("productionRate (900) must be greater than demand.", inputs); // "Production rate (900) must be …"
 */
export function withLabels(message: string, inputs: readonly { name: string; label: string }[]): string {
  return message.replace(/"[^"]*"|\b[a-z]\w*/g, (word, at: number) => {
    const label = inputs.find(({ name }) => name === word)?.label;
    if (!label) return word;
    return at === 0 || message.slice(at - 2, at) === ". " ? label : lowered(label);
  });
}

/** For a promise's `catch`: throws the error on, with labels in its message. */
export function labelled(inputs: readonly { name: string; label: string }[]): (error: Error) => never {
  return (error) => {
    error.message = withLabels(error.message, inputs);
    throw error;
  };
}
