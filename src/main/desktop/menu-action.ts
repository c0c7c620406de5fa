import { dialog } from "electron";
import { messageOf } from "../message-of";

/** A menu item's `click`. Electron ignores what it returns, so a failure is shown in a dialog. */
export const orComplain = (failure: string, act: () => Promise<unknown>) => (): unknown =>
  act().catch((error) => dialog.showErrorBox(failure, messageOf(error)));
