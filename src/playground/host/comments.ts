import type { Area } from "../../sheet/layout";
import type { Sheet } from "../spreadsheet";
import { collection, type HostObject } from "./objects";
import type { Comment, HostState } from "./state";

export function commentsObject(state: HostState, sheet: Sheet, rangeOf: (part: Area) => HostObject): HostObject {
  function commentObject(comment: Comment): HostObject {
    const replies = comment.replies.map((content, index) => ({
      type: "CommentReply",
      id: String(index),
      get: { Content: () => content },
    }));
    return {
      type: "Comment",
      id: comment.id,
      get: {
        Id: () => comment.id,
        Content: () => comment.content,
        Replies: () =>
          collection(
            "CommentReplyCollection",
            () => replies,
            (id) => replies[Number(id)],
          ),
      },
      call: {
        GetLocation: () => rangeOf(comment.area),
        Delete: () => void (state.comments = state.comments.filter((other) => other !== comment)),
      },
    };
  }
  const all = (): HostObject[] =>
    state.comments.filter(({ sheetId }) => sheetId === sheet.getSheetId()).map(commentObject);
  return collection("CommentCollection", all, (key) => all().find(({ id }) => id === key));
}
