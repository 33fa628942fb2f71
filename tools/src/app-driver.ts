/// <reference lib="dom" />
// Uses the app as a person would, for its tests and its benchmark.
import type { Locator, Page } from 'playwright-core';

/** A verdict on the question that the controls now ask. */
const VERDICT = ':is(main.plan:not(.stale) .verdict:not(.busy), main.plan .verdict.failed)';

export class AppDriver {
  constructor(readonly page: Page) {}

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  card(name: string): Locator {
    return this.page.getByRole('region', { name, exact: true });
  }

  async choose(paths: string[]): Promise<void> {
    await this.page.locator('[type=file]:not([webkitdirectory])').setInputFiles(paths);
  }

  /** Drops files or folders from the disk, as the system does. */
  async drop(files: string[]): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    const drag = { x: 400, y: 300, data: { items: [], files, dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, ...drag });
  }

  async type(label: string, value: string | number): Promise<void> {
    const field = this.page.getByRole('spinbutton', { name: label });
    await field.fill(String(value));
    await field.press('Enter');
  }

  /** Waits until the page has drawn what matches. It looks at every frame, so it serves for timing. */
  async until(selector: string): Promise<void> {
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await this.page.waitForFunction((wanted) => document.querySelector(wanted), selector);
  }

  async verdict(): Promise<string> {
    await this.until(VERDICT);
    return this.page.evaluate((wanted) => document.querySelector(`${wanted} p`)?.textContent ?? '', VERDICT);
  }

  async plan(): Promise<string> {
    await this.button('Find the best plan').click();
    return this.verdict();
  }

  /** Returns the path of the file that the browser saved. */
  async download(name: string, folder: string): Promise<string> {
    await this.button('Download').click();
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.button(new RegExp(` ${name}$`)).click(),
    ]);
    const path = `${folder}/${download.suggestedFilename()}`;
    await download.saveAs(path);
    await this.button('Close').click();
    return path;
  }
}
