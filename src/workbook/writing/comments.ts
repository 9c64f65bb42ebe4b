import type { SheetComment } from "../../reports/carry-over/earlier-sheet";
import { BOUNDS, boundsOf, type Context } from "../excel";

// Clearing a cell removes its comment, and an add-in cannot write one again under its author's name.

/** Each comment's text has its replies after it. */
export async function commentsOn(context: Context, sheet: Excel.Worksheet): Promise<SheetComment[]> {
  const comments = sheet.comments.load("items/id,items/content");
  await context.sync();
  const threads = comments.items.map((comment) => ({
    comment,
    range: comment.getLocation().load(BOUNDS),
    replies: comment.replies.load("items/content"),
  }));
  if (threads.length) await context.sync();
  return threads.map(({ comment, range, replies }) => ({
    id: comment.id,
    cell: boundsOf(range),
    text: [comment, ...replies.items].map(({ content }) => content).join("\n"),
  }));
}

/** Those that Excel has left would stand beside another item. */
export async function deleteComments(
  context: Context,
  sheetId: string,
  doomed: readonly SheetComment[],
): Promise<void> {
  const comments = context.workbook.worksheets.getItem(sheetId).comments.load("items/id");
  await context.sync();
  for (const comment of comments.items.filter(({ id }) => doomed.some((other) => other.id === id)).reverse())
    comment.delete();
  await context.sync();
}
