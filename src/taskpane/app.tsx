import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { ActivityProvider } from "./activity";
import { Panels } from "./panels";
import { usePageStyles, useStyles } from "./styles";
import { DarkContext, useDarkTheme } from "./theme";

export function App(): ReactElement {
  usePageStyles();
  const styles = useStyles();
  const dark = useDarkTheme();
  return (
    <FluentProvider theme={dark ? webDarkTheme : webLightTheme} style={{ colorScheme: dark ? "dark" : "light" }}>
      <DarkContext.Provider value={dark}>
        <div className={styles.page}>
          <ActivityProvider>
            <Panels />
          </ActivityProvider>
        </div>
      </DarkContext.Provider>
    </FluentProvider>
  );
}
