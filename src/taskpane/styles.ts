import { makeStaticStyles, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";

export const usePageStyles = makeStaticStyles({ body: { margin: 0 }, "[hidden]": { display: "none !important" } });

const column = { display: "flex", flexDirection: "column", minWidth: 0 } as const;
const line = `1px solid ${tokens.colorNeutralStroke2}`;

export const useStyles = makeStyles({
  page: { ...column, height: "100vh" },
  tabs: { borderBottom: line },
  main: { flex: 1, minHeight: 0, position: "relative" },
  panel: { ...column, height: "100%" },
  scroller: {
    ...column,
    flex: 1,
    gap: "16px",
    overflowY: "auto",
    overflowWrap: "anywhere",
    padding: "12px",
    position: "relative",
    "> *": { flexShrink: 0 },
  },
  footer: {
    ...column,
    gap: "6px",
    padding: "8px 12px",
    borderTop: line,
    backgroundColor: tokens.colorNeutralBackground2,
    overflowWrap: "anywhere",
  },
  sections: { ...column, gap: "16px" },
  stack: { ...column, gap: "10px" },
  tight: { ...column, gap: "2px" },
  row: { display: "flex", gap: "8px", alignItems: "end", "> *": { flex: 1, minWidth: 0 } },
  buttons: { display: "flex", gap: "8px", flexWrap: "wrap", alignItems: "center" },
  spread: { display: "flex", gap: "8px", justifyContent: "space-between", alignItems: "center" },
  fixed: { flexShrink: 0 },
  control: {
    minWidth: 0,
    width: "100%",
    "& input, & select": { minWidth: 0, width: "100%", textOverflow: "ellipsis" },
  },
  field: { gridTemplateColumns: "minmax(0, 1fr)" },
  card: { ...column, gap: "8px", padding: "10px", border: line, borderRadius: tokens.borderRadiusMedium, margin: 0 },
  group: { ...column, border: 0, margin: 0, padding: 0, "> legend": { padding: 0, marginBottom: "2px" } },
  heading: { ...typographyStyles.subtitle2, margin: 0 },
  text: { margin: 0 },
  hint: { ...typographyStyles.caption1, margin: 0, color: tokens.colorNeutralForeground3 },
  unit: { ...typographyStyles.caption1, color: tokens.colorNeutralForeground3, whiteSpace: "nowrap" },
  smallLink: { ...typographyStyles.caption1, alignSelf: "start" },
  hidden: { position: "absolute", width: "1px", height: "1px", overflow: "hidden", clipPath: "inset(50%)" },
  list: { ...column, gap: "6px", margin: 0, padding: 0, listStyleType: "none" },
  figures: {
    width: "100%",
    borderCollapse: "collapse",
    fontVariantNumeric: "tabular-nums",
    overflowWrap: "normal",
    "& th, & td": { padding: "3px 0", borderBottom: line, textAlign: "right" },
    "& th:first-child": { textAlign: "left" },
    "& tbody th": { fontWeight: "normal" },
    "& td, & thead th:not(:first-child)": { paddingLeft: "8px" },
  },
  tiles: { display: "grid", gridTemplateColumns: "1fr 1fr", gap: "8px 12px", margin: 0 },
  tile: { ...typographyStyles.subtitle1, margin: 0, fontVariantNumeric: "tabular-nums" },
  chart: { position: "relative", width: "100%" },
});
