import { fileURLToPath } from 'node:url';
import { serveApp, type AppServer } from '@splitdiv/app/internal/server';
import { chromium, type Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { AppDriver } from '../../../tools/dist/app-driver.js';
import { findProgram } from '../../../tools/testing/needs.js';

export const example = (path: string) => fileURLToPath(new URL(`../../../test-data/${path}`, import.meta.url));

/** Gives the way to open the app. A test fails if its page throws, breaks its policy or asks for anything but the site. */
export function useBrowser(): () => Promise<AppDriver> {
  let server: AppServer;
  let browser: Browser;
  beforeAll(async () => {
    [server, browser] = await Promise.all([serveApp(0), chromium.launch({ executablePath: findProgram('chromium') })]);
  });
  afterAll(() => Promise.all([browser.close(), server.close()]));

  return async () => {
    const context = await browser.newContext({ viewport: { width: 1366, height: 720 } });
    const [faults, requests] = [[] as string[], [] as string[]];
    context.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('weberror', (error) => faults.push(error.error().message));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
      expect(requests.filter((request) => !request.startsWith(`GET ${server.url}`) || request.includes('?'))).toEqual(
        [],
      );
      // The workers' own requests are seen too.
      expect(requests.some((request) => request.includes('/parts/'))).toBe(true);
    });
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    await page.goto(server.url);
    return new AppDriver(page);
  };
}
