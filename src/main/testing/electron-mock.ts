import type * as Electron from "electron";
import { EventEmitter } from "node:events";
import { vi } from "vitest";

// The part of Electron that the shell uses. Each member is checked against Electron's own type.

const cancellable = () => ({
  defaultPrevented: false,
  preventDefault() {
    this.defaultPrevented = true;
  },
});

class App
  extends EventEmitter
  implements Pick<Electron.App, "quit" | "whenReady" | "requestSingleInstanceLock" | "getPath">
{
  hasQuit = false;
  requestSingleInstanceLock = vi.fn<Electron.App["requestSingleInstanceLock"]>(() => true);

  getPath = vi.fn<Electron.App["getPath"]>();

  async whenReady(): Promise<void> {}

  quit(): void {
    const event = cancellable() satisfies Electron.Event;
    this.emit("will-quit", event);
    this.hasQuit = !event.defaultPrevented;
  }
}

class WebContents
  extends EventEmitter
  implements Pick<Electron.WebContents, "setWindowOpenHandler">
{
  setWindowOpenHandler = vi.fn<Electron.WebContents["setWindowOpenHandler"]>();
  session = {
    setPermissionCheckHandler: vi.fn<Electron.Session["setPermissionCheckHandler"]>(),
    setPermissionRequestHandler: vi.fn<Electron.Session["setPermissionRequestHandler"]>(),
  } satisfies Partial<Electron.Session>;

  /** Whether the page gets there. */
  tryToReach(url: string, by: "will-navigate" | "will-frame-navigate" | "will-redirect"): boolean {
    const event = { ...cancellable(), url } satisfies Partial<
      Electron.Event<Electron.WebContentsWillNavigateEventParams>
    >;
    this.emit(by, event);
    return !event.defaultPrevented;
  }
}

type WindowMethod = "loadURL" | "focus" | "restore" | "isMinimized" | "isDestroyed" | "close";

export class BrowserWindow
  extends EventEmitter
  implements Pick<Electron.BrowserWindow, WindowMethod>
{
  static opened: BrowserWindow[] = [];

  webContents = new WebContents();
  loadURL = vi.fn<Electron.BrowserWindow["loadURL"]>(async () => {});
  focus = vi.fn<Electron.BrowserWindow["focus"]>();
  restore = vi.fn<Electron.BrowserWindow["restore"]>();
  isMinimized = () => true;
  isDestroyed = () => this.isClosed;
  private isClosed = false;

  constructor(readonly options: Electron.BrowserWindowConstructorOptions) {
    super();
    BrowserWindow.opened.push(this);
  }

  close(): void {
    const event = cancellable() satisfies Electron.Event;
    this.emit("close", event);
    if (event.defaultPrevented) return;
    this.isClosed = true;
    this.emit("closed");
    if (BrowserWindow.opened.every((window) => window.isClosed)) app.emit("window-all-closed");
  }
}

export const app = new App();

export const Menu = {
  buildFromTemplate: vi.fn<typeof Electron.Menu.buildFromTemplate>(),
  setApplicationMenu: vi.fn<typeof Electron.Menu.setApplicationMenu>(),
};

export const dialog = {
  showOpenDialog: vi.fn<() => Promise<Electron.OpenDialogReturnValue>>(),
  showSaveDialog: vi.fn<() => Promise<Electron.SaveDialogReturnValue>>(),
  showMessageBoxSync: vi.fn<() => number>(),
  showErrorBox: vi.fn<Electron.Dialog["showErrorBox"]>(),
} satisfies Partial<Electron.Dialog>;
