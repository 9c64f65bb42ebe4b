import printed from "../fixtures/printed-tables.json";
import { call, expectNear } from "../support/functions";

test.each([...new Set(printed.map(({ source }) => source))])(
  "%s is reproduced within the tolerances that docs/models.md states",
  (source) => {
    for (const { function: name, inputs, expected, within } of printed.filter((row) => row.source === source)) {
      const names = Object.keys(expected);
      const [values] = call(name, { ...inputs, output: [names] });
      names.forEach((key, index) => expectNear(values[index], expected[key], within[key] + 1e-9, 1));
    }
  },
);
