const SETTING = "Office.DisableTrustUX";

/**
 * Excel on Windows and Mac asks a recipient to trust the add-in whose functions a workbook has used. A frozen one needs
 * none. If Excel does not save the setting, the only harm is that question, so it fails nothing.
 */
export function setTrustPrompt(isShown: boolean): Promise<void> {
  return new Promise<void>((resolve) => {
    const { settings } = Office.context.document;
    if (isShown) settings.remove(SETTING);
    else settings.set(SETTING, true);
    settings.saveAsync(() => resolve());
  }).catch(() => undefined);
}
